package org.downrange.station;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.mib.PeerSettings;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.PduDecoder;
import org.downrange.station.history.AuditLog;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.files.DiskFilestore;
import org.downrange.station.internal.files.Listings;
import org.downrange.station.internal.host.Closeables;
import org.downrange.station.internal.host.Daemons;
import org.downrange.station.internal.journal.Journal;
import org.downrange.station.internal.journal.SequenceNumbers;
import org.downrange.station.internal.journal.TrafficExtract;
import org.downrange.station.internal.link.Contacts;
import org.downrange.station.internal.link.LentPeer;
import org.downrange.station.internal.link.LinkAlarms;
import org.downrange.station.internal.link.LinkGroup;
import org.downrange.station.internal.link.LinkInspection;
import org.downrange.station.internal.link.LinkSet;
import org.downrange.station.internal.link.Loans;
import org.downrange.station.internal.link.PassGate;
import org.downrange.station.internal.link.TrafficLog;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.internal.profile.PeerRules;
import org.downrange.station.internal.profile.PeerSession;
import org.downrange.station.internal.queue.MirrorIndex;
import org.downrange.station.internal.queue.MirrorSite;
import org.downrange.station.internal.queue.Mirrors;
import org.downrange.station.internal.queue.PeerReachability;
import org.downrange.station.internal.queue.QueuedFiles;
import org.downrange.station.internal.transfer.JournalKeeper;
import org.downrange.station.internal.transfer.PeerSessions;
import org.downrange.station.internal.transfer.ReceptionReporter;
import org.downrange.station.internal.transfer.RequestedFiles;
import org.downrange.station.internal.transfer.TransferBook;
import org.downrange.station.internal.transfer.TransferControl;
import org.downrange.station.internal.transfer.TransferRecorder;
import org.downrange.station.internal.transfer.WordingContext;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.service.ConflictException;
import org.downrange.station.service.Cop1Directive;
import org.downrange.station.service.LoanService;
import org.downrange.wire.Engine;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Origin;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * The CFDP entity as the driver runs it, with its filestore, journal and book. Everything but the
 * published snapshots belongs to the driver's thread.
 */
final class CfdpNode implements Engine, WordingContext {
  /** How often snapshots are published. */
  private static final long TICK = 200_000_000;

  private final NodeDriver driver;
  private final LinkSet links;
  private final LinkGroup own;

  private final DiskFilestore filestore;
  private final SequenceNumbers sequenceNumbers;
  private final JournalKeeper journal;
  private final Entity entity;
  private final TransferControl transfers;
  private final TransferRecorder recorder;
  private final Contacts contacts;
  private final PeerReachability ways;
  private final QueuedFiles queue;
  private final TrafficLog traffic;
  private final ReceptionReporter silence;
  private final LinkAlarms alarms;
  private final PeerSessions sessions;
  private final Clock clock;
  private final Loans loans;
  private final ExecutorService workers;
  private final Mirrors mirrors;
  private volatile Configuration configuration;
  private long now;

  private long nextTick;
  private boolean silent;
  private volatile List<Transfer> published = List.of();
  private volatile StationStatus status;

