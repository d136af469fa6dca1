package org.downrange.ui.transfers.passes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.downrange.station.StationStatus;
import org.downrange.station.pass.Exact;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.pass.PassTable;
import org.downrange.station.pass.Times;
import org.downrange.station.service.StationServices;
import org.downrange.ui.Session;
import org.downrange.ui.transfers.Paths;
import org.downrange.ui.transfers.StationsView;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.FormDialog;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Views;
import org.downrange.wire.Quantities;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Asks for passes, and for what is to be done with them. */
public final class PassDialogs {
  private static final String TIME_HINT = "2027-031 14:30, 14:30, ";

  private PassDialogs() {}

  static void withStation(String title, Consumer<StationServices> action) {
    if (Busy.run(
        title,
        () -> {
          if (Session.get().requireServices().links().status().passPeers().isEmpty()) {
            throw new IOException("the MIB has no peer; choose File > Add a Real Peer first");
          }
        })) {
      Session.get().services().ifPresent(action);
    }
  }

  /** A choice of peer, which starts at the given one, or else at the one selected in Stations. */
  static Supplier<PassPeer> peer(
      Composite grid, String label, StationServices station, @Nullable String key) {
    List<PassPeer> peers = station.links().status().passPeers();
    Combo combo = Texts.choice(grid, label, peers.stream().map(PassPeer::label).toList());
    combo.select(
        Math.max(
            0,
            peers.stream()
                .map(PassPeer::key)
                .toList()
                .indexOf(
                    key != null
                        ? key
                        : StationsView.selectedPeer().map(PassPeer::key).orElse(""))));
    return () -> peers.get(combo.getSelectionIndex());
  }

  /** Edits a pass or, given none, adds one. */
  public static void edit(@Nullable Pass old) {
    String title = old == null ? "Add a Pass" : "Edit the Pass";
    withStation(
        title,
        station -> {
          if (new FormDialog(
                  title,
                  "Give the times at the peer, in UTC or with a zone. This station sends one light time earlier.",
                  old == null ? "&Add" : "&Change",
                  grid -> passForm(grid, station, old))
              .ask()) {
            showTimeline();
            Busy.announce(old == null ? "Added the pass." : "Changed the pass.");
          }
        });
  }

  private static Supplier<Busy.Work> passForm(
      Composite grid, StationServices station, @Nullable Pass old) {
    Supplier<PassPeer> peer = peer(grid, "&Peer:", station, old == null ? null : old.peer());
    Text start = Texts.field(grid, "&Start:", TIME_HINT + "+5min or now");
    Text end = Texts.field(grid, "&End:", TIME_HINT + "or +10min after the start");
    Combo direction =
        Texts.choice(
            grid,
            "&Direction:",
            Arrays.stream(Pass.Direction.values()).map(Pass.Direction::words).toList());
    Text rate = Texts.field(grid, "&Rate:", "such as 2Mbit; the link's if left out");
    Text lightTime =
        Texts.field(grid, "&Light time:", "one way, such as 1.3s; the MIB's if left out");
    Text name = Texts.field(grid, "&Name:", "optional");
    if (old != null) {
      start.setText(old.start().toString());
      end.setText(old.end().toString());
      direction.select(old.direction().ordinal());
      rate.setText(old.rate() == 0 ? "" : Exact.rate(old.rate()));
      lightTime.setText(old.lightTime() == null ? "" : Exact.duration(old.lightTime()));
      name.setText(old.name());
    }
    start.setFocus();
    return () -> {
      Instant now = Instant.now();
      Instant rises = FormDialog.read("Start", start, text -> Times.typed(text, now, now));
      Pass pass =
          new Pass(
              peer.get().key(),
              Pass.Direction.values()[direction.getSelectionIndex()],
              rises,
              FormDialog.read("End", end, text -> Times.typed(text, now, rises)),
              rate.getText().isBlank() ? 0 : FormDialog.read("Rate", rate, Quantities::rate),
              lightTime.getText().isBlank()
                  ? null
                  : FormDialog.read("Light time", lightTime, Quantities::duration),
              name.getText().strip(),
              old == null ? null : old.site(),
              old == null ? null : old.maxElevation(),
              old == null ? null : old.source());
      return () -> station.passes().replace(Stream.ofNullable(old).toList(), List.of(pass));
    };
  }

