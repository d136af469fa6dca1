package org.downrange.station.schedule;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.downrange.schedule.Spacecraft;
import org.downrange.schedule.orbit.GroundSite;
import org.downrange.schedule.orbit.Orbit;
import org.downrange.schedule.orbit.OrbitFile;
import org.downrange.station.history.AuditLog;
import org.downrange.station.pass.PassBook;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.service.Background;
import org.downrange.station.service.Caller;
import org.downrange.station.service.PassSourceService;

/**
 * A workspace's sites and watched files on disk. Like its passes, they need no hold on the
 * workspace.
 */
public final class SourceBook implements PassSourceService {
  private static final Duration LEAST_AHEAD = Duration.ofHours(2);

  private final SourcesFile stored;
  private final Revisions revisions;
  private final Clock clock;
  private final Caller caller;
  private final AuditLog audit;

  public SourceBook(
      Path workspace,
      PassBook passes,
      Background.Call<List<PassPeer>> peers,
      Clock clock,
      Caller caller) {
    stored = SourcesFile.in(workspace);
    revisions = new Revisions(passes, peers, false);
    this.clock = clock;
    this.caller = caller;
    audit = new AuditLog(workspace, caller.name());
  }

  @Override
  public PassSources sources() throws IOException {
    return stored.read();
  }

  @Override
  public void putSite(GroundSite site) throws IOException {
    stored.edit(
        all ->
            new PassSources(
                Stream.concat(
                        all.sites().stream().filter(old -> !old.isCalled(site.name())),
                        Stream.of(site))
                    .sorted(Comparator.comparing(GroundSite::name))
                    .toList(),
                all.watched().stream().map(file -> moved(file, site)).toList()));
    audit.record("Set a site", site.words());
  }

  /** The station predicts again at its next look. */
  private static WatchedFile moved(WatchedFile file, GroundSite site) {
    WatchedFile.Rolling old = file.orbit();
    if (old == null || !old.options().uses(site.name())) {
      return file;
    }
    OrbitOptions options =
        old.options()
            .with(
                old.options().spacecraft(),
                old.options().sites().stream()
                    .map(each -> each.isCalled(site.name()) ? site : each)
                    .toList());
    return file.withOrbit(
        new WatchedFile.Rolling(
            options, old.ahead(), old.elements(), Instant.EPOCH, old.warning()));
  }

  @Override
  public void removeSite(String name) throws IOException {
    stored.edit(
        all -> {
          GroundSite gone = all.site(name);
          for (WatchedFile file : all.watched()) {
            if (file.orbit() != null && file.orbit().options().uses(name)) {
              throw new IllegalArgumentException(
                  "the watched orbit "
                      + file.name()
                      + " uses "
                      + gone.name()
                      + "; stop watching it first");
            }
          }
          return new PassSources(
              all.sites().stream().filter(site -> !site.equals(gone)).toList(), all.watched());
        });
    audit.record("Remove a site", name);
  }

  @Override
  public ImportPlan watchSchedule(Path file, ImportOptions options, boolean replace)
      throws IOException {
    return recorded("Watch a schedule", file, schedule(revisions, file, options, replace));
  }

  @Override
  public ImportPlan previewSchedule(Path file, ImportOptions options, boolean replace)
      throws IOException {
    return schedule(trial(), file, options, replace);
  }

  @Override
  public ImportPlan watchOrbit(Path file, OrbitOptions options, Duration ahead, boolean replace)
      throws IOException {
    return recorded("Watch an orbit", file, orbit(revisions, file, options, ahead, replace));
  }

  @Override
  public ImportPlan previewOrbit(Path file, OrbitOptions options, Duration ahead, boolean replace)
      throws IOException {
    return orbit(trial(), file, options, ahead, replace);
  }

  private Revisions trial() {
    return new Revisions(revisions.book(), revisions.peers(), true);
  }

  private ImportPlan recorded(String action, Path file, ImportPlan plan) throws IOException {
    audit.record(action, file + ": " + plan.words());
    return plan;
  }

