package org.downrange.station;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A cFS with the limits and habits of CF 7, entity 25, on a clock of ten ticks a second. It shares
 * no code with the product, and is one file so that the acceptance tests can launch it.
 */
public final class CfStandIn {
  private static final int ID = 25;
  private static final int TIMER = 30;
  private static final int LIMIT = 4;
  private static final int INACTIVITY = 300;
  private static final int HOLD = 60;

  final Map<String, byte[]> files = new ConcurrentSkipListMap<>();
  final List<Integer> events = new CopyOnWriteArrayList<>();
  final List<String> folders = new CopyOnWriteArrayList<>(List.of("/cf"));
  ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  Predicate<byte[]> lost = packet -> false;
  boolean enabled;
  private final Consumer<byte[]> downlink;
  private final Deque<byte[]> socket = new ArrayDeque<>();
  private final List<Transaction> open = new ArrayList<>();
  private final Deque<Transaction> playback = new ArrayDeque<>();
  private final Map<Integer, Integer> counts = new HashMap<>();
  private final int[] pdus = new int[2];
  private final int[] unopened = new int[2];
  private final int[] givenUp = new int[2];

  /** CF 7 never frees the place of a file that it could not open, nor then its playback. */
  private int placesLost;

  private int stuckPlaybacks;
  private int now;
  private int sequence;
  private int commands;
  private int budget;
  private boolean endSent;

  CfStandIn(Consumer<byte[]> downlink) {
    this.downlink = downlink;
  }

