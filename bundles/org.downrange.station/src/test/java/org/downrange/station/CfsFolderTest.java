package org.downrange.station;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.station.CfsGround.content;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.downrange.station.Transfer.State;
import org.downrange.station.internal.profile.SessionHost.Ending;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A get of a folder from cFS claims no more than can be known. */
class CfsFolderTest {
  private static final String LONG = "a-name-of-more-than-19";

  private CfsGround ground;
  private CfStandIn cfs;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    ground = new CfsGround(folder, "");
    cfs = ground.cfs;
  }

  @AfterEach
  void stop() {
    ground.close();
  }

  private void fill(String folder, int size, String... names) {
    cfs.folders.add("/cf/" + folder);
    for (String name : names) {
      cfs.files.put("/cf/" + folder + "/" + name, content(size));
    }
  }

  private String get(String folder, int serviceClass, State expected) {
    Ending ending =
        ground.await(ground.get(folder + "/", "", SendOptions.DEFAULT.withClass(serviceClass)), 40);
    assertThat(ending.state()).as(ending.reason()).isEqualTo(expected);
    String where =
        "; on board, look in /cf/" + folder + "/ and in CF's fail directory, /cf/fail by default";
    assertThat(ending.reason().endsWith(where))
        .isEqualTo(expected == State.FAILED && ending.reason().contains(" came"));
    return ending.reason().replace(where, "");
  }

  private static boolean isPduOf(byte[] packet, int number) {
    return packet[1] == (byte) 0xC2 && ByteBuffer.wrap(packet).getInt(22) == number;
  }

  private static boolean says(byte[] packet, String text) {
    return new String(packet, ISO_8859_1).contains(text);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 300, 3 PDUs of CF's did not arrive",
    "1, 3, 0, 2 PDUs of CF's did not arrive",
    "2, 2, 300, CF gave up 1 transaction for want of an answer",
    "2, 3, 0, CF gave up 1 transaction for want of an answer"
  })
  void aFileOfWhichNothingComesShowsInTheCounters(
      int serviceClass, int lost, int size, String why) {
    fill("pb", size, "f1", "f2", "f3");
    cfs.lost = packet -> isPduOf(packet, lost) || says(packet, "/f" + lost);
    assertThat(get("pb", serviceClass, State.FAILED))
        .isEqualTo("2 files came, but there may be more: " + why);
    cfs.lost = packet -> false;
    assertThat(get("pb", serviceClass, State.COMPLETE)).isEqualTo("3 files came");
  }

  @Test
  void aCountIsOnlyALeastWhileOthersMayHavePassedUnseen() {
    fill("pb", 300, "f1", "f2", "f3");
    cfs.lost =
        packet ->
            isPduOf(packet, 2)
                || isPduOf(packet, 3)
                || says(packet, "/f3")
                || (says(packet, "/f2") && !says(packet, "moved"));
    assertThat(get("pb", 2, State.FAILED))
        .startsWith("1 file came, and at least 1 did not; /cf/pb/f2: CF says")
        .endsWith("CF gave up 2 transactions for want of an answer");
  }

  @Test
  void aFileThatCfCannotOpenIsNamedAndSpoilsNoLaterGet() {
    fill("pb", 300, "f1", LONG, "f2");
    fill("good", 300, "a", "b");
    fill("empty", 0);
    assertThat(get("pb", 2, State.FAILED))
        .startsWith("2 files came, and 1 did not; /cf/pb/a-name-of-more-than: CF says")
        .contains("failed to open file");
    assertThat(get("good", 2, State.COMPLETE)).isEqualTo("2 files came");
    assertThat(get("empty", 1, State.COMPLETE)).isEqualTo("0 files came");
    cfs.lost = packet -> packet[1] == 0x08 && says(packet, "a-name");
    assertThat(get("pb", 2, State.FAILED))
        .isEqualTo("2 files came, but there may be more: CF could not open 1 file");
    assertThat(get("good", 2, State.FAILED)).contains("no playback dir slot", "until it restarts");
  }

  @Test
  void cfStopsAtTheFifthFileThatItCannotOpen() {
    fill("pb", 300, "1" + LONG, "2" + LONG, "3" + LONG, "4" + LONG, "5" + LONG, "z");
    assertThat(get("pb", 2, State.FAILED))
        .startsWith("0 files came, and at least 5 did not")
        .contains("CF stops reading");
  }

  @Test
  void aNameThatIsCutToAnothersIsNotTakenToHaveCome() {
    fill("pb", 300, LONG, LONG.substring(0, 19));
    assertThat(get("pb", 2, State.FAILED)).startsWith("1 file came, but there may be more");
  }

  @Test
  void withoutHousekeepingTheFilesComeAndTheFolderIsNotCalledWhole() {
    fill("pb", 300, "f1", "f2");
    cfs.lost = packet -> packet[1] == (byte) 0xB0;
    assertThat(get("pb", 2, State.FAILED))
        .startsWith("2 files came, but there may be more")
        .contains("housekeeping");
  }
}
