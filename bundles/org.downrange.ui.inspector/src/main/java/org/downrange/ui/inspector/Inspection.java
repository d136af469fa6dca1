package org.downrange.ui.inspector;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.downrange.capture.Capture;
import org.downrange.capture.Matches;
import org.downrange.capture.Overview;
import org.downrange.capture.Timeline;
import org.downrange.capture.dissect.Conversation;
import org.downrange.capture.dissect.Dissectors;
import org.downrange.capture.dissect.Packet;
import org.downrange.capture.filter.Filter;
import org.downrange.capture.frame.Flood;
import org.downrange.capture.frame.FrameSource;
import org.downrange.capture.frame.LiveRing;
import org.downrange.wire.Words;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.jspecify.annotations.Nullable;

/**
 * One open capture, and the background job that reads, filters and surveys it. Views read what that
 * has found so far.
 */
public final class Inspection implements Closeable {
  /** How many findings of one kind are listed. */
  private static final int FINDINGS = 500;

  private static final int SAMPLE = 200;
  private static final long SAMPLE_NANOS = 190_000_000;
  private static final int CONVERSATIONS = 10_000;
  private static final long SURVEY_NANOS = 300_000_000;

  private final Source source;
  private final Capture capture;
  private final LiveRing.@Nullable Watch watch;
  private final Job job = Job.createSystem("Read packets", this::work);
  private final Flood flood = new Flood();
  private final AtomicReference<Matches> matches;
  private volatile boolean sampling;
  private volatile long sampledAt;
  private volatile Overview overview = Overview.EMPTY;
  private volatile List<String> framings = List.of();
  private volatile @Nullable Timeline timeline;
  private volatile @Nullable Instant pausedAt;
  private volatile @Nullable Matches settled;
  private volatile String failure = "";
  private volatile boolean closed;
  private long nextSurvey = System.nanoTime();
  private boolean surveyedWhole;

  Inspection(Source source, FrameSource frames, Dissectors dissectors, Filter filter) {
    this.source = source;
    capture = new Capture(frames, dissectors);
    watch = frames instanceof LiveRing.Watch live ? live : null;
    matches = new AtomicReference<>(new Matches(capture, filter));
  }

  /** Has the job do whatever there is to do. Live packets are analysed only while a view asks. */
  void poke() {
    boolean resting = sampling && System.nanoTime() - sampledAt < SAMPLE_NANOS;
    if (!closed && failure.isEmpty() && !resting && job.getState() == Job.NONE) {
      job.schedule();
    }
  }

  void work(IProgressMonitor monitor) {
    try {
      boolean more = true;
      while (more && !closed && !monitor.isCanceled()) {
        if (watch != null && flood.isOn(System.nanoTime(), watch.offered()) && !isPaused()) {
          sample(watch);
          return;
        } else if (watch != null && sampling) {
          catchUp(watch);
        }
        more = step();
      }
    } catch (IOException e) {
      failure = "reading stopped: " + Words.cause(e);
    } catch (RuntimeException e) {
      failure = "reading stopped: internal error: " + e;
      ILog.get().error(failure, e);
    } catch (OutOfMemoryError e) {
      failure = "reading stopped: there is no memory for more packets";
    }
  }

  /** Shows the newest few packets, and leaves the processor to the transfer until the next poke. */
  private void sample(LiveRing.Watch live) throws IOException {
    sampledAt = System.nanoTime();
    sampling = true;
    overview = Overview.EMPTY;
    timeline = null;
    live.skipToNewest(SAMPLE);
    Matches current = matches();
    long newest = live.offered();
    boolean more = true;
    while (more && capture.last() < newest) {
      more = current.advance();
    }
    settled = current;
  }

  /** Begins again with all that the ring holds of the flood. */
  private void catchUp(LiveRing.Watch live) throws IOException {
    live.rewind();
    capture.advance();
    matches.updateAndGet(sampled -> new Matches(capture, sampled.filter()));
    timeline = null;
    sampling = false;
  }

