package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.NO_ERROR;
import static org.downrange.cfdp.pdu.Condition.UNSUPPORTED_CHECKSUM_TYPE;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.KeepAlive;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Body.Prompt;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.CrcException;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.Version;
import org.downrange.conformance.Packet;
import org.downrange.conformance.harness.Conclusion;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Rules that every PDU of the peer's must keep, whichever test brought it about. */
final class PduRules {
  private PduRules() {}

  private static final int DIRECTION = 0x08;

  /** What is wrong with a PDU; empty if nothing is, and null if the rule is not about it. */
  private interface Rule {
    @Nullable String breach(Session.Arrival arrival, Pdu pdu, Transaction transaction);
  }

  private static void judge(Trial t, String expectation, Rule rule) {
    judgeAll(
        t,
        expectation,
        each ->
            each.pdu() == null || each.transaction() == null
                ? null
                : rule.breach(each, each.pdu(), each.transaction()));
  }

  private static void judgeAll(
      Trial t, String expectation, Function<Session.Arrival, @Nullable String> rule) {
    List<Packet> kept = new ArrayList<>();
    List<Session.Arrival> broken = new ArrayList<>();
    for (Session.Arrival each : t.session.arrivals) {
      String breach = rule.apply(each);
      if (breach != null && breach.isEmpty()) {
        kept.add(each.packet());
      } else if (breach != null) {
        broken.add(each);
      }
    }
    if (!broken.isEmpty()) {
      Session.Arrival first = broken.get(0);
      String seen =
          rule.apply(first)
              + ", in "
              + broken.size()
              + " of "
              + Words.count(broken.size() + kept.size(), "PDU");
      t.exchange.show(
          first.transaction() == null
              ? List.of(first.packet())
              : first.transaction().packetsUpTo(first.packet()));
      t.exchange.cite(first.packet());
      Conclusion failure = t.exchange.fail(expectation, seen);
      throw t.setup.terms().lossy()
          ? t.exchange.doubt("The link damages traffic on purpose, so this is no proof.", failure)
          : failure;
    } else if (kept.isEmpty()) {
      throw t.session.arrivals.isEmpty()
          ? t.exchange.inconclusive("The peer sent no PDU.")
          : t.exchange.skip("The peer sent no such PDU.");
    }
    t.exchange.show(List.of(kept.get(0)));
    t.exchange.check(true, expectation, "so in " + Words.count(kept.size(), "PDU"), kept.get(0));
  }

  private static String unless(boolean sound, String breach) {
    return sound ? "" : breach;
  }

  @Case(clause = "4.1.7.2", title = "The peer goes on answering, whatever it has been sent")
  static void keepsAnswering(Trial t) {
    Packet unanswered = t.session.pulse.unanswered();
    List<Session.Arrival> all = t.session.arrivals;
    if (all.isEmpty() || (unanswered == null && !t.peer.obstacle.isEmpty())) {
      throw t.exchange.inconclusive(
          t.peer.obstacle.isEmpty() ? "The peer sent no PDU." : t.peer.obstacle);
    }
    Packet last = unanswered == null ? all.get(all.size() - 1).packet() : unanswered;
    t.exchange.show(List.of(last));
    t.exchange.check(
        unanswered == null,
        "answers to the end of the run",
        unanswered == null
            ? "they came"
            : "none to a plain file, for " + Words.duration(t.setup.inactivityPatience()),
        last);
  }

  @Case(clause = "5.1.1", title = "Every PDU can be read")
  static void pduSyntax(Trial t) {
    judgeAll(
        t,
        "PDUs as section 5 lays them out",
        each ->
            each.error() == null || each.error() instanceof CrcException
                ? ""
                : Words.cause(each.error()));
  }

  @Case(clause = "4.1.1.3", title = "Every CRC is right")
  static void pduCrc(Trial t) {
    judgeAll(
        t,
        "a right CRC wherever the flag is set",
        each ->
            each.error() instanceof CrcException wrong
                ? Words.cause(wrong)
                : each.pdu() != null && each.pdu().header().crc() ? "" : null);
  }

  @Case(clause = "5.2.1.1", title = "No directive is longer than its fields")
  static void pduLength(Trial t) {
    judge(
        t,
        "no octets after the last field",
        (arrival, pdu, transaction) ->
            pdu.body() instanceof Ack
                    || pdu.body() instanceof Prompt
                    || pdu.body() instanceof KeepAlive
                    || pdu.body() instanceof Eof
                ? unless(
                    PduEncoder.encode(pdu).length() == arrival.octets().length(),
                    Pdus.words(pdu.body()) + " has " + arrival.octets().length() + " octets")
                : null);
  }

