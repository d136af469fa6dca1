package org.downrange.station.internal.connection;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.downrange.link.RealTimeDriver;
import org.downrange.model.io.Problem;
import org.downrange.model.io.Values;
import org.downrange.station.MibCheck;
import org.downrange.station.connection.ConnectionDetails;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.connection.EndpointStatus;
import org.downrange.station.connection.Script;
import org.downrange.station.connection.Use;
import org.downrange.station.internal.mib.MibRules;
import org.downrange.station.service.ConnectionService;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** Opens and steers the connections of endpoints that run in this process. */
public record ConnectionControl(
    RealTimeDriver driver,
    EndpointSet set,
    BiConsumer<String, String> audit,
    ConnectionService.Places places)
    implements ConnectionService {

  @Override
  public List<ConnectionStatus> connections() {
    return set.book().published();
  }

  @Override
  public List<EndpointStatus> endpoints() {
    return set.published();
  }

  @Override
  public ConnectionDetails details(long connection) throws IOException {
    return driver.call(() -> set.book().details(connection));
  }

  @Override
  public long open(String endpoint, String host, int port, Map<String, String> options, Use use)
      throws IOException {
    EObject parsed = parse(endpoint, options, false);
    ConnectionUser user =
        ConnectionUsers.of(ConnectionService.placed(use, places), driver, set.book()).get();
    try {
      long number = driver.call(() -> set.node(endpoint).open(host, port, parsed, user).number());
      audit.accept(
          "Open a connection", number + ": " + endpoint + " to " + host + ", port " + port);
      return number;
    } catch (IOException | RuntimeException e) {
      user.release(true);
      throw e;
    }
  }

  @Override
  public long listen(String endpoint, int port, Map<String, String> options, Use use)
      throws IOException {
    EObject parsed = parse(endpoint, options, true);
    Use placed = ConnectionService.placed(use, places);
    ConnectionUsers.Maker users = ConnectionUsers.of(placed, driver, set.book());
    long number =
        driver.call(() -> set.node(endpoint).listen(port, parsed, placed, users).number());
    audit.accept("Listen", number + ": " + endpoint + ", port " + port);
    return number;
  }

  private @Nullable EObject parse(String endpoint, Map<String, String> values, boolean listens)
      throws IOException {
    EClass type = driver.call(() -> set.node(endpoint).status()).optionsType();
    EObject options = type == null ? null : EcoreUtil.create(type);
    values.forEach(
        (name, text) -> {
          if (options == null
              || !(options.eClass().getEStructuralFeature(name) instanceof EAttribute attribute)) {
            throw new IllegalArgumentException(endpoint + " has no option \"" + name + "\"");
          }
          options.eSet(attribute, Values.parse(attribute, text));
        });
    List<Problem> problems = new ArrayList<>();
    if (options != null) {
      problems.addAll(MibCheck.valueProblems(options));
      problems.addAll(MibRules.misplaced(options, listens));
    }
    if (!problems.isEmpty()) {
      throw new IllegalArgumentException(problems.get(0).message());
    }
    return options;
  }

  @Override
  public void sendFile(long connection, Path file) throws IOException {
    DataSource content = DataSource.file(places.find(file));
    try {
      driver.run(() -> set.book().connection(connection).send(content));
      audit.accept("Send on a connection", connection + ": " + file);
    } catch (IOException | RuntimeException e) {
      content.close();
      throw e;
    }
  }

  @Override
  public void sendMessage(long connection, Octets message, boolean urgent) throws IOException {
    driver.run(() -> set.book().connection(connection).sendMessage(message, urgent));
    audit.accept(
        "Send on a connection", connection + ": " + Words.count(message.length(), "octet"));
  }

  @Override
  public void runScript(long connection, Script script) throws IOException {
    driver.run(() -> set.book().connection(connection).run(script));
    audit.accept(
        "Send on a connection",
        connection + ": a script of " + Words.count(script.sdus().size(), "SDU"));
  }

  @Override
  public List<Script.Step> transcript(long connection, long after) throws IOException {
    return driver.call(() -> set.book().transcript(connection, after));
  }

  @Override
  public void act(long connection, ConnectionStatus.Action action) throws IOException {
    driver.run(() -> set.book().act(connection, action));
    audit.accept("Connection", connection + ": " + action.name().toLowerCase(Locale.ROOT));
  }

  @Override
  public void clearEnded() throws IOException {
    driver.run(set.book()::clearEnded);
  }
}