  CfdpNode(
      Workspace workspace,
      Configuration configuration,
      NodeDriver driver,
      LinkSet links,
      EventLog log,
      PassSchedule schedule,
      Clock clock)
      throws IOException {
    this.clock = clock;
    this.configuration = configuration;
    this.driver = driver;
    workers = driver.pool("Downrange filestore", Daemons.SYNCS);
    this.links = links;
    own = links.cfdp();
    alarms = new LinkAlarms(links, log);
    Journal database = new Journal(workspace.stateFolder().resolve("journal.db"));
    try {
      List<Journal.Row> rows = database.read();
      RequestedFiles askedFor = new RequestedFiles(() -> transfers().answers(), this::session);
      filestore =
          new DiskFilestore(
              configuration.filestore(), database.tag(), workspace, askedFor, log, clock);
      filestore.deleteOrphans(
          rows.stream()
              .map(Journal.Row::checkpoint)
              .filter(Objects::nonNull)
              .map(saved -> saved.header().id())
              .toList());
      sequenceNumbers =
          new SequenceNumbers(
              workspace.stateFolder().resolve("sequence"), System::currentTimeMillis);
      TransferBook book = new TransferBook();
      journal = new JournalKeeper(database, book, filestore, driver, driver, log);
      entity =
          new Entity(
              configuration.entity(), filestore, this::inBackground, journal, sequenceNumbers);
      contacts =
          new Contacts(
              entity, configuration.plan(), schedule, links, log, clock, this::contactsChanged);
      loans = new Loans(log, this::loansChanged);
      traffic = new TrafficLog(links, journal::recordTraffic, clock);
      sessions =
          new PeerSessions(entity, contacts, links, log, this, () -> transfers().commanded());
      silence = new ReceptionReporter(entity, links, sessions, log);
      log.keepFaultsWith(traffic::fault);
      recorder = new TransferRecorder(entity, book, journal, log.listener(), this, traffic, clock);
      ways = new PeerReachability(entity, contacts, configuration.policies(), clock);
      queue = new QueuedFiles(book, recorder, ways);
      transfers =
          new TransferControl(
              entity,
              book,
              log,
              this,
              filestore::root,
              workspace.stateFolder().resolve("spool"),
              recorder,
              queue,
              sessions);
      transfers.load(rows);
      mirrors =
          new Mirrors(
              new MirrorSite(
                  transfers,
                  book,
                  queue,
                  ways,
                  new MirrorIndex(database.mirrored(), journal),
                  filestore,
                  this::listing,
                  this,
                  log,
                  words -> audit(workspace, log, words),
                  clock));
      recorder.listen(mirrors);
    } catch (IOException e) {
      Closeables.closeQuietly(database);
      throw e;
    }
    status = status(List.of(), List.of());
  }

  private void inBackground(Runnable work, Runnable then) {
    workers.execute(
        () -> {
          work.run();
          driver.execute(then);
        });
  }

  private void audit(Workspace workspace, EventLog log, String deleted) {
    workers.execute(
        () -> {
          try {
            new AuditLog(workspace.root()).recordUnattended("mirror", "Delete on board", deleted);
          } catch (IOException e) {
            log.add(
                StationEvent.Severity.WARNING,
                "",
                "Audit log",
                "An action is not recorded: " + Words.cause(e));
          }
        });
  }

  void configure(Configuration next) throws IOException {
    entity.configure(next.entity());
    configuration = next;
    filestore.configure(next.filestore());
    ways.configure(next.policies());
    sessions.configure(next.rules(), next.sessions());
    driver.drive(this, links.switchTo(next.plan().links()));
    /* First, since the transfers of an earlier run may end as soon as they are taken up. */
    mirrors.configure(next.mirrors());
    follow(contacts.schedule());
  }

  void follow(PassSchedule schedule) {
    contacts.follow(configuration.plan(), schedule);
    ways.follow(configuration.plan().passPeers());
    contacts.advance(now);
    transfers.reconfigured();
    publish();
  }

  private void contactsChanged() {
    traffic.endSample(now);
    transfers.contactsChanged();
    publishSoon();
  }

  private void loansChanged() {
    contacts.signal();
    contactsChanged();
  }

  Loans loans() {
    return loans;
  }

  /** Lends a remote entity, unless that would rob a transaction of its PDUs. */
  LoanService.Loan lend(long peer) throws ConflictException {
    if (!configuration.entity().peers().containsKey(peer)) {
      throw new IllegalArgumentException(
          "the MIB has no remote entity " + Long.toUnsignedString(peer));
    }
    long open = entity.underWay().stream().filter(each -> each.peer() == peer).count();
    if (open > 0 && !contacts.isLent(peer)) {
      throw new ConflictException(
          of(peer)
              + " is busy with "
              + Words.count(open, "transfer")
              + "; wait for the end, or cancel");
    }
    return loans.lend(own, peer, of(peer), sessions.of(peer) != null);
  }

