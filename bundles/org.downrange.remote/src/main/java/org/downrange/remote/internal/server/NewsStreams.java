package org.downrange.remote.internal.server;

import com.google.gson.JsonObject;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.downrange.remote.JsonLines;
import org.downrange.remote.internal.api.News;
import org.downrange.remote.internal.api.Route;
import org.downrange.remote.internal.api.Snapshot;
import org.downrange.remote.internal.json.Shape;
import org.downrange.remote.internal.json.Shapes;
import org.downrange.station.service.StationServices;
import org.downrange.wire.Words;

/** The streams that follow what happens: snapshots for our own clients, and events for scripts. */
final class NewsStreams {
  private static final Duration LOOK = Duration.ofMillis(40);

  /** By a line that says nothing, each end finds that the other has gone. */
  private static final long HEARTBEAT = 1_000_000_000;

  private final NewsLog log;
  private final String run = Long.toString(System.currentTimeMillis(), 36);

  NewsStreams(NewsLog log) {
    this.log = log;
  }

  void watch(StationServices station, Exchange exchange, Lease lease) throws IOException {
    long next = log.count();
    Writer out = exchange.answerInText(200, Route.Feed.WATCH.mediaType());
    Shape shape = Shapes.of(Snapshot.class);
    Snapshot earlier = null;
    long written = 0;
    long changes = -1;
    for (boolean last = false; !last; ) {
      changes = log.awaitChange(changes, LOOK);
      last = !lease.holds();
      NewsLog.Batch batch = log.from(next);
      if (batch.first() > next) {
        throw new IOException("the client has fallen behind");
      }
      next = batch.end();
      Snapshot now = Snapshot.of(station, changes, batch.news(), last);
      if (!now.equals(earlier) || System.nanoTime() - written > HEARTBEAT) {
        shape.write(new JsonWriter(out), now, earlier);
        out.append('\n').flush();
        earlier = now.told();
        written = System.nanoTime();
      }
    }
  }

  void events(Exchange exchange, Lease lease) throws IOException {
    String resumed = exchange.header("Last-Event-ID");
    if (!resumed.matches("|\\w+-\\d{1,18}")) {
      throw new IllegalArgumentException(
          "Last-Event-ID: \"" + resumed + "\" is no ID of this stream's");
    }
    boolean ours = resumed.startsWith(run + "-");
    long next =
        resumed.isEmpty()
            ? log.count()
            : ours ? Math.min(log.count(), Long.parseLong(resumed.substring(run.length() + 1))) : 0;
    Writer out = exchange.answerInText(200, Route.Feed.EVENTS.mediaType());
    send(out, next, JsonLines.event("ready"));
    if (!ours && !resumed.isEmpty()) {
      send(
          out,
          next,
          JsonLines.warning(
              "the station has been restarted, so the last events of its earlier run may be missing"));
    }
    long written = System.nanoTime();
    for (boolean last = false; !last; ) {
      out.flush();
      LockSupport.parkNanos(LOOK.toNanos());
      last = !lease.holds();
      NewsLog.Batch batch = log.from(next);
      if (batch.first() > next) {
        send(
            out,
            batch.first(),
            JsonLines.warning(
                "the stream lacks "
                    + Words.count(batch.first() - next, "event")
                    + ", no longer held"));
      }
      next = batch.first();
      for (News news : batch.news()) {
        send(out, ++next, line(news));
      }
      if (System.nanoTime() - written > 5 * HEARTBEAT) {
        out.write(":\n\n");
        written = System.nanoTime();
      }
    }
    out.flush();
  }

  private void send(Writer out, long next, JsonObject line) throws IOException {
    out.write("id: " + run + "-" + next + "\ndata: " + line + "\n\n");
  }

  private static JsonObject line(News news) {
    if (news instanceof News.Event each) {
      return JsonLines.of(each.event());
    } else if (news instanceof News.Ended each) {
      return JsonLines.result(each.transfer());
    } else if (news instanceof News.Disconnected each) {
      return JsonLines.result(each.connection());
    }
    News.Retrying retry = (News.Retrying) news;
    JsonObject line = JsonLines.event("retry");
    line.addProperty("number", retry.failed());
    line.addProperty("next", retry.next());
    return line;
  }
}