  private boolean step() throws IOException {
    Matches current = matches();
    boolean more = current.advance();
    long now = System.nanoTime();
    if (!surveyedWhole
        && (capture.isComplete() || (now - nextSurvey >= 0 && !flood.mayBeRising(now)))) {
      survey();
    }
    settled = more ? settled : current;
    Timeline followed = timeline;
    // In a file the list comes first. A live link may never leave a quiet moment.
    if (followed != null && (!more || isLive())) {
      more |= followed.advance();
    }
    return more;
  }

  private void survey() {
    long start = System.nanoTime();
    if (isLive()) {
      capture.conclude(
          ChronoUnit.NANOS.between(Instant.EPOCH, requireNonNullElse(pausedAt, Instant.now())));
    }
    surveyedWhole = capture.isComplete();
    overview = capture.overview(CONVERSATIONS, FINDINGS);
    framings = capture.framings();
    extendTimeline();
    // However many findings there are, counting them takes a tenth of the time at most.
    nextSurvey = System.nanoTime() + Math.max(SURVEY_NANOS, 10 * (System.nanoTime() - start));
  }

  private void extendTimeline() {
    Timeline followed = timeline;
    if (followed != null) {
      overview.conversation(followed.conversation()).ifPresent(followed::extendTo);
    }
  }

  void filter(Filter filter) {
    matches.set(new Matches(capture, filter));
  }

  /** Gathers this conversation for the ladder and the graphs, and says whether that is a change. */
  boolean follow(int conversation) {
    boolean other = timeline().filter(each -> each.conversation() == conversation).isEmpty();
    Optional<Conversation.Summary> next =
        other ? overview.conversation(conversation) : Optional.empty();
    next.ifPresent(summary -> timeline = new Timeline(capture, summary));
    extendTimeline();
    return next.isPresent();
  }

  /** Holds a live capture's packets as they are, or lets them go on. */
  public void pause(boolean paused) {
    if (watch != null && paused != isPaused()) {
      pausedAt = paused ? Instant.now() : null;
      watch.pause(paused);
    }
  }

  /** The packet, unless it is not held or cannot be read. */
  public Optional<Packet> packet(long number) {
    return packets(number).stream().findFirst();
  }

  /** Those of the packets that are held and can be read. */
  public List<Packet> packets(long... numbers) {
    try {
      return capture.packets(numbers);
    } catch (IOException e) {
      failure = "packet " + numbers[0] + " cannot be read again: " + Words.cause(e);
      return List.of();
    }
  }

  public Source source() {
    return source;
  }

  public Capture capture() {
    return capture;
  }

  public Matches matches() {
    return requireNonNull(matches.get());
  }

  public Overview overview() {
    return overview;
  }

  /** What framing has been found, in words. */
  public List<String> framings() {
    return framings;
  }

  public Optional<Timeline> timeline() {
    return Optional.ofNullable(timeline);
  }

  /** The conversation that the ladder and the graphs show. */
  public Optional<Conversation.Summary> conversation() {
    return timeline().flatMap(each -> overview.conversation(each.conversation()));
  }

  public boolean isLive() {
    return watch != null;
  }

  /** Whether packets come so fast that only the newest are listed, and none is followed up. */
  public boolean isSampling() {
    return sampling;
  }

  /** The hint for an empty view, unless there is a flood to explain that. */
  public String hint(String usual) {
    return sampling ? "Too fast to follow. Pause to look." : usual;
  }

  public boolean isPaused() {
    return pausedAt != null;
  }

  /** Whether the filter has yet to be through the packets once. */
  public boolean isBusy() {
    return failure.isEmpty() && !matches().equals(settled);
  }

  /** What is wrong with the capture as a whole. */
  public List<String> notices() {
    return Stream.concat(
            Stream.of(failure).filter(text -> !text.isEmpty()), overview.notices().stream())
        .toList();
  }

  @Override
  public void close() throws IOException {
    closed = true;
    capture.close();
  }
}
