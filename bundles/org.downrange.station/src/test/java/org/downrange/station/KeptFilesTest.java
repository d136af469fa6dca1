package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.contentOf;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.downrange.cfdp.filestore.IncomingFile;
import org.downrange.cfdp.filestore.Remains;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.station.KeptFile.Kind;
import org.downrange.station.history.AuditLog;
import org.downrange.station.internal.files.KeptBounds;
import org.downrange.station.internal.transfer.PutRequests;
import org.downrange.wire.Range;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing that has arrived is destroyed. */
class KeptFilesTest extends StoreBench {
  @Test
  void aPartialFileIsKeptWithItsHolesAndLeavesItsIdFree() throws Exception {
    IncomingFile first = offer(1, "logs/a b.bin", 6);
    write(first, 0, "ab");
    write(first, 4, "ef");
    Callable<Boolean> lateSync = store.flush(id(1));
    String path =
        first.setAside(new Remains("logs/a b.bin", List.of(new Range(2, 4)), false, "why"));
    IncomingFile second = offer(1, "next", 3);
    write(second, 0, "new");
    store.flush(id(1));
    first.discard();
    assertThat(lateSync.call()).isFalse();
    assertThat(store.flush(id(1)).call()).isTrue();
    second.deliver("next");

    assertThat(Path.of(path))
        .isEqualTo(workspace.resolve("state/kept/1-a_b.bin"))
        .hasContent("ab\0\0ef");
    assertThat(root.toFile().list()).containsExactly("next");
    assertThat(root.resolve("next")).hasContent("new");
    KeptFile file = kept().list().get(0);
    assertThat(List.of(file.kind(), file.size(), file.missing(), file.peer()))
        .containsExactly(Kind.PARTIAL, 4L, 2L, "1");
    assertThat(kept().holes(file.number())).containsExactly(new Range(2, 4));
    assertThatThrownBy(() -> kept().restore(file.number(), null)).hasMessageContaining("lacks 2 B");
    assertThatThrownBy(() -> kept().restore(file.number(), "../x"))
        .hasMessageContaining("leads out");
    assertThat(kept().restore(file.number(), "part").path()).hasContent("ab\0\0ef");
    assertThat(kept().list()).isEmpty();
  }

