package org.downrange.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;

class Crc16Test {
  private static int bitByBit(byte[] octets, int start, int end) {
    int crc = 0xFFFF;
    for (int i = start; i < end; i++) {
      crc ^= (octets[i] & 0xFF) << 8;
      for (int bit = 0; bit < 8; bit++) {
        crc = ((crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : 0x1021)) & 0xFFFF;
      }
    }
    return crc;
  }

  @Test
  void everyLengthAgreesWithTheShiftRegister() {
    byte[] octets = new byte[1200];
    new Random(1).nextBytes(octets);
    for (int end = 3; end <= octets.length; end++) {
      assertThat(Crc16.of(ByteBuffer.wrap(octets), 3, end))
          .as("to %d", end)
          .isEqualTo(bitByBit(octets, 3, end));
    }
  }
}