  public static void export() {
    Paths.export(
        "Export Passes",
        "Every pass, as a CSV file that can be imported again.",
        "passes.csv",
        () ->
            PassTable.write(Session.get().requireServices().links().status().schedule().passes()));
  }

  static void remove(List<Pass> passes) {
    String title = "Remove Passes";
    String count = PassSchedule.count(passes.size());
    withStation(
        title,
        station -> {
          PassSchedule left = station.links().status().schedule().without(passes);
          boolean opens =
              passes.stream()
                  .map(Pass::peer)
                  .distinct()
                  .anyMatch(peer -> left.passesWith(peer).isEmpty());
          if (MessageDialog.openConfirm(
                  Views.window().getShell(),
                  title,
                  "Remove "
                      + count
                      + "?"
                      + (opens
                          ? " A peer that is left with none is always in contact, so its queue starts at once."
                          : ""))
              && Busy.run(title, () -> station.passes().replace(passes, List.of()))) {
            Busy.announce("Removed " + count + ".");
          }
        });
  }

  public static void overrideLink() {
    String title = "Link Up or Down";
    withStation(
        title,
        station -> {
          if (new FormDialog(
                  title,
                  "This overrides the passes until you hand the link back to them. While it is down, transfers freeze and lose nothing.",
                  "&Set",
                  grid -> {
                    Supplier<PassPeer> peer = peer(grid, "&Peer:", station, null);
                    Combo state =
                        Texts.choice(grid, "&Link:", List.of("Down", "Up", "As the passes say"));
                    state.select(
                        station.links().status().schedule().forced().containsKey(peer.get().key())
                            ? 2
                            : station.links().status().contact(peer.get().key()).isOpen() ? 0 : 1);
                    return () -> {
                      PassPeer chosen = peer.get();
                      Boolean up =
                          state.getSelectionIndex() == 2
                              ? null
                              : Boolean.valueOf(state.getSelectionIndex() == 1);
                      return () -> station.passes().force(chosen, up);
                    };
                  })
              .ask()) {
            Busy.announce("Set the link.");
          }
        });
  }

  public static void report() {
    String title = "Pass Report";
    withStation(
        title,
        station -> {
          StationStatus status = station.links().status();
          List<Pass> begun =
              status.schedule().passes().stream()
                  .filter(
                      pass ->
                          pass.span(PassPeer.withKey(status.passPeers(), pass.peer()).lightTime())
                              .opens()
                              .isBefore(Instant.now()))
                  .sorted(Comparator.comparing(Pass::start).reversed())
                  .toList();
          if (begun.isEmpty()) {
            MessageDialog.openInformation(
                Views.window().getShell(),
                title,
                "No pass has begun, so there is nothing to report.");
          } else if (new FormDialog(
                  title,
                  "The pass's files, bytes, losses, faults and use of the link, as an HTML page.",
                  "&Write",
                  grid -> reportForm(grid, station, begun))
              .ask()) {
            Busy.announce("Wrote the report.");
          }
        });
  }

  private static Supplier<Busy.Work> reportForm(
      Composite grid, StationServices station, List<Pass> begun) {
    Combo choice =
        Texts.choice(
            grid,
            "&Pass:",
            begun.stream()
                .map(
                    pass ->
                        Times.words(pass.start())
                            + ", "
                            + PassPeer.withKey(station.links().status().passPeers(), pass.peer())
                                .name())
                .toList());
    choice.select(Math.max(0, PassesView.selected().map(begun::indexOf).orElse(0)));
    Text file = Paths.output(grid, "pass-report.html");
    new Label(grid, SWT.NONE);
    Button open = new Button(grid, SWT.CHECK);
    open.setText("&Open it in the browser");
    open.setSelection(true);
    Display display = grid.getDisplay();
    return () -> {
      Pass pass = begun.get(choice.getSelectionIndex());
      Busy.Work write =
          Paths.writing(file, () -> station.passes().report(pass).html().getBytes(UTF_8));
      String page = open.getSelection() ? Paths.read("Save as", file).toString() : null;
      return () -> {
        write.run();
        if (page != null) {
          display.asyncExec(() -> Program.launch(page));
        }
      };
    };
  }

  static void showTimeline() {
    Views.show(TimelineView.ID, TimelineView.class);
  }
}