  @Case(clause = "5.1.2", title = "Every PDU has the version of the run's issue")
  static void pduVersion(Trial t) {
    Version issue = t.setup.pdu().version();
    judge(
        t,
        "the version of issue " + issue.issue(),
        (arrival, pdu, transaction) ->
            unless(
                pdu.header().version() == issue,
                "that of issue " + pdu.header().version().issue()));
  }

  @Case(clause = "5.1.2", title = "The direction bit says where each PDU goes")
  static void pduDirection(Trial t) {
    judge(
        t,
        "direction 1 toward the file's sender, and 0 toward its receiver",
        (arrival, pdu, transaction) ->
            unless(
                ((arrival.octets().buffer().get(0) & DIRECTION) != 0) == pdu.body().towardSender(),
                "the other direction on " + Pdus.words(pdu.body())));
  }

  @Case(clause = "5.1.2", title = "Reserved bits are zero")
  static void pduReservedBits(Trial t) {
    judge(
        t,
        "zeros in the reserved bits of the header and of Metadata",
        (arrival, pdu, transaction) -> {
          ByteBuffer octets = arrival.octets().buffer();
          boolean issue4 = pdu.header().version() == Version.ISSUE_4;
          int header = issue4 ? (octets.get(0) & 1) | (octets.get(3) & 0x88) : 0;
          int metadata =
              pdu.body() instanceof Metadata
                  ? octets.get(pdu.header().length() + 1) & (issue4 ? 0x7F : 0xB0)
                  : 0;
          return unless(
              (header | metadata) == 0, "a reserved bit is set on " + Pdus.words(pdu.body()));
        });
  }

  @Case(clause = "4.1.6.1.2.2", title = "The transmission mode stays that of the transaction")
  static void pduMode(Trial t) {
    judge(
        t,
        "the transaction's transmission mode",
        (arrival, pdu, transaction) ->
            unless(
                pdu.header().mode() == transaction.header.mode(),
                "the other mode on " + Pdus.words(pdu.body())));
  }

  @Case(
      clause = "5.1.3",
      title = "Source and destination are those of the transaction, in both directions")
  static void pduEntities(Trial t) {
    judgeAll(
        t,
        "the file's sender as source, and its receiver as destination",
        each -> {
          Pdu pdu = each.pdu();
          Transaction transaction = each.transaction();
          if (pdu == null) {
            return null;
          } else if (transaction == null) {
            return pdu.body().towardSender() && pdu.header().id().source() == t.setup.peerId()
                ? "the two are swapped on " + Pdus.words(pdu.body())
                : null;
          }
          long destination =
              transaction instanceof Download
                  ? t.setup.localId()
                  : transaction.header.destination();
          return unless(
              pdu.header().destination() == destination,
              "destination "
                  + Long.toUnsignedString(pdu.header().destination())
                  + " on "
                  + Pdus.words(pdu.body()));
        });
  }

  @Case(
      clause = "4.1.5.3",
      title = "Each PDU is one that its end of the transaction sends, in that class")
  static void pduRole(Trial t) {
    judge(
        t,
        "only the PDUs of the peer's own role and class",
        (arrival, pdu, transaction) -> {
          Body body = pdu.body();
          boolean allowed =
              transaction.header.isAcknowledged()
                  || !(body instanceof Ack
                      || body instanceof Nak
                      || body instanceof Prompt
                      || body instanceof KeepAlive);
          return unless(
              allowed && body.towardSender() == transaction instanceof Upload,
              Pdus.words(body)
                  + " from a class "
                  + (2 - transaction.header.mode().ordinal())
                  + (transaction instanceof Upload ? " receiver" : " sender"));
        });
  }

  @Case(clause = "5.2.4", title = "An ACK has the condition of a PDU that was sent")
  static void pduAckCondition(Trial t) {
    judge(
        t,
        "the condition code of the acknowledged PDU",
        (arrival, pdu, transaction) ->
            pdu.body() instanceof Ack ack
                ? unless(
                    transaction.said.stream()
                        .anyMatch(
                            sent ->
                                ack.ofFinished()
                                    ? sent instanceof Finished end
                                        && end.condition() == ack.condition()
                                    : sent instanceof Eof eof
                                        && eof.condition() == ack.condition()),
                    Pdus.words(ack) + ", which was never sent")
                : null);
  }

  @Case(clause = "5.2.4", title = "An ACK has subtype 1 for Finished, and 0 for EOF")
  static void pduAckSubtype(Trial t) {
    judge(
        t,
        "subtype 1 for Finished from an end system, and 0 for EOF",
        (arrival, pdu, transaction) ->
            pdu.body() instanceof Ack ack
                ? unless(
                    ack.subtype() == (ack.ofFinished() ? 1 : 0),
                    "subtype " + ack.subtype() + " on " + Pdus.words(ack))
                : null);
  }

