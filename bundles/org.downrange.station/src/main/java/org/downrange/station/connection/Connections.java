package org.downrange.station.connection;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.downrange.link.RealTimeDriver;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.StationListener;
import org.downrange.station.internal.connection.ConnectionControl;
import org.downrange.station.internal.connection.EndpointPlan;
import org.downrange.station.internal.connection.EndpointSet;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.host.Closeables;
import org.downrange.station.service.Background;
import org.downrange.station.service.ConnectionService;
import org.downrange.wire.Octets;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * A MIB's transport endpoints and their connections. Any thread may call it.
 *
 * <p>A request that is refused raises an {@link IllegalArgumentException} that says why.
 */
public final class Connections implements Closeable {

  private final ConnectionService service;
  private final Closeable stop;

  /** The connections of a station, which closes them. */
  public Connections(ConnectionService service) {
    this(service, () -> {});
  }

  /** The connections of a station, which closes them. */
  public Connections(RealTimeDriver driver, EndpointSet endpoints) {
    this(driver, endpoints, (action, details) -> {});
  }

  /** The same, telling the audit log of each action and its details. */
  public Connections(
      RealTimeDriver driver, EndpointSet endpoints, BiConsumer<String, String> audit) {
    this(new ConnectionControl(driver, endpoints, audit, path -> path));
  }

  private Connections(ConnectionService service, Closeable stop) {
    this.service = service;
    this.stop = stop;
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
    EndpointSet endpoints = new EndpointSet(driver, log);
    Connections connections =
        new Connections(
            new ConnectionControl(driver, endpoints, (action, details) -> {}, path -> path),
            () -> {
              endpoints.abortAll();
              List.of(driver, endpoints).forEach(Closeables::closeQuietly);
            });
    try {
      driver.start(log::defect);
      List<EndpointPlan> plans = endpoints.prepare(List.of(model), mibFile);
      driver.run(() -> endpoints.switchTo(plans));
      return connections;
    } catch (IOException | RuntimeException e) {
      connections.close();
      throw e;
    }
  }

  /** Opens a connection, and returns its number. */
  public long open(String endpoint, String host, int port, @Nullable EObject options, Use use)
      throws IOException {
    return service.open(endpoint, host, port, ConnectionService.written(options), absolute(use));
  }

  /** Listens on a port, and returns the number of the row that stands for that. */
  public long listen(String endpoint, int port, @Nullable EObject options, Use use)
      throws IOException {
    return service.listen(endpoint, port, ConnectionService.written(options), absolute(use));
  }

  private static Use absolute(Use use) throws IOException {
    return ConnectionService.placed(use, Path::toAbsolutePath);
  }

  /** Sends a file, after whatever was given before. */
  public void send(long connection, Path file) throws IOException {
    service.sendFile(connection, file.toAbsolutePath());
  }

  /** Sends one SDU, or one record of a stream. */
  public void send(long connection, Octets message, boolean urgent) throws IOException {
    service.sendMessage(connection, message, urgent);
  }

  /** Runs a script on a connection that is open, and leaves it open. */
  public void run(long connection, Script script) throws IOException {
    service.runScript(connection, script);
  }

  /** The steps of a connection's scripts whose numbers are above {@code after}, in order. */
  public List<Script.Step> transcript(long connection, long after) throws IOException {
    return service.transcript(connection, after);
  }

  /** Probes, closes or aborts. */
  public void act(long number, ConnectionStatus.Action action) throws IOException {
    service.act(number, action);
  }

  /** Forgets the connections that have ended. */
  public void clearEnded() throws IOException {
    service.clearEnded();
  }

  /** Every connection and listening port, oldest first, as of at most a fifth of a second ago. */
  public List<ConnectionStatus> connections() {
    return service.connections();
  }

  public List<EndpointStatus> endpoints() {
    return service.endpoints();
  }

  /** Works out a connection's details on another thread. */
  public CompletableFuture<ConnectionDetails> details(long connection) {
    return Background.supply(() -> service.details(connection));
  }

  /** Resets what is still open, so that peers do not wait for it. */
  @Override
  public void close() throws IOException {
    stop.close();
  }
}
