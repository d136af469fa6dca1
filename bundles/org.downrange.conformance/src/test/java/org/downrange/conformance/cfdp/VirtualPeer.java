package org.downrange.conformance.cfdp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.downrange.cfdp.pdu.TransmissionMode.ACKNOWLEDGED;
import static org.downrange.cfdp.pdu.TransmissionMode.UNACKNOWLEDGED;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.filestore.Background;
import org.downrange.cfdp.filestore.Recorder;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.mib.EntitySettings;
import org.downrange.cfdp.mib.FeedbackSettings;
import org.downrange.cfdp.mib.PduSettings;
import org.downrange.cfdp.mib.PeerSettings;
import org.downrange.cfdp.mib.TimerSettings;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduDecoder;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.user.Responder;
import org.downrange.cfdp.user.UserSite;
import org.downrange.conformance.Operator;
import org.downrange.conformance.RunListener;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Selection;
import org.downrange.conformance.Suite;
import org.downrange.link.Carrier;
import org.downrange.link.Link;
import org.downrange.link.MemoryCarrier;
import org.downrange.link.VirtualTimeDriver;
import org.downrange.model.mib.Mib;
import org.downrange.station.MibFile;
import org.downrange.wire.Engine;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;
import org.downrange.wire.Origin;

/** Our own entity as a peer in virtual time. A test may put a fault into it before the run. */
final class VirtualPeer implements Engine, UserSite {
  static final int LIMIT = 4;
  private static final Duration SECOND = Duration.ofSeconds(1);

  final PeerFiles files = new PeerFiles();
  final Map<String, String> settings =
      new HashMap<>(Map.of("peer-ack-limit", "4", "peer-nak-limit", "4", "peer-inactivity", "12s"));

  /** What it makes of each packet that comes, of each PDU that comes, and of each that it sends. */
  UnaryOperator<Octets> reads = octets -> octets;

  Function<Pdu, List<Pdu>> hears = List::of;
  Function<Pdu, List<Pdu>> says = List::of;
  UnaryOperator<Octets> writes = octets -> octets;

  Version issue = Version.ISSUE_5;
  int limitInMib = LIMIT;
  int ackLimit = LIMIT;
  int nakLimit = LIMIT;
  Duration inactivity = Duration.ofSeconds(12);
  boolean crc;
  boolean immediateNak = true;
  boolean responds = true;
  int slots = Integer.MAX_VALUE;
  String link = "";
  String emulation = "";
  String remoteEntity = "";
  Selection selection = Selection.ALL;
  Function<Setup, Trigger> trigger = setup -> Trigger.NONE;
  RunListener listener = RunListener.NONE;
  CfdpRun run;
  Entity entity;
  int mostOpen;

  /** Now and then it stands still for up to this long, as on a busy machine. */
  Duration stall = Duration.ZERO;

  private final Deque<Octets> inbox = new ArrayDeque<>();
  private final Deque<Octets> outbox = new ArrayDeque<>();
  private final SplittableRandom random = new SplittableRandom(7);
  private long sequence;
  private long now;
  private long wakes;

  RunRecord test() throws IOException {
    Mib mib =
        MibFile.FORMAT.read(
            new ByteArrayInputStream(
                """
        <mib version="1">
          <filestore name="files" root="files"/>
          <udpLink name="radio" bind="127.0.0.1:5001" %s>%s</udpLink>
          <localEntity id="1"/>
          <remoteEntity id="2" address="127.0.0.1:5002" issue="%d" ackLimit="%d" nakLimit="%<d" %s/>
        </mib>
        """
                    .formatted(link, emulation, issue.issue(), limitInMib, remoteEntity)
                    .getBytes(UTF_8)),
            "the MIB");
    Setup setup =
        CfdpSuite.setup(new Suite.Request(mib, null, "2", settings, selection, Operator.NOBODY));
    entity = new Entity(settings(), files, Background.INLINE, Recorder.NONE, octets -> ++sequence);
    run = new CfdpRun(setup, selection, Operator.NOBODY, null, 1);
    List<Carrier> ends = MemoryCarrier.pair(1, 2);
    VirtualTimeDriver driver = new VirtualTimeDriver();
    driver.add(this, List.of(new Link(ends.get(1), List.of(1L), 0)));
    return run.harness(trigger.apply(setup), listener)
        .runInVirtualTime(
            driver, List.of(new Link(ends.get(0), List.of(2L), setup.terms().rate())));
  }

