package org.downrange.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DropsTest {
  @Test
  void reasonsAreBoundedAndNoPacketGoesUncounted() {
    Drops drops = new Drops();
    IntStream.range(0, 1000).forEach(apid -> drops.add(apid, "came on APID " + apid, ""));
    assertThat(drops.all())
        .hasSize(65)
        .last()
        .extracting(Drops.Drop::sentence)
        .isEqualTo("936 packets could not be used, for yet other reasons (one came on APID 64)");
    assertThat(drops.total()).isEqualTo(1000);
  }
}
