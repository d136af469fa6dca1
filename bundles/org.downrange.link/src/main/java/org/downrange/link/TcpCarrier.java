package org.downrange.link;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * Packets on TCP streams. A client dials each peer, and dials again when the connection breaks. A
 * server keeps the newest connection from each of its peers' hosts.
 */
public final class TcpCarrier implements SocketCarrier {
  private static final long REDIAL = 500_000_000;

  private final Framing framing;
  private final InetSocketAddress bind;
  private final @Nullable ServerSocketChannel listener;
  private final Address local;
  private final Map<InetSocketAddress, TcpStream> streams = new HashMap<>();
  private final Map<InetSocketAddress, String> failures = new HashMap<>();
  private PeerAddresses peers = new PeerAddresses(Map.of());
  private @Nullable Selector selector;
  private @Nullable SelectionKey accepting;
  private Tap tap = Tap.NONE;
  private long dialAt;
  private boolean unflushed;

  public TcpCarrier(Address address, boolean server, Framing framing) throws IOException {
    this.framing = framing;
    bind = address.resolve();
    listener = server ? ServerSocketChannel.open() : null;
    try {
      if (listener != null) {
        listener.bind(bind).configureBlocking(false);
      }
      local =
          listener == null
              ? address
              : new Address(address.host(), listener.socket().getLocalPort());
    } catch (IOException e) {
      close();
      throw new IOException("cannot listen on " + address + ": " + Words.cause(e), e);
    }
  }

  @Override
  public Address localAddress() {
    return local;
  }

  /** What a stream is known by: a client's by the address, a server's by the host alone. */
  private InetSocketAddress key(InetSocketAddress peer) {
    return listener == null ? peer : new InetSocketAddress(peer.getAddress(), 0);
  }

  private Set<InetSocketAddress> wanted() {
    return peers.byPeer().values().stream().map(this::key).collect(Collectors.toSet());
  }

  @Override
  public void setPeers(PeerAddresses next) {
    peers = next;
    Set.copyOf(streams.keySet()).stream()
        .filter(key -> !wanted().contains(key))
        .forEach(key -> drop(key, ""));
  }

  @Override
  public void setTap(Tap next) {
    tap = next;
  }

  @Override
  public void register(Selector next) throws IOException {
    selector = next;
    if (listener != null) {
      accepting = listener.register(next, SelectionKey.OP_ACCEPT);
    }
  }

  @Override
  public boolean receive(long now, BiConsumer<Origin, ByteBuffer> sink) {
    if (now >= dialAt && listener != null) {
      accept(now, listener, sink);
    } else if (now >= dialAt) {
      dialAt = now + REDIAL;
      wanted().stream().filter(peer -> !streams.containsKey(peer)).forEach(this::dial);
    }
    unflushed = false;
    boolean more = false;
    for (Map.Entry<InetSocketAddress, TcpStream> each : Map.copyOf(streams).entrySet()) {
      TcpStream stream = each.getValue();
      Origin origin = peers.origin(stream.remote());
      try {
        more |=
            stream.pump(
                packet -> {
                  tap.packet(false, stream.local(), stream.remote(), packet);
                  sink.accept(origin, packet);
                });
      } catch (IOException e) {
        drop(each.getKey(), Words.cause(e));
      }
    }
    return more;
  }

  private void accept(long now, ServerSocketChannel server, BiConsumer<Origin, ByteBuffer> sink) {
    try {
      listenFor(SelectionKey.OP_ACCEPT);
      SocketChannel channel = server.accept();
      if (channel != null
          && channel.socket().getRemoteSocketAddress() instanceof InetSocketAddress from) {
        if (wanted().contains(key(from))) {
          drop(key(from), "");
          open(channel, from, false);
        } else {
          channel.close();
          // So that the stranger is counted and logged as on any other carrier.
          sink.accept(peers.origin(from), ByteBuffer.allocate(0));
        }
      }
    } catch (IOException e) {
      wanted().forEach(peer -> failures.put(peer, Words.cause(e)));
      // With no file descriptor left, the connection stays pending and would wake every turn.
      listenFor(0);
      dialAt = now + REDIAL;
    }
  }

  private void listenFor(int operations) {
    if (accepting != null && accepting.isValid()) {
      accepting.interestOps(operations);
    }
  }

  private void dial(InetSocketAddress peer) {
    try {
      open(SocketChannel.open(), peer, true);
    } catch (IOException e) {
      failures.put(peer, Words.cause(e));
    }
  }

  private void open(SocketChannel channel, InetSocketAddress peer, boolean connect)
      throws IOException {
    try {
      TcpStream stream = new TcpStream(channel, peer, framing);
      if (connect) {
        // Any port: one that was just used for this peer is still in TIME-WAIT.
        channel.bind(new InetSocketAddress(bind.getAddress(), 0)).connect(peer);
      }
      stream.register(requireNonNull(selector));
      streams.put(key(peer), stream);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  private void drop(InetSocketAddress key, String cause) {
    TcpStream stream = streams.remove(key);
    failures.put(key, cause);
    try {
      if (stream != null) {
        stream.close();
      }
    } catch (IOException e) {
      failures.put(key, Words.cause(e));
    }
  }

  private Optional<TcpStream> stream(long peer) {
    return Optional.ofNullable(peers.byPeer().get(peer)).map(this::key).map(streams::get);
  }

  @Override
  public boolean isConnected(long peer) {
    return stream(peer).filter(TcpStream::isConnected).isPresent();
  }

  @Override
  public boolean isReady(long now, long peer) {
    return stream(peer).filter(TcpStream::hasRoom).isPresent();
  }

  /** The packets of one turn are written together at the start of the next. */
  @Override
  public void send(long now, long peer, ByteBuffer packet) {
    stream(peer)
        .ifPresent(
            stream -> {
              tap.packet(true, stream.local(), stream.remote(), packet);
              stream.put(packet);
            });
    unflushed = true;
  }

  @Override
  public long nextDeadline(long now) {
    return unflushed
        ? now
        : (listener == null ? streams.size() < wanted().size() : dialAt > now)
            ? dialAt
            : Engine.NEVER;
  }

  @Override
  public boolean isDrained() {
    return streams.values().stream().allMatch(TcpStream::isDrained);
  }

  @Override
  public @Nullable String problem() {
    return peers.firstProblem(this);
  }

  @Override
  public @Nullable String problemWith(long peer) {
    InetSocketAddress at = peers.byPeer().get(peer);
    return at == null || isConnected(peer)
        ? null
        : Address.of(at).notConnected(listener != null, failures.getOrDefault(key(at), ""));
  }

  @Override
  public void close() throws IOException {
    Set.copyOf(streams.keySet()).forEach(key -> drop(key, ""));
    if (listener != null) {
      listener.close();
    }
  }
}
