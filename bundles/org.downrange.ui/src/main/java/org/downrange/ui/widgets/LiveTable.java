package org.downrange.ui.widgets;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.ColumnPixelData;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.IViewSite;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.handlers.IHandlerActivation;
import org.eclipse.ui.handlers.IHandlerService;
import org.jspecify.annotations.Nullable;

/**
 * A table of immutable rows that are replaced on every tick. Only the rows in sight cost anything,
 * and the selection follows each row's key. With no rows it says what to do.
 */
public final class LiveTable<T> implements ISelectionProvider {
  private static final Map<IViewSite, List<IHandlerActivation>> CLIPBOARD_HANDLERS =
      new HashMap<>();

  /** Past this many changed rows, it is quicker to have all of them drawn afresh. */
  private static final int MOST_SINGLE_CHANGES = 50;

  private final Composite stack;
  private final StackLayout pages = new StackLayout();
  private final Composite frame;
  private final ColumnWidths widths;
  private final Table table;
  private final FirstPaint firstPaint;
  private final Label hint;
  private final Function<T, Object> key;
  private final List<Column<T>> columns;
  private final ListenerList<ISelectionChangedListener> listeners = new ListenerList<>();
  private Predicate<T> bold = row -> false;
  private List<T> rows = List.of();
  private List<T> selected = List.of();

