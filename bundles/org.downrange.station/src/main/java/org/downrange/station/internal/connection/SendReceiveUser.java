package org.downrange.station.internal.connection;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import org.downrange.station.internal.host.IoFutures;
import org.downrange.station.transport.Channel;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Sends what it is given, in order, and passes what arrives to a sink. */
final class SendReceiveUser implements ConnectionUser {
  /** The most octets in one turn, so that packets and timers get theirs. */
  private static final int TURN = 1 << 20;

  private static final int MOST_QUEUED = 1000;

  private final String purpose;
  private final DataSink sink;
  private final Deque<DataSource> outbox = new ArrayDeque<>();
  private @Nullable CompletableFuture<Void> kept;
  private CompletableFuture<?> sinkWritten = CompletableFuture.completedFuture(true);
  private CompletableFuture<?> sinkWake = sinkWritten;
  private @Nullable QuietClose quiet;
  private @Nullable ScriptRun script;
  private @Nullable ScriptRun finishedScript;
  private boolean scriptIsAll;
  private boolean heardOut;
  private boolean full;

  private long offered;
  private boolean echoes;
  private boolean closeWhenSent;
  private boolean closed;
  private boolean reading;
  private boolean confirmed;
  private String note = "";

  SendReceiveUser(String purpose, DataSink sink) {
    this.purpose = purpose;
    this.sink = sink;
  }

  SendReceiveUser sending(DataSource content) {
    if (outbox.size() >= MOST_QUEUED) {
      throw new IllegalArgumentException(MOST_QUEUED + " things are already waiting to be sent");
    }
    outbox.add(content);
    offered = offered < 0 || content.size() < 0 ? -1 : offered + content.size();
    return this;
  }

  SendReceiveUser thenClosing(QuietClose when) {
    quiet = when;
    return this;
  }

  /** Runs a script. If that {@code isAll} it is for, the connection fails with it. */
  SendReceiveUser running(ScriptRun run, boolean isAll) {
    if (!outbox.isEmpty()) {
      throw new IllegalArgumentException("something else is still being sent");
    }
    script = run;
    scriptIsAll = isAll;
    return this;
  }

  SendReceiveUser echoing() {
    echoes = true;
    return this;
  }

  /** The octets that it has been given to send; -1 if they have no end. */
  long offered() {
    return offered;
  }

  boolean takesMore() {
    return !closeWhenSent && quiet == null && script == null && offered >= 0;
  }

  /** What became of a file that did not arrive whole; may be empty. */
  String note() {
    return note;
  }

  @Override
  public String purpose() {
    return purpose + (sinkWritten.isDone() ? "" : ", which waits to be read");
  }

  @Override
  public boolean turn(Connection connection) throws IOException {
    Channel channel = connection.channel();
    full = false;
    reading = kept == null && receive(connection);

    // A stream without end has to stop some time, and the peer's close is the time.
    if (kept != null && offered < 0) {
      dropOutbox();
    }
    followScript(connection);
    boolean writing = channel.takesData() && send(connection);
    if (kept == null && heardOut && !reading && !full && channel.phase() == Channel.Phase.CLOSED) {
      finish(connection);
    }
    if (kept == null && channel.phase().hasEnded()) {
      // What did arrive still belongs to whoever reads the pipe.
      awaitSink(connection);
    }
    if (kept != null && kept.isDone()) {
      IoFutures.await(kept);
      // Only now, so that a close in good order tells the peer that its data is safe.
      closeWhenSent = true;
      confirmed = true;
    }
    if (channel.phase() == Channel.Phase.CLOSED && !outbox.isEmpty() && offered >= 0 && !echoes) {
      throw new IOException("the peer closed before everything was sent");
    }
    if (quiet != null
        && isAllSaid()
        && !reading
        && channel.takesData()
        && !full
        && quiet.isDue(channel, offered, connection.now())) {
      closeWhenSent = true;
      heardOut = true;
    }
    if (closeWhenSent && !closed && outbox.isEmpty() && channel.takesData()) {
      closed = true;
      channel.close();
      // It may have ended just now, and the sink must hear of that.
      return true;
    }
    return reading || writing;
  }

  private boolean isAllSaid() {
    return !closeWhenSent && outbox.isEmpty() && script == null;
  }

