package org.downrange.stress.soak;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Checksum;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FileStatus;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.cfdp.pdu.Version;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;
import org.jspecify.annotations.Nullable;

/**
 * The other end, which is not Downrange. It has a few slots, drops what finds none, counts from 1
 * at each boot, remembers nothing that has ended, and believes what it is told.
 */
final class FlightSoftware {
  /** The files that have come up. They outlast a reboot. */
  final Map<String, byte[]> disk = new HashMap<>();

  private final Plan plan;
  private final User user;
  private final Map<Long, Sending> sending = new LinkedHashMap<>();
  private final Map<Long, Receiving> receiving = new LinkedHashMap<>();
  private final Deque<Out> out = new ArrayDeque<>();
  private long number;

  /** Hears how each downlink ends. */
  interface User {
    /** The last copy is deleted on this word. */
    void confirmed(Downlink downlink);

    void failed(Downlink downlink);

    /** A class 1 file has all gone out. */
    void sent(Downlink downlink);
  }

  /** A PDU, and the downlink that it is of, if any. */
  record Out(Pdu pdu, @Nullable Downlink downlink) {}

  private static final class Sending {
    final Header header;
    final Downlink downlink;
    boolean eofSent;
    boolean eofAcknowledged;
    int silence;

    Sending(Header header, Downlink downlink) {
      this.header = header;
      this.downlink = downlink;
    }
  }

  private static final class Receiving {
    final Header header;
    final RangeSet have = new RangeSet();
    byte[] content = new byte[0];
    @Nullable Metadata metadata;
    @Nullable Eof eof;
    @Nullable Finished finished;
    int silence;

    Receiving(Header header) {
      this.header = header;
    }
  }

  FlightSoftware(Plan plan, User user) {
    this.plan = plan;
    this.user = user;
  }

  boolean hasFreeSlot() {
    return sending.size() < plan.slots();
  }

  boolean isIdle() {
    return sending.isEmpty() && receiving.isEmpty() && out.isEmpty();
  }

  /** Forgets everything, and returns the downlinks that this cuts off. */
  List<Downlink> reboot() {
    List<Downlink> cut = sending.values().stream().map(each -> each.downlink).toList();
    sending.clear();
    receiving.clear();
    out.clear();
    number = 0;
    return cut;
  }

  TransactionId send(Downlink downlink) {
    number++;
    Header header =
        new Header(
            Version.ISSUE_5,
            downlink.mode,
            plan.crc(),
            false,
            1,
            number < 256 ? 1 : 2,
            new TransactionId(Plan.SPACECRAFT, number),
            Plan.GROUND);
    Sending transaction = new Sending(header, downlink);
    sending.put(number, transaction);
    resend(transaction, Nak.METADATA);
    if (downlink.content.length > 0) {
      resend(transaction, new Range(0, downlink.content.length));
    }
    emit(transaction, eof(downlink.content));
    return header.id();
  }

  void cancel(TransactionId id, Downlink downlink) {
    Sending transaction = sending.get(id.sequence());
    if (transaction != null && transaction.downlink.equals(downlink)) {
      downlink.cancelled = true;
      end(transaction);
      emit(
          transaction,
          new Eof(Condition.CANCEL_REQUEST_RECEIVED, 0, 0, new Tlv.EntityId(Plan.SPACECRAFT, 1)));
      user.failed(downlink);
    }
  }

  private void end(Sending transaction) {
    sending.remove(transaction.header.id().sequence());
    out.removeIf(each -> transaction.downlink.equals(each.downlink()));
  }

  private Eof eof(byte[] content) {
    Checksum sum = plan.checksum().start();
    sum.update(content);
    return new Eof(Condition.NO_ERROR, sum.getValue(), content.length, null);
  }

  private void resend(Sending transaction, Range request) {
    Downlink file = transaction.downlink;
    if (request.equals(Nak.METADATA)) {
      emit(
          transaction,
          new Metadata(
              false,
              false,
              plan.checksum().code(),
              file.content.length,
              file.name,
              file.name,
              List.of()));
    }
    long end = Math.min(request.end(), file.content.length);
    for (long at = request.start(); at < end; at += Plan.SEGMENT) {
      emit(
          transaction,
          new FileData(
              at,
              ByteBuffer.wrap(file.content)
                  .slice((int) at, (int) Math.min(Plan.SEGMENT, end - at))));
    }
  }

  private void emit(Sending transaction, Body body) {
    out.add(new Out(new Pdu(transaction.header, body), transaction.downlink));
  }

