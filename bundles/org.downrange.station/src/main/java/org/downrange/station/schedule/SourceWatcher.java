package org.downrange.station.schedule;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.downrange.schedule.Schedule;
import org.downrange.schedule.orbit.Orbit;
import org.downrange.schedule.orbit.OrbitFile;
import org.downrange.station.StationEvent;
import org.downrange.station.history.AuditLog;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassBook;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.pass.Times;
import org.downrange.station.service.Background;
import org.downrange.wire.Words;

/** Follows the watched schedules and orbits. It has no thread or clock: its owner has it look. */
public final class SourceWatcher {
  /** How long a file must stand unchanged before it is read. */
  private static final Duration QUIET = Duration.ofSeconds(2);

  /**
   * How long it must stand before passes beyond its last row go, and before a refusal is tried
   * again.
   */
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private static final Duration ROLL = Duration.ofHours(1);

  /** Tells the operator. */
  public interface Listener {
    void tell(StationEvent.Severity severity, String text);
  }

  /** A state of a file, since when it has stood, and when it is next to be read. */
  private record Sighting(Object stamp, Instant since, Instant due) {}

  private final SourcesFile stored;
  private final Revisions revisions;
  private final AuditLog audit;
  private final Listener listener;
  private final Map<String, Sighting> seen = new HashMap<>();
  private final Map<String, String> told = new HashMap<>();
  private Object storedStamp = "";
  private PassSources sources = PassSources.NONE;

  public SourceWatcher(
      Path workspace, PassBook passes, Background.Call<List<PassPeer>> peers, Listener listener) {
    stored = SourcesFile.in(workspace);
    revisions = new Revisions(passes, peers, false);
    audit = new AuditLog(workspace);
    this.listener = listener;
  }

  /** Takes in the revisions that have stood for two seconds, and predicts again each hour. */
  public synchronized void look(Instant now) {
    try {
      catchUp();
      for (WatchedFile file : sources.watched()) {
        Object stamp = List.of(file.file(), stamp(file.file()));
        Sighting last = seen.get(file.name());
        if (last == null || !last.stamp().equals(stamp) || now.isBefore(last.since())) {
          seen.put(file.name(), new Sighting(stamp, now, now.plus(QUIET)));
        } else if (!now.isBefore(last.due())) {
          seen.put(file.name(), new Sighting(stamp, last.since(), now.plus(PATIENCE)));
          change(file.name(), current -> revised(current, last, now));
        }
        if (isDueToRoll(file, now)) {
          change(
              file.name(), current -> isDueToRoll(current, now) ? rolled(current, now) : current);
        }
      }
      catchUp();
      sources.watched().forEach(this::tellOfTrouble);
      told.remove("");
    } catch (IOException e) {
      if (!Words.cause(e).equals(told.put("", Words.cause(e)))) {
        listener.tell(
            StationEvent.Severity.WARNING,
            "The watched schedules and orbits cannot be followed: " + Words.cause(e));
      }
    }
  }

  private void catchUp() throws IOException {
    Object stamp = stamp(stored.file());
    if (!stamp.equals(storedStamp)) {
      sources = stored.read();
      storedStamp = stamp;
      seen.keySet().removeIf(name -> sources.file(name).isEmpty());
      told.keySet().removeIf(name -> !name.isEmpty() && sources.file(name).isEmpty());
    }
  }

