package org.downrange.ui.editors.proforma;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.downrange.model.pics.Proforma;
import org.downrange.ui.editors.forms.Page;
import org.downrange.ui.editors.forms.Widgets;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;

/** The proforma's tree, with its search, its buttons and its keys. */
final class EntriesPage implements Page {
  private final ProformaEditor editor;
  private final Composite page;
  private final Text search;
  private final EntryTree tree;
  private final Map<Button, BooleanSupplier> enabling = new HashMap<>();

  EntriesPage(Composite parent, ProformaEditor editor) {
    this.editor = editor;
    EntryActions actions = new EntryActions(editor);
    page = Widgets.sheet(parent);
    GridLayoutFactory.fillDefaults().margins(8, 6).applyTo(page);
    Composite bar = Widgets.grid(page, 4);
    search = new Text(bar, SWT.SEARCH | SWT.ICON_SEARCH | SWT.ICON_CANCEL);
    search.setMessage("Find an id or a feature");
    GridDataFactory.fillDefaults().grab(true, false).applyTo(search);
    Widgets.button(bar, "Add Item", actions::addItem);
    addMenuButton(bar, actions);
    Widgets.button(bar, "Add from a Table...", actions::addFromTable);
    tree = new EntryTree(page, editor::isWrong);
    Composite below = Widgets.grid(page, 6);
    Widgets.paragraph(below, "Enter edits the row. Insert adds an item.");
    enabling.put(Widgets.button(below, "Up", () -> actions.move(-1)), () -> actions.canMove(-1));
    enabling.put(Widgets.button(below, "Down", () -> actions.move(1)), () -> actions.canMove(1));
    enabling.put(Widgets.button(below, "Indent", actions::moveIn), actions::canMoveIn);
    enabling.put(Widgets.button(below, "Outdent", actions::moveOut), actions::canMoveOut);
    enabling.put(Widgets.button(below, "Remove", actions::remove), actions::canRemove);
    listen(actions);
  }

  private static void addMenuButton(Composite bar, EntryActions actions) {
    MenuManager additions = new MenuManager();
    actions.offerAdditions(additions);
    Button add = Widgets.button(bar, "Add Other...", () -> {});
    add.setMenu(additions.createContextMenu(add));
    add.addListener(
        SWT.Selection,
        event -> {
          add.getMenu().setLocation(add.toDisplay(0, add.getSize().y));
          add.getMenu().setVisible(true);
        });
  }

  private void listen(EntryActions actions) {
    search.addListener(SWT.Modify, event -> find());
    search.addListener(
        SWT.KeyDown,
        event -> {
          if (event.character == SWT.CR
              || event.character == SWT.ESC
              || event.keyCode == SWT.ARROW_DOWN) {
            focus();
          }
        });
    tree.viewer()
        .addSelectionChangedListener(
            event -> {
              enableButtons();
              editor.tellFollowers();
            });
    tree.viewer().addDoubleClickListener(event -> editor.editFields());
    tree.viewer().getControl().addListener(SWT.KeyDown, event -> press(event, actions));
  }

  private static void press(Event event, EntryActions actions) {
    Map<Integer, Runnable> keys =
        Map.of(
            SWT.INSERT,
            actions::addItem,
            (int) SWT.DEL,
            actions::remove,
            SWT.ALT | SWT.ARROW_UP,
            () -> actions.move(-1),
            SWT.ALT | SWT.ARROW_DOWN,
            () -> actions.move(1),
            SWT.ALT | SWT.ARROW_RIGHT,
            actions::moveIn,
            SWT.ALT | SWT.ARROW_LEFT,
            actions::moveOut);
    Runnable action = keys.get((event.stateMask & SWT.MODIFIER_MASK) | event.keyCode);
    if (action != null) {
      event.doit = false;
      action.run();
    }
  }

  private void find() {
    String wanted = search.getText().strip().toLowerCase(Locale.ROOT);
    List<EObject> all =
        wanted.isEmpty() ? List.of() : EntryTree.all(editor.document().root()).toList();
    Optional<EObject> found =
        Stream.concat(
                all.stream().filter(part -> EntryTree.name(part).equalsIgnoreCase(wanted)),
                all.stream()
                    .filter(
                        part ->
                            (EntryTree.name(part) + " " + EntryTree.words(part))
                                .toLowerCase(Locale.ROOT)
                                .contains(wanted)))
            .findFirst();
    found.ifPresent(tree::select);
    editor.say(found.isPresent() || wanted.isEmpty() ? "" : "Nothing matches.");
  }

  /** The selected part, or else the proforma itself. */
  EObject selected() {
    EObject root = editor.document().root();
    return tree.selection().filter(part -> EcoreUtil.isAncestor(root, part)).orElse(root);
  }

  void select(EObject part) {
    tree.select(part);
  }

  void focusSearch() {
    search.setFocus();
    search.selectAll();
  }

  @Override
  public Control control() {
    return page;
  }

  @Override
  public void refresh() {
    Proforma root = editor.document().root();
    tree.show(Stream.concat(Stream.of(root), root.eContents().stream()).toList());
    enableButtons();
  }

  @Override
  public void focus() {
    tree.viewer().getControl().setFocus();
  }

  private void enableButtons() {
    enabling.forEach((button, enabled) -> button.setEnabled(enabled.getAsBoolean()));
  }
}
