package org.downrange.station.internal.connection;

import java.nio.ByteBuffer;
import java.time.Duration;
import org.downrange.station.connection.Script;
import org.downrange.station.transport.Channel;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** One run of a script: which SDU is due, and whether what arrives answers it. */
final class ScriptRun {
  /** The longest SDU. A record may be longer, and is then cut in the transcript. */
  private static final int LONGEST_ANSWER = 65_535;

  private final Script script;
  private final ByteBuffer answer = ByteBuffer.allocate(LONGEST_ANSWER);
  private long length;
  private int sent;
  private boolean awaiting;
  private long sentAt;
  private long waitingSince;

  ScriptRun(Script script) {
    this.script = script;
  }

  /** Refuses a script that the connection could not carry to its end. */
  void check(Channel channel) {
    if (!channel.marksEnds()) {
      throw new IllegalArgumentException(
          "a script needs SDUs, datagrams or record boundaries, to tell where an answer ends");
    }
    for (int i = 0; i < script.sdus().size(); i++) {
      int octets = script.sdus().get(i).length();
      if (octets > channel.largestMessage()) {
        throw new IllegalArgumentException(
            "SDU "
                + (i + 1)
                + " of the script has "
                + Words.count(octets, "octet")
                + ", and the peer takes "
                + channel.largestMessage()
                + " at most");
      }
    }
  }

  boolean isDone() {
    return !awaiting && sent == script.sdus().size();
  }

  /** The SDU to send now, if one is due. */
  @Nullable Octets next(Connection connection) {
    if (awaiting || isDone() || length > 0) {
      return null;
    }
    if (sent == 0) {
      check(connection.channel());
    }
    awaiting = true;
    sentAt = connection.now();
    waitingSince = sentAt;
    return script.sdus().get(sent++);
  }

  /** Takes what has arrived. A message cannot answer an SDU that the peer has not acknowledged. */
  void heard(Connection connection, ByteBuffer data, Channel.Mark mark, long offered) {
    length += data.remaining();
    answer.put(data.slice(data.position(), Math.min(data.remaining(), answer.remaining())));
    waitingSince = connection.now();
    if (mark != Channel.Mark.NONE) {
      record(connection, awaiting && connection.channel().status().acknowledged() >= offered);
    }
  }

  private void record(Connection connection, boolean answers) {
    connection.transcript.add(
        answers ? sent : 0,
        answers ? script.sdus().get(sent - 1) : Octets.EMPTY,
        Octets.copyOf(answer.flip()),
        length,
        Duration.ofNanos(answers ? connection.now() - sentAt : 0));
    awaiting &= !answers;
    answer.clear();
    length = 0;
  }

  /** Whether the wait is over. It stands while either end is still getting its message across. */
  boolean isOverdue(Connection connection, long offered) {
    Channel channel = connection.channel();
    if (channel.status().acknowledged() < offered
        || (channel.isExpecting()
            && connection.now() - connection.movedAt() < QuietClose.LONGEST_GAP.toNanos())) {
      waitingSince = connection.now();
    }
    return (awaiting || length > 0)
        && connection.now() - waitingSince > script.answerTimeout().toNanos();
  }

  /** Ends the run, since a late answer would be taken for the next SDU's, and says where. */
  String stop(Connection connection) {
    boolean unanswered = awaiting;
    if (length > 0) {
      record(connection, false);
    }
    if (unanswered) {
      record(connection, true);
    }
    return "SDU "
        + (unanswered ? sent : sent + 1)
        + " of "
        + script.sdus().size()
        + (unanswered ? " had no answer" : " was not sent");
  }

  Duration answerTimeout() {
    return script.answerTimeout();
  }
}