  private void answer(Header header, Body body) {
    out.addFirst(new Out(new Pdu(header, body), null));
  }

  @Nullable Out poll() {
    Out next = out.poll();
    Sending transaction =
        next == null || next.downlink() == null
            ? null
            : sending.get(next.pdu().header().id().sequence());
    if (next != null && transaction != null) {
      transaction.silence = 0;
      transaction.eofSent |= next.pdu().body() instanceof Eof;
      if (transaction.eofSent && !transaction.header.isAcknowledged()) {
        end(transaction);
        user.sent(transaction.downlink);
      }
    }
    return next;
  }

  /** Has its timers expire. They all have one period, and stand while it is out of contact. */
  void tick() {
    for (Sending each : List.copyOf(sending.values())) {
      if (out.stream().anyMatch(queued -> each.downlink.equals(queued.downlink()))) {
        continue;
      }
      if (!each.eofAcknowledged) {
        emit(each, eof(each.downlink.content));
      } else if (++each.silence > 2 * Plan.LIMIT) {
        end(each);
        user.failed(each.downlink);
      }
    }
    receiving.values().removeIf(each -> ++each.silence >= Plan.LIMIT);
    receiving.values().forEach(this::report);
  }

  void receive(Pdu pdu) {
    if (!pdu.body().towardSender()) {
      receiveUplink(pdu);
      return;
    }
    Sending transaction = sending.get(pdu.header().id().sequence());
    if (transaction == null || !transaction.header.isAcknowledged()) {
      return;
    }
    transaction.silence = 0;
    if (pdu.body() instanceof Ack) {
      transaction.eofAcknowledged |= transaction.eofSent;
    } else if (pdu.body() instanceof Nak nak) {
      nak.requests().forEach(request -> resend(transaction, request));
    } else if (pdu.body() instanceof Finished finished) {
      end(transaction);
      answer(transaction.header, Ack.of(finished, TransactionStatus.ACTIVE));
      if (transaction.eofSent
          && finished.condition() == Condition.NO_ERROR
          && finished.complete()) {
        user.confirmed(transaction.downlink);
      } else {
        user.failed(transaction.downlink);
      }
    }
  }

  private void receiveUplink(Pdu pdu) {
    long key = pdu.header().id().sequence();
    Body body = pdu.body();
    if (body instanceof Eof eof && eof.condition() != Condition.NO_ERROR) {
      receiving.remove(key);
      answer(pdu.header(), Ack.of(eof, TransactionStatus.TERMINATED));
      return;
    } else if (body instanceof Ack) {
      receiving.remove(key);
      return;
    } else if (!receiving.containsKey(key) && receiving.size() >= plan.slots()) {
      return;
    }
    Receiving file = receiving.computeIfAbsent(key, any -> new Receiving(pdu.header()));
    file.silence = file.finished == null ? 0 : file.silence;
    if (body instanceof Metadata metadata && file.metadata == null) {
      file.metadata = metadata;
    } else if (body instanceof FileData data && !file.have.covers(data.offset(), data.end())) {
      file.have.add(data.offset(), data.end());
      file.content = Arrays.copyOf(file.content, (int) file.have.end());
      data.data().duplicate().get(file.content, (int) data.offset(), data.data().remaining());
    } else if (body instanceof Eof eof) {
      file.eof = file.eof == null ? eof : file.eof;
    }
    boolean finishedNow = finishIfWhole(file);
    if (finishedNow || body instanceof Eof) {
      report(file);
    }
    if (body instanceof Eof eof) {
      answer(pdu.header(), Ack.of(eof, TransactionStatus.ACTIVE));
    }
  }

  private boolean finishIfWhole(Receiving file) {
    if (file.finished != null
        || file.metadata == null
        || file.eof == null
        || !file.have.covers(0, file.eof.fileSize())) {
      return false;
    }
    boolean sound = eof(file.content).equals(file.eof);
    if (sound) {
      disk.put(file.metadata.destinationName(), file.content);
    }
    file.finished =
        new Finished(
            sound ? Condition.NO_ERROR : Condition.FILE_CHECKSUM_FAILURE,
            true,
            sound,
            FileStatus.UNREPORTED,
            List.of(),
            null);
    return true;
  }

  private void report(Receiving file) {
    if (file.finished != null) {
      answer(file.header, file.finished);
    } else if (file.eof != null) {
      List<Range> requests = new ArrayList<>(file.have.gaps(0, file.eof.fileSize()));
      if (file.metadata == null) {
        requests.add(0, Nak.METADATA);
      }
      answer(file.header, new Nak(new Range(0, 0), requests));
    }
  }
}
