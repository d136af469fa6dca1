package org.downrange.ui.inspector.views;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.downrange.capture.Overview;
import org.downrange.capture.dissect.Conversation;
import org.downrange.ui.Icon;
import org.downrange.ui.inspector.Inspector;
import org.downrange.ui.widgets.Column;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.wire.Words;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The capture's transactions and connections. The selected one is in the ladder and the graphs. */
public final class ConversationsView extends ViewPart {
  private final Inspector inspector = Inspector.get();
  private @Nullable LiveTable<Conversation.Summary> table;
  private boolean refreshing;

  @Override
  public void createPartControl(Composite parent) {
    LiveTable<Conversation.Summary> rows =
        new LiveTable<>(
            parent,
            Conversation.Summary::id,
            List.of(
                Column.of(
                        "Transaction or connection",
                        12,
                        1,
                        (Conversation.Summary each) -> each.description().title())
                    .withNote(
                        each ->
                            each.description().state()
                                + ", "
                                + Words.count(each.packets(), "packet"))
                    .withIcon(
                        each ->
                            switch (each.description().health()) {
                              case OPEN -> Icon.RUNNING;
                              case COMPLETE -> Icon.OK;
                              case FAILED -> Icon.ERROR;
                            })));
    table = rows;
    rows.handleClipboard(getViewSite());
    rows.addSelectionChangedListener(
        event -> {
          if (!refreshing && rows.selected().size() == 1) {
            inspector.choose(rows.selected().get(0));
          }
        });
    Runnable showPackets =
        () ->
            inspector.filter(
                rows.selected().stream()
                    .map(each -> each.description().filter())
                    .collect(Collectors.joining(" || ")));
    rows.table().addListener(SWT.DefaultSelection, event -> showPackets.run());
    Looks.menu(rows.table(), menu -> menu.add(Looks.action("Show Packets", showPackets)));
    inspector.watch(parent, () -> refresh(rows));
  }

  private void refresh(LiveTable<Conversation.Summary> rows) {
    // A click has selected its row a moment before the table says so.
    List<Conversation.Summary> selected = rows.selected();
    Overview overview = inspector.inspection().overview();
    refreshing = true;
    rows.show(
        overview.conversations(),
        inspector
            .inspection()
            .hint(
                "Transactions and connections appear here. Double-click one to list its packets."));
    inspector
        .inspection()
        .conversation()
        .filter(shown -> selected.stream().noneMatch(each -> each.id() == shown.id()))
        .ifPresent(shown -> rows.select(Set.of(shown.id())));
    refreshing = false;
    String cut =
        overview.conversationCount() > overview.conversations().size()
            ? String.format(
                Locale.ROOT,
                "The newest %,d of %,d",
                overview.conversations().size(),
                overview.conversationCount())
            : "";
    if (!cut.equals(getContentDescription())) {
      setContentDescription(cut);
    }
  }

  @Override
  public void setFocus() {
    if (table != null) {
      table.setFocus();
    }
  }
}
