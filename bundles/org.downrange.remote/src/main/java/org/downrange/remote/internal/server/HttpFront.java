package org.downrange.remote.internal.server;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.downrange.link.Address;
import org.downrange.remote.ProcessService;
import org.downrange.remote.Tokens;
import org.downrange.remote.internal.access.Identity;
import org.downrange.station.Station;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The JDK's HTTP servers and their threads, in front of one station. */
public final class HttpFront implements Closeable {
  static {
    // The JDK reads these once, as its server first loads.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.setProperty("sun.net.httpserver.maxReqHeaderSize", Integer.toString(Limits.HEADERS));
    System.setProperty("jdk.httpserver.maxConnections", Integer.toString(Limits.CONNECTIONS));
  }

  private final List<HttpServer> servers = new ArrayList<>();
  private final Deadlines deadlines = new Deadlines();
  private final Dispatcher dispatcher;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "Downrange request");
            thread.setDaemon(true);
            return thread;
          });

  /** The process that serves. */
  public interface Host {
    ProcessService.About about(String caller, String role, int clients);

    void stop();
  }

  public HttpFront(Station station, String ownersToken, Tokens tokens, Host host) {
    dispatcher = new Dispatcher(station, new Admission(ownersToken, tokens), host);
  }

  /**
   * Serves at one more address, and returns its URL. With no identity it is plain, and for the
   * owner too.
   */
  public String listen(InetSocketAddress address, @Nullable Identity identity) throws IOException {
    HttpServer server;
    try {
      server =
          identity == null
              ? HttpServer.create(address, Limits.CONNECTIONS)
              : secure(address, identity);
    } catch (SocketException e) {
      throw new IOException("cannot listen on " + Address.of(address) + ": " + Words.cause(e), e);
    }
    servers.add(server);
    server.setExecutor(
        task ->
            threads.execute(
                () -> {
                  deadlines.begin(Limits.HEAD);
                  try {
                    task.run();
                  } finally {
                    deadlines.end();
                  }
                }));
    server.createContext(
        "/",
        http -> {
          deadlines.end();
          dispatcher.handle(new Exchange(http, deadlines), identity == null);
        });
    server.start();
    return (identity == null ? "http://" : "https://")
        + Address.of(address).host()
        + ":"
        + server.getAddress().getPort();
  }

  private static HttpServer secure(InetSocketAddress address, Identity identity)
      throws IOException {
    HttpsConfigurator tls = new HttpsConfigurator(identity.context());
    HttpsServer server = HttpsServer.create(address, Limits.CONNECTIONS);
    server.setHttpsConfigurator(tls);
    return server;
  }

  /** To be called about once a second. */
  public void tick(long now) {
    deadlines.enforce(now);
    dispatcher.tick(now);
  }

  @Override
  public void close() throws IOException {
    try {
      dispatcher.close();
    } finally {
      servers.forEach(server -> server.stop(0));
      threads.shutdown();
    }
  }
}