  /**
   * Arguments: the ground's port. It prints its own, has on-board.bin as /cf/log.bin, and writes
   * /cf/table.tbl to landed.tbl.
   */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    try (DatagramChannel channel = bind()) {
      CfStandIn cfs = over(channel, Integer.parseInt(arguments[0]));
      cfs.files.put("/cf/log.bin", Files.readAllBytes(Path.of("on-board.bin")));
      System.out.println("READY " + channel.socket().getLocalPort());
      while (true) {
        cfs.turn(channel);
        byte[] table = cfs.files.remove("/cf/table.tbl");
        if (table != null) {
          Files.write(Path.of("landed.tbl"), table);
        }
        Thread.sleep(100);
      }
    }
  }

  static DatagramChannel bind() throws IOException {
    DatagramChannel channel = DatagramChannel.open().bind(new InetSocketAddress("127.0.0.1", 0));
    channel.configureBlocking(false);
    return channel;
  }

  static CfStandIn over(DatagramChannel channel, int groundPort) {
    return new CfStandIn(
        packet -> {
          try {
            channel.send(ByteBuffer.wrap(packet), new InetSocketAddress("127.0.0.1", groundPort));
          } catch (IOException e) {
            throw new IllegalStateException(e);
          }
        });
  }

  synchronized void turn(DatagramChannel channel) throws IOException {
    for (ByteBuffer in = ByteBuffer.allocate(65536); channel.receive(in.clear()) != null; ) {
      uplink(Arrays.copyOf(in.array(), in.position()));
    }
    tick();
  }

  void lose(double share, long seed) {
    Random random = new Random(seed);
    lost = packet -> random.nextDouble() < share;
  }

  /** Forgets all but its files, and is deaf for a while. */
  synchronized void reboot(int seconds) {
    List.of(socket, open, playback).forEach(java.util.Collection::clear);
    counts.clear();
    List.of(pdus, unopened, givenUp).forEach(each -> Arrays.fill(each, 0));
    placesLost = 0;
    stuckPlaybacks = 0;
    enabled = false;
    sequence = 0;
    commands = 0;
    now = -10 * seconds;
  }

  synchronized long count(Predicate<Transaction> which) {
    return open.stream().filter(which).count();
  }

  void uplink(byte[] packet) {
    if (now >= 0 && !lost.test(packet) && socket.size() < 100) {
      socket.add(packet);
    }
  }

  void tick() {
    if (++now <= 0) {
      return;
    }
    budget = 5;
    endSent = false;
    for (int i = 0; now % 5 == 0 && i < 10 && !socket.isEmpty(); i++) {
      ingest(socket.remove());
    }
    List.copyOf(open).stream().filter(each -> !each.suspended).forEach(Transaction::tick);
    while (!playback.isEmpty() && count(each -> each.played && !each.held) + placesLost < 5) {
      begin(playback.remove());
    }
    if (now % 40 == 0) {
      telemetry(0x000, new byte[140]);
    }
    if (now % 56 == 0) {
      ByteBuffer housekeeping = ByteBuffer.allocate(168).order(order).putShort((short) commands);
      for (int i = 0; i < 2; i++) {
        int channel = i;
        int at = 8 + 80 * i;
        housekeeping.putInt(at + 8, pdus[i]).putShort(at + 40, (short) unopened[i]);
        housekeeping.putShort(at + 58, (short) givenUp[i]).putShort(at + 74, (short) 9);
        housekeeping.putShort(
            at + 66, (short) count(each -> each.sending && each.channel == channel));
        housekeeping.putShort(
            at + 68, (short) count(each -> !each.sending && each.channel == channel));
      }
      boolean playing = placesLost > 0 || count(each -> each.played && !each.held) > 0;
      housekeeping.put(85, (byte) (stuckPlaybacks + (playing ? 1 : 0)));
      telemetry(0x0B0, housekeeping.array());
    }
  }

  private void telemetry(int apid, byte[] payload) {
    ByteBuffer packet = ByteBuffer.allocate(16 + payload.length).putShort((short) (0x0800 | apid));
    packet.putShort((short) (0xC000 | counts.merge(apid, 1, Integer::sum)));
    packet.putShort((short) (payload.length + 9)).putInt(1_001_000 + now / 10);
    packet.putShort((short) (now % 10 * 6553)).putInt(0).put(payload);
    if (enabled && !lost.test(packet.array())) {
      downlink.accept(packet.array());
    }
  }

  private void event(String application, int id, boolean error, String text) {
    events.add(id);
    ByteBuffer payload = ByteBuffer.allocate(156).order(order).put(application.getBytes(UTF_8));
    payload.putShort(20, (short) id).putShort(22, (short) (error ? 3 : 2));
    telemetry(0x008, payload.put(32, Arrays.copyOf(text.getBytes(UTF_8), 121)).array());
  }

  private void ingest(byte[] packet) {
    int sum = 0;
    for (byte octet : packet) {
      sum ^= octet;
    }
    ByteBuffer in = ByteBuffer.wrap(packet);
    int id = in.getChar(0);
    if (packet.length > 768) {
      event("CI_LAB", 8, true, "CI: cmd dropped, bad length");
    } else if (id == 0x18C8 || id == 0x18C9) {
      if (packet[7] == 0 || (sum & 0xFF) == 0xFF) {
        pdu(id - 0x18C8, in.position(8));
      }
    } else if (id == 0x1880 && packet[6] == 6 && (sum & 0xFF) == 0xFF) {
      enabled = text(in, 8).equals("127.0.0.1");
      event("TO_LAB", 3, false, "TO telemetry output enabled");
    } else if (id == 0x18B3 && (sum & 0xFF) == 0xFF) {
      commands++;
      command(packet[6], in.order(order));
    }
  }

  private static String text(ByteBuffer in, int at) {
    return new String(in.array(), at, in.limit() - at, UTF_8).replaceFirst("(?s)\0.*", "");
  }

  private void command(int code, ByteBuffer in) {
    if (in.limit() != (code < 6 ? 144 : 20)) {
      event("CF", 151, true, "CF: invalid ground command length");
    } else if (code == 2) {
      begin(new Transaction(in, text(in, 16), text(in, 80), false));
      event("CF", 118, false, "CF: file transfer successfully initiated");
    } else if (code == 3 && stuckPlaybacks + Math.min(1, placesLost) == 2) {
      event("CF", 66, true, "CF: no playback dir slot available");
    } else if (code == 3 && !folders.contains(text(in, 16))) {
      event("CF", 65, true, "CF: failed to open playback directory " + text(in, 16) + ", error=-1");
    } else if (code == 3) {
      String folder = text(in, 16);
      if (placesLost > 0) {
        stuckPlaybacks++;
        placesLost = 0;
        playback.clear();
      }
      for (String whole : files.keySet()) {
        if (whole.startsWith(folder + "/")) {
          String name = whole.substring(0, Math.min(whole.length(), folder.length() + 20));
          playback.add(
              new Transaction(in, name, text(in, 80) + name.substring(folder.length()), true));
        }
      }
      event("CF", 119, false, "CF: directory playback initiation successful");
    } else {
      Transaction named = find(in.getInt(12), in.getInt(8), each -> in.get(16) == (byte) 254);
      if (named == null) {
        event("CF", code == 8 ? 155 : 134, true, "CF: no transaction found");
      } else if (code == 8) {
        named.fail(15);
        event("CF", 122, false, "CF: cancel transaction successfully initiated");
      } else {
        named.suspended = code == 6;
        event("CF", 114, false, "CF: setting suspend flag");
      }
    }
  }

  private void begin(Transaction next) {
    next.number = ++sequence;
    event(
        "CF",
        90,
        false,
        "CF: start tx of file 25:" + next.from + " -> " + next.ground + ":" + next.to);
    next.data = files.get(next.from);
    if (next.data == null) {
      next.say(95, true, "failed to open file " + next.from + ", error=-1");
    } else if (count(each -> each.sending && !each.held && each.from.equals(next.from)) > 0) {
      next.say(94, true, "file " + next.from + " already open");
    } else {
      next.wanted.set(0, next.data.length);
      open.add(next);
      return;
    }
    unopened[next.channel]++;
    placesLost += next.played ? 1 : 0;
  }

  private Transaction find(long source, long number, Predicate<Transaction> also) {
    return open.stream()
        .filter(each -> each.source() == source && each.number == number && also.test(each))
        .findFirst()
        .orElse(null);
  }

  private static long number(ByteBuffer in, int octets) {
    long value = 0;
    for (int i = 0; i < octets; i++) {
      value = value << 8 | (in.get() & 0xFF);
    }
    return value;
  }

  private void pdu(int channel, ByteBuffer in) {
    int flags = in.get();
    int widths = in.get(11);
    long source = number(in.position(12), (widths >> 4 & 7) + 1);
    long number = number(in, (widths & 7) + 1);
    long destination = number(in, (widths >> 4 & 7) + 1);
    Transaction known = find(source, number, each -> each.channel == channel);
    if (known == null && destination != ID) {
      event("CF", 61, true, "CF: dropping packet for invalid destination eid");
    } else if (known == null && count(each -> !each.sending && each.channel == channel) == 5) {
      event(
          "CF",
          60,
          true,
          String.format("CF: dropping packet from %d transaction number 0x%08x", source, number));
    } else {
      if (known == null) {
        known = new Transaction(channel, source, number, (flags & 4) == 0);
        open.add(known);
      }
      known.take((flags & 0x10) == 0 ? in.get() : 0, in);
    }
  }

  private static int checksum(byte[] data) {
    int sum = 0;
    for (int i = 0; i < data.length; i++) {
      sum += (data[i] & 0xFF) << (24 - 8 * (i % 4));
    }
    return sum;
  }

  /** One transaction, of either direction. */
  final class Transaction {
    final boolean sending;
    final boolean acknowledged;
    final int channel;
    final long ground;
    boolean suspended;
    boolean held;
    private final BitSet wanted = new BitSet();
    private final BitSet got = new BitSet();
    private long number;
    private String from = "";
    private String to = "";
    private byte[] data = new byte[0];
    private boolean keep;
    private boolean played;
    private boolean metadata;
    private boolean eofAcknowledged;
    private boolean stored;
    private boolean finished;
    private int status;
    private int eofs;
    private int sum;
    private int repeats;
    private int timer;
    private int idle;

    Transaction(ByteBuffer command, String from, String to, boolean played) {
      sending = true;
      acknowledged = command.get(8) == 1;
      keep = command.get(9) == 1;
      channel = command.get(10);
      ground = command.getInt(12);
      this.from = from;
      this.to = to;
      this.played = played;
    }

    Transaction(int channel, long ground, long number, boolean acknowledged) {
      sending = false;
      this.channel = channel;
      this.ground = ground;
      this.number = number;
      this.acknowledged = acknowledged;
    }

    long source() {
      return sending ? ID : ground;
    }

    void say(int id, boolean error, String text) {
      String kind = (sending ? "S" : "R") + (acknowledged ? 2 : 1);
      event("CF", id, error, "CF " + kind + "(" + source() + ":" + number + "): " + text);
    }

    void fail(int code) {
      status = status == 0 ? code : status;
    }

    private void send(int code, ByteBuffer body) {
      int length = body.flip().remaining() + (code == 0 ? 0 : 1);
      int flags = 0x20 | (code == 0 ? 0x10 : 0) | (sending ? 0 : 8) | (acknowledged ? 0 : 4);
      ByteBuffer pdu = ByteBuffer.allocate(12 + length).put((byte) flags).putShort((short) length);
      pdu.put((byte) 0x13).putShort((short) source()).putInt((int) number);
      pdu.putShort((short) (sending ? ground : ID))
          .put(code == 0 ? new byte[0] : new byte[] {(byte) code});
      budget--;
      pdus[channel]++;
      telemetry(0x0C2 + channel, pdu.put(body).array());
    }

    private ByteBuffer body(int... octets) {
      ByteBuffer body = ByteBuffer.allocate(512);
      Arrays.stream(octets).forEach(octet -> body.put((byte) octet));
      return body;
    }

    private String name(ByteBuffer in) {
      byte[] name = new byte[in.get() & 0xFF];
      in.get(name);
      return new String(name, UTF_8);
    }

    void take(int code, ByteBuffer in) {
      idle = 0;
      timer = sending || timer == 0 ? timer : TIMER;
      if (code == 0 && !stored) {
        int at = in.getInt();
        data = Arrays.copyOf(data, Math.max(data.length, at + in.remaining()));
        got.set(at, at + in.remaining());
        in.get(data, at, in.remaining());
        repeats = 0;
      } else if (code == 7 && !metadata && !stored) {
        data = Arrays.copyOf(data, in.getInt(in.position() + 1));
        from = name(in.position(in.position() + 5));
        to = name(in);
        metadata = from.length() < 64 && to.length() < 64;
      } else if (code == 4) {
        int condition = in.get() & 0xF0;
        fail(++eofs > LIMIT ? 1 : condition >> 4);
        sum = in.getInt();
        if (acknowledged) {
          send(6, body(0x40, condition | 1));
        }
      } else if (code == 5) {
        int result = in.get() & 0xFF;
        fail(eofs == 0 ? 21 : result >> 4);
        keep |= result != 2 && result != 10;
        finished = true;
        send(6, body(0x51, result & 0xF0 | 1));
      } else if (code == 6) {
        eofAcknowledged = true;
        finished |= stored;
      } else if (code == 8) {
        in.getLong();
        for (int i = 0; i < 58 && in.hasRemaining(); i++) {
          int start = in.getInt();
          int end = in.getInt();
          metadata &= end != 0;
          wanted.set(start, Math.max(start, Math.min(end, data.length)));
        }
      }
    }

    void tick() {
      timer = Math.max(0, timer - 1);
      idle += sending && !held && eofs == 0 ? 0 : 1;
      if (held) {
        open.removeIf(each -> each == this && idle > HOLD);
        return;
      }
      fail(idle > INACTIVITY ? 8 : 0);
      if (sending) {
        sendOn();
      } else {
        receiveOn();
      }
    }

    private void sendOn() {
      if (status != 0
          || (eofs > 0 && !acknowledged)
          || (finished && (eofAcknowledged || timer == 0))) {
        if (status == 0 && !keep && (!acknowledged || eofAcknowledged)) {
          files.remove(from);
          say(109, false, "removed source file " + from + ", status=0");
        } else if (status != 0 && played) {
          boolean moves = folders.contains("/cf/fail") && files.remove(from) != null;
          if (moves) {
            files.put("/cf/fail" + from.substring(from.lastIndexOf('/')), data);
          }
          say(108, false, "moved " + from + " -> /cf/fail/, status=" + (moves ? 0 : -1));
        }
        givenUp[channel] += status == 7 ? 1 : 0;
        end();
        return;
      }
      if (!metadata && budget > 0) {
        metadata = true;
        ByteBuffer body =
            body(0).putInt(data.length).put((byte) from.length()).put(from.getBytes(UTF_8));
        send(7, body.put((byte) to.length()).put(to.getBytes(UTF_8)));
      }
      while (budget > 0 && !wanted.isEmpty()) {
        int at = wanted.nextSetBit(0);
        int end = Math.min(wanted.nextClearBit(at), at + 480);
        wanted.clear(at, end);
        send(0, body().putInt(at).put(data, at, end - at));
      }
      if (budget > 0 && timer == 0 && !eofAcknowledged) {
        fail(++eofs > LIMIT + 1 ? 7 : 0);
        timer = TIMER;
        send(4, body(0).putInt(checksum(data)).putInt(data.length));
      }
    }

    private void receiveOn() {
      boolean whole = eofs > 0 && metadata && got.nextClearBit(0) >= data.length;
      if (!stored && (whole || status != 0)) {
        store();
      }
      if (stored && (!acknowledged || finished || (timer == 0 && repeats > LIMIT))) {
        end();
      } else if (acknowledged && timer == 0 && (stored || eofs > 0)) {
        timer = TIMER;
        fail(++repeats > LIMIT + 1 && !stored ? 7 : 0);
        send(
            stored ? 5 : 8,
            stored ? body(status << 4 | (whole ? 0 : 4) | (status == 0 ? 2 : 1)) : nak());
      }
    }

    private ByteBuffer nak() {
      ByteBuffer nak = body().putLong(0);
      int at = got.nextClearBit(0);
      for (int i = 0; metadata && i < 58 && at < data.length; i++) {
        int end = got.nextSetBit(at) < 0 ? data.length : got.nextSetBit(at);
        nak.putInt(at).putInt(end);
        at = got.nextClearBit(end);
      }
      return metadata ? nak : nak.putLong(0);
    }

    private void store() {
      stored = true;
      timer = 0;
      repeats = 0;
      int slash = Math.max(0, to.lastIndexOf('/'));
      if (status == 0 && sum != checksum(data)) {
        fail(5);
        say(74, true, "CRC mismatch");
      } else if (status == 0
          && (("/cf/tmp/" + ground + "_" + number + ".tmp").length() > 19
              || !folders.contains(to.substring(0, slash))
              || to.length() - slash > 20)) {
        fail(4);
        say(83, true, "cannot move file to " + to + ", error=-1");
      } else if (status == 0) {
        files.put(to, data);
        say(84, false, "successfully retained file as " + to);
      }
    }

    /** Of the transactions that end in one tick, only one gets its packet down. */
    private void end() {
      held = true;
      idle = 0;
      ByteBuffer payload =
          ByteBuffer.allocate(164).order(order).putInt((int) number).putInt(channel);
      payload.putInt(sending ? 1 : 0).putInt(0).putInt(status).putInt((int) source());
      payload.putInt((int) ground).putInt(data.length).putInt(checksum(data));
      payload.put(36, from.getBytes(UTF_8), 0, Math.min(63, from.length()));
      payload.put(100, to.getBytes(UTF_8), 0, Math.min(63, to.length()));
      if (!endSent) {
        telemetry(0x0B3, payload.array());
      }
      endSent = true;
    }
  }
}
