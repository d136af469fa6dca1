package org.downrange.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimersTest {
  private final Timers timers = new Timers();
  private final List<String> fired = new ArrayList<>();

  @Test
  void fireInOrderOfDeadlineUnlessStopped() {
    start("late", 30);
    start("early", 10);
    start("stopped", 5).stop();
    assertThat(timers.nextDeadline()).isEqualTo(10);
    timers.advance(40);
    assertThat(fired).containsExactly("early", "late");
    assertThat(timers.nextDeadline()).isEqualTo(Engine.NEVER);
  }

  @Test
  void restartMovesTheDeadlineEitherWay() {
    start("put off", 10).start(Duration.ofNanos(50));
    start("brought on", 90).start(Duration.ofNanos(20));
    timers.advance(49);
    assertThat(fired).containsExactly("brought on");
    timers.advance(50);
    assertThat(fired).containsExactly("brought on", "put off");
  }

  @Test
  void aGroupThatStandsKeepsWhatIsLeftWhileOthersRun() {
    Timers.Group group = timers.group();
    Timers.Timer early = group.create(() -> fired.add("early"));
    Timers.Timer late = group.create(() -> fired.add("late"));
    Timers.Timer stopped = group.create(() -> fired.add("stopped"));
    early.start(Duration.ofNanos(10));
    late.start(Duration.ofNanos(500));
    stopped.start(Duration.ofNanos(10));
    start("other", 50);
    timers.advance(4);
    group.setStanding(true);
    timers.advance(60);
    group.setStanding(true);
    group.create(() -> fired.add("begun standing")).start(Duration.ofNanos(7));
    timers.advance(104);
    stopped.stop();
    assertThat(fired).containsExactly("other");
    assertThat(early.left()).hasNanos(6);
    assertThat(timers.nextDeadline()).isGreaterThan(104);
    group.setStanding(false);
    assertThat(group.now()).isEqualTo(4);
    timers.advance(109);
    assertThat(fired).hasSize(1);
    timers.advance(110);
    assertThat(fired).containsExactly("other", "early");
    timers.advance(599);
    assertThat(fired).containsExactly("other", "early", "begun standing");
    timers.advance(600);
    assertThat(fired).hasSize(4).endsWith("late");
  }

  private Timers.Timer start(String name, long nanos) {
    Timers.Timer timer = timers.create(() -> fired.add(name));
    timer.start(Duration.ofNanos(nanos));
    return timer;
  }
}
