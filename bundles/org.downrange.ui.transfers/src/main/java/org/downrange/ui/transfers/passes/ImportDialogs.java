package org.downrange.ui.transfers.passes;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.downrange.schedule.Span;
import org.downrange.schedule.Zones;
import org.downrange.schedule.orbit.GroundSite;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.Times;
import org.downrange.station.schedule.ImportOptions;
import org.downrange.station.schedule.ImportPlan;
import org.downrange.station.schedule.Incoming;
import org.downrange.station.schedule.OrbitOptions;
import org.downrange.station.schedule.OrbitPrediction;
import org.downrange.station.schedule.ScheduleImport;
import org.downrange.station.service.StationServices;
import org.downrange.ui.transfers.Paths;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.FormDialog;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Quantities;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** Asks for a schedule to import, or an orbit to predict from. */
public final class ImportDialogs {
  private ImportDialogs() {}

  /** A form whose work leaves its plan with the consumer. */
  private interface Form {
    Supplier<Busy.Work> fill(Composite grid, StationServices station, Consumer<ImportPlan> done);
  }

  private static void open(String title, String message, Form form) {
    PassDialogs.withStation(
        title,
        station -> {
          List<ImportPlan> done = new ArrayList<>();
          if (new FormDialog(
                  title, message, "Pre&view...", grid -> form.fill(grid, station, done::add))
              .ask()) {
            PassDialogs.showTimeline();
            Busy.announce("Changed the passes: " + done.get(0).words() + ".");
          }
        });
  }

  public static void importFile(String suggested) {
    open(
        "Import Passes",
        "A table with Start and End, or a file of STK, GMAT, Gpredict, SatNOGS, AWS, CCSDS, ION or a calendar.",
        (grid, station, done) -> importForm(grid, station, suggested, done));
  }

  private static Supplier<Busy.Work> importForm(
      Composite grid, StationServices station, String suggested, Consumer<ImportPlan> done) {
    Text file = file(grid, "&File:");
    file.setText(suggested);
    Supplier<PassPeer> peer = PassDialogs.peer(grid, "&Peer:", station, null);
    Combo spacecraft = spacecraft(grid);
    Text zone =
        Texts.field(grid, "&Zone, if the file states none:", "UTC, +01:00 or Europe/Berlin");
    Combo dates =
        Texts.choice(
            grid,
            "&Dates such as 01/02/2027:",
            List.of("As the other dates show", "Day first", "Month first"));
    Text encoding = Texts.field(grid, "&Encoding:", "only if it is not Unicode: windows-1251");
    Button replace = check(grid, "&Replace the peer's passes on the file's days");
    Button watch = watch(grid, station, "&Watch the file: each revision replaces the last");
    return () -> {
      Path path = Paths.read("File", file);
      FormDialog.read("Zone", zone, Zones::parse);
      ImportOptions options =
          new ImportOptions(
              peer.get().key(),
              spacecraft.getText().strip(),
              zone.getText().strip(),
              Times.DateOrder.values()[dates.getSelectionIndex()],
              encoding.getText().strip());
      boolean replaces = replace.getSelection();
      boolean watches = watch.getSelection();
      ImportPlan plan =
          PlanDialog.agree(
              spacecraft,
              () -> {
                // It is read here in any case, since only here does a refusal list the spacecraft.
                Incoming read =
                    ScheduleImport.read(path, options, station.passes().peers(), Instant.now());
                return watches
                    ? station.passSources().previewSchedule(path, options, replaces)
                    : ImportPlan.of(station.passes().schedule(), read, replaces);
              });
      return () ->
          done.accept(
              watches
                  ? station.passSources().watchSchedule(path, options, replaces)
                  : apply(station, plan));
    };
  }

  public static void predict() {
    open(
        "Predict Passes",
        "From a TLE, or an OMM in JSON, CSV, XML or KVN. Times are UTC.",
        ImportDialogs::predictForm);
  }

  private static Supplier<Busy.Work> predictForm(
      Composite grid, StationServices station, Consumer<ImportPlan> done) {
    Text file = file(grid, "&Orbit:");
    Supplier<PassPeer> peer = PassDialogs.peer(grid, "&Peer:", station, null);
    Combo spacecraft = spacecraft(grid);
    Supplier<List<GroundSite>> sites = SourceDialogs.siteChoice(grid, station);
    Text from = Texts.field(grid, "&From:", "now, or 2027-031 14:30");
    from.setText("now");
    Text to = Texts.field(grid, "&To:", "+7d after the start, or 2027-038 00:00");
    to.setText("+7d");
    Combo direction =
        Texts.choice(
            grid,
            "&Direction:",
            Arrays.stream(Pass.Direction.values()).map(Pass.Direction::words).toList());
    Text rate = Texts.field(grid, "R&ate:", "such as 2Mbit; the link's if left out");
    Button replace = check(grid, "&Replace the peer's passes in that time");
    Button watch = watch(grid, station, "&Watch the file, and keep passes that far ahead");
    return () -> {
      Path path = Paths.read("Orbit", file);
      Instant now = Instant.now();
      Instant start = FormDialog.read("From", from, text -> Times.typed(text, now, now));
      Span span = new Span(start, FormDialog.read("To", to, text -> Times.typed(text, now, start)));
      boolean replaces = replace.getSelection();
      boolean watches = watch.getSelection();
      if (watches && !start.equals(now)) {
        throw new IllegalArgumentException("From: a watched orbit rolls on from now.");
      }
      OrbitOptions options =
          new OrbitOptions(
              peer.get().key(),
              spacecraft.getText().strip(),
              sites.get(),
              Pass.Direction.values()[direction.getSelectionIndex()],
              rate.getText().isBlank() ? 0 : FormDialog.read("Rate", rate, Quantities::rate),
              "");
      Duration ahead = Duration.between(span.from(), span.to());
      ImportPlan plan =
          PlanDialog.agree(
              spacecraft,
              () -> {
                Incoming read =
                    OrbitPrediction.predict(path, options, span, station.passes().peers());
                return watches
                    ? station.passSources().previewOrbit(path, options, ahead, replaces)
                    : ImportPlan.of(station.passes().schedule(), read, replaces);
              });
      return () ->
          done.accept(
              watches
                  ? station.passSources().watchOrbit(path, options, ahead, replaces)
                  : apply(station, plan));
    };
  }

  private static ImportPlan apply(StationServices station, ImportPlan plan) throws IOException {
    station.passes().replace(plan.removed(), plan.added());
    return plan;
  }

  private static Text file(Composite grid, String label) {
    return Paths.field(grid, label, shell -> new FileDialog(shell, SWT.OPEN).open());
  }

  private static Combo spacecraft(Composite grid) {
    new Label(grid, SWT.NONE).setText("&Spacecraft, of several:");
    Combo combo = new Combo(grid, SWT.DROP_DOWN);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(combo);
    return combo;
  }

  private static Button check(Composite grid, String text) {
    Button button = new Button(grid, SWT.CHECK);
    button.setText(text);
    GridDataFactory.swtDefaults().span(2, 1).applyTo(button);
    return button;
  }

  /** A station on another machine, or another account's, could not read the file. */
  private static Button watch(Composite grid, StationServices station, String text) {
    Button button = check(grid, text);
    button.setEnabled(station.sharesPaths());
    return button;
  }
}
