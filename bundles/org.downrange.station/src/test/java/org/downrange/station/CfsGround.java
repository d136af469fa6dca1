package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.filestore.Background;
import org.downrange.cfdp.filestore.Recorder;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.model.mib.ExistingFiles;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.station.internal.files.DiskFilestore;
import org.downrange.station.internal.files.DiskSourceFile;
import org.downrange.station.internal.files.FilestoreRoot;
import org.downrange.station.internal.mib.CfdpSettings;
import org.downrange.station.internal.profile.PeerRules;
import org.downrange.station.internal.profile.PeerSession;
import org.downrange.station.internal.profile.Profiles;
import org.downrange.station.internal.profile.SessionHost;
import org.downrange.station.internal.transfer.PutRequests;
import org.downrange.wire.Origin;
import org.downrange.wire.Unsigned;

/** The cFS session, the engine and real files, with no station around them, in virtual time. */
final class CfsGround implements SessionHost, AutoCloseable {
  static final long STEP = 10_000_000;
  private static final Origin PEER = new Origin("cFS", Set.of(25L));

  final Path files;
  PeerSession session;
  final CfStandIn cfs = new CfStandIn(this::receive);
  final List<String> warnings = new ArrayList<>();
  final List<String> said = new ArrayList<>();
  final List<String> sent = new ArrayList<>();
  final List<Long> sentAt = new ArrayList<>();
  final List<Integer> passedOn = new ArrayList<>();
  final Map<Long, Ending> endings = new HashMap<>();
  final List<StatusReport> outcomes = new ArrayList<>();
  boolean inContact = true;
  boolean standIn = true;
  long now;
  private final DiskFilestore store;
  private final Entity entity;
  private final PeerRules rules;
  private final PeerSession.Plan plan;
  private final Map<Long, PutRequest> puts = new HashMap<>();
  private final Map<TransactionId, Long> numbers = new HashMap<>();
  private final Deque<Long> queue = new ArrayDeque<>();
  private final Set<Long> sentAgain = new HashSet<>();
  private long sequence;
  private long lastNumber;

  CfsGround(Path folder, String settings) throws IOException {
    Mib mib =
        PeerProfile.inForce(
            MibFile.load(
                Files.writeString(
                    Files.createDirectories(folder).resolve("ground.mib"),
                    """
        <mib version="1"><filestore name="f" root="files"/><udpLink name="l"/><localEntity id="23"/>
        <remoteEntity id="25" profile="cfs"><cfs %s/></remoteEntity></mib>"""
                        .formatted(settings))));
    files = folder.resolve("files");
    store =
        Stores.of(
            new DiskFilestore.Settings(
                FilestoreRoot.open(files, List.of()), ExistingFiles.REPLACE, Map.of()),
            folder.resolve("workspace"));
    entity =
        new Entity(
            CfdpSettings.of(mib),
            store,
            Background.INLINE,
            Recorder.NONE,
            octets -> Unsigned.truncate(++sequence, octets));
    RemoteEntity peer = mib.getRemoteEntities().get(0);
    rules = PeerRules.of(peer);
    plan = Profiles.of(peer).plan(peer, mib.getLinks().get(0));
    session = plan.open(this, null);
  }

  /** As after a stop: the open transactions are still there, and all that was heard is gone. */
  void beginNewRun() {
    session = plan.open(this, null);
  }

  /** Takes up a get of a folder that the run before left. */
  void askAgain(long transfer, String name) {
    RemoteRequest request =
        rules.check(RemoteRequest.proxyPutFolder(23, name, ""), SendOptions.DEFAULT, 23);
    session.recall(transfer, request, SendOptions.DEFAULT);
    session.ask(transfer, request, SendOptions.DEFAULT);
  }

  void runUntil(BooleanSupplier done) {
    for (int i = 0; i < 6000 && !done.getAsBoolean(); i++) {
      step();
    }
    assertThat(done.getAsBoolean()).as("after %s", said).isTrue();
  }

  /** How many TX_FILE and PLAYBACK_DIR commands have gone. */
  long getsCommanded() {
    return sent.stream().filter(packet -> packet.matches("18b3.{8}0[23].*")).count();
  }

  static byte[] content(int size) {
    byte[] content = new byte[size];
    new Random(size).nextBytes(content);
    return content;
  }

