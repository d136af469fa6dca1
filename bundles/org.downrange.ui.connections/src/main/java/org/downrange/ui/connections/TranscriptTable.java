package org.downrange.ui.connections;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.connection.Script;
import org.downrange.station.connection.Script.Step;
import org.downrange.station.service.Background;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Column;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IViewSite;

/** The selected connection's script: each SDU beside its answer. It fetches only what is new. */
final class TranscriptTable {
  private static final int MOST_ROWS = 2 * Script.MOST_SDUS;

  private final LiveTable<Step> table;
  private List<Step> steps = List.of();
  private List<Object> shown = List.of();
  private CompletableFuture<?> answer = CompletableFuture.completedFuture(true);

  TranscriptTable(Composite parent, IViewSite site) {
    table =
        new LiveTable<>(
            parent,
            Step::number,
            List.of(
                Column.of(
                    "SDU",
                    6,
                    0,
                    (Step each) -> each.sdu() == 0 ? "" : Integer.toString(each.sdu())),
                Column.of("Sent", 20, 3, Step::sentWords),
                Column.of("Answer", 20, 3, Step::answerWords),
                Column.of("Octets", 7, 0, (Step each) -> Long.toString(each.length())),
                Column.of(
                    "Took",
                    9,
                    0,
                    (Step each) -> each.sdu() == 0 ? "" : Words.duration(each.elapsed()))));
    GridDataFactory.fillDefaults().grab(true, true).applyTo(table.control());
    table.handleClipboard(site);
  }

  void follow(Optional<ConnectionStatus> selected) {
    // A station that has restarted uses the numbers again.
    List<Object> key =
        selected.map(row -> List.<Object>of(row.number(), row.started())).orElse(List.of());
    if (!key.equals(shown)) {
      shown = key;
      steps = List.of();
    }
    table.show(
        steps,
        selected.isEmpty()
            ? "Select a connection to see its script's answers."
            : "No script has had an answer here. Choose Run a Script to start one.");
    if (selected.isPresent() && answer.isDone() && table.control().isVisible()) {
      long after = steps.isEmpty() ? 0 : steps.get(steps.size() - 1).number();
      Display display = table.control().getDisplay();
      answer =
          Background.supply(
                  () ->
                      Session.get()
                          .requireServices()
                          .connections()
                          .transcript(selected.get().number(), after))
              .thenAccept(more -> display.asyncExec(() -> add(key, after, more)));
    }
  }

  private void add(List<Object> key, long after, List<Step> more) {
    if (key.equals(shown) && !more.isEmpty()) {
      List<Step> all =
          Stream.concat(steps.stream().filter(step -> step.number() <= after), more.stream())
              .toList();
      steps = all.subList(Math.max(0, all.size() - MOST_ROWS), all.size());
    }
  }
}
