package org.downrange.cli.options;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.downrange.cli.job.Arguments;
import org.downrange.model.mib.Adjacency;
import org.downrange.model.mib.Filestore;
import org.downrange.model.mib.LocalEntity;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.NetworkLink;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.station.MibCheck;
import org.downrange.station.MibFile;
import org.downrange.station.Workspace;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which station to run. They become a MIB, and are checked as one. */
public final class StationOptions {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;

  @Option(
      names = "--mib",
      paramLabel = "FILE",
      order = 20,
      description = "The station's MIB. With neither this nor --entity, the workspace's is used.")
  @Nullable Path mibFile;

  @Option(
      names = "--entity",
      paramLabel = "ID",
      order = 21,
      description = "The local entity ID, for a station with no MIB file.")
  @Nullable String entity;

  @Option(
      names = "--bind",
      paramLabel = "HOST:PORT",
      order = 22,
      description = "Where to listen. Default: any free port on loopback.")
  @Nullable String bind;

  @Option(
      names = "--peer",
      paramLabel = "ID=HOST:PORT",
      order = 23,
      description = "A remote entity and its address. Repeats.")
  List<String> peers = new ArrayList<>();

  @Option(
      names = "--filestore",
      paramLabel = "DIR",
      order = 24,
      description = "Where received files go. Default: the MIB's, or files in the workspace.")
  @Nullable Path filestore;

  @Option(
      names = "--existing",
      paramLabel = "POLICY",
      order = 25,
      description = "When a received name is taken: replace (default), keep-both or refuse.")
  @Nullable String existing;

  @Option(
      names = "--issue",
      paramLabel = "4|5",
      order = 30,
      description = "The issue of CFDP to send. Default: 5.")
  @Nullable String issue;

  @Option(
      names = "--segment",
      paramLabel = "OCTETS",
      order = 31,
      description = "The most file data in a PDU. Default: 1400.")
  @Nullable String segment;

  @Option(names = "--max-pdu", paramLabel = "OCTETS", order = 32, description = "The longest PDU.")
  @Nullable String maxPdu;

  @Option(names = "--crc", order = 34, description = "Put a CRC on each PDU.")
  boolean crc;

  @Option(
      names = "--checksum",
      paramLabel = "TYPE",
      order = 35,
      description = "modular (default), crc32, crc32c or null.")
  @Nullable String checksum;

  @Option(
      names = "--light-time",
      paramLabel = "T",
      order = 36,
      description = "The one-way light time, from which the timers are derived.")
  @Nullable String lightTime;

  @Option(
      names = "--ack-timer",
      paramLabel = "T",
      order = 37,
      description = "The positive ACK timer, such as 2s.")
  @Nullable String ackTimer;

  @Option(names = "--nak-timer", paramLabel = "T", order = 38, description = "The NAK timer.")
  @Nullable String nakTimer;

  @Option(
      names = "--inactivity",
      paramLabel = "T",
      order = 39,
      description = "The transaction inactivity limit.")
  @Nullable String inactivity;

  @Option(
      names = "--route",
      paramLabel = "ID,ID,...",
      order = 29,
      description =
          "Entities that are adjacent, each to the next, for routes through waypoints. Repeats.")
  List<String> routes = new ArrayList<>();

  @Mixin ProfileOptions profile = new ProfileOptions();
  @Mixin LinkOptions link = new LinkOptions();
  @Mixin QueueOptions queue = new QueueOptions();

  private final MibOption values = new MibOption();

  /** Where the MIB's relative folders start. */
  public Path mibFile(Workspace workspace) {
    return mibFile == null ? workspace.mibFile() : mibFile;
  }

