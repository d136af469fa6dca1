package org.downrange.ui.transfers;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.downrange.station.FileOperation;
import org.downrange.station.ListedFile;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Column;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Ticker;
import org.downrange.wire.Words;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/** One side of the Files view: a directory, and what can be done in it. */
final class FilePane {
  /** A side that costs nothing to list is listed again after this many ticks. */
  private static final int RELIST_TICKS = 8;

  private final FileSide side;
  private final LiveTable<ListedFile> table;
  private final Text path;
  private final Label status;
  private final ToolBar tools;
  private final Menu menu;
  private final Map<MenuItem, Predicate<List<ListedFile>>> enablement = new HashMap<>();
  private String directory = "/";
  private CompletableFuture<?> pending = CompletableFuture.completedFuture(true);
  private long serial;
  private int ticks;
  private long actions;

  FilePane(Composite parent, FileSide side, Consumer<Composite> heading) {
    this.side = side;
    Composite pane = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(pane);
    Composite bar = new Composite(pane, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(bar);
    GridLayoutFactory.fillDefaults().numColumns(3).margins(6, 3).applyTo(bar);
    heading.accept(bar);
    path = new Text(bar, SWT.BORDER);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(40, SWT.DEFAULT)
        .applyTo(path);
    path.addListener(
        SWT.DefaultSelection,
        event -> open(("/" + path.getText().strip() + "/").replaceAll("/+", "/")));
    tools = new ToolBar(bar, SWT.FLAT);
    tool("Up", Icon.UP, () -> open(directory.replaceFirst("[^/]+/$", "")));
    tool("Refresh", Icon.RETRY, () -> open(directory));

    table =
        new LiveTable<>(
            pane,
            ListedFile::name,
            List.of(
                Column.of("Name", 12, 1, ListedFile::name)
                    .withIcon(each -> each.directory() ? Icon.FOLDER : Icon.FILE),
                Column.of("Size", 8, 0, each -> each.size() < 0 ? "" : Words.size(each.size())),
                Column.of(
                    "Modified (UTC)",
                    15,
                    0,
                    each -> each.modified().replaceFirst("^(.{10})T(.{5}).*Z$", "$1 $2"))));
    GridDataFactory.fillDefaults().grab(true, true).applyTo(table.control());
    status = new Label(pane, SWT.NONE);
    GridDataFactory.fillDefaults()
        .indent(6, 2)
        .grab(true, false)
        .hint(40, SWT.DEFAULT)
        .applyTo(status);

    menu = new Menu(table.table());
    Stream.concat(Stream.of(table.table()), table.hintControls())
        .forEach(control -> control.setMenu(menu));
    menu.addListener(
        SWT.Show,
        event ->
            enablement.forEach((item, applies) -> item.setEnabled(applies.test(table.selected()))));
    FileEdits edits = new FileEdits(pane.getShell(), this::directory, this::execute);
    item("New Folder...", any -> true, () -> edits.create(FileOperation.Action.CREATE_DIRECTORY));
    item("New Empty File...", any -> true, () -> edits.create(FileOperation.Action.CREATE_FILE));
    item("Rename...", chosen -> chosen.size() == 1, () -> edits.rename(table.selected().get(0)));
    item("Delete...", chosen -> !chosen.isEmpty(), () -> edits.delete(table.selected(), side));
    table
        .table()
        .addListener(
            SWT.KeyDown,
            event -> {
              if (event.keyCode == SWT.DEL && !table.selected().isEmpty()) {
                edits.delete(table.selected(), side);
              }
            });
    reset();
    Ticker.start(
        pane,
        () -> {
          // Whatever a client does to the filestore is entered in the audit log.
          long now =
              Session.get().services().map(station -> station.events().auditStamp()).orElse(0L);
          if (side.invitation() == null
              && (ticks++ % RELIST_TICKS == 0 || now != actions)
              && pending.isDone()
              && pane.isVisible()) {
            actions = now;
            list(directory);
          }
        });
  }

  /** Sets what a file's double click, and the first button, do. */
  void setTransfer(String name, Icon icon, Runnable transfer) {
    ToolItem button = tool(name, icon, transfer);
    button.setEnabled(false);
    table.addSelectionChangedListener(event -> button.setEnabled(!selectedFiles().isEmpty()));
    new MenuItem(menu, SWT.SEPARATOR);
    addAction(name, transfer);
    table
        .table()
        .addListener(
            SWT.DefaultSelection,
            event -> {
              ListedFile row = table.row((TableItem) event.item);
              if (row != null && row.directory()) {
                open(directory + row.name() + "/");
              } else if (row != null) {
                transfer.run();
              }
            });
  }

  /** Adds an action on the selected files to the menu. */
  void addAction(String name, Runnable action) {
    item(name, chosen -> !selectedFiles().isEmpty(), action);
  }

  /** Adds an action that needs no selection, to the buttons and the menu. */
  void addTool(String name, Icon icon, Runnable action) {
    tool(name, icon, action);
    new MenuItem(menu, SWT.SEPARATOR);
    item(name, any -> true, action);
  }

  private ToolItem tool(String name, Icon icon, Runnable action) {
    ToolItem item = new ToolItem(tools, SWT.PUSH);
    item.setToolTipText(name);
    item.setImage(icon.image());
    item.addListener(SWT.Selection, event -> action.run());
    return item;
  }

  private void item(String name, Predicate<List<ListedFile>> applies, Runnable action) {
    MenuItem item = new MenuItem(menu, SWT.PUSH);
    item.setText(name);
    item.addListener(SWT.Selection, event -> action.run());
    enablement.put(item, applies);
  }

  LiveTable<ListedFile> table() {
    return table;
  }

  /** The directory shown, with a slash at both ends. */
  String directory() {
    return directory;
  }

  /** The whole names of the selected files, directories left out. */
  List<String> selectedFiles() {
    return table.selected().stream()
        .filter(each -> !each.directory())
        .map(each -> directory + each.name())
        .toList();
  }

  /** Forgets what it showed, and any answer still to come. */
  void reset() {
    serial++;
    directory = "/";
    path.setText(directory);
    table.show(List.of(), requireNonNullElse(side.invitation(), ""));
    Texts.set(status, "");
  }

  private void open(String next) {
    Texts.set(
        status, side.invitation() == null ? "" : "Asking " + side.name() + " for " + next + " ...");
    list(next);
  }

  private void list(String next) {
    whenAnswered(
        side.list(next),
        entries -> {
          if (!next.equals(directory) || !path.isFocusControl()) {
            path.setText(next);
          }
          if (!next.equals(directory)) {
            table.show(List.of(), "");
          }
          directory = next;
          table.show(entries, "This folder is empty.");
          Texts.set(
              status,
              Words.count(entries.size(), "item")
                  + (side.invitation() == null
                      ? ""
                      : ", as of "
                          + LocalTime.now(ZoneOffset.UTC)
                              .format(DateTimeFormatter.ofPattern("HH:mm:ss 'UTC'"))));
        },
        cause -> Texts.set(status, cause));
  }

  private void execute(List<FileOperation> operations) {
    Texts.set(
        status,
        "Asking " + side.name() + " to " + Words.printable(operations.get(0).toString()) + " ...");
    Display display = path.getDisplay();
    // A refusal is shown even if the operator has moved on to another folder.
    pending =
        side.execute(operations)
            .whenComplete(
                (done, failure) ->
                    display.asyncExec(
                        () -> {
                          if (!path.isDisposed()) {
                            open(directory);
                            if (failure != null) {
                              MessageDialog.openError(
                                  path.getShell(), "Files", Texts.literal(cause(failure)));
                            }
                          }
                        }));
  }

  private <T> void whenAnswered(
      CompletableFuture<T> answer, Consumer<T> then, Consumer<String> otherwise) {
    long asked = ++serial;
    Display display = path.getDisplay();
    pending =
        answer.whenComplete(
            (value, failure) ->
                display.asyncExec(
                    () -> {
                      if (!path.isDisposed() && asked == serial) {
                        if (failure == null) {
                          then.accept(value);
                        } else {
                          otherwise.accept(cause(failure));
                        }
                      }
                    }));
  }

  private static String cause(Throwable failure) {
    return Words.printable(
        Words.cause(
            failure instanceof CompletionException
                ? requireNonNullElse(failure.getCause(), failure)
                : failure));
  }
}
