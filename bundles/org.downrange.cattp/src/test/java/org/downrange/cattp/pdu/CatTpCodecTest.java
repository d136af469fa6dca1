package org.downrange.cattp.pdu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.List;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatTpCodecTest {
  private static CatTpPdu read(String hex) throws MalformedPacketException {
    return CatTpCodec.decodeValid(Octets.ofHex(hex).buffer());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "8000002104000001000000640000000534cc020008000a98000000000000001032",
        "c000001700010400000000c80064000835b30100040000",
        "40000012040000010005006500c8000576e368656c6c6f",
        "44000012040000010004006700c800052a2645464748",
        "6000001600010400000200c9006500082a76006700686f6b",
        "6800001600010400000000ca0065000891e200670068",
        "10000013040000010000006a00000000eb8100",
        "10000012040000010000006a00000000eb82",
        "81000017040000010000006400000005707e0200080000"
      })
  void pdusAreWrittenAsTheyWereRead(String vector) throws Exception {
    ByteBuffer out = ByteBuffer.allocate(100);
    CatTpCodec.encode(read(vector), out);
    assertThat(Octets.copyOf(out.flip())).hasToString(vector);
  }

  @Test
  void eachFieldHasItsPlace() throws Exception {
    CatTpPdu pdu =
        new CatTpPdu(
            new Flags(Flags.SYN | Flags.ACK),
            0x0102,
            0x0304,
            0x0506,
            0x0708,
            0x090a,
            new VariableArea.Parameters(0x0b0c, 0x0d0e, Octets.ofHex("dada")),
            ByteBuffer.allocate(0));
    ByteBuffer out = ByteBuffer.allocate(100);
    CatTpCodec.encode(pdu, out);
    assertThat(Octets.copyOf(out.flip()).toString())
        .matches(
            "c0" + "0000" + "19" + "0102" + "0304" + "0000" + "0506" + "0708" + "090a" + ".{4}"
                + "0b0c" + "0d0e" + "02" + "dada");
    assertThat(CatTpCodec.decodeValid(out)).isEqualTo(pdu);
  }

  @Test
  void anEackListsNumbersAcrossTheWrap() throws Exception {
    assertThat(read("6000001600010400000000c9fffe00089b1700000001"))
        .isEqualTo(
            new CatTpPdu(
                new Flags(Flags.ACK | Flags.EACK),
                1,
                1024,
                201,
                65534,
                8,
                new VariableArea.OutOfSequence(List.of(0, 1)),
                ByteBuffer.allocate(0)));
  }

  @ParameterizedTest
  @CsvSource({
    "40000012040000010005006500c80005123468656c6c6f, checksum",
    "40000012040000010000006500c80005baba00, 1 octet after",
    "90000017040000010000006400000005617e0200080000, legal combination",
    "60000011040000010000006500c80005baba, at least 18",
    "40000013040000010000006500c80005baba00, does not fit"
  })
  void whatAReceiverMustDiscardIsRefused(String vector, String reason) {
    assertThatThrownBy(() -> read(vector))
        .isInstanceOf(MalformedPacketException.class)
        .hasMessageContaining(reason);
  }
}
