package org.downrange.ui.transfers.links;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.downrange.model.io.Values;
import org.downrange.station.service.LinkStack;
import org.downrange.ui.Icon;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.IWizardPage;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** The page of Add a Peer that asks for what the chosen link needs. */
public final class StackPage extends WizardPage {
  /** What wrapped text asks for. With less, it would make the wizard tall. */
  public static final int TEXT_WIDTH = 480;

  private final Map<LinkStack.Setting, Text> fields = new EnumMap<>(LinkStack.Setting.class);
  private final Map<LinkStack.Setting, Label> labels = new EnumMap<>(LinkStack.Setting.class);
  private final Runnable changed;
  private final MeansPage means = new MeansPage();
  private LinkStack stack = LinkStack.BARE;
  private Set<LinkStack.Setting> asked = Set.of();

  public StackPage(Runnable changed) {
    super("link", "Describe the link", Icon.DOWNRANGE.descriptor());
    this.changed = changed;
  }

  @Override
  public void createControl(Composite parent) {
    setControl(
        grid(
            parent,
            false,
            "The MIB editor has the other parameters, such as randomizers, insert zones and COP-1's window."));
  }

  private Composite grid(Composite parent, boolean ofMeans, String note) {
    Composite grid = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).spacing(10, 8).applyTo(grid);
    for (LinkStack.Setting setting : LinkStack.Setting.values()) {
      if (setting.isOfMeans() == ofMeans) {
        Text field = Texts.field(grid, setting.label() + ":", hint(setting));
        Label label = (Label) grid.getChildren()[grid.getChildren().length - 2];
        GridDataFactory.swtDefaults().applyTo(label);
        field.setText(setting.usual());
        field.addListener(SWT.Modify, event -> changed.run());
        fields.put(setting, field);
        labels.put(setting, label);
      }
    }
    GridData place = (GridData) Texts.wrapped(grid, note).getLayoutData();
    place.horizontalSpan = 2;
    place.widthHint = TEXT_WIDTH;
    reveal();
    return grid;
  }

  /** The page before this one, which asks for the serial port or the SLE services. */
  private final class MeansPage extends WizardPage {
    MeansPage() {
      super("means", "Say where the radio is", Icon.DOWNRANGE.descriptor());
    }

    @Override
    public void createControl(Composite parent) {
      setControl(
          grid(
              parent,
              true,
              "The MIB editor has the other parameters, such as a serial port's parity, and SLE's version and RCF."));
    }

    @Override
    public @Nullable IWizardPage getNextPage() {
      return first(false).isPresent() ? StackPage.this : null;
    }

    @Override
    public void setVisible(boolean visible) {
      super.setVisible(visible);
      if (visible) {
        first(true).map(fields::get).ifPresent(Text::setFocus);
      }
    }
  }

  public IWizardPage meansPage() {
    return means;
  }

  private Optional<LinkStack.Setting> first(boolean ofMeans) {
    return asked.stream().filter(setting -> setting.isOfMeans() == ofMeans).findFirst();
  }

  /** Shows what is wrong with the peer and its link, on both pages. */
  public void judge(Optional<String> problem) {
    setErrorMessage(problem.orElse(null));
    setPageComplete(problem.isEmpty() && isFilled());
    means.setErrorMessage(problem.orElse(null));
    // The way on stays open, since what is wrong may lie there. This also refreshes Finish.
    means.setPageComplete(true);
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
    means.setDescription(next.words() + ".");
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

  @Override
  public void setVisible(boolean visible) {
    super.setVisible(visible);
    if (visible) {
      first(false).map(fields::get).ifPresent(Text::setFocus);
    }
  }

  /** The first of the two pages that has something to ask, if either has. */
  public @Nullable IWizardPage firstPage() {
    return first(true).isPresent() ? means : asked.isEmpty() ? null : this;
  }

  private boolean isFilled() {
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
