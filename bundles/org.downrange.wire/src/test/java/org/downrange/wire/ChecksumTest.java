package org.downrange.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChecksumTest {
  @Test
  void crcHasTheCheckValue() {
    assertThat(Crc16.of(Octets.ofText("x123456789").buffer(), 1, 10)).isEqualTo(0x29B1);
  }

  @Test
  void crcIsThatOfBitwiseDivisionAtEveryLengthAndByteOrder() {
    byte[] octets = new byte[3000];
    new Random(1).nextBytes(octets);
    int crc = 0xFFFF;
    for (int end = 3; end < octets.length; end++) {
      assertThat(Crc16.of(ByteBuffer.wrap(octets), 3, end)).isEqualTo(crc);
      assertThat(Crc16.of(ByteBuffer.wrap(octets).order(ByteOrder.LITTLE_ENDIAN), 3, end))
          .isEqualTo(crc);
      for (int bit = 7; bit >= 0; bit--) {
        crc = ((crc << 1) & 0xFFFF) ^ (((crc >> 15) ^ (octets[end] >> bit)) & 1) * 0x1021;
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 7, 15})
  void modularSumIsAlignedToTheFileHoweverItIsCut(int cut) {
    byte[] file = HexFormat.of().parseHex("000102030405060708090a0b0c0d0e");
    ModularChecksum sum = new ModularChecksum();
    sum.update(file, 0, cut);
    sum.update(file, cut, file.length - cut);
    assertThat(sum.getValue()).isEqualTo(0x181C2015L);
  }
}