  @Case(clause = "4.1.6.4.2.3", title = "Every segment request lies within its NAK's scope")
  static void pduNak(Trial t) {
    judge(
        t,
        "segment requests that are not empty, and lie within the scope",
        (arrival, pdu, transaction) ->
            pdu.body() instanceof Nak nak
                ? unless(
                    nak.scope().length() >= 0
                        && nak.requests().stream()
                            .allMatch(
                                each ->
                                    each.equals(Nak.METADATA)
                                        || (each.length() > 0
                                            && each.start() >= nak.scope().start()
                                            && each.end() <= nak.scope().end())),
                    Pdus.words(nak))
                : null);
  }

  @Case(clause = "5.2.3", title = "A fault location comes with each fault, and with nothing else")
  static void pduFaultLocation(Trial t) {
    judge(
        t,
        "a fault location on EOF and Finished, unless there is no error",
        (arrival, pdu, transaction) ->
            pdu.body() instanceof Finished end
                ? location(end, end.condition(), end.faultLocation())
                : pdu.body() instanceof Eof eof
                    ? location(eof, eof.condition(), eof.faultLocation())
                    : null);
  }

  private static @Nullable String location(
      Body body, Condition condition, Tlv.@Nullable EntityId location) {
    return condition == UNSUPPORTED_CHECKSUM_TYPE
        ? null
        : unless(
            (location == null) == (condition == NO_ERROR),
            (location == null ? "none on " : "one on ") + Pdus.words(body));
  }

  @Case(clause = "5.2.1.3", title = "No condition code is a reserved one")
  static void pduCondition(Trial t) {
    judge(
        t,
        "a condition code of table 5-5",
        (arrival, pdu, transaction) -> {
          int code =
              Repeats.condition(new Heard<>(arrival.packet(), pdu.header(), pdu.body())).code();
          boolean reserved =
              code == 12 || code == 13 || (code == 11 && pdu.header().version() == Version.ISSUE_4);
          return pdu.body() instanceof Finished || pdu.body() instanceof Eof
              ? unless(!reserved, "code " + code)
              : null;
        });
  }

  @Case(
      clause = "4.1.6.4.2.4",
      title = "In issue 4, the destination says that it is the end system")
  static void pduEndSystem(Trial t) {
    t.requireIssue(Version.ISSUE_4);
    judge(
        t,
        "End System Status 1",
        (arrival, pdu, transaction) ->
            pdu.body() instanceof Finished end
                    && transaction.header.destination() == t.setup.peerId()
                ? unless(end.endSystem(), "0 on " + Pdus.words(end))
                : null);
  }

  @Case(
      clause = "4.1.6.1.1.5",
      title = "File Data stays within the file, and never contradicts itself")
  static void pduFileData(Trial t) {
    judge(
        t,
        "the file's own octets at each offset",
        (arrival, pdu, transaction) -> {
          if (!(pdu.body() instanceof FileData data && transaction instanceof Download down)) {
            return null;
          }
          long size = down.metadata.body().fileSize();
          Heard<FileData> contradiction = down.contradiction();
          return contradiction != null && contradiction.packet().equals(arrival.packet())
              ? "other octets than before in " + Pdus.words(data)
              : unless(size == 0 || data.end() <= size, Pdus.words(data) + " of a file of " + size);
        });
  }

  @Case(clause = "4.1.6.1.1.9", title = "Every EOF has the size and checksum of the data sent")
  static void pduEof(Trial t) {
    judge(
        t,
        "the size and checksum of the file",
        (arrival, pdu, transaction) -> {
          if (!(pdu.body() instanceof Eof eof && transaction instanceof Download down)
              || eof.condition() != NO_ERROR
              || !down.received.covers(0, Math.max(eof.fileSize(), down.received.end()))) {
            return null;
          }
          long sum =
              Objects.requireNonNullElse(
                  Pdus.checksum(down.metadata.body().checksumType(), down.content()),
                  eof.checksum());
          return unless(
              eof.fileSize() == down.received.end() && eof.checksum() == sum,
              Pdus.words(eof)
                  + ", for "
                  + down.received.end()
                  + " octets with checksum "
                  + Pdus.hex(sum));
        });
  }

  @Case(clause = "6.1", title = "Every Reserved CFDP Message can be read", shows = "resmsg")
  static void pduReservedMessage(Trial t) {
    judgeAll(
        t,
        "messages as section 6 lays them out",
        each -> {
          try {
            return each.pdu() != null
                    && each.pdu().body() instanceof Metadata metadata
                    && !Pdus.messages(metadata, each.pdu().header().version()).isEmpty()
                ? ""
                : null;
          } catch (MalformedPacketException e) {
            return Words.cause(e);
          }
        });
  }
}
