package org.downrange.spacelink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.downrange.spacelink.Stacks.PACKETS;
import static org.downrange.spacelink.Stacks.SECOND;
import static org.downrange.spacelink.Stacks.frames;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.cop1.Alert;
import org.downrange.spacelink.cop1.Clcw;
import org.downrange.spacelink.cop1.ControlCommand;
import org.downrange.spacelink.cop1.Cop1Settings;
import org.downrange.spacelink.cop1.Farm;
import org.downrange.spacelink.cop1.Fop;
import org.downrange.spacelink.cop1.FopState;
import org.downrange.spacelink.cop1.FopStatus;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A ground end's FOP against a spacecraft's FARM, over a path with delay and seeded loss. */
class Cop1Test {
  private static final long STEP = 5_000_000;
  private static final long DELAY = 100_000_000;

  private record InFlight(long arrival, SpaceLinkStack to, Octets octets) {}

  private final Deque<InFlight> path = new ArrayDeque<>();
  private final Deque<String> offered = new ArrayDeque<>();
  private final List<String> all = new ArrayList<>();
  private final List<String> delivered = new ArrayList<>();
  private Random random = new Random(4);
  private FrameSettings.Builder up = frames(FrameType.TC, 64).cop1(Cop1Settings.DEFAULT);
  private FrameSettings.Builder down = FrameSettings.of(FrameType.TM, 171, 0, 64);
  private SpaceLinkStack ground;
  private SpaceLinkStack spacecraft;
  private double upLoss;
  private double downLoss;
  private long now;

  private static Cop1Settings settings(Cop1Settings.Start start, boolean suspend, boolean resend) {
    return new Cop1Settings(start, 10, Duration.ofSeconds(3), 3, suspend, resend, 20);
  }

  private SpaceLinkStack end(FrameSettings.Builder send, FrameSettings.Builder receive) {
    SpaceLinkStack stack =
        new SpaceLinkStack(
            new StackSettings(PACKETS, send.build(), receive.build()),
            SpaceLinkStack.Medium.DATAGRAMS,
            null);
    stack.handleTime(now);
    return stack;
  }

  private void open() {
    ground = end(up, down);
    spacecraft = end(down, up);
  }

  private void offer(int count) {
    for (int i = 0; i < count; i++) {
      String unit =
          "%08x".formatted(all.size())
              + Stacks.random(
                  random, random.nextInt(Math.min(150, ground.sending().longestUnit() - 4)));
      all.add(unit);
      offered.add(unit);
    }
  }

  /** Runs for so many seconds. Each end sends one frame in a step at most. */
  private void run(double seconds) {
    for (long end = now + (long) (seconds * SECOND); now < end; now += STEP) {
      ground.handleTime(now);
      spacecraft.handleTime(now);
      while (!path.isEmpty() && path.element().arrival() <= now) {
        InFlight next = path.remove();
        next.to()
            .receiving()
            .accept(next.octets().buffer(), unit -> delivered.add(Stacks.hex(unit)));
      }
      if (!offered.isEmpty() && ground.sending().isReady()) {
        ground.sending().send(Stacks.octets(offered.remove()));
      }
      carry(ground, spacecraft, upLoss);
      carry(spacecraft, ground, downLoss);
    }
  }

  private void carry(SpaceLinkStack from, SpaceLinkStack to, double loss) {
    ByteBuffer frame = from.sending().poll();
    if (frame != null && random.nextDouble() >= loss) {
      path.add(new InFlight(now + DELAY, to, Octets.copyOf(frame)));
    }
  }

  private FopStatus fop() {
    return ground.status().cop1();
  }

  private Farm farm() {
    return spacecraft.receiving().farm();
  }

  private void assertAllCameOnceAndInOrder() {
    assertThat(delivered).isEqualTo(all);
    assertThat(ground.sending().isDrained()).isTrue();
    assertThat(fop().problem()).isNull();
  }

  static Stream<Arguments> paths() {
    return IntStream.range(0, 24)
        .mapToObj(seed -> Arguments.of(seed, List.of(0.01, 0.05, 0.3).get(seed % 3)));
  }

