package org.downrange.ui.inspector.views;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.downrange.capture.PacketExport;
import org.downrange.ui.Icon;
import org.downrange.ui.inspector.AnalysisPerspective;
import org.downrange.ui.inspector.Inspection;
import org.downrange.ui.inspector.Inspector;
import org.downrange.ui.inspector.commands.CaptureHandler;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The packet list, with the filter above it. */
public final class PacketsView extends ViewPart {
  private static final int MOST_COPIED = 10_000;

  private final Inspector inspector = Inspector.get();
  private @Nullable FilterBar filter;
  private @Nullable PacketList list;

  /** Brings the view forward. */
  public static Optional<PacketsView> in(IWorkbenchPage page) {
    try {
      return Optional.of((PacketsView) page.showView(AnalysisPerspective.PREFIX + "packets"));
    } catch (PartInitException e) {
      ILog.get().log(e.getStatus());
      return Optional.empty();
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    FilterBar bar = new FilterBar(parent);
    PacketList rows = new PacketList(parent);
    CaptureStatus status = new CaptureStatus(parent);
    filter = bar;
    list = rows;
    GridDataFactory.fillDefaults().grab(true, true).applyTo(rows.canvas);
    Looks.handle(
        getViewSite(),
        IWorkbenchCommandConstants.EDIT_COPY,
        () ->
            (bar.field.isFocusControl() ? (Runnable) bar.field::copy : (Runnable) this::copy)
                .run());
    Looks.handle(
        getViewSite(),
        IWorkbenchCommandConstants.EDIT_SELECT_ALL,
        () ->
            (bar.field.isFocusControl()
                    ? (Runnable) bar.field::selectAll
                    : (Runnable) rows::chooseAll)
                .run());
    Looks.menu(rows.canvas, this::fillMenu);
    acceptDrops(rows.canvas);

    tool(
        "open",
        "Open",
        "Open a capture file (Ctrl+O)",
        Icon.FOLDER.descriptor(),
        IAction.AS_PUSH_BUTTON);
    IAction live =
        tool("live", "Live", "Watch the links (Ctrl+L)", Looks.image("live"), IAction.AS_CHECK_BOX);
    IAction pause =
        tool(
            "pause",
            "Pause",
            "Hold these packets, however many follow (Ctrl+E)",
            Icon.SUSPEND.descriptor(),
            IAction.AS_CHECK_BOX);
    IAction follow =
        tool(
            "follow",
            "Follow",
            "Keep the newest packet in sight",
            Looks.image("follow"),
            IAction.AS_CHECK_BOX);
    IAction record =
        tool(
            "record",
            "Record",
            "Record every link to a pcapng file",
            Looks.image("record"),
            IAction.AS_CHECK_BOX);
    inspector.watch(
        parent,
        () -> {
          Inspection inspection = inspector.inspection();
          live.setChecked(inspection.isLive());
          pause.setEnabled(inspection.isLive());
          pause.setChecked(inspection.isPaused());
          follow.setEnabled(inspection.isLive());
          follow.setChecked(inspector.isFollowing());
          record.setChecked(inspector.recorder().current().isPresent());
          bar.refresh();
          if (!rows.numbers().equals(inspection.matches().numbers())) {
            rows.chooseSelectedOnly();
          }
          rows.show(inspection.matches().numbers(), hint(inspection));
          status.refresh();
        });
  }

  private static String hint(Inspection inspection) {
    if (inspection.isBusy()) {
      return "Reading...";
    } else if (inspection.capture().last() > 0) {
      return "No packet passes the filter."
          + (inspection.capture().first() > 1
              ? "\nOlder packets have been dropped; a recording keeps them all."
              : "");
    }
    return inspection.isLive()
        ? "No packets yet. They appear here as the links carry them.\n\nTo read a capture file, drop it here or press Ctrl+O.\nTo decode one PDU, choose Capture > Decode Hex."
        : "This capture has no packets.";
  }

  private IAction tool(String command, String label, String tip, ImageDescriptor image, int style) {
    IAction action =
        new Action(label, style) {
          @Override
          public void run() {
            CaptureHandler.run(command, null);
          }
        };
    action.setToolTipText(tip);
    action.setImageDescriptor(image);
    ActionContributionItem item = new ActionContributionItem(action);
    item.setMode(ActionContributionItem.MODE_FORCE_TEXT);
    getViewSite().getActionBars().getToolBarManager().add(item);
    return action;
  }

  private void fillMenu(IMenuManager menu) {
    Inspection inspection = inspector.inspection();
    inspection
        .conversation()
        .filter(
            each ->
                inspection.packet(inspector.selected()).stream()
                    .flatMap(packet -> packet.steps().stream())
                    .anyMatch(step -> step.conversation() == each.id()))
        .ifPresent(
            each ->
                menu.add(
                    Looks.action(
                        "Show Only This Conversation",
                        () -> inspector.filter(each.description().filter()))));
    menu.add(Looks.action("Copy", this::copy));
    menu.add(
        Looks.action(
            "Export the Selected Packets...", () -> CaptureHandler.run("exportSelected", null)));
    menu.add(Looks.action("Decode As...", () -> CaptureHandler.run("decodeAs", null)));
  }

  private static void acceptDrops(Control control) {
    DropTarget target = new DropTarget(control, DND.DROP_COPY | DND.DROP_DEFAULT);
    target.setTransfer(FileTransfer.getInstance());
    target.addListener(
        DND.Drop,
        event -> {
          if (event.data instanceof String[] files && files.length > 0) {
            control
                .getDisplay()
                .asyncExec(
                    () ->
                        CaptureHandler.open(
                            Arrays.stream(files).map(Path::of).toList(), List.of()));
          }
        });
    target.addListener(DND.DragOver, event -> event.detail = DND.DROP_COPY);
  }

  private void copy() {
    long[] numbers = chosen();
    if (numbers.length > MOST_COPIED) {
      Inspector.get()
          .announce(
              "That is too many packets to copy. Choose Capture > Export the Selected Packets.");
      return;
    }
    Looks.copy(
        Arrays.stream(numbers)
            .mapToObj(inspector.inspection()::packet)
            .flatMap(Optional::stream)
            .map(packet -> PacketExport.row(packet, "\t"))
            .collect(Collectors.joining(System.lineSeparator())));
  }

  /** The numbers of the selected packets, ascending. */
  public long[] chosen() {
    return list == null ? new long[0] : list.chosen();
  }

  public void editFilter() {
    if (filter != null) {
      filter.field.setFocus();
      filter.field.selectAll();
    }
  }

  @Override
  public void setFocus() {
    if (list != null) {
      list.canvas.setFocus();
    }
  }
}
