package org.downrange.ui.editors.tester;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.downrange.conformance.Suite;
import org.downrange.model.mib.Mib;
import org.downrange.pics.StatementFile;
import org.downrange.ui.Session;
import org.downrange.ui.editors.forms.FileField;
import org.downrange.ui.editors.forms.TaskDialog;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Texts;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Asks which peer to test, and how. It sends nothing: the plan is shown first. */
public final class TestPeerDialog extends TaskDialog {
  /** The next run is usually much like the last. */
  private static @Nullable TestOrder last;

  private final Mib mib;
  private final List<Suite> suites;
  private final Map<String, Supplier<String>> settings = new HashMap<>();
  private @Nullable LiveRun prepared;

  /** The command Test a Peer. */
  public static final class Handler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
      List<Mib> running = new ArrayList<>();
      if (Busy.run(
          "Test a Peer",
          () -> running.add(Session.get().requireServices().mib().running().parse()))) {
        TestPeerDialog dialog = new TestPeerDialog(running.get(0));
        dialog.open();
        if (dialog.prepared != null) {
          last = dialog.prepared.order();
          new TestRunInput(dialog.prepared).open();
        }
      }
      return null;
    }
  }

  private TestPeerDialog(Mib mib) {
    super(
        "Test a Peer",
        "Choose one of the MIB's peers. Nothing is sent until you have read the plan and pressed Start.",
        "Show the Plan");
    this.mib = mib;
    suites = Suite.all();
  }

  @Override
  protected Task createFields(Composite parent) {
    TestOrder before = last;
    Combo protocol = Texts.choice(parent, "P&rotocol", suites.stream().map(Suite::title).toList());
    Combo peer = Texts.choice(parent, "&Peer", List.of());
    Text only =
        Texts.field(
            parent,
            "&Only these tests",
            "All; or names, clauses and beginnings such as nak*, with commas between");
    FileField claims =
        new FileField(parent, "Supplier's &statement", SWT.OPEN, List.of(StatementFile.EXTENSION));
    claims.setHint("Optional: it picks the tests, and its contradictions are reported");
    Control[] common = parent.getChildren();
    Runnable follow =
        () -> {
          Suite suite = suites.get(protocol.getSelectionIndex());
          boolean same = before != null && before.suite().name().equals(suite.name());
          List<Suite.Peer> peers = suite.peers(mib);
          peer.setItems(
              peers.isEmpty()
                  ? new String[] {"The MIB has none"}
                  : peers.stream().map(Suite.Peer::label).toArray(String[]::new));
          peer.select(
              Math.max(
                  0,
                  peers.stream()
                      .map(Suite.Peer::key)
                      .toList()
                      .indexOf(before != null && same ? before.peer() : "")));
          Arrays.stream(parent.getChildren()).skip(common.length).forEach(Control::dispose);
          settings.clear();
          suite
              .settings()
              .forEach(
                  each ->
                      addSetting(
                          parent,
                          each,
                          before != null && same
                              ? before.settings().getOrDefault(each.key(), "")
                              : ""));
        };
    protocol.addListener(
        SWT.Selection,
        event -> {
          follow.run();
          getShell().layout(true, true);
          getShell()
              .setSize(
                  getShell().getSize().x,
                  getShell().computeSize(getShell().getSize().x, SWT.DEFAULT).y);
        });
    if (before != null) {
      protocol.select(suites.stream().map(Suite::name).toList().indexOf(before.suite().name()));
      claims.setText(Objects.toString(before.claimsFile(), ""));
    }
    follow.run();
    return () -> {
      Suite suite = suites.get(protocol.getSelectionIndex());
      if (suite.peers(mib).isEmpty()) {
        throw new IOException(
            "The MIB has no " + suite.title() + " peer. Add one to the station's MIB first.");
      }
      Map<String, String> values = new HashMap<>();
      settings.forEach((key, value) -> values.put(key, value.get()));
      prepared =
          new LiveRun(
              new TestOrder(
                  suite,
                  suite.peers(mib).get(peer.getSelectionIndex()).key(),
                  values,
                  Stream.of(only.getText().split("[,\\s]+"))
                      .filter(each -> !each.isEmpty())
                      .toList(),
                  claims.isEmpty() ? null : claims.path()));
      return true;
    };
  }

  private void addSetting(Composite parent, Suite.Setting setting, String value) {
    String label = Texts.literal(setting.label());
    Control field;
    if (setting.choices().isEmpty()) {
      Text text =
          Texts.field(
              parent, label, setting.preset().isEmpty() ? setting.help() : setting.preset());
      text.setText(value);
      settings.put(setting.key(), text::getText);
      field = text;
    } else {
      Combo choice = Texts.choice(parent, label, setting.choices());
      choice.select(
          Math.max(0, setting.choices().indexOf(value.isEmpty() ? setting.preset() : value)));
      settings.put(setting.key(), choice::getText);
      field = choice;
    }
    field.setToolTipText(Texts.literal(setting.help()));
  }
}
