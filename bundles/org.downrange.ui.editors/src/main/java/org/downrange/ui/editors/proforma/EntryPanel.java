package org.downrange.ui.editors.proforma;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.downrange.model.io.Metadata;
import org.downrange.model.io.Values;
import org.downrange.model.pics.Condition;
import org.downrange.model.pics.Item;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.forms.ScrolledPage;
import org.downrange.ui.editors.forms.Widgets;
import org.downrange.ui.widgets.Texts;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** A field for each attribute of the selected part of a proforma. */
final class EntryPanel extends ScrolledPage {
  /** The columns of the standard's table come first. */
  private static final List<String> ORDER =
      List.of("id", "title", "feature", "text", "reference", "status", "parameter", "notice");

  private static final Set<String> LONG = Set.of("text", "notice", "reason", "origin");

  private final ProformaEditor editor;
  private final Map<EAttribute, Text> fields = new LinkedHashMap<>();

  EntryPanel(Composite parent, ProformaEditor editor) {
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
    Widgets.heading(parent, Metadata.label(part.eClass()));
    Composite grid = Widgets.grid(parent, 1);
    GridLayoutFactory.fillDefaults().spacing(0, 3).applyTo(grid);
    part.eClass().getEAllAttributes().stream()
        .sorted(
            Comparator.comparingInt(
                attribute -> Math.floorMod(ORDER.indexOf(attribute.getName()), ORDER.size() + 1)))
        .forEach(attribute -> add(grid, part, attribute));
    Metadata.detail(part.eClass(), "help")
        .ifPresent(help -> Widgets.note(parent, Icon.INFO.image(), help));
    if (part instanceof Item) {
      Widgets.note(
          parent,
          Icon.INFO.image(),
          "A status is M, O, O.1, X, N/A, a condition such as C1, or clauses such as a&^b:M; c|d:O.");
    }
  }

  private void add(Composite grid, EObject part, EAttribute attribute) {
    String label = Metadata.label(attribute);
    Control field;
    if (attribute.getEAttributeType().getInstanceClass() == boolean.class) {
      Button box = new Button(grid, SWT.CHECK);
      box.setText(label);
      onRefresh(() -> box.setSelection(part.eIsSet(attribute)));
      box.addListener(
          SWT.Selection,
          event -> editor.edit("Set " + label, () -> part.eSet(attribute, box.getSelection())));
      field = box;
    } else {
      Widgets.label(grid, label);
      field = addText(grid, part, attribute);
      addProblemLine(grid, part, attribute);
    }
    field.setToolTipText(Texts.literal(Metadata.detail(attribute, "help").orElse("")));
  }

  private Text addText(Composite grid, EObject part, EAttribute attribute) {
    Text text = LONG.contains(attribute.getName()) ? Widgets.lines(grid, 4) : Widgets.line(grid);
    if (attribute.getName().equals("status") && !(part instanceof Item)) {
      text.setMessage(
          part instanceof Condition
              ? "item:M, if the wording is prose"
              : "item::, if it all depends on an item");
    }
    fields.put(attribute, text);
    // A list is shown with single spaces, so what is being typed must not be tidied under the
    // caret.
    bind(
        text,
        () ->
            attribute.isMany()
                    && Values.parse(attribute, text.getText()).equals(part.eGet(attribute))
                ? text.getText()
                : Values.format(part, attribute),
        typed ->
            editor
                .document()
                .history()
                .type(
                    "Change " + Metadata.label(attribute),
                    text,
                    () -> {
                      if (typed.isBlank()) {
                        part.eUnset(attribute);
                      } else {
                        part.eSet(attribute, Values.parse(attribute, typed.strip()));
                      }
                    }));
    text.addListener(SWT.DefaultSelection, event -> editor.reveal(part));
    text.addListener(
        SWT.KeyDown,
        event -> {
          if (event.character == SWT.ESC) {
            editor.reveal(part);
          }
        });
    return text;
  }

  private void addProblemLine(Composite grid, EObject part, EAttribute attribute) {
    Label problem = Widgets.note(grid, Icon.ERROR.image(), "?");
    onRefresh(
        () -> {
          String words = Texts.literal(editor.problem(part, attribute));
          if (!words.equals(problem.getText())) {
            problem.setText(words);
            Texts.reveal(problem.getParent(), !words.isEmpty());
            reflowSoon();
          }
        });
  }

  /** Goes to the first field that is wrong, or else to the first. */
  @Override
  public void focus() {
    Stream.concat(
            fields.keySet().stream()
                .filter(attribute -> !editor.problem(editor.selected(), attribute).isEmpty()),
            fields.keySet().stream())
        .findFirst()
        .map(fields::get)
        .ifPresent(Text::setFocus);
  }
}
