package org.downrange.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.downrange.capture.dissect.Dissectors;
import org.downrange.capture.framing.Framing;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.spacelink.coding.Cltu;
import org.downrange.spacelink.coding.Randomizer;
import org.downrange.spacelink.cop1.Clcw;
import org.downrange.spacelink.frame.DataField;
import org.downrange.spacelink.frame.FrameCodec;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.spacelink.frame.TransferFrame;
import org.downrange.spacelink.packet.SpacePacket;
import org.downrange.spacelink.stream.KissSettings;
import org.downrange.wire.Octets;

/** A file of 6,000 octets as a spacecraft sends it: in PDUs, in packets and in frames. */
final class Pass {
  static final byte[] FILE = new byte[6000];
  static final byte[] MARKER = Traffic.hex("1acffc1d");
  static final int SPACECRAFT = 171;

  static {
    new Random(3).nextBytes(FILE);
  }

  private Pass() {}

  static List<byte[]> pdus(int segment) {
    Header header =
        new Header(
            Version.ISSUE_5,
            TransmissionMode.UNACKNOWLEDGED,
            false,
            false,
            1,
            2,
            new TransactionId(99, 7),
            1);
    List<Body> bodies =
        new ArrayList<>(
            List.of(new Body.Metadata(false, false, 0, FILE.length, "a", "log.bin", List.of())));
    for (int at = 0; at < FILE.length; at += segment) {
      bodies.add(
          new Body.FileData(
              at, ByteBuffer.wrap(FILE).slice(at, Math.min(segment, FILE.length - at))));
    }
    java.util.zip.Checksum sum = ChecksumType.MODULAR.start();
    sum.update(FILE);
    bodies.add(new Body.Eof(Condition.NO_ERROR, sum.getValue(), FILE.length, null));
    return bodies.stream().map(body -> Pdus.encode(header, body)).toList();
  }

  static byte[] packet(int apid, int count, boolean secondary, byte[] data) {
    ByteBuffer out = ByteBuffer.allocate(6 + data.length);
    SpacePacket.putHeader(out, false, secondary, apid, count, out.capacity());
    return out.put(data).array();
  }

  static List<byte[]> packets() {
    List<byte[]> pdus = pdus(300);
    return IntStream.range(0, pdus.size())
        .mapToObj(i -> packet(1021, i, false, pdus.get(i)))
        .toList();
  }

  static FrameSettings.Builder settings(FrameType type, int length) {
    return FrameSettings.of(type, SPACECRAFT, 1, length)
        .fixedLength(type == FrameType.USLP)
        .countLength(2);
  }

  static List<byte[]> frames(FrameType type, int length) {
    return frames(settings(type, length).build(), packets(), 250);
  }

  /** The packets, spanning frames of one length whose counts begin as given. */
  static List<byte[]> frames(FrameSettings settings, List<byte[]> packets, int firstCount) {
    int zone = settings.length() - FrameCodec.of(settings).overhead();
    List<byte[]> all = new ArrayList<>(packets);
    all.add(packet(0x7FF, 0, false, new byte[1 + Math.floorMod(-7 - join(packets).length, zone)]));
    TreeSet<Integer> starts = new TreeSet<>(Set.of(0));
    all.forEach(each -> starts.add(starts.last() + each.length));
    byte[] stream = join(all);
    List<byte[]> frames = new ArrayList<>();
    for (int at = 0; at < stream.length; at += zone) {
      int pointer = starts.ceiling(at) - at;
      DataField field =
          new DataField(
              DataField.Rule.SPANNING_PACKETS,
              0,
              0,
              pointer < zone ? pointer : DataField.NO_POINTER,
              ByteBuffer.wrap(stream, at, zone));
      frames.add(
          frame(
              settings, TransferFrame.Service.AD, firstCount + frames.size(), field, clcw(false)));
    }
    return frames;
  }

  static Clcw clcw(boolean lockout) {
    return new Clcw(0, 1, 2, false, false, lockout, false, false, 0, 9);
  }

