package org.downrange.ui.widgets;

import java.util.ArrayList;
import java.util.List;
import org.downrange.station.Fact;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IViewSite;

/** Labelled values under their headings. It fills its grid cell. */
public final class FactTable {
  private final LiveTable<Line> table;

  private record Line(int index, boolean heading, String label, String value) {}

  public FactTable(Composite parent, IViewSite site) {
    table =
        new LiveTable<>(
            parent,
            Line::index,
            List.of(Column.of("", 12, 2, Line::label), Column.of("", 14, 3, Line::value)));
    GridDataFactory.fillDefaults().grab(true, true).applyTo(table.control());
    table.table().setHeaderVisible(false);
    table.embolden(Line::heading);
    table.handleClipboard(site);
  }

  public void show(List<Fact> facts, String whenEmpty) {
    List<Line> lines = new ArrayList<>();
    String heading = "";
    for (Fact fact : facts) {
      if (!fact.heading().equals(heading)) {
        heading = fact.heading();
        lines.add(new Line(lines.size(), true, heading, ""));
      }
      lines.add(new Line(lines.size(), false, fact.label(), fact.value()));
    }
    table.show(lines, whenEmpty);
  }

  public Control control() {
    return table.control();
  }

  public void setFocus() {
    table.setFocus();
  }
}
