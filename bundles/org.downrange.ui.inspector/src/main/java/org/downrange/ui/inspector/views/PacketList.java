package org.downrange.ui.inspector.views;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.downrange.capture.dissect.Packet;
import org.downrange.ui.inspector.Inspection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** The packets as a table, in which several can be chosen. */
final class PacketList extends PacketRows {
  private static final int ICON = 16;
  private static final List<Cell> CELLS =
      List.of(
          new Cell("No.", SWT.RIGHT, packet -> Long.toString(packet.number())),
          new Cell("Seconds", SWT.RIGHT, Looks::seconds),
          new Cell("Source", SWT.LEFT, Packet::source),
          new Cell("Destination", SWT.LEFT, Packet::destination),
          new Cell("Protocol", SWT.LEFT, Packet::protocol),
          new Cell("Length", SWT.RIGHT, packet -> Long.toString(packet.frame().length())),
          new Cell("Info", SWT.LEFT, Packet::info));

  private final int[] widths = new int[CELLS.size()];

  /** Chosen are those from the anchor to the lead, but for the toggled. */
  private final Set<Long> toggled = new TreeSet<>();

  private long anchor = -1;
  private long lead = -1;
  private long picked = -1;
  private @Nullable Inspection measured;

  private record Cell(String title, int alignment, Function<Packet, String> text) {}

  PacketList(Composite parent) {
    super(parent);
  }

  @Override
  int rowHeight(int text) {
    return text + 4;
  }

  // Columns only grow, so that they stand still while the list scrolls.
  @Override
  void paintHeading(GC gc, Rectangle area, List<Packet> shown) {
    if (!inspector.inspection().equals(measured)) {
      measured = inspector.inspection();
      Arrays.fill(widths, 0);
    }
    for (int i = 0; i < CELLS.size() - 1; i++) {
      Cell cell = CELLS.get(i);
      int needed =
          Stream.concat(Stream.of(cell.title()), shown.stream().map(cell.text()))
              .distinct()
              .mapToInt(text -> gc.stringExtent(text).x)
              .max()
              .orElse(0);
      widths[i] = Math.min(area.width / 5, Math.max(widths[i], needed));
    }
    cells(gc, area, Cell::title);
  }

  @Override
  void paintRow(GC gc, Rectangle area, Packet packet) {
    packet
        .severity()
        .ifPresent(
            severity ->
                gc.drawImage(
                    Looks.icon(severity).image(), MARGIN / 2, area.y + (area.height - ICON) / 2));

    cells(gc, area, cell -> cell.text().apply(packet));
  }

  private void cells(GC gc, Rectangle row, Function<Cell, String> text) {
    int x = ICON + MARGIN;
    for (int i = 0; i < CELLS.size(); i++) {
      int width = i < CELLS.size() - 1 ? widths[i] : row.width - x - MARGIN;
      Looks.text(
          gc,
          text.apply(CELLS.get(i)),
          new Rectangle(x, row.y, width, row.height),
          CELLS.get(i).alignment());
      x += width + 2 * MARGIN;
    }
  }

  @Override
  void pick(long number, int keys) {
    catchUp();
    if ((keys & SWT.MOD1) == 0) {
      toggled.clear();
      anchor = (keys & SWT.SHIFT) == 0 || anchor < 0 ? number : anchor;
      lead = number;
    } else if (!toggled.remove(number)) {
      toggled.add(number);
    }
    picked = number;
    inspector.select(number);
  }

  void chooseAll() {
    catchUp();
    toggled.clear();
    anchor = numbers().get(0);
    lead = numbers().get(numbers().size() - 1);
    canvas.redraw();
  }

  /** A packet that another view has selected is chosen alone. */
  private void catchUp() {
    if (picked != inspector.selected()) {
      picked = inspector.selected();
      anchor = picked;
      lead = picked;
      toggled.clear();
    }
  }

  /** Forgets what was chosen among other packets. */
  void chooseSelectedOnly() {
    picked = Long.MIN_VALUE;
  }

  @Override
  boolean isChosen(long number) {
    catchUp();
    return (number >= Math.min(anchor, lead) && number <= Math.max(anchor, lead))
        != toggled.contains(number);
  }

  long[] chosen() {
    catchUp();
    return LongStream.concat(
            Arrays.stream(numbers().between(Math.min(anchor, lead), Math.max(anchor, lead))),
            toggled.stream().mapToLong(Long::longValue).filter(numbers()::contains))
        .filter(this::isChosen)
        .sorted()
        .toArray();
  }
}