  @Override
  public boolean isTiming() {
    return script != null || (quiet != null && isAllSaid());
  }

  private void followScript(Connection connection) throws IOException {
    ScriptRun run = script;
    Channel.Phase phase = connection.channel().phase();
    if (run == null || phase == Channel.Phase.OPENING || reading || full) {
      return;
    }
    boolean over = phase != Channel.Phase.OPEN || kept != null || closeWhenSent;
    if (run.isDone()) {
      // What follows the last answer still belongs in the transcript.
      finishedScript = scriptIsAll ? run : null;
      script = null;
    } else if (over || run.isOverdue(connection, offered)) {
      script = null;
      String where = run.stop(connection);
      if (scriptIsAll && phase != Channel.Phase.FAILED && !closeWhenSent) {
        throw new IOException(
            over
                ? "the peer closed, and " + where
                : where + " within " + Words.duration(run.answerTimeout()));
      }
    } else {
      try {
        Octets sdu = run.next(connection);
        if (sdu != null) {
          sending(DataSource.message(sdu.buffer(), Channel.Mark.END));
        }
      } catch (IllegalArgumentException e) {
        throw new IOException(Words.cause(e), e);
      }
    }
  }

  private void awaitSink(Connection connection) {
    sinkWritten = sink.written();
    // One wake at a time is enough, since the turn that it brings comes here again.
    if (!sinkWritten.isDone() && sinkWake.isDone()) {
      sinkWake = sinkWritten;
      connection.wakeAfter(sinkWake);
    }
  }

  private void finish(Connection connection) {
    kept = sink.finish();
    connection.wakeAfter(kept);
  }

  private boolean receive(Connection connection) throws IOException {
    ByteBuffer buffer = connection.scratch();
    for (int moved = 0; moved < TURN; moved += buffer.limit() + 64) {
      if (echoes && !outbox.isEmpty() && connection.channel().phase() == Channel.Phase.OPEN) {
        return false;
      }
      if (sink.isFull()) {
        full = true;
        // Unread data closes the window, which holds the peer back.
        awaitSink(connection);
        // The sink may have emptied just now, and then nothing would wake us.
        return sinkWritten.isDone();
      }
      Channel.Arrival arrival = connection.read(buffer.clear());
      buffer.flip();
      if (arrival instanceof Channel.Arrival.Data data) {
        ScriptRun run = script == null ? finishedScript : script;
        if (run != null) {
          run.heard(connection, buffer, data.mark(), offered);
        }
        sink.write(buffer);
        if (echoes && connection.channel().phase() == Channel.Phase.OPEN) {
          sending(
              DataSource.message(
                  buffer, data.mark() == Channel.Mark.NONE ? Channel.Mark.END : data.mark()));
        }
      } else if (arrival instanceof Channel.Arrival.Hole hole) {
        sink.skip(hole.length());
      } else {
        if (arrival instanceof Channel.Arrival.End) {
          finish(connection);
        }
        return false;
      }
    }
    return true;
  }

  private boolean send(Connection connection) throws IOException {
    for (int moved = 0; !outbox.isEmpty(); ) {
      // Readings are made as the link takes them, so that a close need not wait behind megabytes.
      if (offered < 0 && connection.isBackedUp(TURN / 8)) {
        return false;
      }
      int taken = outbox.element().writeTo(connection.channel());
      if (outbox.element().isSpent()) {
        outbox.remove().close();
        if (echoes) {
          return true;
        }
      } else if (taken == 0) {
        return false;
      }
      moved += taken;
      if (moved >= TURN) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean isBusy() {
    return reading || full || !sinkWritten.isDone() || (kept != null && !confirmed);
  }

  /** Whether all that the peer had to send has come, and is safely kept. */
  boolean hasKeptAll() {
    return confirmed;
  }

  @Override
  public void close(Channel channel) {
    if (offered < 0) {
      dropOutbox();
    }
    closeWhenSent = true;
  }

  private void dropOutbox() {
    outbox.forEach(DataSource::close);
    outbox.clear();
  }

  @Override
  public void release(boolean failed) {
    dropOutbox();
    if (kept == null || kept.isCompletedExceptionally()) {
      note = sink.abandon().map(part -> "; what arrived is in " + part).orElse("");
    }
    sink.release();
  }
}
