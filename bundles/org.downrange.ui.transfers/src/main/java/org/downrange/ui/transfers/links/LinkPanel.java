package org.downrange.ui.transfers.links;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.downrange.station.Fact;
import org.downrange.station.service.Background;
import org.downrange.station.service.Cop1Directive;
import org.downrange.station.service.LinkDetails;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.FormDialog;
import org.downrange.ui.widgets.Palette;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Views;
import org.downrange.wire.Unsigned;
import org.downrange.wire.Words;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** One link's layers with their counts, and the controls of its COP-1. */
public final class LinkPanel {
  private static final int INDENT = 12;

  private final Composite panel;
  private final Label name;
  private final Label state;
  private final Composite controls;
  private final StyledText layers;
  private String link = "";
  private CompletableFuture<?> answer = CompletableFuture.completedFuture(true);

  public LinkPanel(Composite parent) {
    panel = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).exclude(true).applyTo(panel);
    panel.setVisible(false);
    GridLayoutFactory.swtDefaults().margins(10, 10).spacing(0, 6).applyTo(panel);
    name = Texts.wrapped(panel, "");
    name.setFont(JFaceResources.getBannerFont());
    state = Texts.wrapped(panel, "");
    controls = new Composite(panel, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(controls);
    GridLayoutFactory.fillDefaults().numColumns(2).equalWidth(true).applyTo(controls);
    button(
        "Start COP-1",
        "Starts with the number of the next CLCW",
        () -> direct(Cop1Directive.START));
    button("Stop", "Stops COP-1. Transfers wait", () -> direct(Cop1Directive.STOP));
    button("Unlock", "Ends a lockout, and starts COP-1", () -> direct(Cop1Directive.UNLOCK));
    button("Set V(R)...", "Tells the spacecraft which frame number comes next", this::setVr);
    // Not a table, since the reason for a drop is a sentence that must not be cut off.
    layers = new StyledText(panel, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    layers.setCaret(null);
    layers.setAlwaysShowScrollBars(false);
    layers.setLineSpacing(3);
    GridDataFactory.fillDefaults().grab(true, true).hint(100, 100).applyTo(layers);
  }

  private void button(String text, String tip, Runnable action) {
    Button button = Texts.button(controls, text, action);
    button.setToolTipText(tip);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(button);
  }

  private void direct(Cop1Directive directive) {
    String chosen = link;
    Busy.attempt(() -> Session.get().requireServices().links().directCop1(chosen, directive, null))
        .ifPresent(
            failure ->
                MessageDialog.openError(
                    Views.window().getShell(), "COP-1", Texts.literal(failure)));
  }

  private void setVr() {
    String chosen = link;
    new FormDialog(
            "Set V(R)",
            "Tells the spacecraft which frame number comes next, and starts COP-1. It does not end a lockout.",
            "&Send",
            grid -> {
              Text number = Texts.field(grid, "&Number:", "0 to 255");
              return () -> {
                int value =
                    FormDialog.read(
                        "Number",
                        number,
                        text ->
                            (int)
                                Math.min(Unsigned.parse(text) & Long.MAX_VALUE, Integer.MAX_VALUE));
                return () ->
                    Session.get()
                        .requireServices()
                        .links()
                        .directCop1(chosen, Cop1Directive.SET_VR, value);
              };
            })
        .ask();
  }

  /** Shows a link as it is now, or with none gives up its place. */
  public void follow(Optional<String> chosen) {
    Texts.reveal(panel, chosen.isPresent());
    String wanted = chosen.orElse("");
    if (chosen.isPresent() && (answer.isDone() || !wanted.equals(link))) {
      Display display = panel.getDisplay();
      Session.get()
          .services()
          .ifPresent(
              station ->
                  answer =
                      Background.supply(() -> station.links().layers(wanted))
                          .thenAccept(details -> display.asyncExec(() -> show(details))));
    }
    if (!wanted.equals(link)) {
      link = wanted;
      Texts.set(name, Words.printable(link));
      Texts.set(state, "");
      Texts.reveal(controls, false);
      layers.setText("");
    }
  }

  private void show(LinkDetails details) {
    if (panel.isDisposed() || !details.name().equals(link)) {
      return;
    }
    Texts.set(
        state,
        Words.printable(details.carriage())
            + (details.problem() == null ? "" : "\n" + Words.printable(details.problem())));
    Texts.reveal(controls, details.cop1() != null);
    Lines lines = new Lines();
    String heading = "Link";
    for (Fact fact : details.facts()) {
      if (!fact.heading().equals(heading)) {
        heading = fact.heading();
        lines.add(heading, bold());
      }
      lines.add(fact.label() + ": " + fact.value(), null);
    }
    add(lines, "Received", details.received());
    add(lines, "Sent", details.sent());
    String text = lines.text.toString().stripTrailing();
    if (!text.equals(layers.getText()) && layers.getSelectionCount() == 0) {
      int top = layers.getTopPixel();
      layers.setText(text);
      layers.setStyleRanges(lines.styles.toArray(StyleRange[]::new));
      layers.setWrapIndent(INDENT);
      layers.setTopPixel(top);
    }
  }

  private void add(Lines lines, String heading, List<LinkDetails.Layer> all) {
    lines.add(heading, bold());
    for (LinkDetails.Layer layer : all) {
      lines.add(layer.name() + ": " + layer.words(), null);
      layer
          .drops()
          .forEach(
              drop ->
                  lines.add(
                      "\u26A0 " + Words.printable(drop.text()),
                      new StyleRange(0, 0, Palette.BAD.on(layers), null)));
    }
  }

  private static StyleRange bold() {
    return new StyleRange(0, 0, null, null, SWT.BOLD);
  }

  /** Text, with a style for some of its lines. */
  private static final class Lines {
    final StringBuilder text = new StringBuilder();
    final List<StyleRange> styles = new ArrayList<>();

    void add(String line, @Nullable StyleRange style) {
      if (style != null) {
        style.start = text.length();
        style.length = line.length();
        styles.add(style);
      }
      text.append(line).append('\n');
    }
  }
}
