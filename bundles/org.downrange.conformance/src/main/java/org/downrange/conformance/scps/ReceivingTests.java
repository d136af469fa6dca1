package org.downrange.conformance.scps;

import static org.downrange.scps.segment.Control.ACK;
import static org.downrange.scps.segment.Control.PSH;
import static org.downrange.scps.segment.Control.URG;

import java.time.Duration;
import java.util.List;
import org.downrange.conformance.Packet;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Trial;

/** The peer as the receiver of data (RFC 793 3.9, 6.2.4.2.8). */
record ReceivingTests(ScpsTransport scps) {
  List<Procedure> all() {
    return List.of(
        Procedure.of(
            "data",
            "6.2.1",
            "Data in sequence is acknowledged to the octet",
            "dt sn an ack",
            this::data),
        Procedure.of(
            "damaged-segment",
            "6.2.1",
            "A segment with a wrong checksum is discarded",
            "chks",
            this::damagedSegment),
        Procedure.of(
            "repeated-segment",
            "6.2.4.2.8",
            "A segment that comes twice is acknowledged twice and counted once",
            "sn",
            this::repeatedSegment),
        Procedure.of("hole", "6.2.1", "Nothing beyond a hole is acknowledged", "an", this::hole),
        Procedure.of(
                "late-segment",
                "6.2.4.2.8",
                "A segment that comes early is kept until the hole is filled",
                "ga1",
                this::lateSegment)
            .needing("ga1"),
        Procedure.of(
                "early-segment",
                "6.2.4.2.8",
                "A segment out of order is acknowledged",
                "ga3",
                this::earlySegment)
            .needing("ga3"),
        Procedure.of(
            "overlapping-segments",
            "6.2.1",
            "Segments that overlap make one stream",
            "ras",
            this::overlappingSegments),
        Procedure.of(
            "beyond-window",
            "6.2.4.2.2",
            "A segment beyond the window is answered and not taken",
            "win",
            this::beyondWindow),
        Procedure.of(
            "ack-of-unsent",
            "6.2.1",
            "A segment that acknowledges what was never sent is answered and dropped",
            "an",
            this::ackOfUnsent),
        Procedure.of(
            "no-ack-flag", "6.2.3", "Data without the ACK flag is dropped", "ack", this::noAckFlag),
        Procedure.of(
            "sequence-wrap", "6.2.1", "Sequence numbers wrap at 2^32", "sn", this::sequenceWrap),
        Procedure.of("keep-alive", "6.2.4.2.11", "A keep-alive is answered", "sn", this::keepAlive),
        Procedure.of(
            "urgent-data",
            "6.2.4.2.3",
            "A segment with the urgent pointer is taken",
            "urgfl urg",
            this::urgentData),
        Procedure.of(
                "ack-delay",
                "6.2.4.2.8",
                "A lone segment is acknowledged within half a second",
                "ga41",
                this::ackDelay)
            .needing("ga41"));
  }

  private void data(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(0, 1).send();
    end.expectAck(1, "one octet is acknowledged");
    end.segment(1, 100).send();
    end.segment(101, 27).control(ACK | PSH).send();
    end.expectAck(128, "all 128 are acknowledged");
  }

  private void damagedSegment(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(0, 100).damaged().send();
    end.expectUntouched("only the 40 sound octets that follow are acknowledged");
  }

  private void repeatedSegment(Trial trial) {
    TcpEnd end = silenced(trial);
    end.segment(0, 100).send();
    end.expectAck(100, "100 octets are acknowledged");
    end.segment(0, 100).send("repeated");
    end.expectAck(100, "the same acknowledgement again");
  }

  private void hole(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(100, 100).send("early");
    end.expectUntouched("only the 40 octets before the hole are acknowledged");
  }

