package org.downrange.ui.transfers;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.downrange.station.SendOptions;
import org.downrange.station.SendQueue;
import org.downrange.station.Transfer;
import org.downrange.station.pass.Times;
import org.downrange.station.service.QueueService;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.FormDialog;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.ui.widgets.SelectionActions;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.util.LocalSelectionTransfer;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DragSource;
import org.eclipse.swt.dnd.DragSourceAdapter;
import org.eclipse.swt.dnd.DragSourceEvent;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Reorders the selected files of the queue, by command and by dragging. */
final class QueueActions {
  private static final String TITLE = "Reorder the Queue";

  private final LiveTable<Transfer> table;
  private List<Transfer> dragged = List.of();

  private interface Change {
    void apply(QueueService queue, List<Long> numbers) throws IOException;
  }

  /** The table must take dropped files already. */
  QueueActions(SelectionActions<Transfer> actions, LiveTable<Transfer> table) {
    this.table = table;
    actions.handle(
        "top",
        QueueActions::isQueued,
        chosen -> move(chosen, (queue, numbers) -> queue.moveToEnd(numbers, true)));
    actions.handle(
        "bottom",
        QueueActions::isQueued,
        chosen -> move(chosen, (queue, numbers) -> queue.moveToEnd(numbers, false)));
    actions.handle("earlier", QueueActions::isQueued, chosen -> step(chosen, true));
    actions.handle("later", QueueActions::isQueued, chosen -> step(chosen, false));
    actions.handle("schedule", QueueActions::isQueued, QueueActions::schedule);
    allowDragging();
  }

  private static boolean isQueued(Transfer transfer) {
    return transfer.place() != null;
  }

  private static List<Long> numbers(List<Transfer> transfers) {
    return transfers.stream().map(Transfer::number).toList();
  }

  private static void move(List<Transfer> chosen, Change change) {
    if (Busy.run(
        TITLE, () -> change.apply(Session.get().requireServices().queue(), numbers(chosen)))) {
      Busy.announce("Moved " + Words.count(chosen.size(), "file") + ".");
      TransfersView.reveal(numbers(chosen));
    }
  }

  /** Moves them past the next file, as the queue stands now and not as it was last shown. */
  private static void step(List<Transfer> chosen, boolean earlier) {
    move(
        chosen,
        (queue, numbers) -> {
          Set<Long> moved = Set.copyOf(numbers);
          List<Long> order =
              numbers(
                  Session.get().requireServices().transfers().now().stream()
                      .filter(QueueActions::isQueued)
                      .sorted(earlier ? SendQueue.ORDER : SendQueue.ORDER.reversed())
                      .toList());
          long ahead = order.stream().takeWhile(number -> !moved.contains(number)).count();
          if (ahead > 0) {
            queue.move(numbers, order.get((int) ahead - 1), earlier);
          }
        });
  }

  static Spinner priority(Composite grid, int level) {
    new Label(grid, SWT.NONE).setText("Pr&iority:");
    Spinner priority = new Spinner(grid, SWT.BORDER);
    priority.setValues(level, 0, 255, 0, 1, 10);
    return priority;
  }

  /** A field for a time that may be left out. */
  static Text time(Composite grid, String label, String none, @Nullable Instant time) {
    Text field = Texts.field(grid, label, none + "; or 14:30, +10min, 2027-031 14:30 (UTC)");
    field.setText(time == null ? "" : Times.words(time));
    return field;
  }

  static @Nullable Instant read(String label, Text time) {
    return time.getText().isBlank()
        ? null
        : FormDialog.read(label, time, text -> Times.typed(text, Instant.now(), Instant.now()));
  }

  private static void schedule(List<Transfer> chosen) {
    new FormDialog(
            "Priority and Time",
            "For " + Words.count(chosen.size(), "queued file") + ". Higher priorities go first.",
            "&Set",
            grid -> fill(grid, chosen))
        .ask();
    TransfersView.reveal(numbers(chosen));
  }

