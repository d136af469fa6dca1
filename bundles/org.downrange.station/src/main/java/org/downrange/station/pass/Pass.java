package org.downrange.station.pass;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.schedule.Way;
import org.jspecify.annotations.Nullable;

/**
 * A contact window. Its times are those at the peer, as in the note to CFDP 4.1.12.1: this station
 * transmits one light time earlier, and receives one light time later.
 *
 * @param peer a {@link PassPeer#key}
 * @param rate in bits a second, or 0 for the link's own
 * @param lightTime one way; null for the MIB's
 * @param name may be empty
 * @param site the ground station, if that is known
 * @param maxElevation in degrees, if that is known
 * @param source the name of the watched file that keeps it, if one does
 */
public record Pass(
    String peer,
    Direction direction,
    Instant start,
    Instant end,
    long rate,
    @Nullable Duration lightTime,
    String name,
    @Nullable String site,
    @Nullable Double maxElevation,
    @Nullable String source) {
  private static final Duration LONGEST_LIGHT_TIME = Duration.ofDays(30);
  private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");
  private static final int LONGEST_NAME = 255;

  public Pass {
    site = site == null || site.isEmpty() ? null : site;
    start = start.truncatedTo(ChronoUnit.MILLIS);
    end = end.truncatedTo(ChronoUnit.MILLIS);
    if (!end.isAfter(start)) {
      throw new IllegalArgumentException(
          "the pass ends at "
              + Times.words(end)
              + ", which is not after its start at "
              + Times.words(start));
    } else if (start.isBefore(Instant.EPOCH) || end.isAfter(LATEST)) {
      throw new IllegalArgumentException("a pass lies between the years 1970 and 2200");
    } else if (rate < 0) {
      throw new IllegalArgumentException("the rate is negative");
    } else if (lightTime != null
        && (lightTime.isNegative() || lightTime.compareTo(LONGEST_LIGHT_TIME) > 0)) {
      throw new IllegalArgumentException("the light time is from 0s to 30d");
    } else if (name.length() > LONGEST_NAME) {
      throw new IllegalArgumentException("a pass's name has at most " + LONGEST_NAME + " letters");
    } else if (site != null && site.length() > LONGEST_NAME) {
      throw new IllegalArgumentException("a site's name has at most " + LONGEST_NAME + " letters");
    } else if (maxElevation != null && !(Math.abs(maxElevation) <= 90)) {
      throw new IllegalArgumentException("an elevation is from -90 to 90 degrees");
    }
  }

  /** A pass of which no site or elevation is known. */
  public Pass(
      String peer,
      Direction direction,
      Instant start,
      Instant end,
      long rate,
      @Nullable Duration lightTime,
      String name) {
    this(peer, direction, start, end, rate, lightTime, name, null, null, null);
  }

  /** The same pass, kept by this watched file or by none. */
  public Pass withSource(@Nullable String watched) {
    return new Pass(
        peer, direction, start, end, rate, lightTime, name, site, maxElevation, watched);
  }

  /** The pass as a program has it that knows nothing of sites. */
  Pass bare() {
    return new Pass(peer, direction, start, end, rate, lightTime, name);
  }

  /** Its site and its highest elevation, as far as they are known. */
  public String siteWords() {
    return Stream.of(
            Objects.requireNonNullElse(site, ""),
            maxElevation == null ? "" : String.format(Locale.ROOT, "%.1f\u00B0 high", maxElevation))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Which way packets can go. Up is from this station. */
  public enum Direction {
    BOTH("Both ways"),
    UP("Uplink"),
    DOWN("Downlink");

    private final String words;

    Direction(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    public static Direction parse(String text) {
      return valueOf(Way.parse(text).name());
    }
  }

  /** A stretch of this station's time. */
  public record Window(Instant opens, Instant closes) {
    public boolean covers(Instant time) {
      return !time.isBefore(opens) && time.isBefore(closes);
    }
  }

  public Duration lightTime(Duration usual) {
    return lightTime == null ? usual : lightTime;
  }

  /** When this station may transmit, or else receive, given the MIB's light time. */
  public Optional<Window> window(boolean transmit, Duration usual) {
    long shift = lightTime(usual).toMillis() * (transmit ? -1 : 1);
    return direction == (transmit ? Direction.DOWN : Direction.UP)
        ? Optional.empty()
        : Optional.of(new Window(start.plusMillis(shift), end.plusMillis(shift)));
  }

  /** From this station's first opportunity to the end of its last. */
  public Window span(Duration usual) {
    return new Window(
        window(direction != Direction.DOWN, usual).orElseThrow().opens(),
        window(direction == Direction.UP, usual).orElseThrow().closes());
  }

  /** The pass as its peer has it. */
  Pass seenFrom(String station) {
    return new Pass(
        station,
        direction == Direction.BOTH
            ? direction
            : direction == Direction.UP ? Direction.DOWN : Direction.UP,
        start,
        end,
        rate,
        Duration.ZERO,
        name);
  }

  /** Its times and direction. */
  public String words() {
    return Times.words(start)
        + " to "
        + Times.near(end, start)
        + " UTC, "
        + direction.words().toLowerCase(Locale.ROOT);
  }
}