  private static Object stamp(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return Arrays.asList(now.fileKey(), now.size(), now.lastModifiedTime());
    } catch (IOException readingWillSayWhy) {
      return "none";
    }
  }

  private void change(String name, UnaryOperator<WatchedFile> change) throws IOException {
    stored.edit(all -> all.file(name).map(change).map(all::with).orElse(all));
    // Two quick changes may leave the same stamp.
    storedStamp = "";
  }

  /** Each trouble is told once in a run. An orbit's age is new each day. */
  private void tellOfTrouble(WatchedFile file) {
    String before = Objects.requireNonNullElse(told.put(file.name(), file.trouble()), "");
    if (!file.trouble().isEmpty() && !file.trouble().equals(before)) {
      listener.tell(
          StationEvent.Severity.WARNING, "Watched file " + file.name() + ": " + file.trouble());
    }
  }

  private WatchedFile revised(WatchedFile file, Sighting sighting, Instant now) {
    try {
      String revision = Revisions.hash(file.file());
      if (revision.equals(file.revision())) {
        return file.withProblem("");
      }
      return file.schedule() != null
          ? listed(file, file.schedule(), revision, sighting, now)
          : predicted(file, Objects.requireNonNull(file.orbit()), revision, now);
    } catch (IOException | IllegalArgumentException e) {
      return file.withProblem(
          Words.cause(e)
              + (file.orbit() == null
                  ? ". The passes of the last revision stay"
                  : ". The passes roll on from the last orbit"));
    }
  }

  private WatchedFile listed(
      WatchedFile file, WatchedFile.Listing last, String revision, Sighting sighting, Instant now)
      throws IOException {
    Incoming incoming =
        ScheduleImport.read(file.file(), last.options(), revisions.peers().make(), now);
    if (!revision.equals(Revisions.hash(file.file()))) {
      return file;
    } else if (incoming.ending() == Schedule.Ending.CUT
        || (incoming.ending() == Schedule.Ending.OPEN
            && last.ending() == Schedule.Ending.LINE_BREAK)) {
      throw new IOException("its last line has no line break, so it looks half written");
    }
    // A table that stops at the end of a line looks whole, though its writer may only have paused.
    Predicate<Pass> beyond =
        pass ->
            file.name().equals(pass.source())
                && !pass.start().isBefore(incoming.span().to())
                && pass.start().isAfter(now);
    long doubtful =
        incoming.ending() == Schedule.Ending.MARKED
            ? 0
            : revisions.book().read().passes().stream().filter(beyond).count();
    Instant sure = sighting.since().plus(PATIENCE);
    boolean holds = doubtful > 0 && now.isBefore(sure);
    ImportPlan plan =
        revisions.list(file.name(), incoming, now, holds ? beyond : pass -> false, pass -> false);
    tellOf(file, plan);
    if (holds) {
      seen.put(file.name(), new Sighting(sighting.stamp(), sighting.since(), sure));
      return new WatchedFile(
          file.name(),
          file.file(),
          last,
          null,
          now,
          "",
          "it ends earlier than its last revision, and may be half written. The "
              + PassSchedule.count(doubtful)
              + " beyond its end will go when it has stood for a minute");
    } else if (doubtful > 0) {
      listener.tell(
          StationEvent.Severity.WARNING,
          "Watched file "
              + file.name()
              + " ends at "
              + Times.words(incoming.span().to())
              + " UTC, which has removed "
              + PassSchedule.count(doubtful)
              + " after that");
    }
    return new WatchedFile(
        file.name(),
        file.file(),
        new WatchedFile.Listing(last.options(), incoming.ending()),
        null,
        now,
        revision,
        "");
  }

  private WatchedFile predicted(
      WatchedFile file, WatchedFile.Rolling last, String revision, Instant now) throws IOException {
    OrbitFile read = OrbitPrediction.read(file.file(), last.options());
    Orbit orbit = read.choose(last.options().spacecraft(), now);
    Incoming predicted = revisions.predict(orbit, read.format(), last.options(), last.ahead(), now);
    tellOf(file, revisions.roll(file.name(), predicted, now, pass -> false));
    if (orbit.epoch().isBefore(last.elements().epoch())) {
      listener.tell(
          StationEvent.Severity.WARNING,
          "Watched file "
              + file.name()
              + " has an older orbit than before, of "
              + Times.words(orbit.epoch())
              + " UTC");
    }
    return new WatchedFile(
        file.name(),
        file.file(),
        null,
        new WatchedFile.Rolling(
            last.options(), last.ahead(), orbit, now, String.join("; ", predicted.warnings())),
        now,
        revision,
        "");
  }

  private void tellOf(WatchedFile file, ImportPlan plan) throws IOException {
    String words =
        file.name()
            + " is revised: "
            + plan.words()
            + ". "
            + String.join(". ", plan.incoming().facts());
    listener.tell(StationEvent.Severity.INFO, "Watched file " + words);
    plan.warnings().stream()
        .filter(warning -> file.orbit() == null || !plan.incoming().warnings().contains(warning))
        .forEach(warning -> listener.tell(StationEvent.Severity.WARNING, warning));
    audit.recordUnattended("the station", "Revise passes", words);
  }

  private static boolean isDueToRoll(WatchedFile file, Instant now) {
    return file.orbit() != null
        && Duration.between(file.orbit().rolled(), now).abs().compareTo(ROLL) >= 0;
  }

  private WatchedFile rolled(WatchedFile file, Instant now) {
    WatchedFile.Rolling last = Objects.requireNonNull(file.orbit());
    String warning;
    try {
      Incoming predicted =
          revisions.predict(last.elements(), "", last.options(), last.ahead(), now);
      revisions.roll(file.name(), predicted, now, pass -> false);
      warning = String.join("; ", predicted.warnings());
    } catch (IOException | IllegalArgumentException e) {
      warning = "no more passes can be predicted: " + Words.cause(e);
    }
    return file.withOrbit(
        new WatchedFile.Rolling(last.options(), last.ahead(), last.elements(), now, warning));
  }
}