  private static Supplier<Busy.Work> fill(Composite grid, List<Transfer> chosen) {
    SendOptions old = chosen.get(0).options();
    long notBefore = Objects.requireNonNull(chosen.get(0).place()).notBefore();
    Spinner priority = priority(grid, old.priority());
    Text time =
        time(
            grid,
            "&Not before:",
            "any time",
            notBefore == 0 ? null : Instant.ofEpochMilli(notBefore));
    Text deadline = time(grid, "&Deadline:", "none", old.deadline());
    Button fixed = new Button(grid, SWT.CHECK);
    fixed.setText("&Keep its place, even where another order would use a pass better");
    fixed.setSelection(old.fixedOrder());
    GridDataFactory.fillDefaults().span(2, 1).applyTo(fixed);
    String timeWas = time.getText();
    String deadlineWas = deadline.getText();
    return () -> {
      int level = priority.getSelection();
      Instant from = read("Not before", time);
      Instant due = read("Deadline", deadline);
      boolean keeps = fixed.getSelection();
      /* Where the files differ, a field that was left alone must not make them alike. */
      boolean newTime = !time.getText().equals(timeWas);
      boolean newDeadline = !deadline.getText().equals(deadlineWas);
      boolean newOrder = keeps != old.fixedOrder();
      boolean newLevel = level != old.priority() || !(newTime || newDeadline || newOrder);
      return () -> {
        QueueService queue = Session.get().requireServices().queue();
        if (newLevel) {
          queue.setPriority(numbers(chosen), level);
        }
        if (newTime) {
          queue.setNotBefore(numbers(chosen), from);
        }
        if (newDeadline) {
          queue.setDeadline(numbers(chosen), due);
        }
        if (newOrder) {
          queue.setFixedOrder(numbers(chosen), keeps);
        }
      };
    };
  }

  private void allowDragging() {
    LocalSelectionTransfer rows = LocalSelectionTransfer.getTransfer();
    DragSource source = new DragSource(table.table(), DND.DROP_COPY);
    source.setTransfer(rows);
    source.addDragListener(
        new DragSourceAdapter() {
          @Override
          public void dragStart(DragSourceEvent event) {
            dragged = table.selected().stream().filter(QueueActions::isQueued).toList();
            event.doit = !dragged.isEmpty();
            rows.setSelection(new StructuredSelection(dragged));
          }

          @Override
          public void dragFinished(DragSourceEvent event) {
            dragged = List.of();
          }
        });
    DropTarget target = (DropTarget) table.table().getData(DND.DROP_TARGET_KEY);
    target.setTransfer(FileTransfer.getInstance(), rows);
    target.addDropListener(
        new DropTargetAdapter() {
          @Override
          public void dragOver(DropTargetEvent event) {
            if (rows.isSupportedType(event.currentDataType)) {
              event.detail =
                  dragged.isEmpty() || under(event).isEmpty() ? DND.DROP_NONE : DND.DROP_COPY;
              event.feedback =
                  DND.FEEDBACK_SCROLL
                      | (isAbove(event) ? DND.FEEDBACK_INSERT_BEFORE : DND.FEEDBACK_INSERT_AFTER);
            }
          }

          @Override
          public void drop(DropTargetEvent event) {
            List<Transfer> chosen = dragged;
            boolean before = isAbove(event);
            under(event)
                .filter(beside -> !chosen.isEmpty())
                .ifPresent(
                    beside ->
                        event.display.asyncExec(
                            () ->
                                move(
                                    chosen,
                                    (queue, numbers) ->
                                        queue.move(numbers, beside.number(), before))));
          }
        });
  }

  private Optional<Transfer> under(DropTargetEvent event) {
    return Optional.ofNullable(table.row((TableItem) event.item)).filter(QueueActions::isQueued);
  }

  private boolean isAbove(DropTargetEvent event) {
    if (!(event.item instanceof TableItem item)) {
      return false;
    }
    Rectangle row = item.getBounds(0);
    return table.table().toControl(event.x, event.y).y < row.y + row.height / 2;
  }
}
