package org.downrange.station.pass;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The passes, earliest first, and the links that an operator has put up or down. A peer that has no
 * passes at all is always in contact.
 *
 * @param forced by peer, true for up and false for down
 */
public record PassSchedule(List<Pass> passes, Map<String, Boolean> forced) {
  public static final PassSchedule EMPTY = new PassSchedule(List.of(), Map.of());
  public static final int MOST_PASSES = 10_000;

  public PassSchedule {
    if (passes.size() > MOST_PASSES) {
      throw new IllegalArgumentException(
          "a schedule holds at most " + count(MOST_PASSES) + "; remove some that are over");
    }
    passes =
        passes.stream()
            .sorted(
                Comparator.comparing(Pass::start)
                    .thenComparing(Pass::peer)
                    .thenComparing(Pass::direction)
                    .thenComparing(pass -> Objects.requireNonNullElse(pass.site(), "")))
            .toList();
    forced = Map.copyOf(forced);
  }

  /** A count of passes, in words. */
  public static String count(long passes) {
    return passes == 1 ? "1 pass" : String.format(Locale.ROOT, "%,d passes", passes);
  }

  /**
   * Adds passes. One with the peer, direction and start of another takes its place, unless they are
   * at two sites.
   */
  public PassSchedule with(Collection<Pass> added) {
    Map<List<Object>, List<Pass>> all = new HashMap<>();
    for (Pass pass : Stream.concat(passes.stream(), added.stream()).toList()) {
      List<Pass> alike =
          all.computeIfAbsent(
              List.of(pass.peer(), pass.direction(), pass.start()), any -> new ArrayList<>());
      alike.removeIf(
          old ->
              old.site() == null
                  || pass.site() == null
                  || old.site().equalsIgnoreCase(pass.site()));
      alike.add(pass);
    }
    return new PassSchedule(all.values().stream().flatMap(List::stream).toList(), forced);
  }

  public PassSchedule without(Collection<Pass> removed) {
    Set<Pass> gone = Set.copyOf(removed);
    return new PassSchedule(
        passes.stream()
            .filter(pass -> !gone.contains(pass) && !gone.contains(pass.bare()))
            .toList(),
        forced);
  }

  /** Puts a link up or down whatever the passes say; null hands it back to them. */
  public PassSchedule forcing(String peer, @Nullable Boolean up) {
    Map<String, Boolean> next = new HashMap<>(forced);
    next.compute(peer, (key, old) -> up);
    return new PassSchedule(passes, next);
  }

  public List<Pass> passesWith(String peer) {
    return passes.stream().filter(pass -> pass.peer().equals(peer)).toList();
  }

  /** The schedule that a peer keeps for its contacts with this station. */
  public PassSchedule seenFrom(String peer, String station) {
    return new PassSchedule(
            passesWith(peer).stream().map(pass -> pass.seenFrom(station)).toList(), Map.of())
        .forcing(station, forced.get(peer));
  }

  public Contact contact(PassPeer peer, Instant now) {
    Boolean up = forced.get(peer.key());
    List<Pass> own = passesWith(peer.key());
    Duration usual = peer.lightTime();
    List<Pass> coming =
        own.stream().filter(pass -> pass.span(usual).closes().isAfter(now)).toList();
    Duration lightTime = coming.isEmpty() ? usual : coming.get(0).lightTime(usual);
    if (up != null || own.isEmpty()) {
      return Contact.standing(
          up == null
              ? Contact.Rule.NO_PASSES
              : up ? Contact.Rule.FORCED_UP : Contact.Rule.FORCED_DOWN,
          lightTime);
    }
    List<Pass.Window> out = windows(coming, true, usual);
    List<Pass.Window> in = windows(coming, false, usual);
    // Where passes overlap, the faster one counts, and no limit is the fastest.
    LongSummaryStatistics rates =
        coming.stream()
            .filter(
                pass -> pass.window(true, usual).filter(window -> window.covers(now)).isPresent())
            .mapToLong(Pass::rate)
            .summaryStatistics();
    return new Contact(
        Contact.Rule.PASSES,
        opportunity(out, now),
        opportunity(in, now),
        rates.getCount() == 0 || rates.getMin() == 0 ? 0 : rates.getMax(),
        lightTime,
        Stream.concat(out.stream(), in.stream())
            .flatMap(window -> Stream.of(window.opens(), window.closes()))
            .filter(now::isBefore)
            .min(Comparator.naturalOrder())
            .orElse(null));
  }

  private static List<Pass.Window> windows(List<Pass> passes, boolean transmit, Duration usual) {
    return passes.stream()
        .flatMap(pass -> pass.window(transmit, usual).stream())
        .sorted(Comparator.comparing(Pass.Window::opens))
        .toList();
  }

  /** Windows that touch or overlap make one opportunity. */
  private static Contact.Opportunity opportunity(List<Pass.Window> windows, Instant now) {
    Instant reach = now;
    for (Pass.Window window : windows) {
      if (window.covers(reach)) {
        reach = window.closes();
      } else if (window.opens().isAfter(reach)) {
        return reach.equals(now)
            ? new Contact.Opportunity(false, window.opens())
            : new Contact.Opportunity(true, reach);
      }
    }
    return reach.equals(now)
        ? new Contact.Opportunity(false, null)
        : new Contact.Opportunity(true, reach);
  }
}
