package org.downrange.stress.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import org.downrange.cfdp.filestore.IncomingFile;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.junit.jupiter.api.Test;

class SoakTest {
  @Test
  void aShortSoakMeetsEveryKindOfTroubleAndBreaksNoRule() {
    Tally tally = Transactions.run(15_000, 1);
    assertThat(Transactions.failures(tally)).isEmpty();
    assertThat(tally.counts)
        .containsKeys(
            "Reboots",
            "Class 1 down, whole and set aside",
            "Class 2 up, failed and sent again",
            "Among ourselves: Restarts");
  }

  @Test
  void theRulesCanBeBroken() throws IOException {
    Rules rules = new Rules(Plan.draw(new SplittableRandom(1)), new Tally(1));
    Downlink downlink = new Downlink("log", new byte[] {1}, TransmissionMode.ACKNOWLEDGED);
    rules.began(downlink);
    IncomingFile file = rules.store.create(new TransactionId(25, 1), 25);
    file.write(0, ByteBuffer.wrap(new byte[] {2}));
    assertThatThrownBy(() -> rules.confirmed(downlink, true)).hasMessageStartingWith("rule 1");
    assertThatThrownBy(() -> file.deliver("log")).hasMessageStartingWith("rule 1");
    assertThatThrownBy(file::discard).hasMessageStartingWith("rule 2");
  }
}
