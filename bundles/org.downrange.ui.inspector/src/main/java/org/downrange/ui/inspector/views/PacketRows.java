package org.downrange.ui.inspector.views;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.capture.Capture;
import org.downrange.capture.PacketNumbers;
import org.downrange.capture.dissect.Finding;
import org.downrange.capture.dissect.Packet;
import org.downrange.ui.inspector.Inspector;
import org.downrange.ui.widgets.Palette;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;

/**
 * A scrolling list of packets that paints only the rows in sight. A native table takes seconds to
 * be told that it has a million rows. Its place is kept by packet, since a live ring drops rows.
 */
abstract class PacketRows {
  static final int MARGIN = 6;

  final Canvas canvas;
  final Inspector inspector = Inspector.get();
  private List<Packet> cache = List.of();
  private PacketNumbers numbers = new PacketNumbers();
  private List<Object> painted = List.of();
  private String hint = "";
  private long top;
  private long revealed = -1;
  private int line = 16;

  PacketRows(Composite parent) {
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED | SWT.V_SCROLL);
    Looks.theme(canvas);
    canvas.addPaintListener(event -> paint(event.gc));
    canvas.addListener(SWT.Resize, event -> show(numbers, hint));
    canvas.getVerticalBar().addListener(SWT.Selection, event -> scrolled());
    canvas.addListener(SWT.MouseDown, this::press);
    canvas.addListener(SWT.KeyDown, this::key);
    canvas.addListener(
        SWT.Traverse,
        event ->
            event.doit =
                event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS);
    canvas.addListener(SWT.MouseMove, event -> canvas.setToolTipText(null));
    canvas.addListener(
        SWT.MouseHover,
        event ->
            canvas.setToolTipText(
                packet(numberAt(event.y)).map(PacketRows::words).map(Texts::literal).orElse(null)));
    canvas
        .getAccessible()
        .addAccessibleListener(
            AccessibleListener.getNameAdapter(
                event ->
                    event.result =
                        packet(inspector.selected()).map(PacketRows::words).orElse(hint)));
  }

  /** The height of a row and of the heading, given that of a line of text. */
  abstract int rowHeight(int text);

  /** Paints the heading, before these packets' rows. */
  abstract void paintHeading(GC gc, Rectangle area, List<Packet> shown);

  abstract void paintRow(GC gc, Rectangle area, Packet packet);

  /** The user has gone to a packet, with these modifier keys. */
  abstract void pick(long number, int keys);

  boolean isChosen(long number) {
    return number == inspector.selected();
  }

  final PacketNumbers numbers() {
    return numbers;
  }

  /** Shows the packets, or the hint if there are none. */
  final void show(PacketNumbers next, String whenEmpty) {
    revealed = next.equals(numbers) ? revealed : -1;
    top = next.equals(numbers) ? top : 0;
    numbers = next;
    hint = whenEmpty;
    long selected = inspector.selected();
    if (inspector.isFollowing()) {
      scrollTo(numbers.size());
    } else if (selected != revealed && page() > 1 && numbers.contains(selected)) {
      revealed = selected;
      int offset = numbers.rowOf(selected) - topRow();
      if (offset < -1 || offset > page()) {
        scrollTo(numbers.rowOf(selected) - page() / 2);
      } else {
        scrollTo(topRow() + Math.min(0, offset) + Math.max(0, offset - page() + 1));
      }
    }
    canvas.getVerticalBar().setValues(topRow(), 0, Math.max(1, numbers.size()), page(), 1, page());
    Capture capture = inspector.inspection().capture();
    List<Object> now =
        List.of(
            numbers,
            capture.revision(),
            capture.first(),
            hint,
            selected,
            numbers.get(topRow()),
            Math.min(numbers.size(), page() + 1),
            numbers.get(topRow() + page()));
    if (!now.equals(painted)) {
      painted = now;
      cache = List.of();
      canvas.redraw();
    }
  }

  private int page() {
    return Math.max(1, canvas.getClientArea().height / rowHeight(line) - 1);
  }

  private int topRow() {
    return Math.max(0, Math.min(numbers.rowOf(top), numbers.size() - page()));
  }

  private void scrollTo(int row) {
    top = numbers.get(Math.max(0, Math.min(row, numbers.size() - page())));
  }

  private void scrolled() {
    int row = canvas.getVerticalBar().getSelection();
    boolean back = row < topRow();
    scrollTo(row);
    if (back && inspector.isFollowing()) {
      inspector.follow(false);
    }
    show(numbers, hint);
  }

  private long numberAt(int y) {
    return y < rowHeight(line) ? -1 : numbers.get(topRow() + y / rowHeight(line) - 1);
  }

  private void press(Event event) {
    canvas.setFocus();
    long number = numberAt(event.y);
    if (number > 0 && (event.button == 1 || !isChosen(number))) {
      pick(number, event.stateMask);
      canvas.redraw();
    }
  }

  private void key(Event event) {
    int row =
        numbers.contains(inspector.selected()) ? numbers.rowOf(inspector.selected()) : topRow() - 1;
    int next =
        switch (event.keyCode) {
          case SWT.ARROW_UP -> row - 1;
          case SWT.ARROW_DOWN -> row + 1;
          case SWT.PAGE_UP -> row - page();
          case SWT.PAGE_DOWN -> row + page();
          case SWT.HOME -> 0;
          case SWT.END -> numbers.size();
          default -> Integer.MIN_VALUE;
        };
    if (next != Integer.MIN_VALUE && numbers.size() > 0) {
      event.doit = false;
      pick(
          numbers.get(Math.max(0, Math.min(next, numbers.size() - 1))),
          event.stateMask & SWT.SHIFT);
      canvas.redraw();
    }
  }

  private Optional<Packet> packet(long number) {
    return inspector.inspection().packet(number);
  }

  private List<Packet> packets(int firstRow, int lastRow) {
    if (cache.isEmpty()) {
      cache = inspector.inspection().packets(numbers.inRows(firstRow, lastRow + 1));
    }
    return cache;
  }

  private void paint(GC gc) {
    if (line != gc.getFontMetrics().getHeight()) {
      line = gc.getFontMetrics().getHeight();
      cache = List.of();
    }
    Rectangle area = canvas.getClientArea();
    if (numbers.size() == 0) {
      Looks.hint(gc, canvas, hint);
      return;
    }
    int height = rowHeight(line);
    int first = topRow();
    List<Packet> shown = packets(first, first + page());
    gc.setForeground(Palette.MUTED.on(canvas));
    paintHeading(gc, new Rectangle(0, 0, area.width, height), shown);
    gc.setForeground(Palette.TRACK.on(canvas));
    gc.drawLine(0, height - 1, area.width, height - 1);
    gc.setForeground(Palette.TEXT.on(canvas));
    for (int i = 0; i < shown.size(); i++) {
      Rectangle row = new Rectangle(0, (i + 1) * height, area.width, height);
      if (isChosen(shown.get(i).number())) {
        gc.setBackground(Palette.SELECTED.on(canvas));
        gc.fillRectangle(row);
      }
      paintRow(gc, row, shown.get(i));
    }
  }

  private static String words(Packet packet) {
    String ends =
        packet.source().isEmpty() ? "" : ": " + packet.source() + " → " + packet.destination();
    return Stream.concat(
            Stream.of("Packet " + packet.number() + ends, packet.protocol() + " " + packet.info()),
            packet.findings().stream().map(Finding::words))
        .map(Words::printable)
        .collect(Collectors.joining("\n"));
  }
}
