package org.downrange.ui.editors.proforma;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.downrange.model.io.Values;
import org.downrange.model.pics.Clash;
import org.downrange.model.pics.Heading;
import org.downrange.model.pics.Node;
import org.downrange.model.pics.Section;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.forms.Columns;
import org.downrange.ui.editors.forms.Widgets;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;

/** The sections, rows and rules of a proforma, in the columns of the standard's table. */
final class EntryTree {
  private final Columns<EObject> columns;
  private final List<EObject> top = new ArrayList<>();

  EntryTree(Composite parent, Predicate<EObject> isWrong) {
    columns =
        new Columns<>(
            parent,
            SWT.SINGLE | SWT.BORDER,
            EObject.class,
            part -> part instanceof Node node ? node.getEntries() : List.of());
    columns.add(
        "Item",
        new ColumnWeightData(22, 150),
        EntryTree::name,
        part -> isWrong.test(part) ? Icon.ERROR.image() : null);
    columns.add("Feature", new ColumnWeightData(46, 150), EntryTree::words);
    columns.add("Reference", new ColumnWeightData(16, 70), part -> text(part, "reference"));
    columns.add(
        "Status",
        new ColumnWeightData(16, 70),
        part ->
            part instanceof Clash
                ? (text(part, "one") + " / " + text(part, "other"))
                : text(part, "status"));
    columns.style(
        (part, cell) ->
            cell.setFont(
                part instanceof Section || part instanceof Heading ? Widgets.bold() : null));
    viewer().setInput(top);
  }

  TreeViewer viewer() {
    return columns.viewer();
  }

  Optional<EObject> selection() {
    return columns.selection().stream().findFirst();
  }

  /** Shows these as the outermost rows. */
  void show(List<? extends EObject> rows) {
    boolean fresh = Collections.disjoint(top, rows);
    top.clear();
    top.addAll(rows);
    viewer().refresh();
    if (fresh) {
      viewer().expandAll();
    }
  }

  void select(EObject part) {
    expand(part);
    viewer().setSelection(new StructuredSelection(part), true);
    // A row that is scrolled to would stand at the very edge, with nothing around it to go by.
    Tree tree = viewer().getTree();
    int y = tree.getSelectionCount() == 0 ? -1 : tree.getSelection()[0].getBounds().y;
    if (y < 0
        || y > tree.getClientArea().height - tree.getHeaderHeight() - 2 * tree.getItemHeight()) {
      List<EObject> rows = all(EcoreUtil.getRootContainer(part)).toList();
      if (viewer().testFindItem(rows.get(Math.max(0, rows.indexOf(part) - 4)))
          instanceof TreeItem above) {
        tree.setTopItem(above);
      }
    }
  }

  private void expand(EObject part) {
    if (part.eContainer() instanceof Node parent) {
      expand(parent);
    }
    viewer().setExpandedState(part, true);
  }

  /** Its id, or else what kind of thing it is. */
  static String name(EObject part) {
    String id = text(part, "id");
    return !id.isEmpty() ? id : part instanceof Clash ? "Rule" : part.eClass().getName();
  }

  static String words(EObject part) {
    return text(part, "title") + text(part, "feature") + text(part, "text") + text(part, "reason");
  }

  /** The value of the attribute of this name, if the part has one. */
  static String text(EObject part, String name) {
    return part.eClass().getEStructuralFeature(name) instanceof EAttribute attribute
        ? Values.format(part, attribute)
        : "";
  }

  /** The root and everything in it, in order. */
  static Stream<EObject> all(EObject root) {
    return Stream.concat(Stream.of(root), root.eContents().stream().flatMap(EntryTree::all));
  }
}
