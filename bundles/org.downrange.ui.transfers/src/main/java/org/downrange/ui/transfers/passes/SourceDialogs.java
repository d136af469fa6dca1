package org.downrange.ui.transfers.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.schedule.orbit.GroundSite;
import org.downrange.station.pass.Times;
import org.downrange.station.schedule.PassSources;
import org.downrange.station.schedule.WatchedFile;
import org.downrange.station.service.StationServices;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.FormDialog;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Views;
import org.downrange.wire.Words;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;

/** Shows and changes the named sites, and the watched schedules and orbits. */
public final class SourceDialogs {
  private SourceDialogs() {}

  private static PassSources sources(StationServices station) {
    List<PassSources> read = new ArrayList<>();
    return Busy.run("Sites and Watched Files", () -> read.add(station.passSources().sources()))
        ? read.get(0)
        : PassSources.NONE;
  }

  private static Table list(Composite grid, int style, int columns) {
    Table table = new Table(grid, SWT.BORDER | SWT.FULL_SELECTION | style);
    GridDataFactory.fillDefaults().span(columns, 1).grab(true, true).hint(100, 100).applyTo(table);
    return table;
  }

  /** Fills the list again. A site is ticked unless it was unticked before. */
  private static void show(Table table, StationServices station) {
    List<GroundSite> sites = sources(station).sites();
    if (table.isDisposed()) {
      return;
    }
    List<Object> unticked =
        Stream.of(table.getItems())
            .filter(item -> !item.getChecked())
            .map(TableItem::getData)
            .toList();
    table.removeAll();
    for (GroundSite site : sites) {
      TableItem item = new TableItem(table, SWT.NONE);
      item.setText(Words.printable(site.words()));
      item.setData(site);
      item.setChecked(!unticked.contains(site));
    }
  }

  /** A list of the sites to tick, in a grid of two columns. */
  static Supplier<List<GroundSite>> siteChoice(Composite grid, StationServices station) {
    new Label(grid, SWT.NONE).setText("S&ites:");
    Composite row = new Composite(grid, SWT.NONE);
    row.setLayoutData(new GridData(GridData.FILL_BOTH));
    row.setLayout(GridLayoutFactory.fillDefaults().create());
    Table table = list(row, SWT.CHECK, 1);
    Texts.button(
        row,
        "Add or &Change Sites...",
        () -> {
          sites();
          show(table, station);
        });
    table.getDisplay().asyncExec(() -> show(table, station));
    return () -> {
      List<GroundSite> ticked =
          Stream.of(table.getItems())
              .filter(TableItem::getChecked)
              .map(item -> (GroundSite) item.getData())
              .toList();
      if (ticked.isEmpty()) {
        throw new IllegalArgumentException("Sites: add one, or tick one.");
      }
      return ticked;
    };
  }

  public static void sites() {
    Session.get()
        .services()
        .ifPresent(
            station ->
                new FormDialog(
                        "Sites",
                        "The ground sites that passes are predicted for, on WGS 84. Saving under a site's name changes it.",
                        "&Save",
                        grid -> siteForm(grid, station))
                    .offer());
  }

  private static Supplier<Busy.Work> siteForm(Composite grid, StationServices station) {
    Table table = list(grid, SWT.SINGLE, 2);
    Text name = Texts.field(grid, "&Name:", "such as Northfield");
    Text latitude = Texts.field(grid, "L&atitude:", "degrees; south is negative");
    Text longitude = Texts.field(grid, "L&ongitude:", "degrees; west is negative");
    Text height = Texts.field(grid, "&Height:", "metres");
    Text mask = Texts.field(grid, "&Mask:", "the lowest elevation, in degrees");
    mask.setText(GroundSite.plain(GroundSite.USUAL_MASK));
    table.addListener(
        SWT.Selection,
        event -> {
          if (event.item != null && event.item.getData() instanceof GroundSite site) {
            name.setText(site.name());
            Map.of(
                    latitude,
                    site.latitude(),
                    longitude,
                    site.longitude(),
                    height,
                    site.height(),
                    mask,
                    site.mask())
                .forEach((field, value) -> field.setText(GroundSite.plain(value)));
          }
        });
    new Label(grid, SWT.NONE);
    Texts.button(
        grid,
        "&Remove This Site",
        () -> {
          String chosen = name.getText();
          Busy.run("Remove a Site", () -> station.passSources().removeSite(chosen));
          show(table, station);
        });
    Display display = grid.getDisplay();
    display.asyncExec(() -> show(table, station));
    name.setFocus();
    return () -> {
      GroundSite site =
          new GroundSite(
              name.getText(),
              FormDialog.read("Latitude", latitude, GroundSite::number),
              FormDialog.read("Longitude", longitude, GroundSite::number),
              FormDialog.read("Height", height, GroundSite::number),
              FormDialog.read("Mask", mask, GroundSite::number));
      return () -> {
        station.passSources().putSite(site);
        display.asyncExec(() -> show(table, station));
      };
    };
  }

  public static void watched() {
    String title = "Watched Files";
    Session.get()
        .services()
        .ifPresent(
            station -> {
              List<WatchedFile> files = sources(station).watched();
              if (files.isEmpty()) {
                MessageDialog.openInformation(
                    Views.window().getShell(),
                    title,
                    "No schedule or orbit is watched. Tick Watch the file in Import Passes or Predict Passes.");
              } else if (new FormDialog(
                      title,
                      "Each revision of these replaces the passes of the last. If you stop watching one, its passes stay.",
                      "&Stop Watching",
                      grid -> watchedForm(grid, station, files))
                  .ask()) {
                Busy.announce("Stopped watching the file.");
              }
            });
  }

  private static Supplier<Busy.Work> watchedForm(
      Composite grid, StationServices station, List<WatchedFile> files) {
    Table table = list(grid, SWT.SINGLE, 2);
    for (WatchedFile file : files) {
      TableItem item = new TableItem(table, SWT.NONE);
      item.setText(
          Words.printable(
              file.name() + (file.trouble().isEmpty() ? ": up to date" : ": needs attention")));
      item.setImage((file.trouble().isEmpty() ? Icon.OK : Icon.WARNING).image());
    }
    Text details = new Text(grid, SWT.BORDER | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    GridDataFactory.fillDefaults()
        .span(2, 1)
        .hint(100, 7 * details.getLineHeight())
        .applyTo(details);
    Supplier<WatchedFile> chosen = () -> files.get(Math.max(0, table.getSelectionIndex()));
    Runnable describe =
        () -> {
          WatchedFile file = chosen.get();
          details.setText(
              Stream.of(
                      file.file().toString(),
                      "Kind: " + file.words(),
                      "Last revision: " + Times.words(file.taken()) + " UTC",
                      file.trouble())
                  .map(Words::printable)
                  .collect(Collectors.joining("\n")));
        };
    table.addListener(SWT.Selection, event -> describe.run());
    table.select(0);
    describe.run();
    return () -> {
      String name = chosen.get().name();
      if (!MessageDialog.openConfirm(
          grid.getShell(),
          "Stop Watching",
          Texts.literal("Stop watching " + name + "? Its revisions will no longer come in."))) {
        throw new IllegalArgumentException("It is still watched.");
      }
      return () -> station.passSources().unwatch(name);
    };
  }
}
