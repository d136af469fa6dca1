package org.downrange.station.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.schedule.Span;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.pass.Times;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * What will change when passes come in.
 *
 * @param changes earliest first
 * @param emptied the peers that are left with no pass, and so always in contact
 * @param warnings the file's, and those about the change
 */
public record ImportPlan(
    Incoming incoming, List<Change> changes, List<String> emptied, List<String> warnings) {
  /** What happens to a pass. */
  public enum Kind {
    NEW,
    REVISED,
    REMOVED,
    UNCHANGED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One pass's fate.
   *
   * @param before what a revised pass was
   */
  public record Change(Kind kind, Pass pass, @Nullable Pass before) {}

  /** Adds the passes; if asked, in place of all that their peers have in that time. */
  public static ImportPlan of(PassSchedule schedule, Incoming incoming, boolean replace) {
    return of(schedule, incoming, replace ? replaced(incoming) : pass -> false);
  }

  static Predicate<Pass> replaced(Incoming incoming) {
    Span days = incoming.replaces();
    // A pass belongs to the day on which it starts.
    return pass ->
        incoming.peers().contains(pass.peer())
            && ((!pass.start().isBefore(days.from()) && pass.start().isBefore(days.to()))
                || incoming.span().overlaps(pass.start(), pass.end()));
  }

  static ImportPlan of(PassSchedule schedule, Incoming incoming, Predicate<Pass> goes) {
    PassSchedule after =
        new PassSchedule(
                schedule.passes().stream().filter(goes.negate()).toList(), schedule.forced())
            .with(incoming.passes());
    Set<Pass> old = Set.copyOf(schedule.passes());
    Set<Pass> kept = Set.copyOf(after.passes());
    Set<Pass> gone =
        schedule.passes().stream()
            .filter(pass -> !kept.contains(pass))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    OverlapIndex earlier = new OverlapIndex(gone);
    List<Change> changes = new ArrayList<>();
    for (Pass pass : incoming.passes()) {
      Pass before = old.contains(pass) ? null : earlier.take(pass).orElse(null);
      changes.add(
          new Change(
              old.contains(pass) ? Kind.UNCHANGED : before == null ? Kind.NEW : Kind.REVISED,
              pass,
              before));
      gone.remove(before);
    }
    gone.forEach(pass -> changes.add(new Change(Kind.REMOVED, pass, null)));
    changes.sort(Comparator.comparing(change -> change.pass().start()));
    List<String> emptied =
        Stream.concat(incoming.peers().stream(), gone.stream().map(Pass::peer))
            .distinct()
            .filter(peer -> after.passesWith(peer).isEmpty() && !after.forced().containsKey(peer))
            .toList();
    List<String> warnings = new ArrayList<>(incoming.warnings());
    overlaps(after, incoming.passes()).ifPresent(warnings::add);
    emptied.forEach(
        peer ->
            warnings.add("peer " + peer + " is left with no passes, and so is always in contact"));
    if (incoming.passes().stream().allMatch(pass -> pass.source() == null)) {
      changes.stream()
          .flatMap(
              change ->
                  Stream.ofNullable(
                      change.kind() == Kind.REMOVED ? change.pass() : change.before()))
          .map(Pass::source)
          .filter(Objects::nonNull)
          .distinct()
          .filter(any -> !incoming.passes().isEmpty())
          .forEach(
              source -> warnings.add("the watched file " + source + " will bring its passes back"));
    }
    return new ImportPlan(incoming, changes, emptied, warnings);
  }

  private static Optional<String> overlaps(PassSchedule after, List<Pass> added) {
    OverlapIndex all = new OverlapIndex(after.passes());
    List<Pass> doubled = added.stream().filter(pass -> all.find(pass).isPresent()).toList();
    if (doubled.isEmpty()) {
      return Optional.empty();
    }
    Set<Pass> own = Set.copyOf(added);
    boolean amongThemselves =
        doubled.stream().allMatch(pass -> all.find(pass).filter(own::contains).isPresent());
    return Optional.of(
        PassSchedule.count(doubled.size())
            + " will overlap "
            + (amongThemselves ? "others of the file" : "what is already in the schedule")
            + ", the first at "
            + Times.words(doubled.get(0).start())
            + " UTC"
            + (amongThemselves ? "" : "; if this is a revision, use --replace"));
  }

  public List<Pass> removed() {
    return changes.stream()
        .flatMap(
            change ->
                Stream.ofNullable(change.kind() == Kind.REMOVED ? change.pass() : change.before()))
        .toList();
  }

  public List<Pass> added() {
    return changes.stream()
        .filter(change -> change.kind() == Kind.NEW || change.kind() == Kind.REVISED)
        .map(Change::pass)
        .toList();
  }

  public long count(Kind kind) {
    return changes.stream().filter(change -> change.kind() == kind).count();
  }

  /** Such as "2 revised, 1 removed". */
  public String words() {
    return changes.isEmpty()
        ? "none"
        : Stream.of(Kind.values())
            .filter(kind -> count(kind) > 0)
            .map(kind -> Words.grouped(count(kind)) + " " + kind.word())
            .collect(Collectors.joining(", "));
  }
}
