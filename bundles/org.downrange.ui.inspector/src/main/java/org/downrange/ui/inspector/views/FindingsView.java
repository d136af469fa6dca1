package org.downrange.ui.inspector.views;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.downrange.capture.Overview;
import org.downrange.capture.dissect.Finding;
import org.downrange.capture.dissect.Rule;
import org.downrange.ui.inspector.Inspector;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The findings by kind, the gravest first. Selecting one goes to its packet. */
public final class FindingsView extends ViewPart {
  private final Inspector inspector = Inspector.get();
  private Overview shown = Overview.EMPTY;
  private Map<Rule, List<Finding>> kinds = Map.of();
  private @Nullable TreeViewer viewer;

  /** Stands for the findings of a kind that are too many to list. */
  private record Rest(Rule rule) {}

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().extendedMargins(0, 0, 4, 0).applyTo(parent);
    Label tally = Texts.wrapped(parent, "");
    ((GridData) tally.getLayoutData()).horizontalIndent = 6;
    TreeViewer tree = new TreeViewer(parent, SWT.SINGLE | SWT.H_SCROLL | SWT.V_SCROLL);
    viewer = tree;
    GridDataFactory.fillDefaults().grab(true, true).applyTo(tree.getControl());
    tree.setUseHashlookup(true);
    tree.setContentProvider(new Content());
    tree.setLabelProvider(
        LabelProvider.createTextImageProvider(
            this::words,
            row -> row instanceof Rule rule ? Looks.icon(rule.severity()).image() : null));
    tree.setInput(this);
    tree.getTree()
        .addListener(
            SWT.Selection,
            event -> {
              if (event.item != null) {
                first(event.item.getData())
                    .ifPresent(finding -> inspector.reveal(finding.packet()));
              }
            });
    Runnable listAll =
        () ->
            first(tree.getStructuredSelection().getFirstElement())
                .ifPresent(finding -> inspector.filter(finding.rule().field().name()));
    tree.getTree().addListener(SWT.DefaultSelection, event -> listAll.run());
    Looks.menu(
        tree.getControl(),
        menu -> menu.add(Looks.action("List the Packets With This Kind of Finding", listAll)));
    Looks.handle(
        getViewSite(),
        IWorkbenchCommandConstants.EDIT_COPY,
        () ->
            first(tree.getStructuredSelection().getFirstElement())
                .ifPresent(
                    finding -> Looks.copy("Packet " + finding.packet() + ": " + finding.words())));
    inspector.watch(
        parent,
        () -> {
          Overview next = inspector.inspection().overview();
          Texts.set(
              tally,
              next.counts().isEmpty()
                  ? inspector
                      .inspection()
                      .hint("No findings. Faults, gaps and retransmissions appear here.")
                  : next.tally());
          if (!next.findings().equals(shown.findings()) || !next.counts().equals(shown.counts())) {
            shown = next;
            kinds =
                next.findings().stream()
                    .collect(
                        Collectors.groupingBy(
                            Finding::rule, LinkedHashMap::new, Collectors.toList()));
            tree.refresh();
          }
        });
  }

  private Optional<Finding> first(@Nullable Object row) {
    List<Finding> listed =
        kinds.getOrDefault(row instanceof Rest rest ? rest.rule() : row, List.of());
    return row instanceof Finding finding
        ? Optional.of(finding)
        : listed.stream()
            .skip(row instanceof Rest ? Math.max(0, listed.size() - 1) : 0)
            .findFirst();
  }

  private int count(Rule rule) {
    return shown.counts().getOrDefault(rule, 0);
  }

  private String words(Object row) {
    if (row instanceof Rule rule) {
      return rule.field().label()
          + " × "
          + Words.grouped(count(rule))
          + (rule.clause().isEmpty() ? "" : "  (" + rule.clause() + ")");
    }
    return row instanceof Finding finding
        ? finding.packet() + ": " + Words.printable(finding.text())
        : "There are more. Double-click to list all their packets.";
  }

  private final class Content implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object input) {
      return kinds.keySet().toArray();
    }

    @Override
    public Object[] getChildren(Object row) {
      List<Object> children = new ArrayList<>(kinds.getOrDefault(row, List.of()));
      if (row instanceof Rule rule && count(rule) > children.size()) {
        children.add(new Rest(rule));
      }
      return children.toArray();
    }

    @Override
    public @Nullable Object getParent(Object row) {
      return row instanceof Finding finding
          ? finding.rule()
          : row instanceof Rest rest ? rest.rule() : null;
    }

    @Override
    public boolean hasChildren(Object row) {
      return row instanceof Rule;
    }
  }

  @Override
  public void setFocus() {
    if (viewer != null) {
      viewer.getControl().setFocus();
    }
  }
}