  void commandSend(LentPeer peer, RemoteRequest get, boolean acknowledged) {
    PeerSession session = peer.isOf(own) ? sessions.of(peer.peer()) : null;
    if (session == null) {
      throw new IllegalArgumentException(peer.name() + " has no profile that commands it");
    }
    session.command(get, acknowledged);
  }

  /** Gives a link's COP-1 a directive. */
  void direct(String link, Cop1Directive directive, int number) {
    new LinkInspection(links, link).direct(now, directive, number);
  }

  /** The listing that answered a request. The queue learns the files' sizes from it. */
  Listings.Parsed listing(long number) {
    String text = transfers.answer(number);
    long peer = transfers.peerOf(number);
    Listings.Parsed listing =
        Listings.Parsed.of(
            text, configuration.listingFormats().getOrDefault(peer, Listings.FORMAT));
    queue.listed(peer, transfers.subjectOf(number), listing.entries());
    return listing;
  }

  /** Goes on with what earlier runs left unsent, and has the mirrors begin. */
  void takeUpOutgoing() {
    transfers.takeUpOutgoing();
    mirrors.start();
  }

  Mirrors mirrors() {
    return mirrors;
  }

  private @Nullable PeerSession session(long peer) {
    return sessions.of(peer);
  }

  /** What the peer can and cannot do. Any thread may ask. */
  PeerRules rules(long peer) {
    return configuration.rules().getOrDefault(peer, PeerRules.STANDARD);
  }

  TransferControl transfers() {
    return transfers;
  }

  QueuedFiles queue() {
    return queue;
  }

  DiskFilestore filestore() {
    return filestore;
  }

  /** The transfers as last published. Any thread may ask. */
  List<Transfer> published() {
    return published;
  }

  /** The transfers as they are at this moment. */
  List<Transfer> publishNow() {
    publish();
    return published;
  }

  TrafficLog traffic() {
    return traffic;
  }

  /** A peer's traffic and faults in a stretch of time, in milliseconds since 1970. */
  CompletableFuture<TrafficExtract> extract(String peer, long from, long to) {
    traffic.endSample(now);
    return journal.extract(peer, from, to);
  }

  /** Completes once everything up to now is recorded, or with false if it cannot be. */
  CompletableFuture<Boolean> recorded() {
    CompletableFuture<Boolean> recorded = new CompletableFuture<>();
    journal.whenAllRecorded(() -> recorded.complete(!journal.isFailing()));
    return recorded;
  }

  /** The status as last published. Any thread may ask. */
  StationStatus status() {
    return status;
  }

  private StationStatus status(
      List<StationStatus.LinkStatus> linkStatus, List<StationStatus.LinkStatus> endpointLinks) {
    Map<String, Long> dropped = new LinkedHashMap<>();
    entity
        .discards()
        .forEach(
            (reason, count) ->
                dropped.put(reason.name().toLowerCase(Locale.ROOT).replace('_', ' '), count));
    return new StationStatus(
        localId(),
        configuration.name(),
        filestore.root().folder(),
        linkStatus,
        entity.routing().distant(),
        Collections.unmodifiableMap(dropped),
        contacts.schedule(),
        configuration.plan().passPeers(),
        contacts.gate.contacts(),
        recorder.endings(),
        silence.reception(now),
        endpointLinks);
  }

  /** Has the next turn publish, so that an action answers at once. */
  void publishSoon() {
    nextTick = Math.min(nextTick, now + TICK / 10);
  }

  private void publish() {
    nextTick = now + TICK;
    published = transfers.refresh(contacts::isInContact);

    status =
        status(
            links.cfdpStatus(
                now, (link, peer) -> configuration.status(link, peer, contacts.isConnected(peer))),
            links.endpointStatus(now));
    traffic.tick(now);
    silence.announce();
    alarms.announce(status.allLinks());
  }

  /** Whether all that has been decided has been recorded and has left. */
  boolean isSettled() {
    return !entity.hasIndication()
        && journal.isIdle()
        && own.isDrained(now)
        && sessions.isSettled();
  }

  /** Stops all traffic, and completes once the last of the progress is recorded. */
  CompletableFuture<Boolean> stop() {
    silent = true;
    publish();
    traffic.endSample(now);
    return recorded();
  }

