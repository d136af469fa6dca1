package org.downrange.station.schedule;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.downrange.schedule.Assumptions;
import org.downrange.schedule.DateOrder;
import org.downrange.schedule.Schedule;
import org.downrange.schedule.ScheduleFile;
import org.downrange.schedule.ScheduledPass;
import org.downrange.schedule.Spacecraft;
import org.downrange.schedule.SpacecraftChoice;
import org.downrange.schedule.Zones;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Reads a schedule file, and finds the peer of each pass. */
public final class ScheduleImport {
  private static final Duration FAR = Duration.ofDays(5 * 366);

  private final Path file;
  private final ImportOptions options;
  private final List<PassPeer> peers;
  private final Schedule read;
  private final List<String> warnings;
  private final Map<String, PassPeer> named = new HashMap<>();

  private ScheduleImport(Path file, ImportOptions options, List<PassPeer> peers, Schedule read) {
    this.file = file;
    this.options = options;
    this.peers = peers;
    this.read = read;
    warnings = new ArrayList<>(read.warnings());
  }

  public static Incoming read(Path file, ImportOptions options, List<PassPeer> peers, Instant now)
      throws IOException {
    PassPeer usual = usual(options, peers);
    Assumptions assumed =
        new Assumptions(
            options.spacecraft().strip(),
            usual == null ? List.of() : List.of(usual.key(), usual.name()),
            options.zone().isBlank() ? null : Zones.parse(options.zone()),
            DateOrder.valueOf(options.dates().name()),
            charset(options.encoding()),
            now);
    return new ScheduleImport(file, options, peers, ScheduleFile.read(file, assumed)).incoming(now);
  }

  static @Nullable Charset charset(String name) {
    try {
      return name.isBlank() ? null : Charset.forName(name.strip());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("no encoding is called \"" + name + "\"", e);
    }
  }

  private static @Nullable PassPeer usual(ImportOptions options, List<PassPeer> peers) {
    return options.peer().isEmpty()
        ? PassPeer.only(peers)
        : PassPeer.withKey(peers, options.peer());
  }

  private Incoming incoming(Instant now) throws IOException {
    List<String> names = read.spacecraft();
    boolean byColumn =
        read.namesPeers()
            && (options.spacecraft().isEmpty() || options.peer().isEmpty())
            && !names.isEmpty()
            && names.stream().allMatch(name -> known(name).isPresent());
    if (!byColumn && names.size() > 1) {
      throw SpacecraftChoice.several(file.toString(), names);
    }
    List<Pass> passes = new ArrayList<>();
    for (ScheduledPass each : read.passes()) {
      try {
        passes.add(
            new Pass(
                peer(each.spacecraft(), byColumn).key(),
                Pass.Direction.valueOf(each.way().name()),
                each.start(),
                each.end(),
                each.rate(),
                each.lightTime(),
                each.name(),
                each.site(),
                each.maxElevation(),
                null));
      } catch (IllegalArgumentException e) {
        throw new IOException(each.place() + ": " + Words.cause(e), e);
      }
    }
    List<Pass> distinct = PassSchedule.EMPTY.with(passes).passes();
    if (distinct.size() < passes.size()) {
      warn(
          Words.count((long) passes.size() - distinct.size(), "row")
              + " had the peer, direction and start of a later one, which counts instead");
    }
    if (read.span().to().isBefore(now)) {
      warn("all its passes are over");
    } else if (read.span().to().isAfter(now.plus(FAR))) {
      warn("it reaches more than five years ahead; check its dates");
    }
    List<String> keys =
        passes.isEmpty()
            ? List.of(peer("", false).key())
            : passes.stream().map(Pass::peer).distinct().toList();
    String spacecraft = byColumn || names.isEmpty() ? "" : names.get(0);
    List<String> facts =
        List.of(
            "Format: " + read.format(),
            "Zone: " + read.zone(),
            "Span: " + read.span().words(),
            "Peer: "
                + keys.stream()
                    .map(key -> PassPeer.withKey(peers, key).label())
                    .collect(Collectors.joining(", "))
                + (spacecraft.isEmpty() ? "" : ", which the file calls " + spacecraft),
            "Rows left out: "
                + (read.leftOut().isEmpty() ? "none" : Schedule.words(read.leftOut())));
    return new Incoming(
        read.format(),
        read.zone(),
        spacecraft,
        facts,
        read.span(),
        read.days(),
        read.leftOut(),
        keys,
        distinct,
        read.ending(),
        warnings);
  }

  private PassPeer peer(String spacecraft, boolean byColumn) {
    return named.computeIfAbsent(
        spacecraft,
        name -> {
          Optional<PassPeer> own = known(name);
          PassPeer usual = usual(options, peers);
          if (own.isPresent() && (byColumn || options.peer().isEmpty())) {
            if (!options.peer().isEmpty()
                && read.spacecraft().size() == 1
                && !own.get().key().equals(options.peer())) {
              warn("its rows name " + own.get().label() + ", so they go to that peer");
            }
            return own.get();
          } else if (!name.isEmpty()
              && read.namesPeers()
              && options.peer().isEmpty()
              && options.spacecraft().isEmpty()) {
            throw new IllegalArgumentException(
                "peer: " + whyUnknown(name) + "; say which peer its passes are for with --peer");
          } else if (usual == null) {
            throw new IllegalArgumentException(
                "peer: it is missing; say which peer such rows are for with --peer");
          } else if (own.isPresent() && !own.get().key().equals(usual.key())) {
            warn("it names " + own.get().label() + ", and yet its passes go to " + usual.label());
          }
          return usual;
        });
  }

  private Optional<PassPeer> known(String name) {
    try {
      return name.isEmpty() ? Optional.empty() : Optional.of(PassPeer.named(peers, name));
    } catch (IllegalArgumentException notInTheMib) {
      // The operator may give an entity that no MIB has.
      return Optional.ofNullable(usual(options, peers))
          .filter(
              usual ->
                  Spacecraft.isMeant(name, usual.key()) || Spacecraft.isMeant(name, usual.name()));
    }
  }

  private String whyUnknown(String name) {
    try {
      return PassPeer.named(peers, name).label();
    } catch (IllegalArgumentException e) {
      return Words.cause(e);
    }
  }

  private void warn(String warning) {
    warnings.add(file + ": " + warning);
  }
}