  static byte[] frame(
      FrameSettings settings,
      TransferFrame.Service service,
      int count,
      DataField field,
      Clcw clcw) {
    int bits = settings.type() == FrameType.AOS ? 24 : settings.type() == FrameType.USLP ? 16 : 8;
    ByteBuffer out = ByteBuffer.allocate(settings.length());
    FrameCodec.of(settings)
        .encode(
            new TransferFrame(
                SPACECRAFT, settings.virtualChannel(), service, count, bits, false, field, clcw),
            out);
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Each unit in sequenced TC frames, in segments of 120 octets. */
  static List<byte[]> commands(List<byte[]> units) {
    FrameSettings settings = settings(FrameType.TC, 1024).segmentHeader(true).build();
    List<byte[]> frames = new ArrayList<>();
    for (byte[] unit : units) {
      for (int at = 0; at < unit.length; at += 120) {
        DataField field =
            new DataField(
                DataField.Rule.of(at == 0, at + 120 >= unit.length),
                3,
                0,
                DataField.NO_POINTER,
                ByteBuffer.wrap(unit, at, Math.min(120, unit.length - at)));
        frames.add(frame(settings, TransferFrame.Service.AD, 250 + frames.size(), field, null));
      }
    }
    return frames;
  }

  static byte[] randomized(byte[] frame, Randomizer randomizer) {
    byte[] copy = frame.clone();
    randomizer.apply(ByteBuffer.wrap(copy));
    return copy;
  }

  static byte[] marked(byte[] frame) {
    return Traffic.join(MARKER, frame);
  }

  /** Randomized, after a marker, and with octets in the place of Reed-Solomon's. */
  static byte[] coded(byte[] frame) {
    return marked(
        randomized(Traffic.join(frame, noise(Arrays.hashCode(frame), 128)), Randomizer.TM));
  }

  static byte[] cltu(byte[] frame) {
    ByteBuffer out = ByteBuffer.allocate(Cltu.lengthFor(frame.length));
    Cltu.encode(ByteBuffer.wrap(randomized(frame, Randomizer.TC)), Cltu.TAIL, out);
    return out.array();
  }

  static byte[] kiss(byte[] unit) {
    return Traffic.hex(
        Octets.copyOf(KissSettings.DEFAULT.wrapper().apply(ByteBuffer.wrap(unit))).toString());
  }

  static byte[] noise(int seed, int length) {
    byte[] noise = new byte[length];
    new Random(seed).nextBytes(noise);
    return noise;
  }

  static List<byte[]> each(List<byte[]> units, UnaryOperator<byte[]> change) {
    return units.stream().map(change).toList();
  }

  static List<byte[]> without(List<byte[]> units, IntPredicate lost) {
    return IntStream.range(0, units.size()).filter(lost.negate()).mapToObj(units::get).toList();
  }

  static byte[] join(List<byte[]> units) {
    return Traffic.join(units.toArray(byte[][]::new));
  }

  static Traffic datagrams(List<byte[]> units) {
    Traffic traffic = new Traffic();
    units.forEach(unit -> traffic.udp(true, unit));
    return traffic;
  }

  static Traffic stream(List<byte[]> units, int segment) {
    byte[] octets = join(units);
    Traffic traffic = new Traffic();
    for (int at = 0; at < octets.length; at += segment) {
      traffic.tcp(
          true,
          0x18,
          1000 + at,
          1,
          9000,
          Arrays.copyOfRange(octets, at, Math.min(octets.length, at + segment)));
    }
    return traffic;
  }

  static Opened open(Path folder, String framing, byte[]... contents) throws IOException {
    List<Path> files = new ArrayList<>();
    for (byte[] each : contents) {
      files.add(Files.write(folder.resolve("r" + (files.size() + 1)), each));
    }
    Dissectors dissectors = Opened.ALL.framed(Framing.parse(framing));
    return new Opened(new Capture(Recordings.open(files, dissectors), dissectors));
  }

  static void assertRebuilt(Opened opened, Path folder) throws IOException {
    List<RebuiltFile> files =
        FileRebuilder.rebuild(
            opened.matches(""), Files.createTempDirectory(folder, "out"), Progress.NONE);
    assertThat(files).as(opened.capture.framings().toString()).hasSize(1);
    assertThat(files.get(0).isSound()).as(files.get(0).words()).isTrue();
    assertThat(files.get(0).path()).hasBinaryContent(FILE);
  }
}