  public Mib mib(Workspace workspace) throws IOException {
    Mib mib = base(workspace);
    for (Filestore each : mib.getFilestores()) {
      String used =
          requireNonNullElse(
              mib.getLocalEntity().getFilestore(), mib.getFilestores().get(0).getName());
      if (each.getName().equals(used)) {
        values.set(
            each,
            MODEL.getFilestore_Root(),
            "--filestore",
            filestore == null ? null : filestore.toAbsolutePath().toString());
        values.set(each, MODEL.getFilestore_ExistingFiles(), "--existing", existing);
      }
    }
    mib.getLinks().forEach(each -> link.override(each, values));
    mib.getRemoteEntities().forEach(this::override);
    profile.override(mib, values);
    queue.override(mib, values);
    routes.forEach(route -> addRoute(mib.getLocalEntity(), route));
    values.check(MibCheck.problems(mib), mibFile(workspace));
    return mib;
  }

  private Mib base(Workspace workspace) throws IOException {
    if (entity == null && bind == null && peers.isEmpty() && link.tcp == null) {
      return mibFile == null ? MibFile.loadOrCreate(workspace) : MibFile.load(mibFile);
    }
    if (mibFile != null) {
      throw new IllegalArgumentException("--mib cannot go with --entity, --bind, --peer or --tcp");
    }
    if (entity == null || peers.isEmpty()) {
      throw new IllegalArgumentException(
          (entity == null ? "--entity ID" : "--peer ID=HOST:PORT")
              + " is missing; a station needs both --entity and --peer, or --mib");
    }
    MibFactory make = MibFactory.eINSTANCE;
    Mib mib = make.createMib();
    Filestore files = make.createFilestore();
    files.setName("files");
    files.setRoot("files");
    mib.getFilestores().add(files);
    NetworkLink network = link.create(values);
    values.set(network, MODEL.getNetworkLink_Bind(), "--bind", bind);
    mib.getLinks().add(network);
    mib.setLocalEntity(make.createLocalEntity());
    values.set(mib.getLocalEntity(), MODEL.getLocalEntity_Id(), "--entity", entity);
    for (String text : peers) {
      String[] parts = text.split("=", 2);
      if (parts.length < 2) {
        throw new IllegalArgumentException(
            "--peer: \"" + text + "\" is not ID=HOST:PORT, such as 2=127.0.0.1:5002");
      }
      RemoteEntity peer = make.createRemoteEntity();
      values.set(peer, MODEL.getRemoteEntity_Id(), "--peer", parts[0]);
      values.set(peer, MODEL.getRemoteEntity_Address(), "--peer", parts[1]);
      mib.getRemoteEntities().add(peer);
    }
    return mib;
  }

  private static void addRoute(LocalEntity local, String route) {
    List<Long> ids =
        Arrays.stream(route.split(",", -1)).map(id -> Arguments.entity("--route", id)).toList();
    for (int i = 1; i < ids.size(); i++) {
      long from = ids.get(i - 1);
      Adjacency adjacency =
          local.getAdjacencies().stream()
              .filter(each -> Unsigned.parse(each.getEntity()) == from)
              .findFirst()
              .orElseGet(MibFactory.eINSTANCE::createAdjacency);
      adjacency.setEntity(Long.toUnsignedString(from));
      adjacency.getAdjacent().add(Long.toUnsignedString(ids.get(i)));
      local.getAdjacencies().add(adjacency);
    }
  }

  private void override(RemoteEntity peer) {
    values.set(peer, MODEL.getRemoteEntity_Issue(), "--issue", issue);
    values.set(peer, MODEL.getRemoteEntity_MaxSegmentLength(), "--segment", segment);
    values.set(peer, MODEL.getRemoteEntity_MaxPduLength(), "--max-pdu", maxPdu);
    values.set(peer, MODEL.getRemoteEntity_CrcRequired(), "--crc", crc);
    values.set(peer, MODEL.getRemoteEntity_Checksum(), "--checksum", checksum);
    values.set(peer, MODEL.getRemoteEntity_OneWayLightTime(), "--light-time", lightTime);
    values.set(peer, MODEL.getRemoteEntity_AckTimer(), "--ack-timer", ackTimer);
    values.set(peer, MODEL.getRemoteEntity_NakTimer(), "--nak-timer", nakTimer);
    values.set(peer, MODEL.getRemoteEntity_InactivityLimit(), "--inactivity", inactivity);
  }
}
