package org.downrange.ui.transfers.passes;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.downrange.schedule.SpacecraftChoice;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.Times;
import org.downrange.station.schedule.ImportPlan;
import org.downrange.station.service.Background;
import org.downrange.ui.Icon;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Column;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.IMessageProvider;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/** Shows what was understood of a file, and what will change, before anything does. */
final class PlanDialog extends TitleAreaDialog {
  /** The command line's words in a message, and the window's for them. */
  private static final Map<String, String> FIELDS =
      Map.of(
          "with --spacecraft",
          "under Spacecraft",
          "with --zone",
          "under Zone",
          "with --dates",
          "under Dates",
          "with --peer",
          "under Peer",
          "use --replace",
          "go back and tick Replace",
          "with pass predict",
          "with Passes > Predict Passes");

  private final ImportPlan plan;

  private PlanDialog(Shell parent, ImportPlan plan) {
    super(parent);
    this.plan = plan;
    setHelpAvailable(false);
  }

  /**
   * Reads a file, and returns the plan if the operator agrees to it. A refusal goes back to the
   * form.
   *
   * @param spacecraft the form's field, which is given the file's names if one must be chosen
   */
  static ImportPlan agree(Combo spacecraft, Background.Call<ImportPlan> read) {
    List<ImportPlan> made = new ArrayList<>();
    List<String> names = new ArrayList<>();
    Shell form = spacecraft.getShell();
    form.setEnabled(false);
    Optional<String> failure =
        Busy.attempt(
            () -> {
              try {
                made.add(read.make());
              } catch (SpacecraftChoice choice) {
                names.addAll(choice.names());
                throw choice;
              }
            });
    form.setEnabled(true);
    if (!names.isEmpty()) {
      spacecraft.setItems(names.stream().limit(500).toArray(String[]::new));
      spacecraft.setFocus();
    }
    if (failure.isPresent()) {
      throw new IllegalArgumentException(inWindow(failure.get()));
    } else if (new PlanDialog(form, made.get(0)).open() != OK) {
      throw new IllegalArgumentException("Nothing was changed.");
    }
    return made.get(0);
  }

  private static String inWindow(String message) {
    String words = message;
    for (Map.Entry<String, String> each : FIELDS.entrySet()) {
      words = words.replace(each.getKey(), each.getValue());
    }
    return words;
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText("What Will Change");
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Point getInitialSize() {
    return getShell().computeSize(860, SWT.DEFAULT, true);
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite area = new Composite((Composite) super.createDialogArea(parent), SWT.NONE);
    area.setLayoutData(new GridData(GridData.FILL_BOTH));
    area.setLayout(
        GridLayoutFactory.swtDefaults().numColumns(2).margins(12, 12).spacing(10, 4).create());
    setTitle("Changes: " + plan.words());
    setTitleImage(Icon.DOWNRANGE.image());
    setMessage(
        "Check the span and the times. Nothing changes until you apply this.",
        plan.warnings().isEmpty() ? IMessageProvider.NONE : IMessageProvider.WARNING);
    for (String fact : plan.incoming().facts()) {
      int colon = fact.indexOf(": ");
      line(area, fact.substring(colon + 2)).setText(fact.substring(0, colon + 1));
    }
    List<String> warnings =
        plan.warnings().stream().map(PlanDialog::inWindow).map(Words::printable).toList();
    if (!warnings.isEmpty()) {
      Label label = new Label(area, SWT.NONE);
      label.setText("Warnings:");
      GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).applyTo(label);
      Text text = new Text(area, SWT.BORDER | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
      text.setText(String.join("\n", warnings));
      GridDataFactory.fillDefaults()
          .hint(100, text.getLineHeight() * Math.min(5, 1 + warnings.size()))
          .applyTo(text);
    }
    LiveTable<ImportPlan.Change> table =
        new LiveTable<>(
            area,
            ImportPlan.Change::pass,
            List.of(
                Column.<ImportPlan.Change>of("Change", 12, 0, change -> change.kind().word())
                    .withIcon(PlanDialog::icon),
                Column.of("Start (UTC)", 19, 0, change -> Times.words(change.pass().start())),
                Column.of("End", 9, 0, change -> Times.words(change.pass().end()).substring(11)),
                Column.of(
                    "Length",
                    11,
                    0,
                    change ->
                        Words.duration(
                            Duration.between(change.pass().start(), change.pass().end()))),
                Column.of("Details", 20, 1, this::details)));
    GridDataFactory.fillDefaults()
        .span(2, 1)
        .grab(true, true)
        .indent(0, 8)
        .hint(100, 240)
        .applyTo(table.control());
    table.show(plan.changes(), "There is no pass in this time.");
    return area.getParent();
  }

  /** A row of the grid, whose label is returned. */
  private static Label line(Composite grid, String text) {
    Label label = new Label(grid, SWT.NONE);
    GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).applyTo(label);
    Texts.wrapped(grid, Words.printable(text));
    return label;
  }

  private static Icon icon(ImportPlan.Change change) {
    return switch (change.kind()) {
      case NEW -> Icon.ADD;
      case REVISED -> Icon.RETRY;
      case REMOVED -> Icon.CANCEL;
      case UNCHANGED -> Icon.OK;
    };
  }

  private String details(ImportPlan.Change change) {
    Pass before = change.before();
    String peer = plan.incoming().peers().size() > 1 ? "peer " + change.pass().peer() : "";
    String now = PassesView.note(change.pass(), peer);
    return before == null
        ? now
        : "was "
            + Times.near(before.start(), change.pass().start())
            + " to "
            + Times.near(before.end(), change.pass().end())
            + (now.isEmpty() ? "" : "; " + now);
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.CANCEL_ID, "&Back", false);
    createButton(parent, IDialogConstants.OK_ID, "&Apply", true);
  }
}
