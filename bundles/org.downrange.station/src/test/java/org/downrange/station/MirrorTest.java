package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.model.mib.HandOn;
import org.downrange.model.mib.MibFactory;
import org.downrange.station.history.AuditLog;
import org.downrange.station.internal.files.HandOnRule;
import org.downrange.station.pass.Pass;
import org.downrange.station.service.HandOnRules;
import org.downrange.station.service.MirrorStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which a mirror could lose a file, skip one, or fetch one twice. */
class MirrorTest extends VirtualMission {
  private static final String KEEPS = "<mirroredFolder remoteFolder='/data'/>";
  private static final String DELETES = "<mirroredFolder remoteFolder='/data' delete='true'/>";

  private void mirror(String attributes, String elements) throws IOException {
    begin(1_000_000, 0, attributes, elements);
    schedule(LongStream.range(1, 6).mapToObj(i -> pass(1000 * i, 1000 * i + 50)).toList());
  }

  private byte[] make(String name, String seed, int size) {
    craft.write("data/" + name, content(seed, size));
    return content(seed, size);
  }

  private Map<String, byte[]> onBoard() {
    return filesIn(craft.files.resolve("data"));
  }

  private Map<String, byte[]> onGround() {
    return filesIn(here("data"));
  }

  private MirrorStatus status() {
    return node.mirrors().status().get(0);
  }

  @Test
  void whatIsNewComesOnceAtEachPassOverACrashAndAClearedHistory() throws IOException {
    mirror("", "<mirroredFolder remoteFolder='/data' pattern='*.raw'/>");
    make("a.raw", "a", 5000);
    make("deep/er/b.raw", "b", 0);
    make("c.tmp", "c", 10);
    runTo(1100);
    assertThat(onGround()).containsOnlyKeys("a.raw", "deep/er/b.raw");
    node.transfers().clearEnded();
    runTo(1200);
    crashGround();
    make("d.raw", "d", 10);
    runTo(3100);
    assertThat(craft.asked)
        .containsExactlyInAnyOrder("/data/a.raw", "/data/deep/er/b.raw", "/data/d.raw");
    assertThat(onBoard()).hasSize(4);
    assertThat(warnings()).isEmpty();
    assertThat(node.publishNow()).noneMatch(each -> each.title().startsWith("List"));
  }

  @Test
  void aFileIsTouchedOnBoardOnlyOnceItIsWholeHere() throws IOException {
    mirror("", DELETES);
    byte[] content = make("a", "a", 50_000);
    List<FilestoreAction> actions = new ArrayList<>();
    craft.beforeRequest =
        request -> {
          assertThat(here("data/a")).hasBinaryContent(content);
          actions.add(request.action());
        };
    runTo(1100);
    assertThat(actions).containsExactly(FilestoreAction.RENAME_FILE, FilestoreAction.DELETE_FILE);
    assertThat(onBoard()).isEmpty();
    assertThat(status().counts()).isEqualTo("1 fetched, 1 deleted on board");
    assertThat(new AuditLog(folder.resolve("ground")).read())
        .anyMatch(
            each -> each.action().equals("Delete on board") && each.details().contains("data/a"));
  }

  @Test
  void aFileThatIsHandedOnComesOnceAndIsStillDeletedOnBoard() throws IOException {
    mirror("", DELETES);
    HandOn rule = MibFactory.eINSTANCE.createHandOn();
    rule.setFolder(folder.resolve("archive").toString());
    HandOnRules.of(mib).add(rule);
    node.filestore().handOn().configure(HandOnRule.of(mib, folder.resolve("station.mib")));
    byte[] content = make("a", "a", 5000);
    runUntil(() -> !deliveries().isEmpty(), 1050);
    node.filestore().handOn().drain();
    assertThat(onGround()).isEmpty();
    assertThat(onBoard()).hasSize(1);

    runTo(2100);
    assertThat(folder.resolve("archive/a")).hasBinaryContent(content);
    assertThat(onBoard()).isEmpty();
    assertThat(deliveries()).hasSize(1);
    assertThat(folder.resolve("ground/state/hand-on"))
        .as("notes of listings to hand on")
        .isEmptyDirectory();
  }

  /** The writer strikes at the last moment before each step, with a file of the same size. */
  @ParameterizedTest
  @ValueSource(strings = {"fetched", "RENAME_FILE", "DELETE_FILE"})
  void aFileThatChangesOnBoardAfterItWasFetchedIsNotLost(String when) throws IOException {
    mirror("", DELETES);
    byte[] first = make("a", "first", 3000);
    Set<String> pending = new HashSet<>(Set.of(when));
    craft.beforeRequest =
        request -> {
          if (pending.remove(request.action().name())) {
            make("a", "second", 3000);
          }
        };
    runUntil(() -> Files.exists(here("data/a")), 1050);
    if (pending.remove("fetched")) {
      make("a", "second", 3000);
    }
    runTo(2100);
    assertThat(onGround()).containsOnly(entry("a", first), entry("a (2)", content("second", 3000)));
    assertThat(onBoard()).isEmpty();
    assertThat(deliveries()).hasSize(2);
  }

