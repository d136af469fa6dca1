package org.downrange.conformance.cfdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.Version;
import org.downrange.conformance.Packet;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunListener;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Selection;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.Verdict;
import org.downrange.pics.proforma.Proformas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the tester makes of a sound peer, and what it leaves behind there. */
class SoundPeerTest {
  private final VirtualPeer peer = new VirtualPeer();

  private static Map<String, String> others(RunRecord run, Verdict... usual) {
    Map<String, String> others = new TreeMap<>();
    run.results().stream()
        .filter(each -> !List.of(usual).contains(each.verdict()))
        .forEach(
            each ->
                others.put(
                    each.test().id(),
                    each.verdict() + ": " + each.expected() + " / " + each.seen()));
    return others;
  }

  private static Set<String> shown(RunRecord run) {
    return run.results().stream()
        .filter(each -> each.verdict() == Verdict.PASS)
        .flatMap(each -> each.test().items().stream())
        .collect(Collectors.toSet());
  }

  private static Result result(RunRecord run, String id) {
    return run.results().stream()
        .filter(each -> each.test().id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void theCatalogHasItsTestsAndNamesOnlyItemsOfTheProforma() throws IOException {
    List<TestCase> tests = new CfdpSuite().tests();
    assertThat(tests).extracting(TestCase::id).doesNotHaveDuplicates();
    assertThat(tests.stream().filter(test -> test.setUp().isEmpty()))
        .hasSizeGreaterThanOrEqualTo(80);
    assertThat(
            Proformas.load("cfdp", Path.of(".")).items().stream().map(item -> item.id()).toList())
        .containsAll(
            tests.stream()
                .flatMap(test -> Stream.concat(test.items().stream(), test.needs().stream()))
                .toList());
  }

  @Test
  void ourEntityPassesInIssue5() throws IOException {
    RunRecord run = peer.test();
    assertThat(others(run, Verdict.PASS))
        .containsOnlyKeys("unbounded-file", "pdu-end-system", "send-class1-crc");
    assertThat(others(run, Verdict.PASS, Verdict.SKIPPED)).isEmpty();
    assertThat(shown(run)).hasSizeGreaterThanOrEqualTo(60);
    assertThat(run.results())
        .filteredOn(each -> each.verdict() == Verdict.PASS)
        .allSatisfy(each -> assertThat(each.evidence()).as(each.test().id()).isNotEmpty());
    assertThat(run.remarks()).isEmpty();
  }

  @Test
  void ourEntityPassesInIssue4WithCrcsAndDeferredNaks() throws IOException {
    peer.issue = Version.ISSUE_4;
    peer.crc = true;
    peer.immediateNak = false;
    peer.remoteEntity = "crcRequired='true'";
    RunRecord run = peer.test();
    assertThat(others(run, Verdict.PASS, Verdict.SKIPPED)).isEmpty();
    assertThat(run.results())
        .filteredOn(
            each -> each.verdict() == Verdict.SKIPPED && !each.test().title().startsWith("Issue 5"))
        .extracting(each -> each.test().id())
        .containsExactly("nak-immediate");
  }

  @Test
  void aPeerThatKeepsStallingGetsTheSameVerdicts() throws IOException {
    peer.stall = Duration.ofMillis(1500);
    assertThat(others(peer.test(), Verdict.PASS))
        .containsOnlyKeys("unbounded-file", "pdu-end-system", "send-class1-crc");
  }

  @Test
  void withOurUsualLimitsARunTakesUnderAMinuteAndAnUndeclaredLimitIsInconclusive()
      throws IOException {
    peer.settings.clear();
    peer.limitInMib = 20;
    peer.ackLimit = 20;
    peer.nakLimit = 20;
    peer.inactivity = Duration.ofSeconds(141);
    RunRecord run = peer.test();
    assertThat(run.duration()).isLessThan(Duration.ofSeconds(40));
    assertThat(others(run, Verdict.PASS, Verdict.SKIPPED))
        .containsOnlyKeys("inactivity", "send-inactivity");
    assertThat(run.count(Verdict.FAIL)).isZero();
    assertThat(result(run, "finished-limit").values()).containsEntry("acklim", "20");
  }

  @Test
  void aMibThatBearsLongOutagesDoesNotMakeTheRunWaitForThem() throws IOException {
    peer.settings.clear();
    peer.limitInMib = 200;
    peer.remoteEntity = "inactivityLimit='1h'";
    peer.inactivity = Duration.ofHours(1);
    peer.selection = Selection.only("inactivity");
    RunRecord run = peer.test();
    assertThat(run.count(Verdict.INCONCLUSIVE)).isOne();
    assertThat(run.duration()).isLessThan(Duration.ofSeconds(40));
  }

  @Test
  void itStaysInItsFolderAndLeavesNothingBehind() throws IOException {
    peer.files.files.put("science.bin", new byte[] {1});
    peer.test();
    assertThat(peer.files.touched)
        .allMatch(name -> name.matches("downrange-test(/dr[0-9a-f]{5}-\\d+(/x|\\.unverified)?)?"));
    assertThat(peer.files.files.keySet()).containsExactly("science.bin");
    assertThat(peer.files.folders).containsExactly("");
    assertThat(peer.entity.underWay()).isEmpty();
  }

  @Test
  void aFolderThatWasThereStaysWithItsOwnFiles() throws IOException {
    peer.files.folders.add("work");
    peer.settings.put("folder", "work/");
    peer.selection = Selection.only("filestore*");
    assertThat(others(peer.test(), Verdict.PASS)).isEmpty();
    assertThat(peer.files.files).isEmpty();
    assertThat(peer.files.folders).containsExactly("", "work");
  }

  @Test
  void aCancelledRunCleansUp() throws IOException {
    peer.listener =
        new RunListener() {
          @Override
          public void packet(Packet packet) {
            if (packet.number() == 600) {
              peer.run.cancel();
            }
          }
        };
    RunRecord run = peer.test();
    assertThat(run.cancelled()).isTrue();
    assertThat(run.count(Verdict.FAIL)).isZero();
    assertThat(peer.files.files).isEmpty();
    assertThat(peer.files.folders).containsExactly("");
    assertThat(peer.entity.underWay()).isEmpty();
  }

  @Test
  void itKeepsToTheSlotsAndTheRateOfTheMib() throws IOException {
    peer.remoteEntity = "maxOpenTransfers='3'";
    peer.link = "rate='200kbit'";
    RunRecord run = peer.test();
    assertThat(others(run, Verdict.PASS, Verdict.SKIPPED)).isEmpty();
    assertThat(peer.mostOpen).isEqualTo(3);
    Map<Long, Integer> bySecond =
        run.packets().stream()
            .filter(Packet::outbound)
            .collect(
                Collectors.groupingBy(
                    each -> each.time().toSeconds(),
                    Collectors.summingInt(each -> each.octets().length())));
    assertThat(Collections.max(bySecond.values())).isLessThan(25_000 + 1500);
  }

  @Test
  void itFindsThatAPeerHasFewerSlotsThanTheMibSays() throws IOException {
    peer.slots = 1;
    RunRecord run = peer.test();
    assertThat(others(run, Verdict.PASS, Verdict.SKIPPED)).isEmpty();
    assertThat(run.remarks()).singleElement().asString().contains("took 1 of 24");
  }

  @Test
  void absentUserOperationsAreNoFailures() throws IOException {
    peer.responds = false;
    RunRecord run = peer.test();
    assertThat(others(run, Verdict.PASS, Verdict.SKIPPED)).isEmpty();
    assertThat(run.results().stream().flatMap(each -> each.absent().stream()).distinct())
        .containsExactlyInAnyOrder("pxrsp", "dirrsp", "statrsp", "susrsp");
    assertThat(result(run, "send-file").seen()).contains("--send-command");
    assertThat(run.count(Verdict.PASS)).isGreaterThanOrEqualTo(100);
  }

  @Test
  void aCommandHasThePeerSend() throws IOException {
    peer.responds = false;
    peer.settings.put("send-command", "send {destination}");
    peer.trigger = setup -> peer::command;
    RunRecord run = peer.test();
    assertThat(others(run, Verdict.PASS, Verdict.SKIPPED)).isEmpty();
    assertThat(shown(run)).contains("src1", "src2", "src2-acktx", "src2-inact");
  }

  @Test
  void theOperatorIsAskedUntilTheyDecline() throws IOException {
    List<String> asked = new ArrayList<>();
    peer.settings.put("send-by", "operator");
    peer.selection = Selection.only("resend*");
    peer.trigger =
        setup ->
            Trigger.asking(
                instruction -> {
                  asked.add(instruction);
                  Matcher words =
                      Pattern.compile("send its file (\\S+) to entity 1 as (\\S+), in class 2")
                          .matcher(instruction);
                  if (asked.size() > 3 || !words.find()) {
                    return CompletableFuture.completedFuture(false);
                  }
                  peer.command(words.group(1), words.group(2), true);
                  return new CompletableFuture<>();
                },
                setup);
    RunRecord run = peer.test();
    assertThat(run.count(Verdict.PASS)).isEqualTo(3);
    assertThat(others(run, Verdict.PASS, Verdict.SKIPPED)).isEmpty();
    assertThat(asked).hasSize(4);
  }

  @Test
  void whatTheSupplierDoesNotClaimIsNotTried() throws IOException {
    peer.selection = new Selection(List.of(), Set.of("dst1", "pxrsp"));
    RunRecord run = peer.test();
    assertThat(result(run, "class1-file").seen()).contains("does not claim dst1");
    assertThat(run.packets())
        .filteredOn(each -> each.summary().startsWith("Metadata"))
        .allMatch(each -> VirtualPeer.decode(each.octets()).header().isAcknowledged());
    assertThat(run.count(Verdict.FAIL)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "send {destination}"})
  void aSilentPeerPassesNothingAndFailsNothing(String command) throws IOException {
    peer.settings.put("send-command", command);
    peer.trigger = setup -> peer::command;
    peer.says = pdu -> List.of();
    RunRecord run = peer.test();
    assertThat(others(run, Verdict.INCONCLUSIVE, Verdict.SKIPPED)).isEmpty();
    assertThat(run.remarks()).last().asString().startsWith("Nothing came from");
  }

  @Test
  void aPeerThatCrashesFailsOneTestAndNotThoseThatFollow() throws IOException {
    AtomicBoolean crashed = new AtomicBoolean();
    peer.hears =
        pdu -> {
          crashed.compareAndSet(false, pdu.header().idLength() == 8);
          return List.of(pdu);
        };
    peer.says = pdu -> crashed.get() ? List.of() : List.of(pdu);
    RunRecord run = peer.test();
    assertThat(others(run, Verdict.PASS, Verdict.SKIPPED, Verdict.INCONCLUSIVE))
        .containsOnlyKeys("keeps-answering");
    assertThat(result(run, "class1-silence").verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(run.results()).allMatch(each -> each.absent().isEmpty());
  }

  @Test
  void aFolderThatCannotBeMadeIsExplained() throws IOException {
    peer.settings.put("folder", "no/such");
    RunRecord run = peer.test();
    assertThat(run.count(Verdict.FAIL)).isZero();
    assertThat(result(run, "file").seen()).contains("refuses a file in the folder no/such/");
  }

  @Test
  void aFileThatThePeerSendsUnaskedIsNotAcknowledged() throws IOException {
    peer.files.files.put("science.bin", new byte[] {1});
    peer.selection = Selection.only("send-file");
    peer.listener =
        new RunListener() {
          @Override
          public void started(TestCase test) {
            peer.command("science.bin", "science.bin", true);
          }
        };
    RunRecord run = peer.test();
    assertThat(run.count(Verdict.PASS)).isOne();
    assertThat(peer.entity.outgoing()).singleElement().matches(each -> each.outcome() == null);
    assertThat(run.remarks()).singleElement().asString().contains("1 transaction of its own");
  }

  @ParameterizedTest
  @CsvSource({
    "folder, ../up, --folder",
    "send-by, profile, no profile",
    "send-by, command, needs --send-command",
    "send-by, pigeon, pigeon",
    "send-command, send, {destination}",
    "slots, 0, --slots",
    "peer-inactivity, soon, --peer-inactivity"
  })
  void aWrongSettingIsRefused(String key, String value, String message) {
    peer.settings.put(key, value);
    assertThatThrownBy(peer::test)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aNameThatAShellWouldActOnNeverGoesIntoACommand() {
    peer.settings.putAll(Map.of("send-command", "send {source} {destination}", "source", "a;b"));
    assertThatThrownBy(peer::test).hasMessageContaining("cannot go into --send-command");
  }
}