  private ImportPlan schedule(Revisions into, Path named, ImportOptions options, boolean replace)
      throws IOException {
    Path file = allowed(named);
    Instant now = clock.instant();
    String revision = Revisions.hash(file);
    Incoming incoming = ScheduleImport.read(file, options, revisions.peers().make(), now);
    // A revision that holds another spacecraft must not pass for this one's.
    ImportOptions pinned =
        options.spacecraft().isEmpty()
            ? options.withSpacecraft(Spacecraft.identity(incoming.spacecraft()))
            : options;
    List<ImportPlan> made = new ArrayList<>();
    stored.edit(
        all -> {
          String name =
              name(
                  all,
                  file,
                  old ->
                      old.schedule() != null
                          && (old.schedule().options().peer().equals(options.peer())
                              || old.schedule()
                                  .options()
                                  .spacecraft()
                                  .equals(pinned.spacecraft())));
          PassSources next =
              all.with(
                  new WatchedFile(
                      name,
                      file,
                      new WatchedFile.Listing(pinned, incoming.ending()),
                      null,
                      now,
                      revision,
                      ""));
          made.add(
              into.list(
                  name,
                  incoming,
                  now,
                  pass -> false,
                  replace ? ImportPlan.replaced(incoming) : pass -> false));
          return into.trial() ? all : next;
        });

    return made.get(0);
  }

  private ImportPlan orbit(
      Revisions into, Path named, OrbitOptions options, Duration ahead, boolean replace)
      throws IOException {
    Path file = allowed(named);
    if (ahead.compareTo(LEAST_AHEAD) < 0) {
      throw new IllegalArgumentException(
          "passes are predicted each hour, so they must reach at least 2h ahead");
    }
    Instant now = clock.instant();
    String revision = Revisions.hash(file);
    OrbitFile read = OrbitPrediction.read(file, options);
    Orbit orbit = read.choose(options.spacecraft().strip(), now);
    Incoming predicted = revisions.predict(orbit, read.format(), options, ahead, now);
    WatchedFile.Rolling rolling =
        new WatchedFile.Rolling(
            options.with(orbit.identity(), options.sites()),
            ahead,
            orbit,
            now,
            String.join("; ", predicted.warnings()));
    List<ImportPlan> made = new ArrayList<>();
    stored.edit(
        all -> {
          // One orbit may be watched again for other sites, which may have another direction or
          // rate.
          String name =
              name(
                  all,
                  file,
                  old ->
                      old.orbit() != null
                          && old.orbit().options().peer().equals(options.peer())
                          && old.orbit().options().sites().stream()
                              .anyMatch(site -> options.uses(site.name())));
          PassSources next =
              all.with(new WatchedFile(name, file, null, rolling, now, revision, ""));
          made.add(
              into.roll(
                  name, predicted, now, replace ? ImportPlan.replaced(predicted) : pass -> false));
          return into.trial() ? all : next;
        });

    return made.get(0);
  }

  private Path allowed(Path file) throws IOException {
    caller.requireOwner("have a file watched");
    return file.toAbsolutePath().normalize();
  }

  /** The name of the watch that this one renews, or else one that is free. */
  private static String name(PassSources all, Path file, Predicate<WatchedFile> renewed) {
    String plain = String.valueOf(file.getFileName());
    return all.watched().stream()
        .filter(old -> old.file().equals(file) && renewed.test(old))
        .map(WatchedFile::name)
        .findFirst()
        .orElseGet(
            () ->
                Stream.iterate(1, n -> n + 1)
                    .map(n -> n == 1 ? plain : plain + "-" + n)
                    .filter(name -> all.file(name).isEmpty())
                    .findFirst()
                    .orElseThrow());
  }

  @Override
  public void unwatch(String name) throws IOException {
    stored.edit(
        all -> {
          if (all.file(name).isEmpty()) {
            throw new IllegalArgumentException("no watched file is called \"" + name + "\"");
          }
          revisions
              .book()
              .edit(
                  schedule ->
                      new PassSchedule(
                          schedule.passes().stream()
                              .map(
                                  pass -> name.equals(pass.source()) ? pass.withSource(null) : pass)
                              .toList(),
                          schedule.forced()));
          return all.without(name);
        });
    audit.record("Stop watching", name);
  }
}