  @Test
  void aFileThatNeverStopsGrowingStaysOnBoardAndLeavesTheLinkFree() throws IOException {
    mirror("", DELETES);
    for (int second = 1000; second < 1050; second++) {
      runTo(second);
      make("log", "log", 4 * second);
    }
    assertThat(deliveries()).hasSizeBetween(1, 2);
    assertThat(onBoard()).containsOnlyKeys("log");
    runTo(2100);
    assertThat(onGround()).containsOnly(entry("log", content("log", 4 * 1049)));
    assertThat(onBoard()).isEmpty();
  }

  @Test
  void aRoundOfListingsGoesOnOverPassesThatAreEachOneWay() throws IOException {
    begin(1_000_000, 0, "", DELETES);
    schedule(
        LongStream.range(2, 40)
            .mapToObj(
                i ->
                    pass(
                        100 * i,
                        100 * i + 10,
                        i % 2 == 0 ? Pass.Direction.UP : Pass.Direction.DOWN))
            .toList());
    byte[] content = make("in/side/a", "a", 100);
    runTo(4000);
    assertThat(onGround()).containsOnly(entry("in/side/a", content));
    assertThat(onBoard()).isEmpty();
    assertThat(deliveries()).hasSize(1);
  }

  @Test
  void aRoundThatOutlastsEachPassReachesEveryFolder() throws IOException {
    begin(1_000_000, 0, "", KEEPS);
    schedule(
        LongStream.range(1, 12)
            .mapToObj(
                i ->
                    new Pass(
                        "99",
                        Pass.Direction.BOTH,
                        at(100 * i),
                        at(100 * i).plusMillis(130),
                        0,
                        null,
                        ""))
            .toList());
    make("1/2/3/4/5/6/7/8/a", "a", 100);
    runTo(1200);
    assertThat(onGround()).containsOnlyKeys("1/2/3/4/5/6/7/8/a");
  }

  @Test
  void aFileThatHadItsNameJustBeforeACrashIsNotFetchedAgain() throws IOException {
    mirror("", DELETES);
    make("a", "a", 5000);
    runUntil(() -> Files.exists(here("data/a")), 1050);
    assertThat(deliveries()).isEmpty();
    crashGround();
    runTo(2100);
    assertThat(craft.asked).containsExactly("/data/a");
    assertThat(onBoard()).isEmpty();
  }

  @Test
  void aChangeWithinTheSecondOfTheListingIsNotLost() throws IOException {
    mirror("", DELETES);
    runTo(1000);
    make("a", "first", 3000);
    runUntil(() -> clock.instant().isAfter(at(1000).plusMillis(700)), 1001);
    assertThat(status().waiting()).isEqualTo(1);
    byte[] second = make("a", "second", 3000);
    runTo(1100);
    assertThat(onGround()).containsOnly(entry("a", second));
    assertThat(onBoard()).isEmpty();
  }

  @Test
  void aNameThatIsUsedAgainReplacesNothingButAFileThatGrewReplacesItself() throws IOException {
    mirror("", KEEPS);
    make("log", "log", 1000);
    byte[] first = make("image", "first", 1000);
    runTo(1100);
    byte[] longer = make("log", "log", 2000);
    byte[] second = make("image", "second", 1000);
    runTo(2100);
    assertThat(onGround())
        .containsOnly(entry("log", longer), entry("image", first), entry("image (2)", second));
  }

  @Test
  void aNewFileWithTheNameSizeAndTimeOfADeletedOneIsFetched() throws IOException {
    mirror("", DELETES);
    make("a", "first", 100);
    runTo(1100);
    make("a", "second", 100);
    Files.setLastModifiedTime(craft.files.resolve("data/a"), FileTime.from(START));
    runTo(2100);
    assertThat(onGround()).containsOnlyKeys("a", "a (2)");
  }

  @Test
  void aListingThatIsEmptyForOnePassBringsNothingTwice() throws IOException {
    mirror("", KEEPS);
    make("a", "a", 100);
    runTo(1100);
    craft.listings = text -> "";
    runTo(2100);
    craft.listings = text -> text;
    runTo(3100);
    assertThat(craft.asked).containsExactly("/data/a");
  }

