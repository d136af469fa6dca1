package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.TransmissionMode.ACKNOWLEDGED;
import static org.downrange.cfdp.pdu.TransmissionMode.UNACKNOWLEDGED;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.downrange.cfdp.mib.PduSettings;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.ReservedMessage;
import org.downrange.cfdp.pdu.ReservedMessageEncoder;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.Tlv.FilestoreRequest;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.conformance.Verdict;
import org.downrange.conformance.harness.Conclusion;
import org.downrange.conformance.harness.Exchange;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** What a script works with: it opens transactions, and closes them when the script ends. */
final class Trial {
  private static final int MOST_OUTAGES = 2;

  final Exchange exchange;
  final Session session;
  final Setup setup;
  final Abilities peer;

  private final Deque<Upload> open = new ArrayDeque<>();
  private final Deque<Runnable> endings = new ArrayDeque<>();
  private int slots;

  private Silence silence = Silence.NONE;

  private enum Silence {
    NONE,
    SHORT,
    LONG
  }

  Trial(Exchange exchange, Session session) {
    this.exchange = exchange;
    this.session = session;
    setup = session.setup;
    peer = session.abilities;
    exchange.claim(packet -> session.isFor(this));
    exchange.atEnd(this::close);
  }

  /**
   * Runs a test. Silence may be the link's doing or a busy peer's, so a verdict that rests on it
   * must come twice, from a peer that still answers a plain file.
   */
  void run(Catalog.Entry test) {
    boolean lossy = setup.terms().lossy();
    int left = test.slow() ? 0 : lossy ? 2 : 1;
    for (int outages = 0;
        ;
        exchange.startAgain("An earlier attempt left a doubt, so the test is run again.")) {
      Conclusion end = attempt(test);
      boolean doubtful = lossy && end != null && end.verdict() == Verdict.FAIL;
      Pulse.State state = exchange.isStopping() ? Pulse.State.ANSWERS : pulse(end == null);
      if (state == Pulse.State.STOPPED
          || (state == Pulse.State.RECOVERED && ++outages > MOST_OUTAGES)) {

        throw exchange.inconclusive("The peer stopped answering, even to a plain file.");
      } else if (state == Pulse.State.RECOVERED) {
        continue;
      } else if (end == null && session.arrivals.isEmpty()) {
        throw exchange.inconclusive(
            "Nothing at all has come from the peer, so its silence proves nothing.");
      } else if (end == null) {
        return;
      } else if (left-- == 0
          || exchange.isStopping()
          || !(silence == Silence.SHORT || doubtful || (lossy && silence == Silence.LONG))) {
        throw doubtful
            ? exchange.doubt("The link loses packets on purpose, so this is no proof.", end)
            : end;
      }
      close();
    }
  }

  /** Null for a pass. */
  private @Nullable Conclusion attempt(Catalog.Entry test) {
    if (!peer.obstacle.isEmpty()) {
      throw exchange.inconclusive(peer.obstacle);
    }
    silence = Silence.NONE;
    try {
      test.script().accept(this);
      return null;
    } catch (Conclusion end) {
      return end;
    }
  }

  private Pulse.State pulse(boolean passed) {
    if (silence == Silence.NONE) {
      return Pulse.State.ANSWERS;
    }
    int heard = session.arrivals.size();
    close();
    if (passed
        && exchange.await(() -> session.arrivals.size() > heard, setup.timer().dividedBy(4))) {
      return Pulse.State.ANSWERS;
    }
    return exchange.aside(() -> session.pulse.take(this));
  }

  /** Notes that the verdict to come rests on a PDU that did not arrive. */
  void metSilence() {
    silence = Silence.SHORT;
  }

  /** The same, where a second attempt would add nothing, since the peer had time for many. */
  void reliesOnSilence() {
    silence = silence == Silence.NONE ? Silence.LONG : silence;
  }

  /** Runs before the transactions' slots are given back, the latest first. */
  void atEnd(Runnable ending) {
    endings.push(ending);
  }

  /** Waits for room for so many transactions at once. Call it before opening any. */
  void reserve(int count) {
    if (count > session.slots.count()) {
      throw exchange.skip(
          "It needs "
              + count
              + " transactions at once, and the peer takes "
              + session.slots.count()
              + ".");
    } else if (slots == 0) {
      session.slots.take(exchange, count);
      slots = count;
    }
  }

