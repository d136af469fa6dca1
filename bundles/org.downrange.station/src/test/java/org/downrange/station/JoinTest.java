package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.station.service.JoinedFile;
import org.downrange.station.service.KeptService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JoinTest extends ReceivingSite {
  private final byte[] file = content(1);

  @ParameterizedTest
  @CsvSource({"1, 3", "4, 0", "-2, -1", "-1, 2", "-2, 4"})
  void twoCopiesThatFillEachOthersHolesBecomeTheFile(int firstLoss, int secondLoss)
      throws Exception {
    send("data/a.bin", file, firstLoss);
    assertThat(kept()).hasSize(1);
    assertThat(ground.files.resolve("data/a.bin")).doesNotExist();

    send("data/a.bin", file, secondLoss);
    assertThat(ground.files.resolve("data/a.bin")).hasBinaryContent(file);
    assertThat(kept()).isEmpty();
    assertThat(events(JoinedFile.ACTION))
        .singleElement()
        .asString()
        .contains("joined from 2 copies that entity 2 sent");
  }

  @Test
  void aHoleInBothWaitsForAThirdAcrossARestart() throws Exception {
    craft.send(ground, "a", file, ChecksumType.CRC32, 1, 2, 3);
    craft.send(ground, "a", file, ChecksumType.CRC32, 0, 2);
    assertThat(kept()).hasSize(2);
    ground.station.close();
    ground.start();

    craft.send(ground, "a", file, ChecksumType.CRC32, 0, 1, 3, 4);
    assertThat(ground.files.resolve("a")).hasBinaryContent(file);
    assertThat(kept()).isEmpty();
  }

  @Test
  void copiesOfDifferentVersionsStayApart() throws Exception {
    send("a", file, 0, 1);
    // These share nothing with the first, so that only the checksum can tell.
    send("a", content(2), 2, 3, 4, PiecemealSender.EOF);
    send("a", content(3), 2, 3, 4);
    assertThat(ground.files.resolve("a")).doesNotExist();

    send("a", file, 2, 3, 4, PiecemealSender.EOF);
    assertThat(ground.files.resolve("a")).hasBinaryContent(file);
    assertThat(kept()).extracting(KeptFile::number).containsExactly(2L, 3L);
  }

  @Test
  void copiesThatDifferAreNotJoinedThoughTheirChecksumsAgree() throws Exception {
    byte[] swapped = file.clone();
    System.arraycopy(file, 0, swapped, 4, 4);
    System.arraycopy(file, 4, swapped, 0, 4);
    send("a", file, 1);
    send("a", swapped, 2);
    assertThat(kept()).hasSize(2);
    assertThat(ground.files.resolve("a")).doesNotExist();
  }

  @Test
  void theNullChecksumVouchesForNothing() throws Exception {
    craft.send(ground, "a", file, ChecksumType.NULL, 1);
    craft.send(ground, "a", file, ChecksumType.NULL, 2);
    assertThat(kept()).hasSize(2);
    assertThat(ground.files.resolve("a")).doesNotExist();
  }

  @Test
  void aJoinedFileReplacesNothing() throws Exception {
    send("a.bin", file, 1);
    send("a.bin", content(2));
    send("a.bin", file, 2);
    assertThat(ground.files.resolve("a.bin")).hasBinaryContent(content(2));
    assertThat(ground.files.resolve("a (2).bin")).hasBinaryContent(file);
  }

  @Test
  void anotherStationsCopyIsReadAndLeftThere() throws Exception {
    try (Site other = new Site(folder.resolve("north"), 1)) {
      other.knows(craft.asPeer());
      craft.send(other, "a", file, ChecksumType.MODULAR, 0, 4);
      send("a", file, 2);
      KeptService service = ground.station.services().kept();
      assertThat(service.join(List.of())).isEmpty();
      assertThatThrownBy(() -> service.join(List.of(folder)))
          .hasMessageContaining("is not a workspace with kept files");

      assertThat(service.join(List.of(other.files.getParent())))
          .singleElement()
          .extracting(JoinedFile::copies)
          .isEqualTo(2);
      assertThat(ground.files.resolve("a")).hasBinaryContent(file);
      assertThat(other.station.services().kept().list()).hasSize(1);
      assertThat(events(JoinedFile.ACTION))
          .singleElement()
          .asString()
          .contains("joined from 2 copies");
    }
  }
}