  @Test
  void aFileThatChangedWhileItsGetWaitedComesOnce() throws IOException {
    begin(1_000_000, 0, "", KEEPS);
    schedule(List.of(pass(100, 101), pass(1000, 1100)));
    make("a", "a", 100);
    runTo(200);
    assertThat(status().waiting()).isEqualTo(1);
    byte[] later = make("a", "later", 300);
    runTo(1100);
    assertThat(deliveries()).hasSize(1);
    assertThat(onGround()).containsOnly(entry("a", later));
  }

  @ParameterizedTest
  @CsvSource({
    "checksum,no checksum",
    "times,lacks its size or its time",
    "copy,no longer in the filestore"
  })
  void withAnyDoubtTheFileStaysOnBoardAndComesOnce(String doubt, String words) throws IOException {
    mirror(doubt.equals("checksum") ? "checksum='null'" : "", DELETES);
    byte[] content = make("a", "a", 100);
    craft.listings = text -> doubt.equals("times") ? text.replaceAll("\\t2027.*", "") : text;
    runUntil(() -> Files.exists(here("data/a")), 1050);
    if (doubt.equals("copy")) {
      Files.delete(here("data/a"));
    }
    runTo(3100);
    assertThat(onBoard()).containsOnly(entry("a", content));
    assertThat(deliveries()).hasSize(1);
    assertThat(warnings()).singleElement().asString().contains("stays on board", words);
    assertThat(status().problem()).contains(words);
  }

  @Test
  void aListingCannotLeadOutOfTheFolderAndWhatIsLeftOutIsTold() throws IOException {
    mirror("", DELETES);
    craft.write("table", content("table", 10));
    make("a", "a", 10);
    craft.listings =
        text ->
            "../table\t10\t2027-01-31T12:00:00Z\n../\t\t\nb\tlarge\n"
                + text.replaceFirst("^a", "/data/a");
    runTo(1100);
    assertThat(craft.asked).containsExactly("/data/a");
    assertThat(craft.files.resolve("table")).exists();
    assertThat(warnings())
        .anyMatch(each -> each.contains("../table"))
        .anyMatch(each -> each.contains("1 line of the listing"));
  }

  @Test
  void aFileThatVanishesBeforeItsTurnIsTold() throws IOException {
    begin(1_000_000, 0, "", KEEPS);
    schedule(List.of(pass(100, 101), pass(1000, 1100)));
    make("a", "a", 100);
    runTo(200);
    Files.delete(craft.files.resolve("data/a"));
    runTo(1100);
    assertThat(craft.asked).isEmpty();
    assertThat(warnings()).singleElement().asString().contains("/data/a has gone");
  }

  @Test
  void aFolderWithAMirrorOfItsOwnIsLeftToThatOne() throws IOException {
    mirror("", DELETES + "<mirroredFolder remoteFolder='data/keep/'/>");
    make("a", "a", 10);
    make("keep/b", "b", 10);
    runTo(2100);
    assertThat(onBoard()).containsOnlyKeys("keep/b");
    assertThat(filesIn(here(""))).containsOnlyKeys("data/a", "keep/b");
  }

  /** One end or the other stops dead at each moment of a whole round. */
  @ParameterizedTest
  @ValueSource(ints = {15, 2030, 2060, 2090, 2130, 2170, 2210, 2250})
  void aCrashAtEitherEndLosesAndDoublesNothing(int millis) throws IOException {
    mirror("", DELETES);
    for (int pass = 1; pass <= 2; pass++) {
      make("f" + pass, "f" + pass, 5000);
      Instant moment = at(1000L * pass).plusMillis(millis);
      runUntil(() -> !clock.instant().isBefore(moment), 1000L * pass + 10);
      if (pass == 1) {
        crashGround();
      } else {
        craft.reboot();
      }
      runTo(1000L * pass + 100);
    }
    schedule(List.of(pass(3000, 3400), pass(4000, 4050)));
    runTo(4100);
    assertThat(onGround())
        .containsOnly(entry("f1", content("f1", 5000)), entry("f2", content("f2", 5000)));
    assertThat(onBoard()).isEmpty();
    assertThat(deliveries()).doesNotHaveDuplicates();
  }

  @Test
  void aMirrorThatCannotWorkIsRefused() throws IOException {
    mirror("", KEEPS);
    Map.of(
            "<mirroredFolder remoteFolder='a' localFolder='../out'/>",
            "inside the filestore",
            KEEPS + "<mirroredFolder remoteFolder='data/'/>",
            "mirrored already",
            "<mirroredFolder remoteFolder='a/../b'/>",
            "without")
        .forEach(
            (elements, words) ->
                assertThatThrownBy(() -> describe(1_000_000, "", elements))
                    .hasMessageContaining(words));
    assertThatThrownBy(
            () ->
                describe(
                    1_000_000,
                    "profile='cfs'",
                    "<mirroredFolder remoteFolder='/cf/a' pattern='*.raw'/>"))
        .hasMessageContaining("every file");
  }
}
