package org.downrange.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import org.downrange.spacelink.frame.FrameType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Recordings of one pass fill each other's holes, though no packet is whole in either. */
class MergeTest {
  /** More than 256 frames, so that the count wraps, and each packet spans a dozen. */
  private static final List<byte[]> FRAMES = Pass.frames(FrameType.TM, 28);

  @TempDir Path folder;

  private void assertWhole(byte[] one, byte[] other) throws IOException {
    for (byte[][] order : List.of(new byte[][] {one, other}, new byte[][] {other, one})) {
      try (Opened opened = Pass.open(folder, "", order)) {
        assertThat(opened.findings()).isEmpty();
        assertThat(opened.passing("tm")).hasSameSizeAs(FRAMES);
        Pass.assertRebuilt(opened, folder);
      }
    }
  }

  private static byte[] file(IntPredicate lost) {
    return Pass.join(Pass.each(Pass.without(FRAMES, lost), Pass::marked));
  }

  @Test
  void scatteredLosses() throws IOException {
    assertWhole(file(i -> i % 5 == 1), file(i -> i % 5 == 2));
  }

  @Test
  void noFrameInCommon() throws IOException {
    assertWhole(file(i -> i % 2 == 0), file(i -> i % 2 == 1));
  }

  @Test
  void oneAfterTheOther() throws IOException {
    assertWhole(file(i -> i >= 300), file(i -> i < 300));
  }

  @Test
  void oneThatBeginsAWrapLaterWithAFrameThatTheOtherLacks() throws IOException {
    assertWhole(file(i -> i == 290), file(i -> i < 290));
  }

  @Test
  void anOutageOfMoreThanAWrap() throws IOException {
    assertWhole(file(i -> i == 9 || i == 300), file(i -> i >= 10 && i < 300));
  }

  @Test
  void recordingsOfDifferentKinds() throws IOException {
    List<byte[]> north = Pass.without(FRAMES, i -> i % 7 == 3);
    List<byte[]> south = Pass.without(FRAMES, i -> i % 7 == 4);
    assertWhole(Pass.datagrams(north).pcapng(), Pass.join(Pass.each(south, Pass::coded)));
    assertWhole(
        Pass.stream(Pass.each(north, Pass::marked), 500).pcapng(),
        Pass.join(Pass.each(south, Pass::kiss)));
  }

  @Test
  void aHoleInBothStaysAHole() throws IOException {
    try (Opened opened = Pass.open(folder, "", file(i -> i == 40 || i == 50), file(i -> i == 50))) {
      assertThat(opened.passing("tf.analysis.gap")).containsExactly(51);
      assertThat(opened.values(41, "frame.interface_name")).containsExactly("r2");
      assertThat(opened.capture.framings())
          .last()
          .isEqualTo(
              "2 recordings put together, with " + (FRAMES.size() - 2) + " duplicates left out");
    }
  }

  @Test
  void packetsAndPdusFillEachOthersHolesToo() throws IOException {
    byte[] packets = Pass.join(Pass.without(Pass.packets(), i -> i % 3 == 0));
    try (Opened opened =
        Pass.open(
            folder,
            "",
            packets,
            Pass.datagrams(Pass.without(Pass.packets(), i -> i % 3 == 1)).pcapng())) {
      assertThat(opened.findings()).isEmpty();
      Pass.assertRebuilt(opened, folder);
    }
    try (Opened opened =
        Pass.open(folder, "", packets, Pass.join(Pass.without(Pass.pdus(300), i -> i % 3 == 1)))) {
      Pass.assertRebuilt(opened, folder);
    }
  }
}
