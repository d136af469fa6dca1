package org.downrange.capture;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.downrange.capture.dissect.Analysis;
import org.downrange.capture.dissect.Dissectors;
import org.downrange.capture.dissect.Observer;
import org.downrange.capture.dissect.Packet;
import org.downrange.capture.dissect.PacketBuilder;
import org.downrange.capture.frame.Frame;
import org.downrange.capture.frame.FrameSource;

/**
 * A source of frames and its analysis. One thread moves it on in small batches, and any other may
 * read packets in between.
 */
public final class Capture implements Closeable {
  /** The most frames under one hold of the lock. A batch ends sooner when a reader waits. */
  static final int BATCH = 256;

  private final FrameSource source;
  private final Dissectors dissectors;
  private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock(true);
  private final FrameSource.Reader reader;
  private Analysis analysis;
  private volatile long first = 1;
  private volatile long last;
  private volatile boolean complete;
  private final AtomicInteger revision = new AtomicInteger();

  /** Looks at a frame while the analysis stands still. */
  interface Visitor {
    void visit(Frame frame, Analysis analysis) throws IOException;
  }

  public Capture(FrameSource source, Dissectors dissectors) {
    this.source = source;
    this.dissectors = dissectors;
    reader = source.reader();
    analysis = new Analysis(dissectors, source.isLive());
  }

  /** Reads a batch of new frames, and says whether there may be more at once. */
  public boolean advance() throws IOException {
    return advance(Observer.NONE, number -> {});
  }

  boolean advance(Observer observer, LongConsumer dissected) throws IOException {
    lock.writeLock().lock();
    try {
      for (int i = 0; i < BATCH && !complete && (i == 0 || !lock.hasQueuedThreads()); i++) {
        Frame frame = source.next();
        if (frame == null) {
          if (!source.isLive()) {
            conclude(Long.MAX_VALUE);
            complete = true;
          }
          return false;
        } else if (frame.number() != last + 1) {
          // What the ring dropped unread was not lost on the link, and must not look so.
          analysis = analysis.afterGap();
          first = frame.number();
        }
        analysis.firstPass(frame, observer);
        last = frame.number();
        dissected.accept(frame.number());
      }
      return !complete;
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } finally {
      lock.writeLock().unlock();
    }
  }

  /** For a live source: forgets what it has dropped, and judges what has not come by this time. */
  public void conclude(long now) {
    lock.writeLock().lock();
    try {
      if (source.first() > first) {
        first = Math.min(source.first(), last + 1);
        analysis.forget(first);
      }
      if (analysis.conclude(now)) {
        revision.incrementAndGet();
      }
    } finally {
      lock.writeLock().unlock();
    }
  }

  /** The packet, unless it has not been reached or is no longer held. */
  public Optional<Packet> packet(long number) throws IOException {
    return packets(number).stream().findFirst();
  }

  /** Those of the packets that have been reached and are held. It waits for the analysis once. */
  public List<Packet> packets(long... numbers) throws IOException {
    List<Packet> found = new ArrayList<>();
    synchronized (reader) {
      lock.readLock().lock();
      try {
        for (long number : numbers) {
          visit(
              reader,
              number,
              number,
              (frame, known) -> found.add(PacketBuilder.build(known, frame)));
        }
      } finally {
        lock.readLock().unlock();
      }
    }
    return found;
  }

  /** Shows the visitor those frames from one number to another, inclusive, that are held. */
  void visit(FrameSource.Reader own, long from, long to, Visitor visitor) throws IOException {
    lock.readLock().lock();
    try {
      for (long number = Math.max(from, first); number <= Math.min(to, last); number++) {
        Frame frame = own.read(number);
        if (frame != null) {
          visitor.visit(frame, analysis);
        }
      }
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } finally {
      lock.readLock().unlock();
    }
  }

  /** The newest conversations and the first findings of each kind, up to these counts. */
  public Overview overview(int conversations, int findingsOfEachKind) {
    lock.readLock().lock();
    try {
      return Overview.of(analysis, source.damage(), conversations, findingsOfEachKind);
    } finally {
      lock.readLock().unlock();
    }
  }

  /** What framing the source and its flows were found to have, in words. */
  public List<String> framings() {
    lock.readLock().lock();
    try {
      return Stream.concat(source.framings().stream(), analysis.framings().stream()).toList();
    } finally {
      lock.readLock().unlock();
    }
  }

  public FrameSource source() {
    return source;
  }

  public Dissectors dissectors() {
    return dissectors;
  }

  /** The number of the oldest packet held. */
  public long first() {
    return first;
  }

  /** The number of the newest packet analysed. */
  public long last() {
    return last;
  }

  /** Whether a file has been read to its end. */
  public boolean isComplete() {
    return complete;
  }

  /** Changes whenever packets already analysed gain or lose findings. */
  public int revision() {
    return revision.get();
  }

  @Override
  public void close() throws IOException {
    lock.writeLock().lock();
    try (source) {
      complete = true;
      first = last + 1;
      analysis.close();
    } finally {
      lock.writeLock().unlock();
    }
  }
}
