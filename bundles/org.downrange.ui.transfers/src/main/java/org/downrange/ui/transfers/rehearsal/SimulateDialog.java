package org.downrange.ui.transfers.rehearsal;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.downrange.link.emulation.DropRule;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.rehearsal.LinkPreset;
import org.downrange.station.rehearsal.PacketKind;
import org.downrange.station.rehearsal.Simulation;
import org.downrange.station.service.LinkStack;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.FormDialog;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** Runs one transfer in virtual time, as often as the operator likes. */
public final class SimulateDialog {
  private SimulateDialog() {}

  public static void open() {
    new FormDialog(
            "Simulate a Transfer",
            "Runs the real engines over the emulated link in virtual time. Nothing is sent.",
            "&Simulate",
            SimulateDialog::form)
        .offer();
  }

  private static Supplier<Busy.Work> form(Composite grid) {
    Combo variant =
        Texts.choice(
            grid,
            "&Protocol:",
            Arrays.stream(Simulation.Variant.values()).map(Simulation.Variant::words).toList());
    List<LinkStack> stacks = LinkStack.onSockets().stream().filter(LinkStack::sends).toList();
    Combo stack = Texts.choice(grid, "CFDP &in:", stacks.stream().map(LinkStack::layers).toList());
    Text size = Texts.field(grid, "Si&ze:", "");
    size.setText("100MiB");
    Combo preset =
        Texts.choice(
            grid, "Pr&eset:", Arrays.stream(LinkPreset.values()).map(LinkPreset::words).toList());
    Text rate = Texts.field(grid, "&Rate:", "");
    Text delay = Texts.field(grid, "One-way &delay:", "");
    Text loss = Texts.field(grid, "&Loss:", "");
    Text queue = Texts.field(grid, "&Queue:", "optional: the longest wait, such as 520ms");
    Text drop = Texts.field(grid, "Dr&op:", "optional: eof, or data:3");
    Text seed = Texts.field(grid, "Seed:", "");
    seed.setText("1");
    new Label(grid, SWT.NONE);
    Button untold = new Button(grid, SWT.CHECK);
    untold.setText("&Tell the engines nothing of the link");
    Runnable fill =
        () -> {
          Conditions usual = LinkPreset.values()[preset.getSelectionIndex()].conditions();
          rate.setText(String.valueOf(usual.rate()));
          delay.setText(String.valueOf(usual.delay()));
          loss.setText(String.valueOf(usual.loss()));
        };
    preset.addListener(SWT.Selection, event -> fill.run());
    fill.run();
    Label result = Texts.wrapped(grid, "The result appears here.\n\n");
    ((GridData) result.getLayoutData()).horizontalSpan = 2;
    AtomicBoolean closed = new AtomicBoolean();
    grid.addDisposeListener(event -> closed.set(true));
    Display display = grid.getDisplay();
    return () -> {
      Conditions link =
          FormDialog.read("Rate", rate, text -> new Conditions(text, null, null))
              .over(FormDialog.read("Delay", delay, text -> new Conditions(null, text, null)))
              .over(FormDialog.read("Loss", loss, text -> new Conditions(null, null, text)))
              .over(
                  FormDialog.read("Queue", queue, text -> new Conditions(null, null, null, text)));
      List<DropRule> rules =
          drop.getText().isBlank()
              ? List.of()
              : List.of(FormDialog.read("Drop", drop, PacketKind::rule));
      Simulation simulation =
          new Simulation(
              Simulation.Variant.values()[variant.getSelectionIndex()],
              FormDialog.read("Size", size, Quantities::size),
              link.emulation(FormDialog.read("Seed", seed, Unsigned::parse).intValue()),
              rules,
              stacks.get(stack.getSelectionIndex()).example(),
              untold.getSelection());
      result.setText("Running...");
      return () -> {
        String words = simulation.run(closed::get).words();
        display.asyncExec(
            () -> {
              if (!result.isDisposed()) {
                result.setText(Texts.literal(words));
              }
            });
      };
    };
  }
}
