package org.downrange.remote.internal.api;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.downrange.capture.frame.LiveRing;
import org.downrange.capture.frame.Route;

/** Copies one ring to another over a stream, as records that each begin with their kind. */
public final class PacketFeed {
  private static final int ROUTE = 1;
  private static final int PACKET = 2;
  private static final int GAP = 3;
  private static final int CAUGHT_UP = 4;
  private static final int MOST_ROUTES = 256;

  private PacketFeed() {}

  /** The station's end. */
  public static final class Sender {
    private final DataOutputStream out;
    private final Map<Route, Integer> routes = new HashMap<>();

    public Sender(OutputStream stream) {
      out = new DataOutputStream(new BufferedOutputStream(stream, 1 << 16));
    }

    public void packet(LiveRing.Entry entry, ByteBuffer payload) throws IOException {
      int route = route(entry.route());
      out.writeByte(PACKET);
      out.writeByte(route);
      out.writeLong(entry.time());
      out.writeShort(payload.remaining());
      out.write(payload.array(), payload.arrayOffset() + payload.position(), payload.remaining());
    }

    private int route(Route route) throws IOException {
      Integer known = routes.get(route);
      if (known != null) {
        return known;
      }
      if (routes.size() == MOST_ROUTES) {
        routes.clear();
      }
      int number = routes.size();
      routes.put(route, number);
      out.writeByte(ROUTE);
      out.writeByte(number);
      out.writeUTF(route.link());
      out.writeUTF(route.carries());
      out.writeBoolean(route.tcp());
      out.writeBoolean(route.outbound());
      for (InetSocketAddress socket : List.of(route.local(), route.remote())) {
        byte[] address = socket.getAddress().getAddress();
        out.writeByte(address.length);
        out.write(address);
        out.writeShort(socket.getPort());
      }
      return number;
    }

    /** What follows does not join on to what came before, since so many packets are left out. */
    public void gap(long packets) throws IOException {
      out.writeByte(GAP);
      out.writeLong(packets);
    }

    public void caughtUp() throws IOException {
      out.writeByte(CAUGHT_UP);
      out.flush();
    }
  }

  /**
   * Fills the ring until the stream ends.
   *
   * @param caughtUp hears that the station has no more for now, and says whether to go on
   */
  public static void receive(InputStream stream, LiveRing ring, BooleanSupplier caughtUp)
      throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(stream, 1 << 16));
    Map<Integer, Route> routes = new HashMap<>();
    ByteBuffer payload = ByteBuffer.allocate(0xFFFF);
    for (int kind = in.read(); kind >= 0; kind = in.read()) {
      switch (kind) {
        case ROUTE ->
            routes.put(
                in.readUnsignedByte(),
                new Route(
                    in.readUTF(),
                    in.readUTF(),
                    in.readBoolean(),
                    in.readBoolean(),
                    socket(in),
                    socket(in)));
        case PACKET -> {
          Route route = routes.get(in.readUnsignedByte());
          if (route == null) {
            throw new IOException("a packet came on a route that the station has not named");
          }
          long time = in.readLong();
          payload.clear().limit(in.readUnsignedShort());
          in.readFully(payload.array(), 0, payload.limit());
          ring.add(route, payload, time);
        }
        case GAP -> ring.skip(in.readLong());
        case CAUGHT_UP -> {
          if (!caughtUp.getAsBoolean()) {
            return;
          }
        }
        default -> throw new IOException("the station's packets are in a form that is not known");
      }
    }
  }

  private static InetSocketAddress socket(DataInputStream in) throws IOException {
    return new InetSocketAddress(
        InetAddress.getByAddress(in.readNBytes(in.readUnsignedByte())), in.readUnsignedShort());
  }
}
