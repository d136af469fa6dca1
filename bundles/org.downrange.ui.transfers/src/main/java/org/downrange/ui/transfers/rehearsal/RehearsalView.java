package org.downrange.ui.transfers.rehearsal;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.rehearsal.EmulationControl;
import org.downrange.station.rehearsal.LinkPreset;
import org.downrange.station.rehearsal.PacketKind;
import org.downrange.station.rehearsal.Relay;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Ticker;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The live controls of the station's emulated links, and of the relays. */
public final class RehearsalView extends ViewPart {
  static final String ID = "org.downrange.ui.transfers.rehearsal";
  private static final String TITLE = "Rehearsal";

  private @Nullable Controls controls;
  private List<EmulationControl> links = List.of();
  private @Nullable Conditions shown;

  private record Controls(
      Combo link,
      Text rate,
      Text delay,
      Text loss,
      Text queue,
      Button outage,
      Button stop,
      Label state,
      List<Composite> rows) {}

  @Override
  public void createPartControl(Composite parent) {
    ScrolledComposite scroller = new ScrolledComposite(parent, SWT.V_SCROLL | SWT.H_SCROLL);
    Composite page = new Composite(scroller, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(8, 4).spacing(0, 2).applyTo(page);
    Composite first = row(page);
    new Label(first, SWT.NONE).setText("&Link:");
    Combo link = new Combo(first, SWT.READ_ONLY);
    link.setLayoutData(new RowData(270, SWT.DEFAULT));
    Composite presets = row(first);
    Arrays.stream(LinkPreset.values())
        .forEach(
            preset ->
                Texts.button(presets, preset.words(), () -> act(each -> each.change(preset)))
                    .setToolTipText(preset.conditions().words()));
    Button stop =
        Texts.button(first, "Stop the Relay", () -> act(each -> Relays.stop((Relay) each)));
    Composite second = row(page);
    Text rate = value(second, "&Rate:", "no limit");
    Text delay = value(second, "One-way &delay:", "");
    Text loss = value(second, "L&oss:", "");
    Text queue = value(second, "&Queue:", "none");
    Runnable apply =
        () -> {
          List<String> typed =
              Stream.of(rate, delay, loss, queue).map(field -> field.getText().strip()).toList();
          act(
              each ->
                  each.change(
                      new Conditions(typed.get(0), typed.get(1), typed.get(2), typed.get(3))));
        };
    List.of(rate, delay, loss, queue)
        .forEach(field -> field.addListener(SWT.DefaultSelection, event -> apply.run()));
    Texts.button(second, "Apply", apply);
    Composite third = row(page);
    Button outage = new Button(third, SWT.CHECK);
    outage.setText("O&utage");
    outage.setToolTipText("Lose every packet. Neither end is told, so timers run on.");
    outage.addListener(
        SWT.Selection,
        event -> {
          boolean begins = outage.getSelection();
          act(each -> each.setOutage(begins));
        });
    new Label(third, SWT.NONE).setText("     Drop the &next:");
    Combo kind = new Combo(third, SWT.READ_ONLY);
    kind.setItems(Arrays.stream(PacketKind.values()).map(PacketKind::words).toArray(String[]::new));
    kind.select(0);
    Texts.button(
        third,
        "Drop It",
        () -> {
          PacketKind chosen = PacketKind.values()[kind.getSelectionIndex()];
          act(each -> each.drop(chosen.next(1)));
        });
    Texts.button(third, "Clear the Rules", () -> act(EmulationControl::clearRules));
    Controls made =
        new Controls(
            link,
            rate,
            delay,
            loss,
            queue,
            outage,
            stop,
            Texts.wrapped(page, " \n "),
            List.of(presets, second, third));
    controls = made;
    scroller.setContent(page);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.setMinSize(page.computeSize(SWT.DEFAULT, SWT.DEFAULT));
    link.addListener(SWT.Selection, event -> shown = null);
    Ticker.start(parent, () -> refresh(made));
  }

  private static Composite row(Composite parent) {
    Composite row = new Composite(parent, SWT.NONE);
    RowLayoutFactory.fillDefaults().wrap(false).center(true).spacing(6).applyTo(row);
    return row;
  }

  private static Text value(Composite row, String label, String hint) {
    new Label(row, SWT.NONE).setText(label);
    Text text = new Text(row, SWT.BORDER);
    text.setMessage(hint);
    text.setLayoutData(new RowData(72, SWT.DEFAULT));
    return text;
  }

  private interface Step {
    void apply(EmulationControl link) throws IOException;
  }

  private Optional<EmulationControl> chosen() {
    int index = controls == null ? -1 : controls.link().getSelectionIndex();
    return index < 0 || index >= links.size() ? Optional.empty() : Optional.of(links.get(index));
  }

  private void act(Step step) {
    chosen()
        .ifPresent(
            link -> {
              if (Busy.run(TITLE, () -> step.apply(link))) {
                Busy.announce("Changed " + link.name() + ".");
              }
            });
  }

  private void refresh(Controls fields) {
    links =
        Stream.concat(
                Session.get().services().stream()
                    .flatMap(station -> station.links().controls().stream()),
                Relays.running().stream())
            .toList();
    String[] names = links.stream().map(EmulationControl::name).toArray(String[]::new);
    if (!Arrays.equals(names, fields.link().getItems())) {
      // A relay that has just been started is the one to steer.
      boolean started = !Relays.running().isEmpty() && names.length > fields.link().getItemCount();
      fields.link().setItems(names);
      fields.link().select(started ? names.length - 1 : 0);
      shown = null;
    }
    EmulationControl link = chosen().orElse(null);
    fields.rows().stream()
        .flatMap(row -> Arrays.stream(row.getChildren()))
        .forEach(control -> control.setEnabled(link != null));
    fields.stop().setVisible(link instanceof Relay);
    if (link == null) {
      Texts.set(
          fields.state(),
          "No link is emulated. Give one an emulation in the MIB, or choose Passes > Start a UDP Relay.");
      return;
    }
    Conditions now = link.conditions();
    if (!now.equals(shown)) {
      shown = now;
      fields.rate().setText(Objects.toString(now.rate(), ""));
      fields.delay().setText(Objects.toString(now.delay(), ""));
      fields.loss().setText(Objects.toString(now.loss(), ""));
      fields.queue().setText(Objects.toString(now.queue(), ""));
    }
    fields.outage().setSelection(link.isOut());
    Texts.set(
        fields.state(),
        link.words()
            + "."
            + (link instanceof Relay relay
                ? " Answers are taken at " + relay.listenBack() + "."
                : ""));
  }

  @Override
  public void setFocus() {
    if (controls != null) {
      controls.link().setFocus();
    }
  }
}
