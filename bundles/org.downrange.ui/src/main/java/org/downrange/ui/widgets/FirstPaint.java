package org.downrange.ui.widgets;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Table;

/**
 * Sees that a table which has just got rows paints them. On GTK, one whose perspective is left
 * before its first paint stays blank until its size changes.
 */
final class FirstPaint {
  private static final int LOOK_MILLIS = 150;

  private final Table table;
  private final Runnable look = this::look;
  private boolean painted;
  private boolean wasVisible;

  FirstPaint(Table table) {
    this.table = table;
    table.addListener(SWT.PaintItem, event -> painted = true);
  }

  void expect() {
    painted = false;
    wasVisible = false;
    table.getDisplay().timerExec(LOOK_MILLIS, look);
  }

  private void look() {
    if (painted || table.isDisposed() || table.getItemCount() == 0) {
      return;
    }
    if (wasVisible && table.isVisible()) {
      // The next layout gives the pixel back.
      Point size = table.getSize();
      table.setSize(size.x, size.y - 1);
    } else {
      wasVisible = table.isVisible();
      table.getDisplay().timerExec(LOOK_MILLIS, look);
    }
  }
}
