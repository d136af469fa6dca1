package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.model.mib.Mib;
import org.downrange.station.rehearsal.PacketKind;
import org.downrange.station.service.Cop1Directive;
import org.downrange.station.service.LinkDetails;
import org.downrange.station.service.LinkService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The station and its built-in spacecraft, with frames between them. */
class FramedLinkTest extends Mission {
  private static final String PACKETS = "<spacePackets sendApid='100' receiveApid='101'/>";
  private static final String TC = "<sendFrames type='tc' spacecraftId='42' virtualChannel='3' ";
  private static final String TM =
      "<receiveFrames type='tm' spacecraftId='42' virtualChannel='1'/>";
  private static final String COP1 =
      PACKETS + TC + "cop1='true' cop1Timeout='100ms' cop1Limit='200'/>" + TM;
  private static final String LOSS =
      "<emulation><outbound loss='5%'/><inbound loss='5%'/></emulation>";
  private static final String QUICK = "queuingAllowance='100ms'";

  private LinkService links() {
    return station.services().links();
  }

  private LinkDetails radio() throws IOException {
    return links().layers("radio");
  }

  private void assertArrives(long number, String name) throws Exception {
    await(() -> transfer(number).state().hasEnded());
    assertThat(transfer(number).state()).isEqualTo(Transfer.State.COMPLETE);
    assertThat(onCraft(name)).hasSameBinaryContentAs(folder.resolve(name));
  }

  static Stream<String> stacks() {
    return Stream.of(
        PACKETS + TC + "/>" + TM,
        COP1,
        PACKETS
            + TC
            + "length='200' segmentHeader='true' segmentation='true' cltu='true' randomized='true'/><receiveFrames type='tm' spacecraftId='42' length='223' syncMarker='true' randomized='true' trailer='32'/>",
        "<encapsulationPackets/>"
            + TC
            + "cop1='true' cop1Timeout='100ms' securityHeader='6' securityTrailer='16'/><receiveFrames type='aos' spacecraftId='42' operationalControl='true' insertZone='4' headerErrorControl='true'/>",
        PACKETS
            + "<sendFrames type='uslp' spacecraftId='4000' cop1='true' cop1Timeout='100ms'/><receiveFrames type='uslp' spacecraftId='4000'/>",
        "<sendFrames type='uslp' spacecraftId='7' length='300'/><receiveFrames type='uslp' spacecraftId='7' length='300' fixedLength='false'/>",
        "<spacePackets sendApid='3' receiveApid='4' sendPrefix='0003' receivePrefix='0004' sendCrc='true' receiveCrc='true' sendPaddedTo='512' receivePaddedTo='256'/>",
        "<kiss/>",
        PACKETS
            + TC
            + "/>"
            + TM
            + "<lengthField marker='499602d2' width='4' bias='0' header='64' trailer='b669fd2e' direction='receive'/>");
  }

  @ParameterizedTest
  @MethodSource("stacks")
  void filesCrossBothWaysUnderLoss(String layers) throws Exception {
    startWith(layers + LOSS, QUICK, "", "");
    assertArrives(queue("up.bin", 30_000), "up.bin");

    String name = station.services().transfers().sampleDownlink(CRAFT, 30_000);
    await(() -> count(Transfer.State.COMPLETE) == 2);
    assertThat(folder.resolve("workspace/files").resolve(name))
        .hasSameBinaryContentAs(onCraft(name.replace("downlink/", "")));
  }

  @Test
  void theLinkSetsTheLongestPduAndCountsEachLayer() throws Exception {
    startWith(PACKETS + TC + "/>" + TM, "", "", "");
    assertArrives(queue("a", 100_000), "a");

    LinkDetails radio = radio();
    assertThat(radio.longestPdu()).isEqualTo(1011);
    assertThat(radio.sent())
        .extracting(LinkDetails.Layer::name)
        .containsExactly("CFDP", "Space Packets", "TC frames");
    LinkDetails.Layer pdus = radio.sent().get(0);
    assertThat(pdus.count()).isGreaterThan(100);
    assertThat(radio.sent().get(2).bytes()).isEqualTo(pdus.bytes() + (6 + 5 + 2) * pdus.count());
    assertThat(radio.sent()).allMatch(layer -> layer.drops().isEmpty());
  }

