package org.downrange.station.connection;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.downrange.link.RealTimeDriver;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.StationListener;
import org.downrange.station.internal.connection.ConnectionBook;
import org.downrange.station.internal.connection.EndpointPlan;
import org.downrange.station.internal.connection.EndpointSet;
import org.downrange.station.internal.connection.Outgoing;
import org.downrange.station.internal.connection.User;
import org.downrange.station.internal.connection.Users;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.host.Closeables;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * A MIB's transport endpoints and their connections. Any thread may call it.
 *
 * <p>A request that is refused raises an {@link IllegalArgumentException} that says why.
 */
public final class Connections implements Closeable {

  private final RealTimeDriver driver;
  private final EndpointSet endpoints;
  private final ConnectionBook book;
  private final boolean standsAlone;
  private final BiConsumer<String, String> audit;

  /** The connections of a station, which closes them. */
  public Connections(RealTimeDriver driver, EndpointSet endpoints) {
    this(driver, endpoints, (action, details) -> {});
  }

  /** The same, telling the audit log of each action and its details. */
  public Connections(
      RealTimeDriver driver, EndpointSet endpoints, BiConsumer<String, String> audit) {
    this(driver, endpoints, audit, false);
  }

  private Connections(
      RealTimeDriver driver,
      EndpointSet endpoints,
      BiConsumer<String, String> audit,
      boolean standsAlone) {
    this.audit = audit;
    this.driver = driver;
    this.endpoints = endpoints;
    this.book = endpoints.book();
    this.standsAlone = standsAlone;
  }

  /**
   * Runs one checked endpoint with no station, and so with no workspace.
   *
   * @param mibFile where relative folders start
   */
  public static Connections run(TransportEndpoint model, Path mibFile, StationListener listener)
      throws IOException {
    RealTimeDriver driver = new RealTimeDriver("Downrange connections");
    EventLog log = new EventLog(listener);
    Connections connections =
        new Connections(driver, new EndpointSet(driver, log), (action, details) -> {}, true);
    try {
      driver.start(log::defect);
      List<EndpointPlan> plans = connections.endpoints.prepare(List.of(model), mibFile);
      driver.run(() -> connections.endpoints.switchTo(plans));
      return connections;
    } catch (IOException | RuntimeException e) {
      connections.close();
      throw e;
    }
  }

  /** Opens a connection, and returns its number. */
  public long open(String endpoint, String host, int port, @Nullable EObject options, Use use)
      throws IOException {
    User user = Users.of(use, driver, book).get();
    try {
      long number =
          driver.call(() -> endpoints.node(endpoint).open(host, port, options, user).number());
      audit.accept(
          "Open a connection", number + ": " + endpoint + " to " + host + ", port " + port);
      return number;
    } catch (IOException | RuntimeException e) {
      user.release(true);
      throw e;
    }
  }

  /** Listens on a port, and returns the number of the row that stands for that. */
  public long listen(String endpoint, int port, @Nullable EObject options, Use use)
      throws IOException {
    Users.Maker users = Users.of(use, driver, book);
    long number =
        driver.call(() -> endpoints.node(endpoint).listen(port, options, use, users).number());
    audit.accept("Listen", number + ": " + endpoint + ", port " + port);
    return number;
  }

  /** Sends a file, after whatever was given before. */
  public void send(long connection, Path file) throws IOException {
    Outgoing content = Outgoing.file(file);
    try {
      driver.run(() -> book.connection(connection).send(content));
      audit.accept("Send on a connection", connection + ": " + file);
    } catch (IOException | RuntimeException e) {
      content.close();
      throw e;
    }
  }

  /** Sends one SDU, or one record of a stream. */
  public void send(long connection, Octets message, boolean urgent) throws IOException {
    driver.run(() -> book.connection(connection).sendMessage(message, urgent));
    audit.accept(
        "Send on a connection", connection + ": " + Words.count(message.length(), "octet"));
  }

  /** Probes, closes or aborts. */
  public void act(long number, ConnectionStatus.Action action) throws IOException {
    driver.run(() -> book.act(number, action));
    audit.accept("Connection", number + ": " + action.name().toLowerCase(Locale.ROOT));
  }

  /** Forgets the connections that have ended. */
  public void clearEnded() throws IOException {
    driver.run(book::clearEnded);
  }

  /** Every connection and listening port, oldest first, as of at most a fifth of a second ago. */
  public List<ConnectionStatus> connections() {
    return book.published();
  }

  public List<EndpointStatus> endpoints() {
    return endpoints.published();
  }

  /** Works out a connection's details on the driver's thread. */
  public CompletableFuture<ConnectionDetails> details(long connection) {
    return CompletableFuture.supplyAsync(() -> book.details(connection), driver);
  }

  /** Resets what is still open, so that peers do not wait for it. */
  @Override
  public void close() throws IOException {
    if (standsAlone) {
      endpoints.abortAll();
      List.of(driver, endpoints).forEach(Closeables::closeQuietly);
    }
  }
}
