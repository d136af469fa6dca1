package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.Checksum;
import org.downrange.cfdp.filestore.IncomingFile;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.Version;
import org.downrange.model.mib.ExistingFiles;
import org.downrange.station.internal.files.DiskFilestore;
import org.downrange.station.internal.files.DiskSourceFile;
import org.downrange.station.internal.files.FilestoreRoot;
import org.downrange.station.internal.files.Listings;
import org.downrange.station.internal.files.PeerRights;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiskFilestoreTest {
  private static final TransactionId ID = new TransactionId(1, 1);

  @TempDir Path folder;
  @TempDir Path workspace;
  private final List<DiskFilestore> stores = new ArrayList<>();
  private Path root;
  private PeerRights rights = new PeerRights(false, true, null);

  @AfterEach
  void closeStores() {
    stores.forEach(DiskFilestore::close);
  }

  @BeforeEach
  void makeRoot() throws IOException {
    folder = folder.toRealPath();
    root = Files.createDirectories(folder.resolve("root"));
    Files.createDirectories(root.resolve("d/workspace"));
    Files.createDirectories(root.resolve("empty"));
    Files.writeString(root.resolve("a.txt"), "A");
    Files.writeString(root.resolve("b"), "B");
    Files.writeString(folder.resolve("outside"), "safe");
    Files.createSymbolicLink(root.resolve("up"), folder);
    Files.createSymbolicLink(root.resolve("out"), folder.resolve("outside"));
    Files.createSymbolicLink(root.resolve("dangling"), folder.resolve("nowhere"));
    Files.createSymbolicLink(root.resolve("in"), root.resolve("d"));
  }

  private DiskFilestore store(ExistingFiles policy) throws IOException {
    DiskFilestore store =
        Stores.of(
            new DiskFilestore.Settings(
                FilestoreRoot.open(root, List.of(root.resolve("d/workspace"))),
                policy,
                Map.of(1L, rights)),
            workspace);
    stores.add(store);
    return store;
  }

  private static IncomingFile offer(DiskFilestore store, String name, long size)
      throws IOException {
    IncomingFile file = store.create(ID, 1);
    store.checkAccepts(
        new Body.Metadata(false, false, 0, size, "", name, List.of()),
        new Header(
            Version.ISSUE_5,
            org.downrange.cfdp.pdu.TransmissionMode.ACKNOWLEDGED,
            false,
            true,
            1,
            1,
            ID,
            2));
    return file;
  }

  private static String deliver(DiskFilestore store, String name) throws IOException {
    IncomingFile file = store.create(ID, 1);
    file.write(0, Octets.ofText("new").buffer());
    return file.deliver(name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../outside",
        "d/../../outside",
        "/../outside",
        "up/outside",
        "up/new/x",
        "out",
        "dangling",
        "d/workspace/x",
        "in/workspace/x",
        ".downrange-tag-1-2.part",
        "a\0b",
        "",
        "d",
        "x/",
        "a.txt/x"
      })
  void aNameThatCannotBeAFileInsideIsRejected(String name) throws IOException {
    DiskFilestore store = store(ExistingFiles.REPLACE);
    assertThatThrownBy(() -> offer(store, name, 3)).isInstanceOf(IOException.class);
    assertThatThrownBy(() -> deliver(store, name)).isInstanceOf(IOException.class);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("root", "outside");
    assertThat(folder.resolve("outside")).hasContent("safe");
  }

  @ParameterizedTest
  @CsvSource({"/x,x", "new/deep/x,new/deep/x", "d/../x,x", "in/x,d/x", "a.txt,a.txt"})
  void namesAreResolvedInsideTheRoot(String name, String place) throws IOException {
    deliver(store(ExistingFiles.REPLACE), name);
    assertThat(root.resolve(place)).hasContent("new");
  }

  @Test
  void anExistingFileIsKeptOrRefusedAsTheMibSays() throws IOException {
    assertThat(deliver(store(ExistingFiles.KEEP_BOTH), "a.txt")).isEqualTo("a (2).txt");
    assertThat(deliver(store(ExistingFiles.KEEP_BOTH), "a.txt")).isEqualTo("a (3).txt");
    assertThat(deliver(store(ExistingFiles.KEEP_BOTH), "b")).isEqualTo("b (2)");
    assertThatThrownBy(() -> deliver(store(ExistingFiles.REFUSE), "a.txt"))
        .hasMessageContaining("does not replace files");
    assertThat(root.resolve("a.txt")).hasContent("A");
  }

  @Test
  void aFileThatTheDiskCannotHoldIsRefusedAtOnce() {
    assertThatThrownBy(() -> offer(store(ExistingFiles.REPLACE), "x", Long.MAX_VALUE))
        .hasMessageContaining("the disk is too full");
  }

  @Test
  void segmentsInAnyOrderMakeTheFileWhichHasNoNameUntilDelivered() throws IOException {
    byte[] content = new byte[700_000];
    Random random = new Random(5);
    random.nextBytes(content);
    List<Integer> offsets =
        new ArrayList<>(IntStream.range(0, 500).map(i -> i * 1400).boxed().toList());
    Collections.shuffle(offsets.subList(200, 300), random);
    IncomingFile file = store(ExistingFiles.REPLACE).create(ID, 1);
    for (int offset : offsets) {
      file.write(offset, ByteBuffer.wrap(content, offset, 1400));
    }
    Checksum stored = ChecksumType.CRC32.start();
    file.sum(content.length, stored);
    Checksum original = ChecksumType.CRC32.start();
    original.update(content);
    assertThat(stored.getValue()).isEqualTo(original.getValue());
    assertThat(root.resolve("a.txt")).hasContent("A");
    file.deliver("a.txt");
    assertThat(root.resolve("a.txt")).hasBinaryContent(content);
    assertThat(root.toFile().list()).noneMatch(name -> name.startsWith("."));
  }

  @Test
  void aFolderThatCannotBeWrittenIsNamed() throws IOException {
    DiskFilestore store = store(ExistingFiles.REPLACE);
    Files.move(root, folder.resolve("moved"));
    assertThatThrownBy(() -> deliver(store, "x")).hasMessageContaining("cannot write in " + root);
  }

  @Test
  void onlyThisWorkspacesOrphansAreClearedAway() throws IOException {
    for (String name : List.of("tag-1-1", "tag-1-2", "other-1-2")) {
      Files.createFile(root.resolve(".downrange-" + name + ".part"));
    }
    store(ExistingFiles.REPLACE).deleteOrphans(List.of(ID));
    assertThat(root.toFile().list((parent, name) -> name.startsWith(".")))
        .containsExactlyInAnyOrder(".downrange-tag-1-1.part", ".downrange-other-1-2.part");
  }

  @ParameterizedTest
  @CsvSource({
    "CREATE_FILE,c,,0,c=",
    "CREATE_FILE,b,,1,b=B",
    "CREATE_FILE,../c,,1,b=B",
    "DELETE_FILE,b,,0,b=-",
    "DELETE_FILE,c,,1,b=B",
    "DELETE_FILE,empty,,2,empty=/",
    "DELETE_FILE,out,,2,out=safe",
    "RENAME_FILE,b,c,0,c=B",
    "RENAME_FILE,c,e,1,e=-",
    "RENAME_FILE,b,a.txt,2,a.txt=A",
    "RENAME_FILE,b,../c,3,b=B",
    "RENAME_FILE,d,e,3,d=/",
    "APPEND_FILE,b,a.txt,0,b=BA",
    "APPEND_FILE,b,b,0,b=BB",
    "APPEND_FILE,c,b,1,c=-",
    "APPEND_FILE,b,c,2,b=B",
    "APPEND_FILE,b,out,3,b=B",
    "REPLACE_FILE,b,a.txt,0,b=A",
    "REPLACE_FILE,c,b,1,c=-",
    "REPLACE_FILE,b,c,2,b=B",
    "REPLACE_FILE,b,d,3,b=B",
    "CREATE_DIRECTORY,c,,0,c=/",
    "CREATE_DIRECTORY,b,,1,b=B",
    "REMOVE_DIRECTORY,empty,,0,empty=-",
    "REMOVE_DIRECTORY,c,,1,c=-",
    "REMOVE_DIRECTORY,/,,2,d=/",
    "REMOVE_DIRECTORY,b,,2,b=B",
    "DENY_FILE,b,,0,b=-",
    "DENY_FILE,c,,0,c=-",
    "DENY_FILE,empty,,2,empty=/",
    "DENY_DIRECTORY,empty,,0,empty=-",
    "DENY_DIRECTORY,c,,0,c=-",
    "DENY_DIRECTORY,d,,2,d=/"
  })
  void actionsHaveTheStatusCodesOfTable518(
      FilestoreAction action, String first, String second, int status, String after)
      throws IOException {
    Tlv.FilestoreResponse response =
        store(ExistingFiles.REPLACE)
            .execute(ID, 1, new Tlv.FilestoreRequest(action, first, Objects.toString(second, "")));
    assertThat(response.status()).isEqualTo(status);
    assertThat(response.message()).doesNotContain(folder.toString());
    String name = after.substring(0, after.indexOf('='));
    Path path = root.resolve(name);
    assertThat(
            name
                + "="
                + (Files.isDirectory(path)
                    ? "/"
                    : Files.exists(path) ? Files.readString(path) : "-"))
        .isEqualTo(after);
  }

  @Test
  void aSourceThatChangesOrVanishesIsNamed() throws IOException {
    Path path = Files.write(folder.resolve("source"), new byte[200_000]);
    DiskSourceFile source = new DiskSourceFile(DiskSourceFile.Identity.of(path), false);
    assertThat(source.read(0, 1400).remaining()).isEqualTo(1400);
    Files.setLastModifiedTime(path, FileTime.fromMillis(0));
    assertThatThrownBy(() -> source.read(100_000, 1400))
        .hasMessageEndingWith("source changed during the transfer");
    Files.delete(path);
    assertThatThrownBy(source::checkUnchanged)
        .hasMessageEndingWith("source vanished during the transfer");
    source.release();
  }

  @Test
  void aReadOnlyPeerChangesNothingButMayAnswerUs() throws IOException {
    rights = new PeerRights(true, true, null);
    DiskFilestore store = store(ExistingFiles.REPLACE);
    assertThatThrownBy(() -> offer(store, "x", 3)).hasMessageContaining("read-only");
    assertThat(
            store
                .execute(ID, 1, new Tlv.FilestoreRequest(FilestoreAction.DELETE_FILE, "b", ""))
                .status())
        .isEqualTo(2);
    assertThat(root.resolve("b")).exists();
    assertThat(offer(store, "wanted", 3)).isNotNull();
  }

  @Test
  void aQuotaCountsWhatIsStillThereAcrossRestartsRenamesAndAppends() throws IOException {
    rights = new PeerRights(false, true, 7L);
    deliver(store(ExistingFiles.REPLACE), "one");
    deliver(store(ExistingFiles.REPLACE), "two");
    DiskFilestore store = store(ExistingFiles.REPLACE);
    assertThatThrownBy(() -> offer(store, "three", 3))
        .hasMessageContaining("quota of 7 B, of which 6 B are used");
    assertThatThrownBy(() -> deliver(store, "unannounced")).hasMessageContaining("quota");
    offer(store, "two", 4).discard();
    assertThat(
            store
                .execute(ID, 1, new Tlv.FilestoreRequest(FilestoreAction.APPEND_FILE, "one", "two"))
                .status())
        .isEqualTo(3);
    assertThat(
            store
                .execute(
                    ID, 1, new Tlv.FilestoreRequest(FilestoreAction.RENAME_FILE, "one", "moved"))
                .status())
        .isZero();
    assertThatThrownBy(() -> offer(store, "three", 3)).hasMessageContaining("quota");
    Files.delete(root.resolve("moved"));
    assertThat(deliver(store, "three")).isEqualTo("three");
  }

  @Test
  void aListingLeavesOutWhatIsHiddenOrOutsideAndReadsBack() throws IOException {
    Files.createFile(root.resolve(".downrange-tag-1-1.part"));
    List<ListedFile> entries = Listings.read(store(ExistingFiles.REPLACE).root(), "/");
    assertThat(entries)
        .extracting(each -> each.name() + " " + each.size())
        .containsExactly("d -1", "empty -1", "in -1", "a.txt 1", "b 1");
    assertThat(Listings.read(store(ExistingFiles.REPLACE).root(), "d")).isEmpty();
    assertThat(Listings.parse(Listings.write(entries), Listings.FORMAT)).isEqualTo(entries);
  }

  @Test
  void otherPeersListingsAreReadByTheirFormat() {
    assertThat(Listings.parse("\uFEFFa b\r\n./\r\nsub/\r\n\r\n", Listings.FORMAT))
        .containsExactly(new ListedFile("sub", true, -1, ""), new ListedFile("a b", false, -1, ""));
    assertThat(
            Listings.parse(
                "name,dir,size\nx,false,12\ny,true,0",
                "(?<name>[^,]+),(?<directory>true|false),(?<size>\\d+)"))
        .containsExactly(new ListedFile("y", true, -1, ""), new ListedFile("x", false, 12, ""));
  }
}
