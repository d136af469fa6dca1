package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.downrange.capture.frame.LiveRing;
import org.downrange.station.Transfer.Action;
import org.downrange.station.Transfer.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StationTest extends TwoSites {
  @Test
  void aNewMibReachesATransferWithoutDroppingIt() throws Exception {
    Path file = ground.file("a", 3_000_000);
    crawl();
    long number = ground.station.send(2, file, "b", SendOptions.DEFAULT);
    craft.await(each -> each.octets() > 0);
    assertThatThrownBy(() -> ground.station.apply(ground.parse("<udpLink name='l'/>", "", "")))
        .hasMessage("Craft cannot be removed while it has open transfers");
    ground.knows(craft.asPeer("name='Renamed'"));
    assertThat(ground.ended(number))
        .extracting(Transfer::state, Transfer::peer)
        .containsExactly(State.COMPLETE, "Renamed");
    assertThat(craft.files.resolve("b")).hasSameBinaryContentAs(file);
  }

  @Test
  void aPortInUseLeavesTheOldMibRunning() throws Exception {
    String before = ground.address();
    assertThatThrownBy(
            () ->
                ground.station.apply(
                    ground.parse(
                        "<udpLink name='l' bind='" + craft.address() + "'/>",
                        "",
                        craft.asPeer(""))))
        .hasMessageContaining("cannot listen on");
    assertThat(ground.address()).isEqualTo(before);
    assertThat(
            ground
                .ended(ground.station.send(2, ground.file("a", 10), "b", SendOptions.DEFAULT))
                .state())
        .isEqualTo(State.COMPLETE);
  }

  @Test
  void suspendResumeCancelAndRetryAnswerInWords() throws Exception {
    Path file = ground.file("a", 3_000_000);
    crawl();
    long number = ground.station.send(2, file, "b", SendOptions.DEFAULT);
    craft.await(each -> each.octets() > 0);
    ground.station.act(number, Action.SUSPEND);
    assertThat(ground.await(each -> each.state() == State.SUSPENDED).actions())
        .containsOnly(Action.RESUME, Action.CANCEL);
    assertThat(craft.await(each -> each.state() == State.WAITING).reason())
        .matches("No data from Ground for \\d+ s; has .* of 2.9 MiB");
    ground.station.act(number, Action.RESUME);
    ground.station.act(number, Action.CANCEL);
    assertThat(craft.nextEnded().reason())
        .matches("Cancelled by Ground; kept as .*/state/kept/1-b");
    ground.ended(number);
    assertThatThrownBy(() -> ground.station.act(number, Action.CANCEL))
        .hasMessageEndingWith("it is cancelled");
    assertThatThrownBy(() -> ground.station.act(77, Action.CANCEL))
        .hasMessage("there is no transfer 77");
    ground.knows(craft.asPeer(""));
    assertThat(ground.ended(ground.station.act(number, Action.RETRY)).state())
        .isEqualTo(State.COMPLETE);
    assertThat(craft.files.toFile().list()).containsExactly("b");
  }

  @Test
  void aFileThatCannotBeWrittenSaysWhyAndTheOthersGoOn() throws Exception {
    craft.file("taken", 1);
    long bad = ground.station.send(2, ground.file("a", 10), "taken/a", SendOptions.DEFAULT);
    long good = ground.station.send(2, ground.file("b", 10), "b", SendOptions.DEFAULT);
    assertThat(ground.ended(bad).reason()).isEqualTo("Filestore rejection: reported by Craft");
    assertThat(craft.await(each -> each.state() == State.FAILED).reason())
        .isEqualTo("Filestore rejection: \"taken/a\" has a file where it needs a folder");
    assertThat(ground.ended(good).state()).isEqualTo(State.COMPLETE);
  }

  @Test
  void oneRefusedFileKeepsTheWholeBatchBack() throws Exception {
    Map<Path, String> batch = new LinkedHashMap<>();
    batch.put(ground.file("a", 1), "a");
    batch.put(ground.file("b", 2), "b".repeat(300));
    assertThatThrownBy(() -> ground.station.send(2, batch, SendOptions.DEFAULT))
        .hasMessageContaining("takes 300 octets");
    assertThat(ground.station.send(2, ground.file("c", 3), "c", SendOptions.DEFAULT)).isOne();
  }

  @Test
  void aClosedOpportunityFreezesUntilTheMibOpensIt() throws Exception {
    ground.knows(craft.asPeer("transmissionOpportunity='false'"));
    long number = ground.station.send(2, ground.file("a", 10), "a", SendOptions.DEFAULT);
    assertThat(ground.await(each -> each.state() == State.FROZEN).reason())
        .startsWith("No opportunity to transmit to entity 2");
    ground.knows(craft.asPeer(""));
    assertThat(ground.ended(number).state()).isEqualTo(State.COMPLETE);
  }

  @Test
  void historyQueueAndSuspensionSurviveARestart() throws Exception {
    Transfer first =
        ground.ended(
            ground.station.send(
                2,
                ground.file("a", 5000),
                "a",
                SendOptions.DEFAULT.withMessages(List.of("hello"))));
    TransferDetails details = ground.station.details(first.number()).get();
    crawl();
    Path file = ground.file("b", 3_000_000);
    long second = ground.station.send(2, file, "b", SendOptions.DEFAULT);
    craft.await(each -> each.localName().equals("b") && each.octets() > 0);
    ground.station.act(second, Action.SUSPEND);
    for (Site site : List.of(ground, craft)) {
      site.station.close();
      site.start();
    }
    assertThat(
            ground
                .await(each -> each.number() == second && each.state() == State.SUSPENDED)
                .octets())
        .isPositive();
    assertThat(ground.station.transfers().get(0))
        .usingRecursiveComparison()
        .ignoringFields("open")
        .isEqualTo(first);
    assertThat(ground.station.details(first.number()).get()).isEqualTo(details);
    ground.knows(craft.asPeer(""));
    ground.station.act(second, Action.RESUME);
    assertThat(ground.ended(second).state()).isEqualTo(State.COMPLETE);
    assertThat(craft.files.resolve("b")).hasSameBinaryContentAs(file);
  }

  @Test
  void aSourceThatChangedWhileTheStationWasDownIsANamedFault() throws Exception {
    crawl();
    long number = ground.station.send(2, ground.file("a", 3_000_000), "a", SendOptions.DEFAULT);
    craft.await(each -> each.octets() > 0);
    ground.station.close();
    ground.file("a", 3_000_001);
    ground.start();
    assertThat(ground.ended(number).reason()).endsWith("changed during the transfer");
    assertThat(craft.nextEnded().condition()).isEqualTo(4);
    assertThat(craft.files).isEmptyDirectory();
  }

  @Test
  void aTransferWhosePeerLeftTheMibWaitsForItToComeBack() throws Exception {
    crawl();
    long number = ground.station.send(2, ground.file("a", 3_000_000), "a", SendOptions.DEFAULT);
    String address = ground.address();
    ground.station.close();
    ground.mib = ground.parse("<udpLink name='l' bind='" + address + "'/>", "", "");
    ground.start();
    ground.await(
        each ->
            each.reason()
                .equals("Cannot go on: the MIB has no remote entity 2, and no route to it"));
    ground.knows(craft.asPeer(""));
    assertThat(ground.ended(number).state()).isEqualTo(State.COMPLETE);
  }

  @Test
  void aDamagedJournalIsRefusedAndLeftAsItIs() throws Exception {
    ground.station.close();
    Path journal =
        Files.writeString(
            folder.resolve("site1/state/journal.db"),
            "not a database, but someone may want it back");
    assertThatThrownBy(ground::start)
        .hasMessageContaining("cannot use the journal " + journal.toRealPath());
    assertThat(journal).content().startsWith("not a database");
  }

  @Test
  void anIndicationForEverySmallSegmentLeavesTheLogBounded() throws Exception {
    craft.mib.getLocalEntity().setFileSegmentRecvIndication(true);
    craft.station.apply(craft.mib);
    ground.knows(craft.asPeer("maxSegmentLength='93'"));
    Path file = ground.file("a", 10_000_000);
    assertThat(ground.ended(ground.station.send(2, file, "a", SendOptions.DEFAULT)).state())
        .isEqualTo(State.COMPLETE);
    assertThat(craft.station.events())
        .hasSize(5000)
        .last()
        .matches(event -> event.serial() > 10_000_000 / 93);
  }

  @Test
  void aNameOutsideAsciiArrivesWithAWarning() throws Exception {
    ground.ended(ground.station.send(2, ground.file("a", 1), "über", SendOptions.DEFAULT));
    assertThat(craft.nextEnded().localName()).isEqualTo("über");
    assertThat(ground.station.events())
        .anyMatch(
            event ->
                event.severity() == StationEvent.Severity.WARNING
                    && event.text().contains("only ASCII"));
  }

  @ParameterizedTest
  @CsvSource({"2,2,true", "1,1,false", "1,2,false", "2,1,false"})
  void onlyTheVerySameAcknowledgedSendGoesOnWithAnUnfinishedOne(int before, int after, boolean same)
      throws Exception {
    crawl();
    Path file = ground.file("a", 3_000_000);
    long first = ground.station.send(2, file, "a", SendOptions.DEFAULT.withClass(before));
    ground.station.close();
    ground.startLeavingOutgoing();
    assertThat(ground.station.send(2, file, "a", SendOptions.DEFAULT.withClass(after)) == first)
        .isEqualTo(same);
  }

  @Test
  void aClosedReceptionOpportunityFreezesUntilTheMibOpensIt() throws Exception {
    crawl();
    long number = ground.station.send(2, ground.file("a", 3_000_000), "a", SendOptions.DEFAULT);
    craft.await(each -> each.octets() > 0);
    craft.knows(ground.asPeer("receptionOpportunity='false'"));
    assertThat(craft.await(each -> each.state() == State.FROZEN).reason())
        .startsWith("No opportunity to receive");
    craft.knows(ground.asPeer(""));
    craft.await(each -> each.state() != State.FROZEN);
    ground.knows(craft.asPeer(""));
    assertThat(ground.ended(number).state()).isEqualTo(State.COMPLETE);
  }

  @Test
  void theLongestIdAndTheLongestSegmentCrossALink() throws Exception {
    String longest =
        "entityIdLength='8' sequenceNumberLength='8' crcRequired='true' maxSegmentLength='65400'";
    try (Site wide = new Site(folder, Long.MAX_VALUE)) {
      wide.knows(craft.asPeer(longest));
      craft.knows(wide.asPeer(longest));
      LiveRing ring = new LiveRing(1);
      wide.station.services().capture().tap(ring);
      Path file = wide.file("a", 65_401);
      Transfer sent = wide.ended(wide.station.send(2, file, "b", SendOptions.DEFAULT));
      assertThat(sent.transaction()).startsWith(Long.MAX_VALUE + ":");
      assertThat(craft.files.resolve("b")).hasSameBinaryContentAs(file);
      ByteBuffer second = ByteBuffer.allocate(0xFFFF);
      assertThat(ring.watch().entry(2, second)).isNotNull();
      assertThat(second.remaining())
          .as("header, offset, segment and CRC")
          .isEqualTo(28 + 4 + 65_400 + 2);
    }
  }
}
