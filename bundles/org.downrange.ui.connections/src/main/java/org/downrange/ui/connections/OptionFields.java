package org.downrange.ui.connections;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.model.io.Metadata;
import org.downrange.model.io.Problem;
import org.downrange.model.io.Values;
import org.downrange.station.MibCheck;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EEnumLiteral;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.forms.events.IExpansionListener;
import org.eclipse.ui.forms.widgets.ExpandableComposite;
import org.jspecify.annotations.Nullable;

/** A protocol's options for one connection, built from the model's metadata. */
final class OptionFields {
  private final ExpandableComposite section;
  private final Composite body;
  private final Map<EAttribute, Supplier<String>> fields = new LinkedHashMap<>();
  private final boolean listens;
  private @Nullable EClass type;

  OptionFields(Composite grid, boolean listens) {
    this.listens = listens;
    section =
        new ExpandableComposite(
            grid, SWT.NONE, ExpandableComposite.TWISTIE | ExpandableComposite.CLIENT_INDENT);
    section.setText("&Options");
    GridDataFactory.fillDefaults().span(2, 1).grab(true, false).applyTo(section);
    body = new Composite(section, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(4).spacing(10, 4).applyTo(body);
    section.setClient(body);
    section.addExpansionListener(IExpansionListener.expansionStateChangedAdapter(event -> fit()));
  }

  private void fit() {
    Shell shell = section.getShell();
    if (shell.isVisible()) {
      shell.layout(true, true);
      shell.setSize(
          shell.getSize().x, shell.computeSize(shell.getClientArea().width, SWT.DEFAULT).y);
      // It grows downwards, and its buttons must stay on the screen.
      Rectangle screen = shell.getMonitor().getClientArea();
      int lowest = Math.max(screen.y, screen.y + screen.height - shell.getSize().y);
      shell.setLocation(shell.getLocation().x, Math.min(shell.getLocation().y, lowest));
    }
  }

  void show(@Nullable EClass next) {
    type = next;
    fields.clear();
    Stream.of(body.getChildren()).forEach(Control::dispose);
    section.setVisible(next != null);
    if (next != null) {
      next.getEAllAttributes().stream()
          .filter(each -> Metadata.suits(each, listens))
          .forEach(this::add);
    }
    fit();
  }

  private void add(EAttribute attribute) {
    String label = Texts.literal(Metadata.label(attribute));
    Control control;
    if (attribute.getEAttributeType() instanceof EEnum choices) {
      Combo combo =
          Texts.choice(
              body,
              label + ":",
              choices.getELiterals().stream().map(EEnumLiteral::getLiteral).toList());
      fields.put(attribute, combo::getText);
      control = combo;
    } else if (attribute.getEAttributeType().getInstanceClass() == boolean.class) {
      Button box = new Button(body, SWT.CHECK);
      box.setText(label);
      GridDataFactory.fillDefaults().span(2, 1).applyTo(box);
      fields.put(attribute, () -> Boolean.toString(box.getSelection()));
      control = box;
    } else {
      Text text =
          Texts.field(
              body, label + ":", requireNonNullElse(attribute.getDefaultValueLiteral(), ""));
      fields.put(attribute, text::getText);
      ((GridData) text.getLayoutData()).widthHint = 110;
      control = text;
    }
    control.setToolTipText(
        Stream.of(
                Metadata.detail(attribute, "help"),
                Metadata.detail(attribute.getEAttributeType(), "help"),
                Metadata.detail(attribute, "clause"))
            .flatMap(Optional::stream)
            .collect(Collectors.joining("\n")));
  }

  /**
   * The options as they are filled in, or an {@link IllegalArgumentException} that names a wrong
   * one.
   */
  @Nullable EObject read() {
    if (type == null) {
      return null;
    }
    EObject options = EcoreUtil.create(type);
    fields.forEach(
        (attribute, text) -> {
          try {
            if (!text.get().isBlank()) {
              options.eSet(attribute, Values.parse(attribute, text.get()));
            }
          } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                Metadata.label(attribute) + ": " + Words.cause(e), e);
          }
        });
    List<Problem> problems = MibCheck.valueProblems(options);
    if (!problems.isEmpty()) {
      throw new IllegalArgumentException(problems.get(0).message());
    }
    return options;
  }
}