  @Test
  void aLockoutIsAnAlarmAndLosesNoTransfer() throws Exception {
    // Timers this short would end the transfer many times over, were they not held.
    startWith(COP1, "ackTimer='10ms' inactivityLimit='300ms'", "", "");
    await(() -> radio().cop1().state() == 1);
    links().directCop1("radio", Cop1Directive.STOP, null);
    links().directCop1("radio", Cop1Directive.SET_VS, 100);
    long number = queue("a", 50_000);
    links().directCop1("radio", Cop1Directive.START_WITHOUT_CHECK, null);
    await(() -> !faults.isEmpty());
    long frames = radio().received().get(2).count();
    await(() -> radio().received().get(2).count() >= frames + 2);

    assertThat(faults).extracting(StationEvent::kind).containsExactly("COP-1 alert");
    assertThat(radio().cop1().isStopped()).isTrue();
    assertThat(radio().cop1().unacknowledged()).isPositive();
    assertThat(transfer(number).state()).isEqualTo(Transfer.State.WAITING);
    assertThat(transfer(number).reason()).startsWith("COP-1 has stopped");

    startTimersAfresh();
    links().directCop1("radio", Cop1Directive.UNLOCK, null);
    assertArrives(number, "a");
    assertThat(radio().clcw().lockout()).isFalse();
    assertThat(station.services().events().audit())
        .filteredOn(entry -> entry.action().equals("COP-1"))
        .hasSize(4);
  }

  /**
   * So that a busy machine cannot run them out once the link works. It leaves the stack as it is.
   */
  private void startTimersAfresh() throws IOException {
    Mib mib = MibFile.load(workspace.mibFile());
    mib.getRemoteEntities().get(0).setAckTimer("1s");
    mib.getRemoteEntities().get(0).setInactivityLimit("1min");
    station.apply(mib);
    assertThat(radio().cop1().isStopped()).isTrue();
  }

  @Test
  void setVrGivesBothEndsTheNumber() throws Exception {
    startWith(COP1, "", "", "");
    links().directCop1("radio", Cop1Directive.SET_VR, 250);
    await(() -> radio().cop1().state() == 1);
    assertThat(radio().clcw().report()).isEqualTo(250);
    assertArrives(queue("a", 20_000), "a");

    assertThatThrownBy(() -> links().directCop1("radio", Cop1Directive.SET_VR, 256))
        .hasMessageContaining("0 to 255");
    assertThatThrownBy(() -> links().directCop1("radio", Cop1Directive.RESUME, null))
        .hasMessage("COP-1 is not suspended");
    assertThatThrownBy(() -> links().layers("modem")).hasMessageEndingWith("it has radio");
  }

  @Test
  void cop1RidesOutTheGapBetweenPasses() throws Exception {
    startWith(COP1.replace("cop1Limit='200'", "cop1Limit='200' cop1Suspend='false'"), "", "", "");
    station.passes().add(List.of(pass(0, 100, 400_000), pass(5000, 6000, 0)));
    long number = queue("a", 400_000);
    await(() -> radio().sent().get(2).count() > 5);
    clock.set(at(200));
    await(() -> transfer(number).state() == Transfer.State.FROZEN);
    assertThat(radio().cop1().isStopped()).isFalse();

    clock.set(at(5001));
    assertArrives(number, "a");
    assertThat(radio().cop1().alerts()).isZero();
  }

  @Test
  void aRuleDropsAPduThatAFrameWouldHide() throws Exception {
    startWith(
        PACKETS + TC + "cltu='true' randomized='true'/>" + TM + "<emulation/>", QUICK, "", "");
    links().drop("radio", PacketKind.DATA, 2);
    long number = queue("a", 20_000);
    assertArrives(number, "a");
    assertThat(transfer(number).resent()).isGreaterThanOrEqualTo(2 * 990);
  }

  private double forecastSeconds(String layers, long size, long rate) throws IOException {
    startWith(layers, "", "", "");
    station.passes().add(List.of(pass(100, 100_000, rate)));
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve("blank").toFile(), "rw")) {
      file.setLength(size);
    }
    long number = station.send(CRAFT, folder.resolve("blank"), "blank", SendOptions.DEFAULT);
    return Duration.between(
                at(100), station.outlook().forecast(() -> false).prospects().get(number).finish())
            .toMillis()
        / 1e3;
  }

  /**
   * A CLTU of 1186 octets holds a PDU of 1011, with 995 of the file. The larger file is estimated.
   */
  @ParameterizedTest
  @ValueSource(longs = {1_000_000, 2_000_000_000})
  void theForecastCountsTheFraming(long size) throws IOException {
    assertThat(forecastSeconds(PACKETS + TC + "cltu='true'/>" + TM, size, size * 8 / 100))
        .isCloseTo(100 * 1186 / 995.0, within(0.7));
  }

  /** Ten frames, each with 995 octets of the file, go in a round trip of 2 s. */
  @Test
  void theForecastKnowsThatTheWindowOfCop1HoldsAFarLinkBack() throws IOException {
    assertThat(
            forecastSeconds(
                PACKETS
                    + TC
                    + "cop1='true'/>"
                    + TM
                    + "<emulation><outbound delay='1s'/><inbound delay='1s'/></emulation>",
                995_000,
                10_000_000))
        .isBetween(200.0, 210.0);
  }
}
