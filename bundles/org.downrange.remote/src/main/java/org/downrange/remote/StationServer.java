package org.downrange.remote;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;
import org.downrange.link.Address;
import org.downrange.remote.internal.access.Identity;
import org.downrange.remote.internal.access.Secrets;
import org.downrange.remote.internal.server.HttpFront;
import org.downrange.station.Launch;
import org.downrange.station.Station;
import org.downrange.station.Workspace;
import org.jspecify.annotations.Nullable;

/** Serves a station of this process over HTTP, and shows its card in its workspace. */
public final class StationServer implements Closeable {
  private static final InetSocketAddress ANY_LOOPBACK_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  private final Instant started = Instant.now();
  private final CompletableFuture<Ending> ending = new CompletableFuture<>();
  private final Timer timer = new Timer("Downrange server", true);
  private final HttpFront front;
  private final StationCard.Posting posting;
  private final String url;
  private final String fingerprint;
  private boolean closed;

  /** Why the station is to stop. */
  public enum Ending {
    ASKED,
    WORKSPACE_GONE
  }

  /**
   * Where to listen. Any address but loopback has TLS.
   *
   * @param address null for a free port on loopback
   * @param tls whether loopback has TLS too
   * @param certificate null for the workspace's own
   * @param key null if it is in the certificate's file
   */
  public record Listen(
      @Nullable Address address, boolean tls, @Nullable Path certificate, @Nullable Path key) {
    public static final Listen LOOPBACK = new Listen(null, false, null, null);
  }

  /**
   * How the station was started, as in {@link StationCard}.
   *
   * @param arguments they begin with the command's two words
   */
  public record Origin(List<String> arguments, @Nullable Path mib, boolean background) {}

  public StationServer(Station station, Workspace workspace, Listen listen, Origin origin)
      throws IOException {
    InetSocketAddress address =
        listen.address() == null ? ANY_LOOPBACK_PORT : listen.address().resolve();
    Identity identity =
        listen.certificate() != null
            ? Identity.read(
                listen.certificate(),
                Objects.requireNonNullElse(listen.key(), listen.certificate()))
            : listen.tls() || !address.getAddress().isLoopbackAddress()
                ? Identity.own(workspace.stateFolder(), address)
                : null;
    fingerprint = identity == null ? "" : identity.fingerprint();
    String token = Secrets.newToken();
    front =
        new HttpFront(
            station,
            token,
            new Tokens(workspace.root()),
            host(station, String.join(" ", origin.arguments().subList(0, 2))));
    try {
      url = front.listen(address, identity);
      String owners = identity == null ? url : front.listen(ANY_LOOPBACK_PORT, null);
      posting =
          new StationCard.Posting(
              workspace,
              new StationCard(
                  owners,
                  token,
                  ProcessHandle.current().pid(),
                  origin.arguments(),
                  Path.of("").toAbsolutePath(),
                  origin.mib(),
                  origin.background()));
    } catch (IOException | RuntimeException e) {
      timer.cancel();
      front.close();
      throw e;
    }
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            tick();
          }
        },
        500,
        500);
  }

  private HttpFront.Host host(Station station, String command) {
    return new HttpFront.Host() {
      @Override
      public ProcessService.About about(String caller, String role, int clients) {
        return new ProcessService.About(
            Launch.VERSION,
            ProcessHandle.current().pid(),
            command,
            started,
            url,
            fingerprint,
            caller,
            role,
            clients);
      }

      @Override
      public void stop() {
        station.record("Stop the station", "");
        ending.complete(Ending.ASKED);
      }
    };
  }

  private void tick() {
    front.tick(System.nanoTime());
    if (posting.isGone()) {
      ending.complete(Ending.WORKSPACE_GONE);
    }
  }

  public String url() {
    return url;
  }

  /** That of its certificate; empty without TLS. */
  public String fingerprint() {
    return fingerprint;
  }

  /** Completes when the station is to stop. */
  public CompletableFuture<Ending> ending() {
    return ending;
  }

  /** Tells the clients that the station has stopped on purpose. */
  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      timer.cancel();
      try (posting) {
        front.close();
      }
    }
  }
}
