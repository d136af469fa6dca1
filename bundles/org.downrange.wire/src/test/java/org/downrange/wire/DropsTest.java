package org.downrange.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DropsTest {
  @Test
  void anExampleIsSaidToBeTheFirstOfSeveral() {
    Drops drops = new Drops();
    assertThat(drops.add(0, "could not be decoded", "too short").sentence())
        .isEqualTo("1 packet could not be decoded (too short)");
    assertThat(drops.add(0, "could not be decoded", "no such version").sentence())
        .isEqualTo("2 packets could not be decoded (the first: too short)");
  }

  @Test
  void otherUnitsAreCountedManyAtATime() {
    Drops drops = new Drops();
    drops.add(0, 999, "octet", "were rubbish", "");
    assertThat(drops.add(0, 2, "octet", "were rubbish", "").sentence())
        .isEqualTo("1,001 octets were rubbish");
  }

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
