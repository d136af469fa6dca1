package org.downrange.station.pass;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.downrange.model.table.Csv;
import org.downrange.schedule.Schedule;
import org.downrange.station.schedule.ImportOptions;
import org.downrange.station.schedule.Incoming;
import org.downrange.station.schedule.ScheduleImport;
import org.jspecify.annotations.Nullable;

/**
 * The passes in a schedule file. A row that is wrong refuses the whole file, since a schedule with
 * a pass missing looks complete.
 *
 * @param warnings what was read on an assumption, or passed over
 */
public record PassTable(List<Pass> passes, List<String> warnings) {
  /**
   * What a file may leave unsaid.
   *
   * @param peer whom the rows that name no peer are for
   * @param encoding that of a file that is not Unicode
   */
  public record Assumptions(
      @Nullable PassPeer peer, Times.DateOrder dates, @Nullable Charset encoding) {}

  public static PassTable read(Path file, List<PassPeer> peers, Assumptions assumed)
      throws IOException {
    ImportOptions options =
        new ImportOptions(
            assumed.peer() == null ? "" : assumed.peer().key(),
            "",
            "",
            assumed.dates(),
            assumed.encoding() == null ? "" : assumed.encoding().name());
    Incoming read = ScheduleImport.read(file, options, peers, Instant.now());
    List<String> warnings = new ArrayList<>(read.warnings());
    if (!read.leftOut().isEmpty()) {
      warnings.add(file + ": rows left out: " + Schedule.words(read.leftOut()));
    }
    return new PassTable(read.passes(), warnings);
  }

  /** The passes as a table that {@link #read} reads back. */
  public static byte[] write(List<Pass> passes) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Peer",
            "Direction",
            "Start",
            "End",
            "Rate",
            "Light time",
            "Name",
            "Site",
            "Max elevation"));
    for (Pass pass : passes) {
      rows.add(
          List.of(
              pass.peer(),
              pass.direction().word(),
              pass.start().toString(),
              pass.end().toString(),
              pass.rate() == 0 ? "" : Exact.rate(pass.rate()),
              pass.lightTime() == null ? "" : Exact.duration(pass.lightTime()),
              pass.name(),
              Objects.requireNonNullElse(pass.site(), ""),
              Objects.toString(pass.maxElevation(), "")));
    }
    // Without sites, the table has the seven columns that scripts know.
    boolean sited = passes.stream().anyMatch(pass -> !pass.siteWords().isEmpty());
    return Csv.write(rows.stream().map(row -> sited ? row : row.subList(0, 7)).toList());
  }
}
