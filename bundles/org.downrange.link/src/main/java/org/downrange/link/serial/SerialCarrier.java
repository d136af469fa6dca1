package org.downrange.link.serial;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.downrange.link.Address;
import org.downrange.link.PeerAddresses;
import org.downrange.link.SocketCarrier;
import org.downrange.link.Tap;
import org.downrange.wire.Origin;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * An octet stream on a serial port, beyond which every peer lies. Two threads do the waiting, so
 * that the driver never does. A device that is missing, or goes away, is opened when it is there.
 */
public final class SerialCarrier implements SocketCarrier {
  private static final long REOPEN_MILLIS = 500;
  private static final long CLOSE_MILLIS = 500;
  private static final int PIECE = 4096;
  private static final int MOST_PIECES = 256;

  /** What a capture calls the two ends of the line. */
  private static final InetSocketAddress HERE =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);

  private static final InetSocketAddress RADIO =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 2);

  private final SerialSettings settings;

  /** How many octets may wait to be written: those of a twentieth of a second. */
  private final long room;

  private final BlockingQueue<byte[]> incoming = new ArrayBlockingQueue<>(MOST_PIECES);
  private final BlockingQueue<Write> outgoing = new LinkedBlockingQueue<>();
  private final AtomicLong unwritten = new AtomicLong();
  private final Thread reader = new Thread(this::read, "Downrange serial reader");
  private final Thread writer = new Thread(this::write, "Downrange serial writer");
  private volatile @Nullable SerialDevice device;
  private volatile String failure = "";
  private volatile @Nullable Selector selector;
  private Origin origin;
  private Tap tap = Tap.NONE;

  /** Octets for one opening of the device. A later one must not start with stale data. */
  private record Write(SerialDevice device, byte[] octets) {}

  /** Tries the device once before it returns, so that one that is there is ready. */
  public SerialCarrier(SerialSettings settings) {
    this.settings = settings;
    room = Math.max(1, settings.rate() / 8 / 20);
    origin = new Origin(settings.device(), Set.of());
    open();
    for (Thread thread : List.of(reader, writer)) {
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void open() {
    try {
      device = new SerialDevice(settings);
    } catch (IOException e) {
      failure = Words.cause(e);
    }
    wake();
  }

  private void wake() {
    Selector waiting = selector;
    if (waiting != null) {
      waiting.wakeup();
    }
  }

  private void read() {
    try {
      while (true) {
        SerialDevice open = device;
        if (open != null) {
          readUntilGone(open);
        }
        Thread.sleep(REOPEN_MILLIS);
        open();
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private void readUntilGone(SerialDevice open) throws InterruptedException {
    byte[] piece = new byte[PIECE];
    try (open) {
      while (!Thread.currentThread().isInterrupted()) {
        int length = open.read(piece);
        if (length > 0) {
          incoming.put(Arrays.copyOf(piece, length));
          wake();
        }
      }
    } catch (IOException e) {
      failure = Words.cause(e);
    } finally {
      device = null;
      wake();
    }
  }

  private void write() {
    try {
      while (true) {
        Write next = outgoing.take();
        // If it fails, the reader finds out why. The layers above repair the loss.
        next.device().write(next.octets());
        unwritten.addAndGet(-next.octets().length);
        wake();
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  /** Hands over the octets as they came, in pieces of any length. */
  @Override
  public boolean receive(long now, BiConsumer<Origin, ByteBuffer> sink) {
    for (int left = incoming.size(); left > 0; left--) {
      ByteBuffer piece = ByteBuffer.wrap(incoming.remove());
      tap.packet(false, HERE, RADIO, piece);
      sink.accept(origin, piece);
    }
    return false;
  }

  @Override
  public boolean isConnected(long peer) {
    return device != null;
  }

  @Override
  public boolean isReady(long now, long peer) {
    return device != null && unwritten.get() < room;
  }

  @Override
  public void send(long now, long peer, ByteBuffer packet) {
    SerialDevice open = device;
    if (open != null) {
      tap.packet(true, HERE, RADIO, packet);
      byte[] octets = new byte[packet.remaining()];
      packet.get(octets);
      unwritten.addAndGet(octets.length);
      outgoing.add(new Write(open, octets));
    }
  }

  @Override
  public boolean isDrained() {
    return unwritten.get() == 0;
  }

  @Override
  public void register(Selector next) {
    selector = next;
  }

  @Override
  public @Nullable String problem() {
    return device != null
        ? null
        : "waiting for the serial port " + settings.device() + ": " + failure;
  }

  /** How the port stands, in words. */
  public String state() {
    return device != null
        ? "Open, at " + settings.line()
        : "Not open, and will try again: " + failure;
  }

  @Override
  public Address localAddress() {
    return new Address(settings.device(), 0);
  }

  @Override
  public void setPeers(PeerAddresses peers) {
    origin = new Origin(settings.device(), Set.copyOf(peers.byPeer().keySet()));
  }

  @Override
  public void setTap(Tap next) {
    tap = next;
  }

  @Override
  public void close() throws IOException {
    selector = null;
    reader.interrupt();
    writer.interrupt();
    try {
      reader.join(CLOSE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while closing " + settings.device());
    }
  }
}
