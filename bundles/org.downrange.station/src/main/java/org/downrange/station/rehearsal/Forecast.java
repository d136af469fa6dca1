package org.downrange.station.rehearsal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.downrange.station.pass.Times;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * What became of each unfinished transfer when the queue was rehearsed against the passes.
 *
 * @param prospects by transfer number
 * @param assumptions what had to be guessed, in words
 */
public record Forecast(Instant made, Map<Long, Prospect> prospects, List<String> assumptions) {
  public static final Forecast NONE = new Forecast(Instant.EPOCH, Map.of(), List.of());

  /** How a transfer is expected to end. */
  public enum Verdict {
    FITS("Fits"),
    /** The peer gets it all, and no pass is left in which to say so. */
    UNCONFIRMED("Unconfirmed"),
    WILL_NOT_FIT("Will not fit"),
    WILL_FAIL("Will fail"),
    NOT_FORECAST("Not forecast"),
    /** It ends, but after its deadline. */
    LATE("Late");

    private final String words;

    Verdict(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  /**
   * One transfer's forecast.
   *
   * @param start null if it never begins
   * @param finish when it ends here or, if it is unconfirmed, at the peer; null if it never does
   * @param reason may be empty
   * @param late whether it has a deadline, and misses it
   */
  public record Prospect(
      long peer,
      Verdict verdict,
      @Nullable Instant start,
      @Nullable Instant finish,
      String reason,
      boolean late) {
    /** One that misses no deadline. */
    public Prospect(
        long peer,
        Verdict verdict,
        @Nullable Instant start,
        @Nullable Instant finish,
        String reason) {
      this(peer, verdict, start, finish, reason, false);
    }
  }

  public long count(Verdict verdict) {
    return prospects.values().stream().filter(each -> each.verdict() == verdict).count();
  }

  /** When the last of those that fit is done. */
  public Optional<Instant> finish() {
    return prospects.values().stream()
        .filter(each -> each.verdict() == Verdict.FITS)
        .map(Prospect::finish)
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder());
  }

  /** Whether everything that was forecast fits. */
  public boolean fits() {
    return count(Verdict.FITS) + count(Verdict.NOT_FORECAST) == prospects.size();
  }

  public String summary() {
    List<String> parts = new ArrayList<>();
    finish()
        .ifPresent(
            last ->
                parts.add(
                    Words.count(count(Verdict.FITS), "file")
                        + " should be done by "
                        + Times.near(last, made)
                        + " UTC"));
    for (Verdict verdict : EnumSet.complementOf(EnumSet.of(Verdict.FITS))) {
      if (count(verdict) > 0) {
        parts.add(
            Words.count(count(verdict), "file") + " " + verdict.words().toLowerCase(Locale.ROOT));
      }
    }
    long late = prospects.values().stream().filter(Prospect::late).count();
    if (late > 0) {
      parts.add(Words.count(late, "deadline") + " will be missed");
    }
    return parts.isEmpty() ? "No file waits or is under way." : String.join("; ", parts) + ".";
  }
}
