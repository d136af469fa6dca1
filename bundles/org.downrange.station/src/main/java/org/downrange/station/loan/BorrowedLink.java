package org.downrange.station.loan;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.downrange.link.RealTimeDriver;
import org.downrange.station.internal.host.Daemons;
import org.downrange.station.service.LoanService;
import org.downrange.station.service.LoanService.Loan;
import org.downrange.station.service.LoanService.Packet;
import org.downrange.station.service.StationServices;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * A peer's link, borrowed from a station in this process or another. Any thread may use it. Times
 * are the station's, so that a slow client misjudges none of the peer's timers.
 */
public final class BorrowedLink implements Closeable {
  /** How often it asks while nothing crosses, and so how late a wait may end. */
  private static final Duration POLL = Duration.ofMillis(40);

  /** How long {@link #close} waits for the last packets to leave. */
  private static final long LAST_WORDS = 5_000_000_000L;

  private final LoanService service;
  private final Loan loan;
  private final List<Octets> outbox = new ArrayList<>();
  private final Deque<Packet> crossed = new ArrayDeque<>();

  /** The station's clock less ours, or a little under that. */
  private long offset;

  /** Everything that crossed before this time has been fetched. */
  private long horizon;

  private long unsent;
  private boolean closed;
  private @Nullable IOException failure;
  private volatile Runnable news = () -> {};

  private BorrowedLink(LoanService service, Loan loan) {
    this.service = service;
    this.loan = loan;
    horizon = loan.now();
    offset = horizon - System.nanoTime();
  }

  /** Borrows a remote CFDP entity. Packets are bare PDUs, whatever layers the link has. */
  public static BorrowedLink cfdp(StationServices station, long entity) throws IOException {
    return start(station.loans(), station.loans().borrowEntity(entity));
  }

  /** Borrows a host of an SCPS-TP endpoint (whole IP packets), or a CAT_TP peer (PDUs). */
  public static BorrowedLink endpoint(StationServices station, String endpoint, String host)
      throws IOException {
    return start(station.loans(), station.loans().borrowHost(endpoint, host));
  }

  private static BorrowedLink start(LoanService service, Loan loan) {
    BorrowedLink link = new BorrowedLink(service, loan);
    link.repeat("Downrange loan, out", link::post);
    link.repeat("Downrange loan, in", link::fetch);
    return link;
  }

  public Loan loan() {
    return loan;
  }

  /** The station's time, in nanoseconds. */
  public synchronized long now() {
    return System.nanoTime() + offset;
  }

  /** The time up to which all that crossed can be taken. Only till then is silence certain. */
  public synchronized long horizon() {
    return horizon;
  }

  /** Has another thread tell of each move of the {@link #horizon}, and of a failure. */
  public void onNews(Runnable listener) {
    news = listener;
  }

  /** Queues a packet. {@link #take} gives it back when it has left. */
  public synchronized void send(Octets packet) {
    outbox.add(packet);
    unsent++;
    notifyAll();
  }

  /** How many of the packets that it was given have not yet left. */
  public synchronized long unsent() {
    return unsent;
  }

  /** The next packet that left or arrived, or null if none does within so many nanoseconds. */
  public synchronized @Nullable Packet take(long nanos) throws IOException {
    return takeUntil(nanos <= 0 ? horizon : now() + Math.min(nanos, Long.MAX_VALUE / 2));
  }

  /** The next packet that left or arrived, or null once the {@link #horizon} is at this time. */
  public synchronized @Nullable Packet takeUntil(long time) throws IOException {
    while (crossed.isEmpty()) {
      if (failure != null) {
        throw new IOException(Words.cause(failure), failure);
      } else if (closed) {
        throw new IOException(loan.peer() + " has been given back");
      } else if (horizon >= time) {
        return null;
      }
      pause();
    }
    return crossed.remove();
  }

  /** Has the peer's profile command it to send one of its files, under a name. */
  public void commandSend(String file, String name, boolean acknowledged) throws IOException {
    service.commandSend(loan.number(), file, name, acknowledged);
  }

  private void pause() throws InterruptedIOException {
    try {
      TimeUnit.SECONDS.timedWait(this, 1);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private synchronized boolean isOpen() {
    return !closed && failure == null;
  }

  private void repeat(String name, RealTimeDriver.Task step) {
    Daemons.named(name)
        .newThread(
            () -> {
              try {
                while (isOpen()) {
                  step.run();
                }
              } catch (IOException | RuntimeException e) {
                fail(e);
                news.run();
              }
            })
        .start();
  }

  private synchronized void fail(Exception cause) {
    if (isOpen()) {
      failure =
          cause instanceof IOException known ? known : new IOException(Words.cause(cause), cause);
    }
    notifyAll();
  }

  private void post() throws IOException {
    List<Octets> batch;
    synchronized (this) {
      while (outbox.isEmpty() && isOpen()) {
        pause();
      }
      batch = List.copyOf(outbox);
      outbox.clear();
    }
    if (isOpen()) {
      service.send(loan.number(), batch);
    }
  }

  private void fetch() throws IOException {
    LoanService.Crossed next = service.take(loan.number(), POLL);
    synchronized (this) {
      if (crossed.size() > LoanService.MOST_PACKETS * 10) {
        throw new IOException(loan.peer() + " sends more than can be read");
      }
      crossed.addAll(next.packets());
      unsent -= next.packets().stream().filter(Packet::sent).count();
      horizon = next.now();
      offset = Math.max(offset, horizon - System.nanoTime());
      notifyAll();
    }
    news.run();
  }

  /** Gives the last packets a moment to leave, and the peer back, even on an interrupted thread. */
  @Override
  public void close() throws IOException {
    boolean interrupted = Thread.interrupted();
    boolean sound;
    try {
      synchronized (this) {
        try {
          for (long end = now() + LAST_WORDS; isOpen() && unsent > 0 && now() < end; ) {
            pause();
          }
        } finally {
          sound = isOpen();
          closed = true;
          notifyAll();
        }
      }
      giveBack(sound);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void giveBack(boolean sound) throws IOException {
    try {
      service.giveBack(loan.number());
    } catch (IOException e) {
      // The first failure has been told of, and the lease ends the loan.
      if (sound) {
        throw e;
      }
    }
  }
}