  long put(String name, int size, int serviceClass) throws IOException {
    Path file = Files.write(files.resolveSibling("source" + size), content(size));
    PutRequest.File source =
        new PutRequest.File(
            new DiskSourceFile(DiskSourceFile.Identity.of(file), false),
            "source",
            rules.names().destination(name));
    puts.put(++lastNumber, PutRequests.of(25, source, SendOptions.DEFAULT.withClass(serviceClass)));
    queue.add(lastNumber);
    return lastNumber;
  }

  long get(String name, String as, SendOptions options) {
    return ask(
        name.endsWith("/")
            ? RemoteRequest.proxyPutFolder(23, name, as)
            : RemoteRequest.proxyPut(23, name, as),
        options);
  }

  long ask(RemoteRequest request, SendOptions options) {
    session.check(request, options);
    session.ask(++lastNumber, rules.check(request, options, 23), options);
    return lastNumber;
  }

  /** Does to the one open transaction what the station does for the operator. */
  void act(Transfer.Action action) {
    StatusReport before = entity.underWay().get(0);
    switch (action) {
      case SUSPEND -> entity.suspend(before.id(), 23);
      case RESUME -> entity.resume(before.id(), 23);
      default -> entity.cancel(before.id());
    }
    session.acted(before, action);
  }

  void receive(byte[] packet) {
    if (inContact) {
      session.handlePacket(ByteBuffer.wrap(packet), pdu -> entity.handlePacket(PEER, pdu));
    }
  }

  void run(double seconds) {
    for (long end = now + (long) (seconds * 1e9); now < end; ) {
      step();
    }
  }

  Ending await(long transfer, int seconds) {
    for (long end = now + seconds * 1_000_000_000L; now < end && !endings.containsKey(transfer); ) {
      step();
    }
    assertThat(endings).as("the end of %d, after %s", transfer, said).containsKey(transfer);
    return endings.get(transfer);
  }

  private void step() {
    now += STEP;
    entity.handleTime(now);
    for (Indication next = entity.pollIndication(); next != null; next = entity.pollIndication()) {
      if (next instanceof Indication.Concluded concluded) {
        conclude(concluded.report());
      }
    }
    session.handleTime(now);
    while (!queue.isEmpty() && entity.outgoing().size() < 4 && session.hasRoom()) {
      TransactionId id = entity.put(puts.get(queue.element()));
      numbers.put(id, queue.element());
      session.started(queue.remove(), entity.status(id));
    }
    ByteBuffer out = ByteBuffer.allocate(2000);
    while (session.pollPacket(out.clear(), pdu -> entity.pollPacket(25, pdu))) {
      byte[] packet = Arrays.copyOf(out.array(), out.position());
      sent.add(HexFormat.of().formatHex(packet));
      sentAt.add(now);
      cfs.uplink(packet);
    }
    if (standIn && now % (10 * STEP) == 0) {
      cfs.tick();
    }
  }

  private void conclude(StatusReport report) {
    outcomes.add(report);
    long number = report.sending() ? numbers.get(report.id()) : ++lastNumber;
    if (report.sending() && !session.willConfirm(report)) {
      Outcome outcome = report.outcome();
      end(
          number,
          outcome.isSuccess()
              ? Ending.complete("")
              : Ending.failed(outcome.condition(), session.explain(report.id())));
    }
    session.concluded(number, report);
  }

  @Override
  public Entity entity() {
    return entity;
  }

  @Override
  public String peerName() {
    return "entity 25";
  }

  @Override
  public boolean canTransmit() {
    return inContact;
  }

  @Override
  public boolean canReceive() {
    return inContact;
  }

  @Override
  public void log(StationEvent.Severity severity, TransactionId id, String kind, String text) {
    said.add(text);
    if (severity != StationEvent.Severity.INFO) {
      warnings.add(text);
    }
  }

  @Override
  public void drop(String reason) {
    warnings.add(reason);
  }

  @Override
  public void passOn(ByteBuffer packet) {
    passedOn.add((int) packet.getChar(0));
  }

  @Override
  public void roomMade() {}

  @Override
  public void waiting(long transfer, String reason) {}

  @Override
  public void end(long transfer, Ending ending) {
    if (!sentAgain.remove(transfer)) {
      assertThat(endings.put(transfer, ending)).as("an earlier end").isNull();
    }
  }

  @Override
  public void sendAgain(long transfer) {
    sentAgain.add(transfer);
    queue.add(transfer);
  }

  @Override
  public void close() {
    store.close();
  }
}