  /** Lets go of files and threads, after the driver has stopped. */
  void close() throws IOException {
    sessions.close();
    journal.close();
    Daemons.finish(workers);
    filestore.close();
    transfers.releaseFiles();
    sequenceNumbers.close();
  }

  @Override
  public void handleTime(long time) {
    now = time;
    entity.handleTime(time);
    loans.handleTime(time);
    contacts.advance(now);
    if (contacts.connectionsChanged()) {
      contacts.signal();
    }
    transfers.book(now);
    if (!silent) {
      sessions.handleTime(now);
      mirrors.turn(clock.millis());
      transfers.dispatch();
    }
    if (now >= nextTick) {
      publish();
    }
    journal.turn(now, transfers::checkpoint);
  }

  @Override
  public void handlePacket(Origin origin, ByteBuffer packet) {
    if (silent) {
      return;
    }
    PeerSession session = sessions.of(origin.exact());
    if (session == null) {
      handlePdu(origin, packet);
    } else {
      session.handlePacket(packet, pdu -> handlePdu(origin, pdu));
    }
  }

  private void handlePdu(Origin origin, ByteBuffer pdu) {
    if (origin.exact() != null) {
      own.peer(origin.exact()).received(now, pdu.remaining());
    }
    LentPeer lent = own.lendsAny() ? borrowerOf(origin, pdu) : null;
    (lent == null ? entity : lent).handlePacket(origin, pdu);
  }

  /** Where entities share a host and the port does not tell them apart, the header does. */
  private @Nullable LentPeer borrowerOf(Origin origin, ByteBuffer pdu) {
    if (origin.exact() != null) {
      return own.lent(origin.exact());
    }
    try {
      Header header = PduDecoder.decode(pdu.duplicate()).header();
      long sender = header.id().source() == localId() ? header.destination() : header.id().source();
      return origin.peers().contains(sender) ? own.lent(sender) : null;
    } catch (MalformedPacketException e) {
      return null;
    }
  }

  @Override
  public boolean pollPacket(long peer, ByteBuffer packet) {
    own.recheckPasses();
    PeerSession session = sessions.of(peer);
    return !silent
        && (session == null
            ? pollPdu(peer, packet)
            : session.pollPacket(packet, pdu -> pollPdu(peer, pdu)));
  }

  private boolean pollPdu(long peer, ByteBuffer packet) {
    LentPeer lent = own.lent(peer);
    return own.peer(peer).pollPacket(now, lent == null ? entity : lent, peer, packet);
  }

  @Override
  public long nextDeadline() {
    if (entity.hasIndication()
        || journal.isDue()
        || (!silent && mirrors.isEager())
        || contacts.connectionsChanged()) {
      return now;
    }
    long wall = clock.millis();
    long turn =
        silent
            ? NEVER
            : Math.min(sessions.nextDeadline(), PassGate.driverTime(queue.nextTurn(), now, wall));
    return Math.min(
        Math.min(nextTick, entity.nextDeadline()),
        Math.min(turn, Math.min(own.pacedUntil(now), contacts.gate.nextDeadline(now, wall))));
  }

  @Override
  public long localId() {
    return configuration.entity().id();
  }

  @Override
  public Instant time() {
    return clock.instant();
  }

  @Override
  public String of(long id) {
    PeerSettings peer = configuration.entity().peers().get(id);
    return id == localId()
        ? configuration.name()
        : MibValues.name(peer == null ? null : peer.name(), id)
            + (configuration.plan().isSimulated(id) ? StationStatus.SIMULATED : "");
  }

  @Override
  public @Nullable String linkProblem(long peer) {
    return own.problemWith(peer);
  }

  @Override
  public String silence(long peer, Duration within) {
    return silence.explain(peer, now - within.toNanos());
  }

  @Override
  public String queueReason(long destination) {
    return ways.reason(destination);
  }

  @Override
  public String localPath(String name) {
    return filestore.root().folder() + File.separator + name.replaceFirst("^/+", "");
  }
}
