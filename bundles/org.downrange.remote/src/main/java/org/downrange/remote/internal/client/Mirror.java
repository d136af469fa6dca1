package org.downrange.remote.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.SocketTimeoutException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.downrange.remote.StationClient;
import org.downrange.remote.internal.api.Route;
import org.downrange.remote.internal.api.Snapshot;
import org.downrange.remote.internal.json.Shape;
import org.downrange.remote.internal.json.Shapes;
import org.downrange.station.StationListener;
import org.downrange.wire.Words;

/**
 * Keeps a copy of a station's snapshot, on a thread of its own. Once it is lost, the last one
 * stays.
 */
public final class Mirror implements Closeable {
  private static final long BARRIER_MILLIS = 2000;

  private final List<StationListener> listeners = new CopyOnWriteArrayList<>();
  private final CompletableFuture<StationClient.Loss> lost = new CompletableFuture<>();
  private volatile Snapshot latest;
  private volatile Instant heard = Instant.now();
  private volatile Runnable onChange = () -> {};

  /** Returns once it has the first. */
  public Mirror(Http http) throws IOException {
    Reader stream = new InputStreamReader(http.stream(Route.Feed.WATCH), UTF_8);
    // While the station makes its first snapshot, this process learns the shape.
    Shape shape = Shapes.of(Snapshot.class);
    JsonReader in = new JsonReader(stream);
    in.setStrictness(Strictness.LENIENT);
    try {
      latest = (Snapshot) shape.read(in, null);
    } catch (IOException | RuntimeException e) {
      stream.close();
      throw new IOException(
          "the station at " + http.url() + " cannot be followed: " + Words.cause(e), e);
    }
    Thread thread = new Thread(() -> follow(shape, in), "Downrange mirror");
    thread.setDaemon(true);
    thread.start();
  }

  private void follow(Shape shape, JsonReader in) {
    String cause = "has stopped";
    try (in) {
      while (!latest.stopping() && !lost.isDone()) {
        take((Snapshot) shape.read(in, latest.told()));
      }
    } catch (SocketTimeoutException e) {
      cause = "does not answer";
    } catch (IOException | RuntimeException e) {
      cause = "has gone";
    }
    lost.complete(
        new StationClient.Loss(
            latest.stopping(), latest.stopping() ? "has stopped" : cause, heard));
  }

  private void take(Snapshot next) {
    boolean changed = next.changes() != latest.changes();
    synchronized (this) {
      latest = next;
      notifyAll();
    }
    heard = Instant.now();
    next.news().forEach(news -> listeners.forEach(news::tell));
    if (changed) {
      onChange.run();
    }
  }

  Snapshot latest() {
    return latest;
  }

  public CompletableFuture<StationClient.Loss> lost() {
    return lost;
  }

  public void onChange(Runnable action) {
    onChange = action;
  }

  Closeable listen(StationListener listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  /** Waits a little for a snapshot that shows so many changes. */
  synchronized void await(long changes) {
    long deadline = System.nanoTime() / 1_000_000 + BARRIER_MILLIS;
    try {
      while (latest.changes() < changes
          && !lost.isDone()
          && System.nanoTime() / 1_000_000 < deadline) {
        wait(50);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The thread lets go of the stream at its next line. */
  @Override
  public void close() {
    lost.complete(new StationClient.Loss(true, "is no longer attached to", heard));
  }
}