  @ParameterizedTest
  @MethodSource("paths")
  void underLossEveryUnitComesOnceAndInOrderAcrossTheWrap(int seed, double loss) {
    random = new Random(seed);
    switch (seed % 4) {
      case 1 -> up.segmentHeader(true).segmentation(true).coding(Coding.cltu(true));
      case 2 -> {
        up = frames(FrameType.USLP, 64).cop1(Cop1Settings.DEFAULT).segmentation(true);
        down = frames(FrameType.USLP, 64);
      }
      case 3 -> down = frames(FrameType.AOS, 64).operationalControl(true);
      default -> {}
    }
    upLoss = loss;
    downLoss = loss;
    open();
    farm().handleControl(new ControlCommand.SetVr(random.nextInt(256)));
    offer(600);
    for (int i = 0; i < 400 && !(offered.isEmpty() && ground.sending().isDrained()); i++) {
      run(10);
    }
    assertAllCameOnceAndInOrder();
    assertThat(fop().alerts()).isZero();
    assertThat(fop().retransmissions()).isPositive();
  }

  @Test
  void bypassIsTheDefaultAndNeedsNoClcw() {
    up = frames(FrameType.TC, 64);
    downLoss = 1;
    open();
    offer(30);
    run(1);
    assertThat(ground.cop1()).isNull();
    assertThat(delivered).isEqualTo(all);
  }

  @Test
  void itWaitsForTheFirstClcwHoweverLongAndTakesItsNumber() {
    downLoss = 1;
    open();
    farm().handleControl(new ControlCommand.SetVr(200));
    offer(3);
    run(60);
    assertThat(fop().problem()).isEqualTo("COP-1 is waiting for a CLCW of virtual channel 1");
    assertThat(offered).hasSize(3);
    downLoss = 0;
    run(2);
    assertAllCameOnceAndInOrder();
    assertThat(fop().nextNumber()).isEqualTo(203);
    assertThat(fop().lastClcw()).isEqualTo(farm().clcw());
  }

  @Test
  void aClcwOfAnotherChannelIsShownAndNotObeyed() {
    open();
    spacecraft = end(down, FrameSettings.of(FrameType.TC, 171, 5, 64).cop1(Cop1Settings.DEFAULT));
    run(2);
    assertThat(fop().state()).isEqualTo(FopState.INITIALISING_WITHOUT_BC_FRAME);
    assertThat(ground.status().lastClcw().virtualChannel()).isEqualTo(5);
  }

  @Test
  void aRetransmitFlagLeftFromAnEarlierPassIsNoAlert() {
    open();
    farm().handleSequenced(2);
    run(2);
    offer(20);
    run(2);
    assertAllCameOnceAndInOrder();
    assertThat(fop().retransmissions()).isZero();
  }

  @Test
  void itsTimerStandsBetweenPasses() {
    up.cop1(settings(Cop1Settings.Start.FIRST_CLCW, false, true));
    open();
    run(1);
    upLoss = 1;
    downLoss = 1;
    offer(30);
    run(1);
    ground.setOutOfContact(true);
    run(600);
    ground.setOutOfContact(false);
    upLoss = 0;
    downLoss = 0;
    run(1.9);
    assertThat(fop().retransmissions()).isZero();
    run(2);
    assertAllCameOnceAndInOrder();
    assertThat(fop().retransmissions()).isEqualTo(10);
  }

  @Test
  void aGapThatNobodyForetoldSuspendsItUntilTheNextClcw() {
    open();
    run(1);
    upLoss = 1;
    downLoss = 1;
    offer(30);
    run(600);
    assertThat(fop().suspended()).isTrue();
    assertThat(fop().retransmissions()).isEqualTo(20);
    upLoss = 0;
    downLoss = 0;
    run(6);
    assertAllCameOnceAndInOrder();
    assertThat(fop().alerts()).isZero();
  }

