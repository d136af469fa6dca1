package org.downrange.station;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.downrange.cfdp.filestore.IncomingFile;
import org.downrange.cfdp.filestore.Remains;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.model.mib.ExistingFiles;
import org.downrange.station.history.AuditLog;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.files.DiskFilestore;
import org.downrange.station.internal.files.FilestoreRoot;
import org.downrange.station.internal.files.KeptBounds;
import org.downrange.station.internal.files.OwnRequests;
import org.downrange.station.internal.files.PeerRights;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A filestore in its workspace, to which entity 1 sends. A name with "wanted" is asked for. */
abstract class StoreBench implements OwnRequests {
  final EventLog log = new EventLog(new StationListener() {});
  @TempDir Path workspace;
  Path root;
  DiskFilestore store;
  PeerRights rights = new PeerRights(false, true, null);
  KeptBounds bounds = new KeptBounds(Duration.ofDays(30), 1 << 30, 10_000);
  Clock clock = Clock.systemUTC();
  String tag = "tag";
  boolean waiting;
  List<Tlv.FilestoreRequest> asked = List.of();

  @BeforeEach
  void start() throws IOException {
    workspace = workspace.toRealPath();
    root = workspace.resolve("files");
    restart();
  }

  @AfterEach
  void stop() {
    if (store != null) {
      store.close();
    }
  }

  void restart() throws IOException {
    stop();
    try (Workspace open = Workspace.open(workspace)) {
      store =
          new DiskFilestore(
              new DiskFilestore.Settings(
                  FilestoreRoot.open(root, open.privatePaths()),
                  ExistingFiles.REPLACE,
                  Map.of(1L, rights),
                  bounds,
                  List.of(),
                  List.of()),
              tag,
              open,
              this,
              log,
              clock);
    }
    store.deleteOrphans(List.of());
  }

  @Override
  public boolean isFile(Header header, Body.Metadata metadata) {
    return waiting && metadata.deliveryName().contains("wanted");
  }

  @Override
  public List<Tlv.FilestoreRequest> requests(Header header, Body.Metadata metadata) {
    return isFile(header, metadata) ? asked : List.of();
  }

  @Override
  public boolean anyFileFrom(long peer) {
    return waiting;
  }

  static TransactionId id(int number) {
    return new TransactionId(1, number);
  }

  KeptFiles kept() throws IOException {
    return KeptFiles.in(workspace);
  }

  List<AuditLog.Action> audit() throws IOException {
    return new AuditLog(workspace).read();
  }

  void announce(int number, String name, long size, Tlv... options) throws IOException {
    store.checkAccepts(
        new Body.Metadata(false, false, 0, size, "", name, List.of(options)),
        new Header(
            Version.ISSUE_5, TransmissionMode.ACKNOWLEDGED, false, true, 1, 1, id(number), 2));
  }

  IncomingFile offer(int number, String name, long size, Tlv... options) throws IOException {
    IncomingFile file = store.create(id(number), 1);
    announce(number, name, size, options);
    return file;
  }

  static void write(IncomingFile file, long offset, String text) throws IOException {
    file.write(offset, Octets.ofText(text).buffer());
  }

  void deliver(int number, String name, String text, Tlv... options) throws IOException {
    IncomingFile file = offer(number, name, text.length(), options);
    write(file, 0, text);
    file.deliver(name);
  }

  Path setAside(int number, String name, String text, boolean verified) throws IOException {
    IncomingFile file = store.create(id(number), 1);
    write(file, 0, text);
    return Path.of(file.setAside(new Remains(name, List.of(), verified, "")));
  }

  int execute(int number, FilestoreAction action, String first, String second) {
    return store.execute(id(number), 1, new Tlv.FilestoreRequest(action, first, second)).status();
  }
}
