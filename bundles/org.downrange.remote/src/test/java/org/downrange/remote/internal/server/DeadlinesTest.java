package org.downrange.remote.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class DeadlinesTest {
  private static final long MINUTE = 60_000_000_000L;

  private final Deadlines deadlines = new Deadlines();

  @Test
  void aWaitPastItsLimitEndsAndLeavesTheThreadFitForFiles() throws IOException {
    Pipe silent = Pipe.open();
    assertThatThrownBy(
            () ->
                deadlines.within(
                    Duration.ofSeconds(30),
                    () -> {
                      deadlines.enforce(System.nanoTime() + MINUTE);
                      return silent.source().read(ByteBuffer.allocate(1));
                    }))
        .hasMessageContaining("the client stalled for 30");
    assertThat(silent.source().isOpen()).isFalse();
    assertThat(Thread.interrupted()).isFalse();
    silent.sink().close();
  }

  @Test
  void aThreadThatIsInTimeOrAtOtherWorkIsLeftAlone() throws IOException {
    assertThat(
            deadlines.<Boolean>within(
                Duration.ofHours(1),
                () -> {
                  deadlines.enforce(System.nanoTime() + MINUTE);
                  return Thread.interrupted();
                }))
        .isFalse();
    deadlines.enforce(System.nanoTime() + 100 * MINUTE);
    assertThat(Thread.interrupted()).isFalse();
  }
}
