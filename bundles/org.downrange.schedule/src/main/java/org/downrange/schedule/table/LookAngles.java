package org.downrange.schedule.table;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.downrange.schedule.DateOrder;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.ScheduledPass;
import org.downrange.schedule.Way;

/** Makes passes of a report of azimuths and elevations, each from its first sample to its last. */
record LookAngles(ScheduleBuilder schedule, DateOrder dates) {
  private record Sample(String place, Instant time, double elevation) {}

  /** Whose samples they are. */
  private record Track(String spacecraft, String site, String pass) {}

  void read(Block block) throws IOException {
    Map<Track, List<Sample>> tracks = new LinkedHashMap<>();
    for (Row row : block.rows()) {
      schedule.row(
          row.place(),
          () -> {
            Double elevation = row.degrees(Column.ELEVATION);
            if (elevation == null || elevation < -1) {
              throw new IllegalArgumentException(
                  "the elevation is not above the horizon; a report of look angles must hold passes alone");
            }
            Track track =
                new Track(
                    row.cell(Column.PEER).isEmpty() ? block.spacecraft() : row.cell(Column.PEER),
                    row.cell(Column.SITE).isEmpty() ? block.site() : row.cell(Column.SITE),
                    row.cell(Column.NAME));
            tracks
                .computeIfAbsent(track, any -> new ArrayList<>())
                .add(
                    new Sample(
                        row.place(),
                        new RowTimes(row, block.notes(), dates, schedule).sample().toInstant(),
                        elevation));
          });
    }
    tracks.forEach(this::split);
    schedule.warn(
        "it holds look angles, so each pass runs from its first sample to its last, and may be short by a step");
  }

  /** A gap of several steps lies between two passes. */
  private void split(Track track, List<Sample> samples) {
    long[] steps =
        IntStream.range(1, samples.size())
            .mapToLong(
                i -> ChronoUnit.MILLIS.between(samples.get(i - 1).time(), samples.get(i).time()))
            .toArray();
    long usual =
        LongStream.of(steps).sorted().skip(Math.max(0, steps.length - 1) / 2).findFirst().orElse(0);
    int first = 0;
    for (int i = 0; i < samples.size(); i++) {
      if (i == steps.length || steps[i] < 0 || (track.pass().isEmpty() && steps[i] > 2.5 * usual)) {
        add(track, samples.subList(first, i + 1));
        first = i + 1;
      }
    }
  }

  private void add(Track track, List<Sample> samples) {
    Sample first = samples.get(0);
    Instant end = samples.get(samples.size() - 1).time();
    if (end.isAfter(first.time())) {
      schedule.add(
          new ScheduledPass(
              first.place(),
              track.spacecraft(),
              Way.BOTH,
              first.time(),
              end,
              0,
              null,
              "",
              track.site(),
              samples.stream().mapToDouble(Sample::elevation).max().orElseThrow()));
    } else {
      schedule.leaveOut("alone in its pass");
    }
  }
}