  private EntitySettings settings() {
    PeerSettings tester =
        new PeerSettings(
            1,
            "tester",
            new PduSettings(issue, 2, 4, crc, ChecksumType.MODULAR, 1400, 1472, false),
            new TimerSettings(SECOND, ackLimit, SECOND, nakLimit, SECOND, 3, inactivity),
            new FeedbackSettings(immediateNak, Duration.ZERO, null, null, null, null, null, false),
            ACKNOWLEDGED,
            false,
            false,
            Set.of());
    return new EntitySettings(2, Set.of(), Map.of(), Map.of(), Map.of(1L, tester));
  }

  /** Sends a file, as on a command from outside. */
  CompletableFuture<String> command(String source, String name, boolean acknowledged) {
    try {
      put(
          new PutRequest(
              1,
              new PutRequest.File(open(source), source, name),
              acknowledged ? ACKNOWLEDGED : UNACKNOWLEDGED,
              null,
              List.of()));
      return CompletableFuture.completedFuture("");
    } catch (IOException e) {
      return CompletableFuture.completedFuture(e.toString());
    }
  }

  @Override
  public void handleTime(long time) {
    now = time;
    if (now >= wakes && !stall.isZero() && random.nextInt(40) == 0) {
      wakes = now + random.nextLong(stall.toNanos());
    }
    if (now >= wakes) {
      entity.handleTime(time);
      work();
    }
  }

  @Override
  public void handlePacket(Origin origin, ByteBuffer packet) {
    inbox.add(Octets.copyOf(packet));
    if (now >= wakes) {
      work();
    }
  }

  private void work() {
    collect();
    while (!inbox.isEmpty()) {
      try {
        for (Pdu pdu : hears.apply(PduDecoder.decode(reads.apply(inbox.remove()).buffer()))) {
          if (receiving() < slots
              || entity.status(pdu.header().id()) != null
              || pdu.body().towardSender()) {
            entity.handlePacket(new Origin("tester", Set.of(1L)), PduEncoder.encode(pdu).buffer());
          }
        }
      } catch (MalformedPacketException e) {
        continue;
      }
      mostOpen = Math.max(mostOpen, receiving());
      collect();
    }
  }

  private int receiving() {
    return (int) entity.underWay().stream().filter(each -> !each.sending()).count();
  }

  private void collect() {
    ByteBuffer packet = ByteBuffer.allocate(2048);
    do {
      for (Indication next = entity.pollIndication();
          next != null;
          next = entity.pollIndication()) {
        if (responds && next instanceof Indication.Concluded concluded) {
          new Responder(entity, this).concluded(concluded.report());
        }
      }
      while (entity.pollPacket(1, packet.clear())) {
        says.apply(decode(Octets.copyOf(packet.flip())))
            .forEach(pdu -> outbox.add(writes.apply(PduEncoder.encode(pdu))));
      }
    } while (entity.hasIndication());
  }

  static Pdu decode(Octets octets) {
    try {
      return PduDecoder.decode(octets.buffer());
    } catch (MalformedPacketException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public boolean pollPacket(long peer, ByteBuffer packet) {
    if (now < wakes || outbox.isEmpty()) {
      return false;
    }
    packet.put(outbox.remove().buffer());
    return true;
  }

  @Override
  public long nextDeadline() {
    return now < wakes ? wakes : entity.nextDeadline();
  }

  @Override
  public void put(PutRequest request) {
    entity.put(request);
  }

  @Override
  public SourceFile open(String name) throws IOException {
    return files.open(name);
  }

  @Override
  public SourceFile listing(String directory) throws IOException {
    return text(files.listing(directory));
  }

  @Override
  public SourceFile text(String content) {
    return new PeerFiles.Source(content.getBytes(UTF_8));
  }

  @Override
  public void deleteSource(TransactionId id) {}

  @Override
  public void warn(TransactionId request, String text) {}
}