  public LiveTable(Composite parent, Function<T, Object> key, List<Column<T>> columns) {
    this.key = key;
    this.columns = columns;
    widths = new ColumnWidths(columns.stream().map(Column::title).toList());
    stack = new Composite(parent, SWT.NONE);
    stack.setLayout(pages);
    frame = new Composite(stack, SWT.NONE);
    frame.setLayout(widths);
    table = new Table(frame, SWT.VIRTUAL | SWT.MULTI | SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    firstPaint = new FirstPaint(table);
    Composite empty = new Composite(stack, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(24, 12).applyTo(empty);
    hint = new Label(empty, SWT.WRAP | SWT.CENTER);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, true)
        .hint(100, SWT.DEFAULT)
        .applyTo(hint);
    pages.topControl = empty;
    columns.forEach(this::add);
    new CellPainter<>(
        table, columns, item -> Optional.ofNullable(row(item)), row -> bold.test(row));
    table.addListener(SWT.SetData, event -> fill((TableItem) event.item, event.index));
    table.addListener(SWT.Selection, event -> selectionMayHaveChanged());
    table.addListener(SWT.MouseHover, this::showWholeCell);
  }

  private void add(Column<T> column) {
    TableColumn widget = new TableColumn(table, SWT.NONE);
    widget.setText(column.title());
    GC measure = new GC(table);
    int pixels = column.letters() * measure.stringExtent("0").x + (column.icon() == null ? 12 : 34);
    measure.dispose();
    widths.add(
        widget,
        column.weight() == 0
            ? new ColumnPixelData(pixels)
            : new ColumnWeightData(column.weight(), pixels));
  }

  /** Sets which rows are headings. */
  public void embolden(Predicate<T> which) {
    bold = which;
  }

  /** The control to lay out, and to drop on. */
  public Composite control() {
    return stack;
  }

  public Table table() {
    return table;
  }

  /** What shows in place of the table while it has no rows. */
  public Stream<Control> hintControls() {
    return Stream.of(hint, hint.getParent());
  }

  public void setFocus() {
    if (!table.setFocus()) {
      stack.forceFocus();
    }
  }

  /** The row that an item shows, or null. */
  public @Nullable T row(@Nullable TableItem item) {
    int index = item == null ? -1 : table.indexOf(item);
    return index < 0 || index >= rows.size() ? null : rows.get(index);
  }

  /** Shows the rows, or the hint if there are none. */
  public void show(List<T> next, String whenEmpty) {
    Texts.set(hint, whenEmpty);
    Control page = next.isEmpty() ? hint.getParent() : frame;
    if (!page.equals(pages.topControl)) {
      pages.topControl = page;
      stack.layout();
      firstPaint.expect();
    }
    List<T> before = rows;
    rows = next;
    if (before.size() != next.size()) {
      table.setItemCount(next.size());
    }
    boolean shifted = before.size() != next.size();
    int changes = 0;
    for (int i = 0; i < Math.min(before.size(), next.size()); i++) {
      if (!before.get(i).equals(next.get(i))) {
        if (++changes <= MOST_SINGLE_CHANGES) {
          table.clear(i);
        }
        shifted = shifted || !key.apply(before.get(i)).equals(key.apply(next.get(i)));
      }
    }
    if (changes > MOST_SINGLE_CHANGES) {
      table.clearAll();
    }
    if (shifted && !selected.isEmpty()) {
      int[] kept = indices(selected.stream().map(key).collect(Collectors.toSet()));
      if (!Arrays.equals(kept, table.getSelectionIndices())) {
        table.deselectAll();
        table.select(kept);
      }
    }
    selectionMayHaveChanged();
  }

  private int[] indices(Set<?> keys) {
    return IntStream.range(0, rows.size())
        .filter(i -> keys.contains(key.apply(rows.get(i))))
        .toArray();
  }

  private void fill(TableItem item, int index) {
    // GTK asks for a row that it is removing, which has no index.
    if (index < 0 || index >= rows.size()) {
      return;
    }
    T row = rows.get(index);
    for (int i = 0; i < columns.size(); i++) {
      item.setText(i, columns.get(i).whole(row));
    }
  }

  private void showWholeCell(Event event) {
    TableItem item = table.getItem(new Point(event.x, event.y));
    table.setToolTipText(
        item == null
            ? null
            : IntStream.range(0, columns.size())
                .filter(i -> item.getBounds(i).contains(event.x, event.y))
                .mapToObj(i -> Texts.literal(item.getText(i)))
                .findFirst()
                .orElse(null));
  }

  private void selectionMayHaveChanged() {
    List<T> now = Arrays.stream(table.getSelectionIndices()).sorted().mapToObj(rows::get).toList();
    if (!now.equals(selected)) {
      selected = now;
      listeners.forEach(
          listener -> listener.selectionChanged(new SelectionChangedEvent(this, getSelection())));
    }
  }

  public List<T> selected() {
    // A drag starts before the selection event of the press that began it.
    selectionMayHaveChanged();
    return selected;
  }

  /** Selects and reveals the rows with these keys, and says whether there were any. */
  public boolean select(Set<?> keys) {
    int[] found = indices(keys);
    if (found.length > 0) {
      table.setSelection(found);
      selectionMayHaveChanged();
    }
    return found.length > 0;
  }

  /** Has Copy and Select All work on this table while its view is active. */
  public void handleClipboard(IViewSite site) {
    takeClipboard(site);
    // Of a view's several tables, the one that last had the focus is meant.
    table.addListener(SWT.FocusIn, event -> takeClipboard(site));
    table.addDisposeListener(event -> CLIPBOARD_HANDLERS.remove(site));
  }

  private void takeClipboard(IViewSite site) {
    IHandlerService handlers = site.getService(IHandlerService.class);
    handlers.deactivateHandlers(CLIPBOARD_HANDLERS.getOrDefault(site, List.of()));
    CLIPBOARD_HANDLERS.put(
        site,
        List.of(
            handlers.activateHandler(
                IWorkbenchCommandConstants.EDIT_COPY, new RunnableHandler(this::copy)),
            handlers.activateHandler(
                IWorkbenchCommandConstants.EDIT_SELECT_ALL,
                new RunnableHandler(
                    () -> {
                      table.selectAll();
                      selectionMayHaveChanged();
                    }))));
  }

  private void copy() {
    String text =
        selected.stream()
            .map(
                row ->
                    columns.stream()
                        .map(column -> cell(column.whole(row)))
                        .collect(Collectors.joining("\t")))
            .collect(Collectors.joining(System.lineSeparator()));
    if (!text.isEmpty()) {
      Clipboard clipboard = new Clipboard(table.getDisplay());
      clipboard.setContents(
          new Object[] {text}, new org.eclipse.swt.dnd.Transfer[] {TextTransfer.getInstance()});
      clipboard.dispose();
    }
  }

  // A peer chooses file names, and a spreadsheet would run one that starts like a formula.
  private static String cell(String text) {
    return text.replaceFirst("^(?=\\s*[=+@\"-])", "'");
  }

  @Override
  public ISelection getSelection() {
    return new StructuredSelection(selected);
  }

  @Override
  public void setSelection(ISelection selection) {
    List<?> wanted =
        selection instanceof IStructuredSelection structured ? structured.toList() : List.of();
    select(rows.stream().filter(wanted::contains).map(key).collect(Collectors.toSet()));
  }

  @Override
  public void addSelectionChangedListener(ISelectionChangedListener listener) {
    listeners.add(listener);
  }

  @Override
  public void removeSelectionChangedListener(ISelectionChangedListener listener) {
    listeners.remove(listener);
  }
}
