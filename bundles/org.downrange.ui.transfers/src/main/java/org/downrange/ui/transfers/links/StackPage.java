package org.downrange.ui.transfers.links;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.downrange.model.io.Values;
import org.downrange.station.service.LinkStack;
import org.downrange.ui.Icon;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** The page of Add a Peer that asks for what the chosen link needs. */
public final class StackPage extends WizardPage {
  private final Map<LinkStack.Setting, Text> fields = new EnumMap<>(LinkStack.Setting.class);
  private final Map<LinkStack.Setting, Label> labels = new EnumMap<>(LinkStack.Setting.class);
  private final Runnable changed;
  private LinkStack stack = LinkStack.BARE;
  private Set<LinkStack.Setting> asked = Set.of();

  public StackPage(Runnable changed) {
    super("link", "Describe the link", Icon.DOWNRANGE.descriptor());
    this.changed = changed;
  }

  @Override
  public void createControl(Composite parent) {
    Composite grid = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).spacing(10, 8).applyTo(grid);
    for (LinkStack.Setting setting : LinkStack.Setting.values()) {
      Text field = Texts.field(grid, setting.label() + ":", hint(setting));
      Label label = (Label) grid.getChildren()[2 * setting.ordinal()];
      GridDataFactory.swtDefaults().applyTo(label);
      field.setText(setting.usual());
      field.addListener(SWT.Modify, event -> changed.run());
      fields.put(setting, field);
      labels.put(setting, label);
    }
    Label more =
        Texts.wrapped(
            grid,
            "The MIB editor has the other parameters, such as randomizers, insert zones and COP-1's window.");
    ((GridData) more.getLayoutData()).horizontalSpan = 2;
    setControl(grid);
    reveal();
  }

  private static String hint(LinkStack.Setting setting) {
    return setting.isOptional()
        ? "optional; File, SLE Credentials stores the passwords"
        : "such as " + setting.example();
  }

  /** Shows the fields that this stack needs, but for APIDs that a profile supplies. */
  public void follow(LinkStack next, boolean apidsKnown) {
    stack = next;
    setDescription(next.words() + ". Both ends must be told the same.");
    asked = next.settings();
    if (apidsKnown) {
      asked.removeAll(Set.of(LinkStack.Setting.SEND_APID, LinkStack.Setting.RECEIVE_APID));
    }
    reveal();
  }

  private void reveal() {
    fields.forEach((setting, field) -> Texts.reveal(field, asked.contains(setting)));
    labels.forEach((setting, label) -> Texts.reveal(label, asked.contains(setting)));
  }

  public boolean isNeeded() {
    return !asked.isEmpty();
  }

  public boolean isFilled() {
    return asked.stream().allMatch(setting -> setting.isOptional() || !text(setting).isEmpty());
  }

  private String text(LinkStack.Setting setting) {
    Text field = fields.get(setting);
    return field == null ? setting.usual() : field.getText().strip();
  }

  /**
   * Gives a link the layers, with the usual value for an empty field. It throws an
   * IllegalArgumentException for a value of the wrong form.
   */
  public void putOn(org.downrange.model.mib.Link link) {
    stack.putOn(
        link,
        (part, attribute, setting) -> {
          if (setting.isOptional() && text(setting).isEmpty()) {
            return;
          }
          try {
            part.eSet(
                attribute,
                Values.parse(
                    attribute, text(setting).isEmpty() ? setting.example() : text(setting)));
          } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(setting.label() + ": " + Words.cause(e), e);
          }
        });
  }
}
