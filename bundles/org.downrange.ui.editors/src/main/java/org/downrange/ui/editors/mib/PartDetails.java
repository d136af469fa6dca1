package org.downrange.ui.editors.mib;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.model.io.Metadata;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.forms.ScrolledPage;
import org.downrange.ui.editors.forms.Widgets;
import org.downrange.ui.widgets.Texts;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** A field for each parameter of the selected part, with its units, default and clause. */
final class PartDetails extends ScrolledPage {
  private static final int LABEL_WIDTH = 215;
  private static final int HINT_WIDTH = 225;

  private final MibEditor editor;
  private final Map<Parameter, Control> fields = new HashMap<>();

  PartDetails(Composite parent, MibEditor editor) {
    super(parent);
    this.editor = editor;
  }

  @Override
  protected Object shape() {
    return editor.selected();
  }

  @Override
  protected void build(Composite parent) {
    fields.clear();
    EObject part = editor.selected();
    Composite grid =
        section(
            Parts.kind(part)
                + Metadata.detail(part.eClass(), "clause")
                    .map(clause -> " (" + clause + ")")
                    .orElse(""),
            3);
    Parameter.of(part).forEach(parameter -> add(grid, parameter));
    Metadata.detail(part.eClass(), "help")
        .ifPresent(help -> Widgets.note(parent, Icon.INFO.image(), help));
  }

  private void add(Composite grid, Parameter parameter) {
    GridDataFactory.swtDefaults()
        .hint(LABEL_WIDTH, SWT.DEFAULT)
        .applyTo(Widgets.paragraph(grid, parameter.label()));
    Control field = field(grid, parameter);
    fields.put(parameter, field);
    field.setToolTipText(Texts.literal(parameter.detail("help")));
    // A read-only combo on GTK tells of no focus.
    IntStream.of(SWT.FocusIn, SWT.MouseDown, SWT.Selection)
        .forEach(type -> field.addListener(type, event -> editor.focusMovedTo(parameter)));
    String hint =
        Stream.of(parameter.form(), parameter.detail("clause"))
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining("\n"));
    Label aside = Widgets.paragraph(grid, hint);
    aside.setFont(
        JFaceResources.getResources()
            .create(FontDescriptor.createFrom(JFaceResources.getDefaultFont()).increaseHeight(-1)));
    GridDataFactory.swtDefaults().hint(HINT_WIDTH, SWT.DEFAULT).applyTo(aside);
    addProblemLine(grid, parameter);
  }

  private void addProblemLine(Composite grid, Parameter parameter) {
    Label problem = Widgets.note(grid, Icon.ERROR.image(), "?");
    GridData place = GridDataFactory.fillDefaults().span(3, 1).indent(LABEL_WIDTH + 8, 0).create();
    problem.getParent().setLayoutData(place);
    onRefresh(
        () -> {
          String text = Texts.literal(editor.problem(parameter));
          if (!text.equals(problem.getText())) {
            problem.setText(text);
            place.exclude = text.isEmpty();
            problem.getParent().setVisible(!text.isEmpty());
            reflowSoon();
          }
        });
  }

  private Control field(Composite grid, Parameter parameter) {
    if (parameter.isSwitch()) {
      Button box = new Button(grid, SWT.CHECK);
      onRefresh(
          () -> {
            boolean usual = Boolean.parseBoolean(parameter.defaultValue());
            box.setText(usual ? "(on by default)" : "(off by default)");
            box.setSelection(parameter.isSet() ? Boolean.parseBoolean(parameter.value()) : usual);
          });
      box.addListener(
          SWT.Selection,
          event -> editor.enter(parameter, String.valueOf(box.getSelection()), event));
      return box;
    }
    List<String> choices = parameter.choices();
    if (!choices.isEmpty()) {
      Combo combo = new Combo(grid, SWT.READ_ONLY);
      GridDataFactory.fillDefaults()
          .align(SWT.FILL, SWT.CENTER)
          .grab(true, false)
          .hint(100, SWT.DEFAULT)
          .applyTo(combo);
      choices.forEach(
          choice ->
              combo.add(choice.equals(parameter.defaultValue()) ? choice + " (default)" : choice));
      onRefresh(
          () -> {
            if (parameter.isMissing()) {
              combo.deselectAll();
            } else {
              combo.select(choices.indexOf(parameter.value()));
            }
          });
      combo.addListener(
          SWT.Selection,
          event -> editor.enter(parameter, choices.get(combo.getSelectionIndex()), event));
      // Scrolling down the page must not change the values that pass under the pointer.
      combo.addListener(SWT.MouseVerticalWheel, event -> event.doit = false);
      return combo;
    }
    Text text = Widgets.line(grid);
    // The defaults follow the peer's profile.
    onRefresh(
        () -> {
          String fallback = parameter.defaultValue();
          text.setMessage(
              parameter.attribute().isRequired()
                  ? "required"
                  : fallback.isEmpty() ? "not set" : fallback + " (default)");
        });
    bind(text, () -> editor.typing.text(parameter), typed -> editor.enter(parameter, typed, text));
    return text;
  }

  void focusOn(Parameter parameter) {
    Optional.ofNullable(fields.get(parameter)).ifPresent(Control::setFocus);
    editor.focusMovedTo(parameter);
  }
}
