package org.downrange.ui.inspector.views;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Consumer;
import org.downrange.capture.dissect.Packet;
import org.downrange.capture.dissect.Severity;
import org.downrange.capture.dissect.Step;
import org.downrange.ui.Icon;
import org.downrange.ui.widgets.Palette;
import org.downrange.ui.widgets.RunnableHandler;
import org.downrange.wire.Words;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IViewSite;
import org.eclipse.ui.handlers.IHandlerService;

/** What the views of this area show in the same way. */
final class Looks {
  private Looks() {}

  static Icon icon(Severity severity) {
    return switch (severity) {
      case ERROR -> Icon.ERROR;
      case WARNING -> Icon.WARNING;
      case NOTE -> Icon.INFO;
    };
  }

  static Palette colour(Step.Kind kind) {
    return switch (kind) {
      case CONTROL -> Palette.MUTED;
      case DATA -> Palette.ACTIVE;
      case REPAIR -> Palette.CAUTION;
      case REQUEST -> Palette.BAD;
    };
  }

  /** One of this bundle's own icons. */
  static ImageDescriptor image(String name) {
    return Icon.inBundleOf(Looks.class, name);
  }

  /** Gives a control the colours of this bundle's style sheets. */
  static void theme(Control control) {
    control.setData("org.eclipse.e4.ui.css.id", "packets");
  }

  static String seconds(Packet packet) {
    return BigDecimal.valueOf(packet.elapsed(), 9)
        .setScale(6, RoundingMode.HALF_UP)
        .toPlainString();
  }

  /** Draws one line of a packet's words, cut off with a sign if it is wider than the cell. */
  static void text(GC gc, String words, Rectangle cell, int alignment) {
    String text = Words.printable(words);
    Point size = gc.stringExtent(text);
    for (int kept = text.length(); size.x > cell.width && kept > 0; size = gc.stringExtent(text)) {
      kept = Math.min(kept - 1, kept * Math.max(0, cell.width) / size.x);
      kept -= kept > 0 && Character.isHighSurrogate(text.charAt(kept - 1)) ? 1 : 0;
      text = text.substring(0, kept) + "…";
    }
    int spare = cell.width - size.x;
    gc.drawString(
        text,
        cell.x + (alignment == SWT.RIGHT ? spare : alignment == SWT.CENTER ? spare / 2 : 0),
        cell.y + (cell.height - size.y) / 2,
        true);
  }

  /** Says in the middle of an empty canvas what to do. */
  static void hint(GC gc, Canvas canvas, String words) {
    List<String> lines = words.lines().toList();
    Rectangle area = canvas.getClientArea();
    int height = gc.getFontMetrics().getHeight() + 2;
    gc.setForeground(Palette.MUTED.on(canvas));
    for (int i = 0; i < lines.size(); i++) {
      text(
          gc,
          lines.get(i),
          new Rectangle(
              0, (area.height - lines.size() * height) / 2 + i * height, area.width, height),
          SWT.CENTER);
    }
  }

  static IAction action(String label, Runnable run) {
    return new Action(label) {
      @Override
      public void run() {
        run.run();
      }
    };
  }

  /** Gives a control a context menu that is filled each time that it opens. */
  static void menu(Control control, Consumer<IMenuManager> fill) {
    MenuManager menu = new MenuManager();
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(fill::accept);
    control.setMenu(menu.createContextMenu(control));
  }

  /** Has one of the platform's commands, such as Copy, do this while the view is active. */
  static void handle(IViewSite site, String command, Runnable action) {
    site.getService(IHandlerService.class).activateHandler(command, new RunnableHandler(action));
  }

  static void copy(String text) {
    if (!text.isEmpty()) {
      Clipboard clipboard = new Clipboard(Display.getCurrent());
      clipboard.setContents(new Object[] {text}, new TextTransfer[] {TextTransfer.getInstance()});
      clipboard.dispose();
    }
  }
}