  @Test
  void aSuccessorThatComesFirstSharesNothingWithItsPredecessor() throws IOException {
    IncomingFile first = offer(1, "old", 3);
    write(first, 0, "old");
    IncomingFile second = offer(1, "new", 3);
    write(second, 0, "new");
    first.deliver("old");
    second.deliver("new");
    assertThat(root.resolve("old")).hasContent("old");
    assertThat(root.resolve("new")).hasContent("new");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../../x", "/", "a\0b", "..", "a\\..\\b", "NUL", "x:y", "index.jsonl"})
  void noNameLeadsOutOfTheFolder(String name) throws IOException {
    for (String each : List.of(name, name + "𠀀".repeat(250))) {
      assertThat(setAside(1, each, "data", false))
          .hasParent(workspace.resolve("state/kept"))
          .hasContent("data");
    }
    assertThat(kept().list()).hasSize(2);
  }

  @Test
  void nothingIsKeptOfNothing() throws IOException {
    assertThat(offer(1, "a", 5).setAside(new Remains("a", List.of(new Range(0, 5)), false, "")))
        .isNull();
    assertThat(kept().list()).isEmpty();
  }

  @Test
  void aWholeFileWhoseNameIsTakenIsKept() throws IOException {
    IncomingFile file = offer(1, "a", 3);
    write(file, 0, "abc");
    Files.createDirectory(root.resolve("a"));
    assertThatThrownBy(() -> file.deliver("a")).hasMessageContaining("names a folder");
    file.setAside(new Remains("a", List.of(), true, ""));
    Files.delete(root.resolve("a"));
    assertThat(kept().restore(kept().list().get(0).number(), null).path())
        .isEqualTo(root.resolve("a"))
        .hasContent("abc");
  }

  @Test
  void whatAPeerReplacesOrDeletesIsKeptAndEachActIsNamed() throws IOException {
    deliver(1, "a", "one");
    deliver(2, "a", "two");
    deliver(3, "b", "three");
    execute(4, FilestoreAction.REPLACE_FILE, "a", "b");
    execute(5, FilestoreAction.APPEND_FILE, "a", "b");
    execute(6, FilestoreAction.RENAME_FILE, "b", "c");
    execute(7, FilestoreAction.DENY_FILE, "c", "");
    execute(8, FilestoreAction.DENY_FILE, "c", "");
    execute(9, FilestoreAction.DELETE_FILE, "a", "");
    assertThat(kept().list())
        .extracting(KeptFile::kind, KeptFile::name, file -> contentOf(file.path().toFile()))
        .containsExactly(
            tuple(Kind.REPLACED, "a", "one"),
            tuple(Kind.REPLACED, "a", "two"),
            tuple(Kind.DELETED, "c", "three"),
            tuple(Kind.DELETED, "a", "threethree"));
    assertThat(audit())
        .allMatch(action -> action.user().equals("entity 1"))
        .extracting(action -> action.details().replaceFirst(";.*", ""))
        .containsExactly(
            "a, by entity 1 in transaction 1:2",
            "replace-file a, b, by entity 1 in transaction 1:4",
            "append-file a, b, by entity 1 in transaction 1:5",
            "rename-file b, c, by entity 1 in transaction 1:6",
            "deny-file c, by entity 1 in transaction 1:7",
            "delete-file a, by entity 1 in transaction 1:9");
    assertThat(log.events())
        .extracting(StationEvent::text)
        .isEqualTo(audit().stream().map(AuditLog.Action::details).toList());
  }

  @Test
  void aRestoreBesideARunningStationKeepsWhatItReplaces() throws IOException {
    deliver(1, "a", "one");
    deliver(2, "a", "two");
    KeptFile replaced = kept().restore(kept().list().get(0).number(), null).replaced();
    assertThat(root.resolve("a")).hasContent("one");
    assertThat(replaced.path()).hasContent("two");
    store.executeForOperator(
        PutRequests.request(new FileOperation(FileOperation.Action.DELETE_FILE, "a", "")));
    assertThat(store.kept().list()).extracting(KeptFile::number).containsExactly(2L, 3L);
    kept().remove(replaced.number());
    assertThat(store.kept().list())
        .extracting(KeptFile::why)
        .containsExactly("deleted by the operator");
  }

  @Test
  void filesThatRaceForOneNameAreAllThere() throws Exception {
    List<Callable<String>> deliveries = new ArrayList<>();
    for (int i = 0; i < 16; i++) {
      IncomingFile file = offer(i, "a", 2);
      write(file, 0, "" + i);
      deliveries.add(() -> file.deliver("a"));
    }
    ExecutorService threads = Executors.newFixedThreadPool(16);
    threads.invokeAll(deliveries);
    threads.shutdown();
    assertThat(kept().list())
        .extracting(file -> contentOf(file.path().toFile()))
        .hasSize(15)
        .doesNotHaveDuplicates()
        .doesNotContain(Files.readString(root.resolve("a")));
  }

  @Test
  void whatCannotBeKeptIsNotDestroyed() throws IOException {
    deliver(1, "a", "one");
    Path obstacle = Files.createFile(workspace.resolve("state/kept"));
    assertThat(execute(2, FilestoreAction.DELETE_FILE, "a", "")).isEqualTo(2);
    assertThat(execute(2, FilestoreAction.REPLACE_FILE, "a", "a")).isEqualTo(3);
    IncomingFile file = offer(3, "a", 3);
    write(file, 0, "two");
    assertThatThrownBy(() -> file.deliver("a")).hasMessageContaining("cannot be kept");
    Path held = Path.of(file.setAside(new Remains("a", List.of(), true, "")));
    deliver(3, "b", "three");
    assertThat(root.resolve("a")).hasContent("one");
    assertThat(held).hasContent("two");

    Files.delete(obstacle);
    restart();
    assertThat(kept().list())
        .extracting(KeptFile::kind, each -> contentOf(each.path().toFile()))
        .containsExactly(tuple(Kind.UNDELIVERED, "two"));
  }

  @Test
  void aLinkIsDeletedRenamedOrReplacedAndItsTargetStays() throws IOException {
    deliver(1, "target", "safe");
    Files.createDirectory(root.resolve("folder"));
    for (String name : List.of("a", "b", "c")) {
      Files.createSymbolicLink(root.resolve(name), Path.of("target"));
    }
    Files.createSymbolicLink(root.resolve("d"), Path.of("folder"));
    Files.createSymbolicLink(root.resolve("e"), Path.of("gone"));
    assertThat(execute(2, FilestoreAction.DELETE_FILE, "a", "")).isZero();
    assertThat(execute(3, FilestoreAction.RENAME_FILE, "b", "moved")).isZero();
    deliver(4, "c", "new");
    assertThat(execute(5, FilestoreAction.REMOVE_DIRECTORY, "d", "")).isZero();
    assertThat(execute(6, FilestoreAction.DELETE_FILE, "e", "")).isZero();
    assertThat(root.toFile().list()).containsExactlyInAnyOrder("target", "folder", "moved", "c");
    assertThat(root.resolve("target")).hasContent("safe");
    assertThat(root.resolve("moved")).isSymbolicLink();
    assertThat(kept().restore(kept().list().get(0).number(), null).path())
        .isSymbolicLink()
        .hasContent("safe");
  }

  @ParameterizedTest
  @ValueSource(strings = {"APPEND_FILE", "REPLACE_FILE"})
  void appendAndReplaceKeepTheModeAndCheckTheRoom(FilestoreAction action) throws IOException {
    deliver(1, "a", "one");
    Files.setPosixFilePermissions(root.resolve("a"), PosixFilePermissions.fromString("rwxr-----"));
    assertThat(execute(2, action, "a", "a")).isZero();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(root.resolve("a"))))
        .isEqualTo("rwxr-----");
    try (RandomAccessFile sparse = new RandomAccessFile(root.resolve("b").toFile(), "rw")) {
      sparse.setLength(root.toFile().getTotalSpace() + 1);
    }
    Tlv.FilestoreResponse response =
        store.execute(id(3), 1, new Tlv.FilestoreRequest(action, "a", "b"));
    assertThat(response.status()).isEqualTo(3);
    assertThat(response.message()).contains("are free");
  }

  @Test
  void theBoundsTakeTheOldestAndSaySoButSpareTheNewestAndTheUndelivered() throws IOException {
    bounds = new KeptBounds(Duration.ofDays(1), 10, 100);
    restart();
    setAside(1, "whole", "x".repeat(50), true);
    setAside(2, "old", "12345", false);
    setAside(3, "large", "x".repeat(50), false);
    restart();
    assertThat(kept().list()).extracting(KeptFile::name).containsExactly("whole", "large");
    clock = Clock.offset(clock, Duration.ofHours(25));
    restart();
    store.close();
    assertThat(kept().list()).extracting(KeptFile::name).containsExactly("whole");
    assertThat(audit())
        .extracting(AuditLog.Action::details)
        .satisfiesExactly(
            first -> assertThat(first).endsWith("since keptSize is 10 B: old"),
            second -> assertThat(second).contains("keptAge").endsWith(": large"));
    assertThat(log.events())
        .filteredOn(event -> event.kind().equals("Remove kept files"))
        .hasSize(2);
  }

  @Test
  void theNumberOfFilesAndTheIndexAreBoundedAndNoNumberIsUsedTwice() throws IOException {
    bounds = new KeptBounds(Duration.ofDays(1), 1 << 20, 3);
    restart();
    for (int i = 1; i <= 1100; i++) {
      setAside(1, "f", "x", false);
    }
    restart();
    assertThat(kept().list()).extracting(KeptFile::number).containsExactly(1098L, 1099L, 1100L);
    assertThat(Files.readAllLines(workspace.resolve("state/kept/index.jsonl")))
        .hasSizeLessThan(1010);
    kept().remove(kept().list().get(2).number());
    assertThat(setAside(1, "f", "x", false)).hasFileName("1101-f");
  }

  @Test
  void aWorkspaceOnAnotherFileSystemGetsCopies(@TempDir(factory = InMemory.class) Path other)
      throws IOException {
    Assumptions.assumeFalse(Files.getFileStore(other).equals(Files.getFileStore(workspace)));
    root = other.toRealPath();
    restart();
    deliver(1, "a", "one");
    deliver(2, "a", "two");
    String content = "\0".repeat(200_000) + "x" + "\0".repeat(200_000);
    Path path = setAside(3, "b", content, false);
    store.close();
    assertThat(Files.isSymbolicLink(path)).isFalse();
    assertThat(path).hasContent(content);
    assertThat(root.toFile().list()).containsExactly("a");
    assertThat(kept().restore(kept().list().get(0).number(), null).path()).hasContent("one");
  }

  /** Temporary folders that are on no disk, where the system has such a place. */
  static final class InMemory implements TempDirFactory {
    @Override
    public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension)
        throws IOException {
      Path memory = Path.of("/dev/shm");
      return Files.isWritable(memory)
          ? Files.createTempDirectory(memory, "kept")
          : Files.createTempDirectory("kept");
    }
  }

  @Test
  void aVersion1StoreOpensWholeAndFinishesWhatACrashCutShort() throws IOException {
    Path folder = Files.createDirectories(workspace.resolve("state/kept"));
    try (InputStream in = getClass().getResourceAsStream("/kept-version-1.jsonl")) {
      Files.copy(in, folder.resolve("index.jsonl"));
    }
    Files.writeString(folder.resolve("7-Grosse.raw"), "one");
    Files.writeString(root.resolve(".downrange-tag-25-9-held1.part"), "ab");
    Files.writeString(folder.resolve("8.holes"), "2 6\n");
    Files.writeString(folder.resolve("9-cut.bin"), "three");
    clock = Clock.fixed(Instant.parse("2026-12-21T00:00:00Z"), ZoneOffset.UTC);
    restart();
    store.close();
    assertThat(kept().list())
        .extracting(KeptFile::kind)
        .containsExactly(Kind.REPLACED, Kind.PARTIAL, Kind.UNKNOWN);
    assertThat(kept().list().get(1))
        .isEqualTo(
            new KeptFile(
                8,
                Instant.parse("2026-12-20T10:00:00Z"),
                Kind.PARTIAL,
                "/cf/log.bin",
                folder.resolve("8-log.bin"),
                2,
                4,
                "25",
                "25:9",
                "inactivity detected"));
    assertThat(folder.resolve("8-log.bin")).hasContent("ab");
    assertThat(kept().holes(kept().list().get(1).number())).containsExactly(new Range(2, 6));
    assertThat(root).isEmptyDirectory();
    assertThat(kept().restore(kept().list().get(0).number(), null).path())
        .isEqualTo(root.resolve("d/Grosse.raw"));

    Files.writeString(folder.resolve("index.jsonl"), "{\"version\":2}");
    assertThatThrownBy(() -> kept().list()).hasMessageContaining("from a later Downrange");
  }
}
