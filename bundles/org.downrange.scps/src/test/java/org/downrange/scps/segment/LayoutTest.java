package org.downrange.scps.segment;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Where each field lies. Tests that write and read with our own codec would pass with two fields
 * exchanged, so these give every field a value of its own and spell the octets out.
 */
class LayoutTest {
  private static final PseudoHeader NETWORK = new PseudoHeader(0, 6);

  private static Segment segment(int control, TcpOption... options) {
    return new Segment(
        0x0102,
        0x0304,
        0x05060708L,
        0x090a0b0cL,
        new Control(control),
        0x0d0e,
        0x0f10,
        List.of(options),
        Octets.ofHex("dada").buffer());
  }

  private static String written(Segment segment) throws Exception {
    ByteBuffer out = ByteBuffer.allocate(100);
    SegmentCodec.encode(segment, NETWORK, out);
    assertThat(SegmentCodec.decode(out.flip(), null)).isEqualTo(segment);
    return Octets.copyOf(out).toString();
  }

  @ParameterizedTest
  @CsvSource({
    Control.FIN + ", 01",
    Control.SYN + ", 02",
    Control.RST + ", 04",
    Control.PSH + ", 08",
    Control.ACK + ", 10",
    Control.URG + ", 20",
    Control.ECE + ", 40",
    Control.CWR + ", 80"
  })
  void theHeaderIsThatOfRfc793(int control, String octet) throws Exception {
    assertThat(written(segment(control)))
        .matches(
            "0102"
                + "0304"
                + "05060708"
                + "090a0b0c"
                + "50"
                + octet
                + "0d0e"
                + ".{4}"
                + "0f10"
                + "dada");
  }

  static Stream<Arguments> options() {
    return Stream.of(
        Arguments.of(new TcpOption.MaximumSegmentSize(0x0598), "02040598"),
        Arguments.of(new TcpOption.WindowScale(7), "03030700"),
        Arguments.of(new TcpOption.SackPermitted(), "04020000"),
        Arguments.of(new TcpOption.Sack(List.of(new Range(1, 2))), "050a00000001000000020000"),
        Arguments.of(new TcpOption.Timestamps(1, 2), "080a00000001000000020000"),
        Arguments.of(new TcpOption.Capabilities(true, false, false, false, false, 0), "14048000"),
        Arguments.of(new TcpOption.Capabilities(false, true, false, false, false, 0), "14044000"),
        Arguments.of(new TcpOption.Capabilities(false, true, true, false, false, 0), "14046000"),
        Arguments.of(new TcpOption.Capabilities(false, false, false, true, false, 9), "14041009"),
        Arguments.of(new TcpOption.Snack(1, 2, Octets.EMPTY), "1506000100020000"),
        Arguments.of(new TcpOption.Snack(1, 2, Octets.ofHex("f640")), "150800010002f640"),
        Arguments.of(new TcpOption.RecordBoundary(), "16020000"),
        Arguments.of(new TcpOption.CorruptionExperienced(), "17020000"));
  }

  @ParameterizedTest
  @MethodSource("options")
  void eachOptionHasItsKindAndFields(TcpOption option, String octets) throws Exception {
    assertThat(written(segment(Control.ACK, option)).substring(40)).isEqualTo(octets + "dada");
  }

  @Test
  void theCompressedHeaderIsThatOfFigure310() throws Exception {
    CompressedSegment segment =
        new CompressedSegment(
            7,
            new Control(0),
            false,
            0x0102,
            new CompressedSegment.Acknowledgement(0x0304, 0x05060708L),
            0x090a0b0cL,
            new TcpOption.Snack(0x0d0e, 0x0f10, Octets.EMPTY),
            0x11121314L,
            0x15161718L,
            List.of(new TcpOption.CorruptionExperienced()),
            Octets.ofHex("dada").buffer());
    assertThat(written(segment))
        .matches(
            "07"
                + "eb"
                + "a0"
                + "0102"
                + "0304"
                + "05060708"
                + "090a0b0c"
                + "0d0e0f10"
                + "11121314"
                + "15161718"
                + "02"
                + "1702"
                + ".{4}"
                + "dada");
  }

  /** Each bit of the first octet with its own field, and nothing else. */
  @ParameterizedTest
  @CsvSource({
    "TS1, 4000000001",
    "TS2, 2000000001",
    "RB, 10",
    "SNACK, 0800010002",
    "PSH, 04",
    "S, 0200000001",
    "A, 01000100000002"
  })
  void eachCompressedFieldHasItsBit(String bit, String octets) throws Exception {
    CompressedSegment segment =
        new CompressedSegment(
            7,
            new Control(bit.equals("PSH") ? Control.PSH : 0),
            bit.equals("RB"),
            null,
            bit.equals("A") ? new CompressedSegment.Acknowledgement(1, 2) : null,
            bit.equals("S") ? 1L : null,
            bit.equals("SNACK") ? new TcpOption.Snack(1, 2, Octets.EMPTY) : null,
            bit.equals("TS1") ? 1L : null,
            bit.equals("TS2") ? 1L : null,
            List.of(),
            Octets.EMPTY.buffer());
    assertThat(written(segment)).matches("07" + octets + ".{4}");
  }

  private static String written(CompressedSegment segment) throws Exception {
    ByteBuffer out = ByteBuffer.allocate(100);
    CompressedCodec.encode(segment, NETWORK, out);
    assertThat(CompressedCodec.decode(out.flip(), null)).isEqualTo(segment);
    return Octets.copyOf(out).toString();
  }
}
