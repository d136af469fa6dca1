package peer;

import eu.dariolucia.ccsds.tmtc.transport.builder.EncapsulationPacketBuilder;
import eu.dariolucia.ccsds.tmtc.transport.builder.SpacePacketBuilder;
import eu.dariolucia.ccsds.tmtc.transport.pdu.EncapsulationPacket;
import eu.dariolucia.ccsds.tmtc.transport.pdu.SpacePacket;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Scanner;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * One end of a framed space link, between two UDP sockets on 127.0.0.1. The link socket carries one
 * frame or CLTU in each datagram, and the user socket one PDU or packet. README.md has the options.
 */
public final class FramePeer {
  /** What the two roles have in common. */
  interface End {
    void fromLink(byte[] unit) throws Exception;

    void fromUser(byte[] packet) throws Exception;

    default void directive(String[] words) throws Exception {
      throw new IllegalArgumentException("this role takes no directive but quit");
    }
  }

  private interface Sink {
    void take(byte[] datagram) throws Exception;
  }

  private static final String DEFAULTS =
      """
            link-port=47101 link-peer=47102 user-port=47103 user-peer=47104 wrap=space apid=2045
            scid=171 down=tm down-vc=1 length=1115 fecf=true asm=false randomize-down=false fhec=false insert=0
            up=tc up-vc=0 map=-1 up-fecf=true cltu=false randomize-up=false
            cop1=clcw window=10 t1-ms=1000 limit=10 farm-window=20 farm-state=open vr=0 tick-ms=20
            loss=0 seed=1 trace=false timeout=120""";

  private final Map<String, String> options = new TreeMap<>();
  private final Map<String, Long> counts = new ConcurrentSkipListMap<>();
  private DatagramSocket link;
  private DatagramSocket user;
  private int packetCount;

  public static void main(String[] args) {
    int status = 2;
    try {
      status = new FramePeer().run(args);
    } catch (Exception e) {
      e.printStackTrace();
    }
    System.exit(status);
  }

  private int run(String[] args) throws Exception {
    for (String pair : DEFAULTS.split("\\s+")) {
      options.put(pair.split("=")[0], pair.split("=")[1]);
    }
    boolean ok = args.length % 2 == 1 && List.of("ground", "spacecraft").contains(args[0]);
    for (int i = 1; ok && i < args.length; i += 2) {
      ok = args[i].startsWith("--") && options.replace(args[i].substring(2), args[i + 1]) != null;
    }
    if (!ok || !List.of("space", "encap", "none").contains(text("wrap"))) {
      System.err.println("usage: ground|spacecraft [--option value]...; defaults:\n" + DEFAULTS);
      return 2;
    }
    link = open("link-port");
    user = open("user-port");
    End end = args[0].equals("ground") ? new Ground(this) : new Spacecraft(this);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("COUNTS " + counts)));
    Random random = new Random(number("seed"));
    double loss = Double.parseDouble(text("loss"));
    read(
        link,
        unit -> {
          if (random.nextDouble() * 100 < loss) {
            note("LOST", unit);
          } else {
            note("RX", unit);
            end.fromLink(unit);
          }
        });
    read(user, data -> end.fromUser(wrap(data, end instanceof Ground)));
    daemon(() -> obey(end));
    System.out.println("READY");
    Thread.sleep(number("timeout") * 1000L);
    return 3;
  }

  private void obey(End end) {
    Scanner in = new Scanner(System.in);
    while (in.hasNextLine()) {
      String line = in.nextLine().strip();
      if (line.equals("quit")) {
        System.exit(0);
      }
      try {
        end.directive(line.split("\\s+"));
        System.out.println("DONE " + line);
      } catch (Exception e) {
        System.out.println("REFUSED " + line + ": " + e.getMessage());
      }
    }
  }

  private byte[] wrap(byte[] data, boolean uplink) {
    if (text("wrap").equals("encap")) {
      return EncapsulationPacketBuilder.create()
          .setEncapsulationProtocolId(EncapsulationPacket.ProtocolIdType.PROTOCOL_ID_CFDP)
          .setData(data)
          .build()
          .getPacket();
    }
    if (text("wrap").equals("none")) {
      return data;
    }
    SpacePacketBuilder builder =
        SpacePacketBuilder.create()
            .setApid(number("apid"))
            .setSequenceFlag(SpacePacket.SequenceFlagType.UNSEGMENTED)
            .setPacketSequenceCount(packetCount++ & 0x3FFF);
    builder.addData(data);
    return (uplink ? builder.setTelecommandPacket() : builder.setTelemetryPacket())
        .build()
        .getPacket();
  }

  /** Hands over a packet that came out of the frames, less its header unless --wrap is none. */
  void toUser(byte[] packet) {
    note("PACKET", packet);
    byte[] data = packet;
    if (text("wrap").equals("space")) {
      if ((ByteBuffer.wrap(packet).getShort() & 0xE7FF) != number("apid")) {
        note("FOREIGN", packet);
        return;
      }
      data = new SpacePacket(packet, true).getDataFieldCopy();
    } else if (text("wrap").equals("encap")) {
      if ((packet[0] & 0xFC) != 0xEC) {
        note("FOREIGN", packet);
        return;
      }
      data = new EncapsulationPacket(packet, true).getDataFieldCopy();
    }
    send(user, "user-peer", data);
  }

  void toLink(byte[] unit) {
    note("TX", unit);
    send(link, "link-peer", unit);
  }

  /** Counts an event, and prints it always. */
  void report(String what, Object detail) {
    counts.merge(what, 1L, Long::sum);
    System.out.println(what + " " + detail);
  }

  /** Counts an event, and prints it under --trace. */
  private void note(String what, byte[] octets) {
    counts.merge(what, 1L, Long::sum);
    if (flag("trace")) {
      System.out.println(what + " " + HexFormat.of().formatHex(octets));
    }
  }

  String text(String key) {
    return options.get(key);
  }

  int number(String key) {
    return Integer.decode(text(key));
  }

  boolean flag(String key) {
    return Boolean.parseBoolean(text(key));
  }

  static void daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    thread.start();
  }

  private DatagramSocket open(String port) throws IOException {
    DatagramSocket socket = new DatagramSocket(new InetSocketAddress("127.0.0.1", number(port)));
    socket.setReceiveBufferSize(4 << 20);
    return socket;
  }

  private void send(DatagramSocket socket, String port, byte[] data) {
    try {
      socket.send(
          new DatagramPacket(data, data.length, new InetSocketAddress("127.0.0.1", number(port))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void read(DatagramSocket socket, Sink sink) {
    daemon(
        () -> {
          byte[] buffer = new byte[65536];
          while (!socket.isClosed()) {
            try {
              DatagramPacket datagram = new DatagramPacket(buffer, buffer.length);
              socket.receive(datagram);
              sink.take(Arrays.copyOf(buffer, datagram.getLength()));
            } catch (Exception e) {
              report("BAD", e);
            }
          }
        });
  }
}