  private void lateSegment(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(100, 100).send("early");
    end.segment(0, 100).send("late");
    end.require("an acknowledgement of the late segment", each -> each.acknowledges(100));
    end.segment(200, 10).send();
    Heard ack = end.await(each -> each.acknowledges(210), trial.target().patience());
    if (ack == null) {
      throw new Trial.Unseen("ga1", "The peer dropped the segment that came early.");
    }
    end.check(
        ack.acknowledgement() == 210 && !ack.isReset(), "all 210 octets are acknowledged", ack);
  }

  private void earlySegment(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(100, 100).send("early");
    Heard ack = end.await(each -> each.acknowledges(0), trial.target().patience());
    if (ack == null) {
      throw new Trial.Unseen("ga3", "The peer does not answer a segment out of order.");
    }
    end.check(
        ack.acknowledgement() == 0 && !ack.isReset(),
        "an ACK that names the start of the hole",
        ack);
  }

  private void overlappingSegments(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(0, 100).send();
    end.segment(60, 100).send("overlaps by 40");
    end.segment(150, 50).send("overlaps by 10");
    end.expectAck(200, "200 octets are acknowledged");
    if (trial.campaign().echoes()) {
      end.readEcho(200);
    }
  }

  private void beyondWindow(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(100_000, 100).send("beyond any unscaled window");
    end.expectAck(0, "an ACK of nothing new");
    end.expectUntouched("the connection goes on");
  }

  private void ackOfUnsent(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(0, 100).acknowledging(5000).send("acknowledges 5000 too many");
    end.expectAck(0, "an ACK of nothing new (RFC 793 3.9)");
    end.expectUntouched("its data is not taken");
  }

  private void noAckFlag(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(0, 100).control(PSH).send("no ACK flag");
    end.expectUntouched("only the 40 octets that follow are acknowledged");
  }

  private void sequenceWrap(Trial trial) {
    TcpEnd end = scps.end(trial);
    end.first = (1L << 32) - 150;
    end.open();
    end.segment(0, 100).send();
    end.segment(100, 100).send("across the wrap");
    end.segment(200, 100).send();
    end.expectAck(300, "all 300 octets are acknowledged");
  }

  private void keepAlive(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(-1, 0).send("keep-alive");
    end.expectAck(0, "an ACK");
  }

  private void urgentData(Trial trial) {
    TcpEnd end = scps.open(trial);
    end.segment(0, 20).control(ACK | URG).send();
    end.segment(20, 20).send();
    end.expectAck(40, "the urgent data and what follows are acknowledged");
  }

  /** The least of several delays counts, since a busy machine only ever adds to one. */
  private void ackDelay(Trial trial) {
    TcpEnd end = silenced(trial);
    Duration least = trial.target().timer();
    Duration trip = least;
    for (int offset = 0; offset < 30; offset += 10) {
      int next = offset + 10;
      Packet sent = end.segment(offset, 10).send();
      least =
          min(
              least,
              end.require("an ACK", each -> each.acknowledges(next))
                  .packet()
                  .time()
                  .minus(sent.time()));
      // A duplicate is answered at once, which gives the round trip.
      Packet again = end.segment(offset, 10).send("repeated");
      Heard ack = end.require("an ACK", each -> each.acknowledges(next));
      trip = min(trip, ack.packet().time().minus(again.time()));
      trial.test().cite(ack.packet());
    }
    Duration delay = least.minus(min(least, trip));
    String seen = "a delay of " + delay.toMillis() + " ms beyond the round trip";
    if (delay.toMillis() >= 500) {
      throw trial
          .test()
          .absent(List.of("ga41"), "The peer has " + seen + ", as 6.2.4.2.8.2 allows.");
    }
    trial.test().check(delay.toMillis() < 500, "a delay under 500 ms", seen);
  }

  /** A connection whose window is closed, so that no echo passes for an acknowledgement. */
  private TcpEnd silenced(Trial trial) {
    TcpEnd end = scps.end(trial);
    end.begin(end.syn());
    end.window = 0;
    end.bare().send();
    return end;
  }

  private static Duration min(Duration one, Duration other) {
    return one.compareTo(other) < 0 ? one : other;
  }
}
