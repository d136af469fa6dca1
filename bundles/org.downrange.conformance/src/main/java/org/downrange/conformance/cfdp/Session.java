package org.downrange.conformance.cfdp;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.downrange.cfdp.mib.PduSettings;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduDecoder;
import org.downrange.cfdp.pdu.ReservedMessage.OriginatingId;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.conformance.Packet;
import org.downrange.conformance.harness.Dialect;
import org.downrange.conformance.harness.Harness;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/** What the tests of one run share. It takes each PDU of the peer's to its transaction. */
final class Session implements Dialect {
  private static final int MOST_HELD = 200;

  final Setup setup;
  final Slots slots;
  final Abilities abilities = new Abilities();
  final Sources sources = new Sources();
  final Pulse pulse = new Pulse();
  final Trigger trigger;

  /** The peer is told to send one file at a time. */
  final Slots triggerTurn = new Slots(1);

  /** Every PDU of the peer's, and every packet that was none. */
  final List<Arrival> arrivals = new ArrayList<>();

  final List<Download> downloads = new ArrayList<>();

  /** The files and folders that may now be at the peer, in the order in which they were named. */
  final List<String> files = new ArrayList<>();

  final List<String> folders = new ArrayList<>();

  /** How each name of this run begins. */
  final String prefix;

  private final Map<Long, Upload> sent = new HashMap<>();
  private final Map<TransactionId, Download> received = new HashMap<>();
  private final Map<String, Function<Heard<Metadata>, Download>> awaited = new HashMap<>();
  private final Deque<Heard<Body>> early = new ArrayDeque<>();
  private final Set<TransactionId> foreign = new LinkedHashSet<>();
  private Consumer<Octets> outlet = packet -> {};
  private @Nullable Transaction addressee;
  private long sequence;
  private int names;

  /**
   * One PDU as it came.
   *
   * @param pdu null if it cannot be read, for the reason in {@code error}
   */
  record Arrival(
      Packet packet,
      Octets octets,
      @Nullable Pdu pdu,
      @Nullable MalformedPacketException error,
      @Nullable Transaction transaction) {}

  /** The seed keeps its names and sequence numbers apart from those of other runs. */
  Session(Setup setup, Trigger trigger, long seed) {
    this.setup = setup;
    this.trigger = trigger;
    slots = new Slots(slots(setup));
    prefix = prefix(seed);
    sequence = new SplittableRandom(seed).nextLong(1 << 30);
  }

  /** One test at a time may still have two transactions. */
  static int slots(Setup setup) {
    return Math.max(setup.width(), Math.min(2, setup.slots()));
  }

  static String prefix(long seed) {
    return String.format("dr%05x-", new SplittableRandom(~seed).nextInt(1 << 20));
  }

  void postTo(Harness harness) {
    outlet = harness::post;
  }

  void post(Octets packet) {
    outlet.accept(packet);
  }

  /** A name with no folder that nothing has yet. */
  String name() {
    return prefix + ++names;
  }

  /** A new name in the working folder, to be cleaned up. */
  String file() {
    files.add(setup.folder() + name());
    return files.get(files.size() - 1);
  }

  String folder() {
    folders.add(setup.folder() + name());
    return folders.get(folders.size() - 1);
  }

  Upload open(Trial trial, TransmissionMode mode, String name) {
    PduSettings form = setup.pdu();
    long number;
    // One octet's numbers come round, and a slow test may still have its own.
    do {
      number = Unsigned.truncate(++sequence, form.sequenceLength());
    } while (sent.containsKey(number) && !sent.get(number).automatic);
    int idLength = Unsigned.usualWidth(setup.localId() | setup.peerId(), form.idLength());
    Upload upload =
        new Upload(
            trial,
            new Header(
                form.version(),
                mode,
                form.crc(),
                false,
                idLength,
                form.sequenceLength(),
                new TransactionId(setup.localId(), number),
                setup.peerId()),
            name);
    sent.put(number, upload);
    return upload;
  }

  /** Has the transaction that brings a file of this name made by the function. */
  void await(String name, Function<Heard<Metadata>, Download> adopter) {
    awaited.put(name, adopter);
  }

  /** Whether the latest packet belongs in this test's ladder. */
  boolean isFor(Trial trial) {
    return addressee != null && addressee.trial.equals(trial) && !addressee.past;
  }

  /** The peer's transactions that no test brought about, which go unanswered. */
  Set<TransactionId> foreign() {
    return foreign;
  }

  @Override
  public String summary(Octets packet, boolean outbound) {
    return Pdus.summary(packet);
  }

  @Override
  public void arrived(Packet packet) {
    addressee = null;
    ByteBuffer rest = packet.octets().buffer();
    try {
      // A link may pad a PDU with zeros, or put several in one packet.
      do {
        int start = rest.position();
        Pdu pdu = PduDecoder.decode(rest);
        Heard<Body> heard = new Heard<>(packet, pdu.header(), pdu.body());
        addressee = route(heard);
        arrivals.add(
            new Arrival(
                packet,
                Octets.copyOf(rest.slice(start, rest.position() - start)),
                pdu,
                null,
                addressee));
        if (addressee != null) {
          addressee.hear(heard);
        }
      } while (IntStream.range(rest.position(), rest.limit()).anyMatch(at -> rest.get(at) != 0));
    } catch (MalformedPacketException e) {
      arrivals.add(new Arrival(packet, packet.octets(), null, e, null));
    }
  }

  private @Nullable Transaction route(Heard<Body> pdu) {
    TransactionId id = pdu.header().id();
    if (id.source() == setup.localId()) {
      return sent.get(id.sequence());
    }
    Download known = received.get(id);
    if (pdu.body() instanceof Metadata metadata
        && (known == null || (known.automatic && !known.metadata.body().equals(metadata)))) {
      return adopt(pdu.as(Metadata.class));
    } else if (known == null
        && !foreign.contains(id)
        && early.add(pdu)
        && early.size() > MOST_HELD) {
      early.remove();
    }
    return known;
  }

  private @Nullable Download adopt(Heard<Metadata> pdu) {
    TransactionId id = pdu.header().id();
    String name = pdu.body().deliveryName();
    Function<Heard<Metadata>, Download> adopter =
        awaited.remove(name.substring(name.lastIndexOf('/') + 1));
    Upload origin =
        Pdus.messages(pdu.body(), pdu.header().version(), OriginatingId.class).stream()
            .filter(each -> each.id().source() == setup.localId())
            .map(each -> sent.get(each.id().sequence()))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    Download download =
        adopter != null ? adopter.apply(pdu) : origin != null ? reply(origin, pdu) : null;
    if (download == null) {
      received.remove(id);
      foreign.add(id);
      return null;
    }
    received.put(id, download);
    downloads.add(download);
    early.stream().filter(each -> each.header().id().equals(id)).forEach(download::hear);
    early.removeIf(each -> each.header().id().equals(id));
    return download;
  }

  /** Takes a transaction as the answer to a request, and sees it through with no script. */
  static Download reply(Upload request, Heard<Metadata> pdu) {
    Download reply = new Download(request.trial, pdu);
    reply.automatic = true;
    reply.request = request;
    request.replies.add(reply);
    return reply;
  }
}
