package org.downrange.station.schedule;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.downrange.model.table.TextFile;
import org.downrange.schedule.Span;
import org.downrange.schedule.orbit.Orbit;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassBook;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.service.Background;

/**
 * Puts a watched file's passes in place of those that it gave before.
 *
 * @param trial whether the change is only worked out
 */
record Revisions(PassBook book, Background.Call<List<PassPeer>> peers, boolean trial) {
  /** How long predicted passes are kept for their reports, so that a schedule never fills. */
  private static final Duration KEPT = Duration.ofDays(60);

  private static final long SAME_MILLIS = 250;

  static String hash(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException(file + ": this is not a plain file");
    }
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(TextFile.octets(file)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A pass that has begun stays for its report, unless the revision speaks of its time. */
  ImportPlan list(
      String source,
      Incoming incoming,
      Instant now,
      Predicate<Pass> spared,
      Predicate<Pass> alsoGoes)
      throws IOException {
    return apply(
        source,
        schedule -> incoming,
        alsoGoes.or(
            pass ->
                source.equals(pass.source())
                    && !spared.test(pass)
                    && (pass.start().isAfter(now)
                        || incoming.span().overlaps(pass.start(), pass.end()))));
  }

  Incoming predict(Orbit orbit, String format, OrbitOptions options, Duration ahead, Instant now)
      throws IOException {
    Instant from = now.truncatedTo(ChronoUnit.SECONDS);
    return OrbitPrediction.predict(
        orbit, format, List.of(), options, new Span(from, from.plus(ahead)), peers.make());
  }

  ImportPlan roll(String source, Incoming predicted, Instant now, Predicate<Pass> alsoGoes)
      throws IOException {
    Predicate<Pass> own = pass -> source.equals(pass.source());
    return apply(
        source,
        schedule ->
            predicted.withPasses(
                continued(
                    schedule.passes().stream().filter(own).toList(), predicted.passes(), now)),
        alsoGoes.or(
            own.and(pass -> pass.start().isAfter(now) || pass.end().isBefore(now.minus(KEPT)))));
  }

  /**
   * A pass that has begun keeps its start, by which its report knows it, and a rounding moves none.
   */
  private static List<Pass> continued(List<Pass> old, List<Pass> predicted, Instant now) {
    OverlapIndex earlier = new OverlapIndex(old);
    return predicted.stream()
        .map(
            pass ->
                earlier
                    .take(pass)
                    .map(
                        before -> {
                          Instant start =
                              !before.start().isAfter(now) || isNear(before.start(), pass.start())
                                  ? before.start()
                                  : pass.start();
                          return new Pass(
                              pass.peer(),
                              pass.direction(),
                              start,
                              isNear(before.end(), pass.end()) ? before.end() : pass.end(),
                              pass.rate(),
                              pass.lightTime(),
                              pass.name(),
                              pass.site(),
                              pass.maxElevation(),
                              null);
                        })
                    .orElse(pass))
        .toList();
  }

  private static boolean isNear(Instant one, Instant other) {
    return Math.abs(ChronoUnit.MILLIS.between(one, other)) < SAME_MILLIS;
  }

  private ImportPlan apply(
      String source, Function<PassSchedule, Incoming> coming, Predicate<Pass> goes)
      throws IOException {
    List<ImportPlan> made = new ArrayList<>();
    book.edit(
        schedule -> {
          Incoming incoming = coming.apply(schedule);
          ImportPlan plan =
              ImportPlan.of(
                  schedule,
                  incoming.withPasses(
                      incoming.passes().stream().map(pass -> pass.withSource(source)).toList()),
                  goes);
          if (!plan.emptied().isEmpty()) {
            // With nobody at the desk, that would start its queue out of contact.
            throw new IllegalArgumentException(
                "it would leave peer "
                    + plan.emptied().get(0)
                    + " with no passes, and so always in contact; put the link down if it has none");
          }
          made.add(plan);
          return trial ? schedule : schedule.without(plan.removed()).with(plan.added());
        });
    return made.get(0);
  }
}
