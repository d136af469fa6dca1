package org.downrange.station.internal.profile.cfs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.station.RemoteRequest;
import org.downrange.wire.Octets;

/** Makes the Space Packets that go to CF and to TO_LAB. */
record CfCommands(CfsSettings settings) {
  static final int PRIMARY_HEADER = 6;

  /** The type, and the secondary header flag. */
  private static final int COMMAND = 0x1800;

  private static final int TELEMETRY = 0x0800;
  private static final int UNSEGMENTED = 0xC000;
  private static final int TX_FILE = 2;
  private static final int PLAYBACK_DIR = 3;
  private static final int ADD_PACKET = 2;
  private static final int ENABLE_OUTPUT = 6;
  private static final int ADDRESS_FIELD = 16;

  /** In place of a channel. A real channel's number would act on all of its transactions. */
  private static final int ONE_TRANSACTION = 254;

  /** How many packets of a kind may wait for TO_LAB, which may look only twice a second. */
  private static final int BACKLOG = 32;

  /** The commands that name a transaction. */
  enum Order {
    SUSPEND(6),
    RESUME(7),
    CANCEL(8);

    private final int code;

    Order(int code) {
      this.code = code;
    }
  }

  Octets enableOutput() {
    ByteBuffer packet = start(ADDRESS_FIELD);
    text(packet, settings.outputAddress(), ADDRESS_FIELD);
    return finish(packet, settings.apids().output(), ENABLE_OUTPUT);
  }

  Octets addPacket(int apid) {
    ByteBuffer packet = start(8).putInt(TELEMETRY | apid).putShort((short) 0).put((byte) BACKLOG);
    return finish(packet, settings.apids().output(), ADD_PACKET);
  }

  /** TX_FILE or PLAYBACK_DIR, at the highest priority. */
  Octets send(RemoteRequest get, boolean acknowledged, boolean keep) {
    ByteBuffer packet =
        start(8 + 2 * settings.nameField())
            .put((byte) (acknowledged ? 1 : 0))
            .put((byte) (keep ? 1 : 0))
            .put((byte) settings.channel())
            .put((byte) 0)
            .putInt((int) settings.localId());
    text(packet, CfsNames.bare(get.subject()), settings.nameField());
    text(packet, CfsNames.bare(get.name()), settings.nameField());
    return finish(packet, settings.apids().command(), get.isFolder() ? PLAYBACK_DIR : TX_FILE);
  }

  Octets order(Order order, TransactionId id) {
    ByteBuffer packet =
        start(12).putInt((int) id.sequence()).putInt((int) id.source()).put((byte) ONE_TRANSACTION);
    return finish(packet, settings.apids().command(), order.code);
  }

  private ByteBuffer start(int payload) {
    return ByteBuffer.allocate(settings.commandHeader() + payload)
        .order(settings.order())
        .position(settings.commandHeader());
  }

  private static void text(ByteBuffer packet, String text, int field) {
    byte[] octets = text.getBytes(UTF_8);
    packet.put(Arrays.copyOf(Arrays.copyOf(octets, Math.min(octets.length, field - 1)), field));
  }

  private Octets finish(ByteBuffer packet, int apid, int code) {
    seal(packet.clear().slice(), apid, 0, code);
    return Octets.copyOf(packet);
  }

  /** Fills in the header of a packet that takes up the whole of a big-endian buffer. */
  void seal(ByteBuffer packet, int apid, int count, int code) {
    packet
        .put(0, new byte[settings.commandHeader()])
        .putShort(0, (short) (COMMAND | apid))
        .putShort(2, (short) (UNSEGMENTED | count))
        .putShort(4, (short) (packet.limit() - PRIMARY_HEADER - 1))
        .put(PRIMARY_HEADER, (byte) code);
    int checksum = 0xFF;
    for (int i = 0; i < packet.limit(); i++) {
      checksum ^= packet.get(i);
    }
    packet.put(PRIMARY_HEADER + 1, (byte) checksum);
  }
}
