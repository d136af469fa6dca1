package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.downrange.cfdp.filestore.IncomingFile;
import org.downrange.cfdp.filestore.Remains;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.station.internal.files.PeerRights;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a peer can store and reach. */
class FilestoreRightsTest extends StoreBench {
  private static final Remains REMAINS = new Remains("x", List.of(), false, "");

  private void readOnly() throws IOException {
    rights = new PeerRights(true, true, null);
    restart();
  }

  @Test
  void aReadOnlyPeerStoresNothingWhileNothingIsAskedOfIt() throws IOException {
    readOnly();
    IncomingFile file = store.create(id(1), 1);
    assertThatThrownBy(() -> write(file, 0, "x")).hasMessageContaining("read-only");
    assertThatThrownBy(() -> store.checkHolds(id(1), 1)).hasMessageContaining("read-only");
    assertThatThrownBy(() -> file.deliver("x")).hasMessageContaining("read-only");
    assertThat(root).isEmptyDirectory();
  }

  @Test
  void itsDataWithoutMetadataIsBoundedInAllAndOnlyWhatWasAskedForIsKept() throws IOException {
    readOnly();
    waiting = true;
    IncomingFile first = store.create(id(1), 1);
    IncomingFile second = store.create(id(2), 1);
    write(first, 40 << 20, "x");
    assertThatThrownBy(() -> write(second, 40 << 20, "x")).hasMessageContaining("64.0 MiB");
    // An override may have the refusal ignored, and the data goes on coming.
    assertThatThrownBy(() -> announce(1, "other", 1)).hasMessageContaining("read-only");
    assertThatThrownBy(() -> write(first, 0, "x")).hasMessageContaining("read-only");
    assertThat(first.setAside(REMAINS)).isNull();
    assertThat(root).isEmptyDirectory();

    write(second, 40 << 20, "x");
    announce(2, "wanted", 100 << 20);
    write(second, 99 << 20, "x");
    waiting = false;
    assertThatThrownBy(() -> announce(2, "wanted", 100 << 20)).hasMessageContaining("read-only");
    assertThat(Path.of(second.setAside(REMAINS))).hasSize((99 << 20) + 1);
  }

  @Test
  void keptPartsCountAgainstTheQuotaUntilTheyAreRemoved() throws IOException {
    rights = new PeerRights(false, true, 7L);
    restart();
    setAside(1, "a", "12345", false);
    assertThatThrownBy(() -> offer(1, "b", 3)).hasMessageContaining("5 B of them by kept files");
    restart();
    assertThatThrownBy(() -> offer(1, "b", 3)).hasMessageContaining("quota");
    kept().remove(kept().list().get(0).number());
    deliver(1, "b", "1234567");
    assertThat(root.resolve("b")).hasContent("1234567");
  }

  @Test
  void theRequestsThatWereAskedForRunOnceThoughThePeerIsDeniedRequests() throws IOException {
    rights = new PeerRights(false, false, null);
    restart();
    waiting = true;
    Tlv.FilestoreRequest append =
        new Tlv.FilestoreRequest(FilestoreAction.APPEND_FILE, "wanted", "wanted");
    Tlv.FilestoreRequest delete =
        new Tlv.FilestoreRequest(FilestoreAction.DELETE_FILE, "wanted", "");
    asked = List.of(append);
    deliver(1, "wanted", "x", append, append);
    assertThat(store.execute(id(1), 1, append).status()).isZero();
    assertThat(store.execute(id(1), 1, append).status()).isEqualTo(3);
    assertThat(root.resolve("wanted")).hasContent("xx");
    deliver(2, "wanted", "x", delete);
    assertThat(store.execute(id(2), 1, delete).status()).isEqualTo(2);
    deliver(3, "other", "x", append);
    assertThat(store.execute(id(3), 1, append).status()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state/kept/1-a",
        "state/kept/index.jsonl",
        "state/audit.jsonl",
        "state/audit.jsonl.lock",
        "state/passes.json",
        "state/passes.json.lock",
        "to-open/x"
      })
  void aFilestoreThatTakesInTheWorkspaceReachesNoneOfItsFiles(String name) throws IOException {
    root = workspace;
    restart();
    deliver(1, "a", "one");
    deliver(2, "a", "two");
    assertThatThrownBy(() -> store.root().resolve(name)).hasMessageContaining("own files");
    assertThatThrownBy(() -> offer(3, name, 1)).hasMessageContaining("own files");
    assertThat(execute(4, FilestoreAction.DELETE_FILE, name, "")).isEqualTo(2);
  }
}