  /** A class 2 transaction with a file. */
  Upload upload() {
    requireClass2();
    return open(ACKNOWLEDGED, session.file());
  }

  /** A transaction with no file, in class 2 if the peer has that. */
  Upload request(List<? extends Tlv> options) {
    Upload request = open(peer.class2 ? ACKNOWLEDGED : UNACKNOWLEDGED, "");
    request.options.addAll(options);
    return request;
  }

  /** Sends Reserved CFDP Messages, and sees their transaction through. */
  Upload ask(Consumer<Upload> beforeSending, ReservedMessage... messages) {
    PduSettings form = setup.pdu();
    ReservedMessageEncoder encoder =
        new ReservedMessageEncoder(
            form.version(), form.idLength(), form.sequenceLength(), form.emptySecondName());
    Upload request = request(Stream.of(messages).map(encoder::encode).toList());
    beforeSending.accept(request);
    request.sendFile();
    if (request.header.isAcknowledged()) {
      request.serve();
    }
    request.close();
    return request;
  }

  /** Has the peer carry out filestore requests, and returns its Finished PDU, or null. */
  @Nullable Heard<Finished> execute(List<FilestoreRequest> requests) {
    Upload upload = request(requests);
    upload.sendFile();
    Heard<Finished> end = upload.outcome(setup.answer());
    upload.close();
    return end;
  }

  /** Opens a transaction. If the test's slots are full, that closes its latest. */
  Upload open(TransmissionMode mode, String name) {
    reserve(1);
    if (open.size() == slots) {
      open.element().close();
      exchange.sleep(open.element().slotHold());
      open.pop();
    }
    open.push(session.open(this, mode, name));

    return open.element();
  }

  /** Has the peer send its file, in whichever way the run has. */
  Download download(TransmissionMode mode) {
    if (!peer.sendingObstacle.isEmpty()) {
      throw exchange.skip(peer.sendingObstacle);
    }
    String source = session.sources.take(this);
    return new Solicitation(this).send(source, mode);
  }

  /** Whether the peer can be had to send back any file, with nobody's help. */
  boolean canReadBack() {
    return peer.sendingObstacle.isEmpty() && setup.way() != Way.OPERATOR;
  }

  /** Fails unless the peer, asked to send the file, sends these octets. */
  void expectStored(String name, byte[] content) {
    Download copy = new Solicitation(this).send(name, peer.class2 ? ACKNOWLEDGED : UNACKNOWLEDGED);
    Heard<Eof> eof = copy.requireEof();
    int differs = Arrays.mismatch(content, copy.content());
    exchange.check(
        differs < 0,
        "the file, read back, has the right " + Words.count(content.length, "octet"),
        differs < 0
            ? "it has"
            : "it has " + copy.content().length + ", and differs at offset " + differs,
        eof.packet());
    copy.close();
  }

  void requireClass2() {
    if (peer.class2Refusal != null) {
      throw exchange.absent(List.of("dst2"), "The peer refuses class 2.", peer.class2Refusal);
    } else if (!peer.class2) {
      throw exchange.inconclusive("The peer does not answer in class 2.");
    }
  }

  void requireIssue(Version issue) {
    if (setup.pdu().version() != issue) {
      throw exchange.skip(
          "It is a test of issue "
              + issue.issue()
              + ", and this run is in issue "
              + setup.pdu().version().issue()
              + ".");
    }
  }

  void requireFilestore() {
    if (!peer.filestore) {
      throw exchange.inconclusive("It needs filestore requests, and the peer carries out none.");
    }
  }

  void check(boolean holds, String expectation, Heard<?> pdu) {
    exchange.check(holds, expectation, pdu.words(), pdu.packet());
  }

  /** Ends the transfers that the peer was asked for, so that it can be asked for another. */
  void endRequests() {
    while (!endings.isEmpty()) {
      endings.pop().run();
    }
  }

  void close() {
    try {
      endRequests();
      open.forEach(Upload::close);
    } finally {
      session.slots.release(exchange, slots, open.stream().map(Upload::slotHold).toList());
      open.forEach(each -> each.past = true);
      open.clear();
      slots = 0;
    }
  }
}
