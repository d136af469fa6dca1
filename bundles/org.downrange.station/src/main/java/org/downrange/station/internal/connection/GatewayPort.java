package org.downrange.station.internal.connection;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.downrange.link.Address;
import org.downrange.link.RealTimeDriver;
import org.downrange.model.mib.Gateway;
import org.downrange.station.StationEvent;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The near end of a gateway: an ordinary TCP port, each of whose connections is carried on. */
final class GatewayPort implements Closeable {
  private final ServerSocketChannel server = ServerSocketChannel.open();
  private final Address local;
  private @Nullable SelectionKey key;

  GatewayPort(Address bind) throws IOException {
    try {
      server.bind(bind.resolve());
      local = new Address(bind.host(), server.socket().getLocalPort());
    } catch (IOException e) {
      server.close();
      throw new IOException("cannot listen on " + bind + ": " + Words.cause(e), e);
    }
  }

  Address localAddress() {
    return local;
  }

  /** Sets where its connections go from now on. Call it on the driver's thread. */
  void serve(Gateway model, EndpointNode node, RealTimeDriver driver, EventLog log)
      throws IOException {
    Address to = Address.parse(model.getTo());
    // The engine's clock must be set first, so the work is done as a task.
    Runnable accept =
        () -> {
          GatewayRelay relay = null;
          try {
            SocketChannel socket = accept(driver);
            if (socket != null) {
              relay =
                  new GatewayRelay(
                      socket,
                      "Gateway for " + Address.of((InetSocketAddress) socket.getRemoteAddress()),
                      driver);
              node.open(to.host(), to.port(), MibValues.options(model), relay);
            }
          } catch (IOException | IllegalArgumentException e) {
            Stream.ofNullable(relay).forEach(refused -> refused.release(true));
            log.add(
                StationEvent.Severity.WARNING,
                "",
                "Gateway",
                local + " cannot reach " + to + ": " + Words.cause(e));
          }
        };
    key = driver.watch(server, SelectionKey.OP_ACCEPT, () -> driver.execute(accept));
  }

  private @Nullable SocketChannel accept(RealTimeDriver driver) throws IOException {
    try {
      return server.isOpen() ? server.accept() : null;
    } catch (IOException e) {
      // With no file descriptor left, the connection stays pending and would wake every turn.
      listenFor(0);
      CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, driver)
          .execute(() -> listenFor(SelectionKey.OP_ACCEPT));
      throw e;
    }
  }

  private void listenFor(int operations) {
    if (key != null && key.isValid()) {
      key.interestOps(operations);
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