  @Test
  void aLockoutIsAnAlertAndUnlockLosesNothing() {
    up.segmentHeader(true).segmentation(true);
    open();
    offer(60);
    run(0.5);
    farm().handleSequenced(farm().clcw().report() + 100);
    run(10);
    assertThat(fop().problem())
        .isEqualTo("COP-1 has stopped: the spacecraft is in lockout, and needs an Unlock");
    assertThat(ground.sending().isReady()).isFalse();
    assertThat(Stacks.drops(spacecraft))
        .singleElement()
        .asString()
        .endsWith("frames came during a COP-1 lockout");
    ground.cop1().unlock();
    run(10);
    assertThat(delivered.stream().distinct()).isEqualTo(all);
    assertThat(fop().alerts()).isEqualTo(1);
    assertThat(fop().alert()).isNull();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void afterATimeoutAlertSetVrStartsItAgain(boolean resend) {
    up.cop1(settings(Cop1Settings.Start.NO_CHECK, false, resend));
    upLoss = 1;
    open();
    offer(15);
    run(10);
    assertThat(fop().alert()).isEqualTo(Alert.T1);
    upLoss = 0;
    ground.cop1().setVr(250);
    run(2);
    assertThat(delivered).isEqualTo(all.subList(resend ? 0 : 10, 15));
    assertThat(farm().clcw().report()).isEqualTo(resend ? 9 : 255);
    assertThat(Stacks.drops(ground.status().sent()))
        .isEqualTo(
            resend
                ? List.of()
                : List.of("TC frames: 10 frames had no acknowledgement when COP-1 stopped"));
  }

  @Test
  void aSpacecraftThatRestartsIsAnAlert() {
    open();
    offer(40);
    run(3);
    spacecraft = end(down, up);
    run(1);
    assertThat(fop().alert()).isEqualTo(Alert.NNR);
    ground.cop1().startFromClcw();
    offer(5);
    run(2);
    assertAllCameOnceAndInOrder();
  }

  @Test
  void aFarmWithNoRoomHoldsTheFopBack() {
    open();
    farm().setBufferAvailable(false);
    offer(30);
    run(60);
    assertThat(fop().state()).isEqualTo(FopState.RETRANSMIT_WITH_WAIT);
    assertThat(fop().retransmissions()).isZero();
    farm().setBufferAvailable(true);
    run(3);
    assertAllCameOnceAndInOrder();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void afterAnyClcwsAndDirectivesItCanBeStartedAgain(int seed) {
    random = new Random(seed);
    up.segmentHeader(true).segmentation(true);
    upLoss = 0.1;
    open();
    Fop<?> fop = ground.sending().frames().fop();
    List<Runnable> upsets =
        List.of(
            fop::unlock,
            fop::terminate,
            fop::startFromClcw,
            fop::startWithClcwCheck,
            fop::startWithoutCheck,
            () -> fop.setVr(random.nextInt(256)),
            () -> ground.setOutOfContact(random.nextInt(4) == 0),
            () -> farm().setBufferAvailable(random.nextInt(4) > 0),
            () -> farm().handleSequenced(random.nextInt(256)),
            () ->
                fop.handleClcw(
                    new Clcw(
                        0,
                        1,
                        1,
                        false,
                        false,
                        false,
                        random.nextBoolean(),
                        random.nextBoolean(),
                        0,
                        (fop().nextNumber() - random.nextInt(12)) & 0xFF)));
    offer(3000);
    for (int i = 0; i < 1000; i++) {
      upsets.get(random.nextInt(upsets.size())).run();
      run(random.nextInt(10) == 0 ? 10 : random.nextDouble() / 4);
      assertThat(fop().unacknowledged()).isLessThanOrEqualTo(10);
    }
    assertThat(fop().alerts()).isPositive();

    offered.clear();
    upLoss = 0;
    fop.terminate();
    ground.setOutOfContact(false);
    farm().setBufferAvailable(true);
    run(1);
    fop.unlock();
    run(10);
    all.clear();
    delivered.clear();
    offer(30);
    run(10);
    assertAllCameOnceAndInOrder();
  }

  @Test
  void directivesThatDoNotApplyAreRefused() {
    open();
    assertThatThrownBy(() -> ground.cop1().resume()).hasMessage("COP-1 is not suspended");
    assertThatThrownBy(() -> ground.cop1().setVs(1))
        .hasMessage("V(S) can be set only while COP-1 is stopped");
    assertThatThrownBy(() -> ground.cop1().setVr(256))
        .hasMessage("V(R) must be from 0 to 255, not 256");
    assertThat(fop().state()).isEqualTo(FopState.INITIALISING_WITHOUT_BC_FRAME);
  }

  @Test
  void clcwsOfAnotherChannelAreNamed() {
    ground = end(up, down);
    spacecraft = end(down, FrameSettings.of(FrameType.TC, 171, 5, 64).cop1(Cop1Settings.DEFAULT));
    run(2);
    assertThat(fop().problem())
        .isEqualTo(
            "COP-1 is waiting for a CLCW of virtual channel 1, and has had one of channel 5");
  }

  @Test
  void setVrInALockoutAsksForAnUnlock() {
    open();
    farm().handleSequenced(100);
    run(2);
    ground.cop1().setVr(7);
    run(2);
    assertThat(fop().problem()).endsWith("in lockout, and takes no Set V(R) before an Unlock");
    run(20);
    assertThat(fop().problem()).startsWith("COP-1 has stopped").endsWith("needs an Unlock");
    ground.cop1().unlock();
    assertThat(fop().problem()).endsWith("to confirm a control command");
    run(2);
    assertThat(fop().problem()).isNull();
  }
}
