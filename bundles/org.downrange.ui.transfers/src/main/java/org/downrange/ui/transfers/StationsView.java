package org.downrange.ui.transfers;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.downrange.station.StationStatus;
import org.downrange.station.pass.Contact;
import org.downrange.station.pass.PassPeer;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.FileDrop;
import org.downrange.ui.widgets.Palette;
import org.downrange.ui.widgets.Ticker;
import org.downrange.ui.widgets.Views;
import org.downrange.wire.Words;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The station, its links and its peers, each with its state beneath it. */
public final class StationsView extends ViewPart {
  static final String ID = "org.downrange.ui.transfers.stations";

  private @Nullable TreeViewer viewer;
  private @Nullable Color shownMuted;
  private List<Row> shown = List.of();

  /** The entity that is selected, whichever view is active. */
  public static Optional<Long> selectedPeer() {
    return Views.window().getActivePage().getSelection(ID) instanceof IStructuredSelection selection
            && selection.getFirstElement() instanceof Row row
        ? Optional.ofNullable(row.peer)
        : Optional.empty();
  }

  /** The link of the row that is selected, be that the link's own or one of its peers'. */
  static Optional<String> selectedLink(IWorkbenchPage page, StationStatus status) {
    return page.getSelection(ID) instanceof IStructuredSelection selection
            && selection.getFirstElement() instanceof Row row
        ? status.allLinks().stream()
            .filter(
                link ->
                    link.name().equals(row.link)
                        || link.peers().stream()
                            .anyMatch(peer -> Objects.equals(peer.id(), row.peer)))
            .map(StationStatus.LinkStatus::name)
            .findFirst()
        : Optional.empty();
  }

  /** A line of the tree. It stays the same row while its words change. */
  static final class Row {
    private final String key;
    private final @Nullable Icon icon;
    private final @Nullable Long peer;
    private final String text;
    private final List<Row> children = new ArrayList<>();
    private @Nullable String link;

    private Row(String key, @Nullable Icon icon, @Nullable Long peer, String text) {
      this.key = key;
      this.icon = icon;
      this.peer = peer;
      this.text = text;
    }

    @Nullable Long peer() {
      return peer;
    }

    /** Adds a sentence in short lines, since the view is narrow and a tree does not wrap. */
    private void explain(String sentence) {
      Pattern.compile("\\S.{0,24}(?=\\s|$)|\\S+")
          .matcher(sentence)
          .results()
          .forEach(line -> note(line.start() == 0 ? line.group() : "  " + line.group()));
    }

    void note(String words) {
      Row child = new Row(key + "/" + children.size(), null, peer, words);
      child.link = link;
      children.add(child);
    }

    private Stream<Row> all() {
      return Stream.concat(Stream.of(this), children.stream().flatMap(Row::all));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Row row && key.equals(row.key);
    }

    @Override
    public int hashCode() {
      return key.hashCode();
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    TreeViewer tree = new TreeViewer(parent, SWT.MULTI);
    viewer = tree;
    tree.setContentProvider(new Rows());
    tree.setLabelProvider(
        new ColumnLabelProvider() {
          @Override
          public String getText(Object row) {
            return Words.printable(((Row) row).text);
          }

          @Override
          public @Nullable Image getImage(Object row) {
            Icon icon = ((Row) row).icon;
            return icon == null ? null : icon.image();
          }

          @Override
          public @Nullable Color getForeground(Object row) {
            return ((Row) row).icon == null ? Palette.MUTED.on(tree.getTree()) : null;
          }
        });
    getSite().setSelectionProvider(tree);
    Views.contextMenu(getSite(), tree.getTree(), tree);
    FileDrop.installWithItem(
        tree.getTree(),
        (files, item) ->
            SendDialog.open(files, item.map(each -> ((Row) each.getData()).peer).orElse(null), ""));
    tree.setInput(this);
    Ticker.whileVisible(parent, () -> refresh(tree));
  }

  private void refresh(TreeViewer tree) {
    List<Row> next =
        Session.get()
            .services()
            .map(station -> rows(station.links().status()))
            .orElse(List.of(new Row("none", Icon.WARNING, null, "No station is running")));
    Color muted = Palette.MUTED.on(tree.getTree());
    if (!words(next).equals(words(shown)) || !muted.equals(shownMuted)) {
      shownMuted = muted;
      List<Row> added = next.stream().filter(row -> !shown.contains(row)).toList();

      shown = next;
      tree.refresh();
      added.forEach(row -> tree.setExpandedState(row, true));
    }
  }

  private static List<String> words(List<Row> rows) {
    return rows.stream().flatMap(Row::all).map(row -> row.icon + row.text).toList();
  }

  private static List<Row> rows(StationStatus status) {
    List<Row> rows = new ArrayList<>();
    Row station = new Row("station", Icon.STATION, null, status.name());
    station.note("Entity " + Long.toUnsignedString(status.id()) + ", this station");
    StationStatus.Reception reception = status.reception();
    reception.drops().forEach(station::explain);

    rows.add(station);
    for (StationStatus.PeerStatus peer : status.peers()) {
      Row row = row(peer, status.contact(PassPeer.key(peer.id())));
      row.note(heard(reception.sinceHeard().get(peer.id())));
      rows.add(row);
    }
    for (StationStatus.LinkStatus link : status.allLinks()) {
      Row row =
          new Row(
              "link " + link.name(),
              link.problem() == null ? Icon.LINK : Icon.ERROR,
              null,
              link.name());
      row.link = link.name();
      row.explain(link.carriage() + (link.emulated() ? ", emulated" : ""));
      row.note(link.address());
      reception.linkDrops().getOrDefault(link.name(), List.of()).forEach(row::explain);
      row.note("Out " + Words.rate(link.sendRate()));
      row.note("In " + Words.rate(link.receiveRate()));
      Stream.ofNullable(link.problem()).forEach(row::explain);
      rows.add(row);
    }

    return rows;
  }

  private static String heard(@Nullable Duration ago) {
    return ago == null
        ? "No PDU has come from it"
        : ago.toMinutes() == 0
            ? "Heard in the last minute"
            : "Last heard " + Words.duration(Duration.ofMinutes(ago.toMinutes())) + " ago";
  }

  private static Row row(StationStatus.PeerStatus peer, Contact contact) {
    Row row =
        new Row(
            "peer " + peer.id(),
            peer.simulated() ? Icon.SIMULATED : Icon.PEER,
            peer.id(),
            peer.name());
    if (!peer.inContact()) {
      row.note("Out of contact");
    } else if (contact.rule() != Contact.Rule.NO_PASSES) {
      row.note(contact.state());
    }
    if (contact.rule() == Contact.Rule.PASSES) {
      row.note(contact.countdown(Instant.now()));
    }
    row.note(peer.simulated() ? "Simulated, built in" : peer.address());
    row.note("Entity " + Long.toUnsignedString(peer.id()) + ", issue " + peer.issue());
    return row;
  }

  private static final class Rows implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object view) {
      return ((StationsView) view).shown.toArray();
    }

    @Override
    public Object[] getChildren(Object row) {
      return ((Row) row).children.toArray();
    }

    @Override
    public @Nullable Object getParent(Object row) {
      return null;
    }

    @Override
    public boolean hasChildren(Object row) {
      return !((Row) row).children.isEmpty();
    }
  }

  @Override
  public void setFocus() {
    if (viewer != null) {
      viewer.getControl().setFocus();
    }
  }
}
