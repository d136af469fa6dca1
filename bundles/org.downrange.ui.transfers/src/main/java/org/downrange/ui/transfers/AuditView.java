package org.downrange.ui.transfers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.downrange.station.history.AuditLog;
import org.downrange.station.pass.Times;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Column;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.ui.widgets.Ticker;
import org.downrange.wire.Words;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** What operators have done in this workspace, newest first. */
public final class AuditView extends ViewPart {

  private final Job reader =
      Job.createSystem("Read the audit log", (ICoreRunnable) monitor -> read());
  private volatile List<AuditLog.Action> actions = List.of();
  private volatile String whenEmpty = "What operators do appears here.";
  private volatile long stamp = -1;
  private @Nullable LiveTable<AuditLog.Action> table;

  @Override
  public void createPartControl(Composite parent) {
    LiveTable<AuditLog.Action> rows =
        new LiveTable<>(
            parent,
            action -> action,
            List.of(
                Column.of("When (UTC)", 18, 0, each -> Times.words(each.time())),
                Column.of("User", 9, 0, AuditLog.Action::user),
                Column.of("Action", 17, 0, AuditLog.Action::action),
                Column.of("Details", 24, 1, AuditLog.Action::details)));
    table = rows;
    rows.handleClipboard(getViewSite());
    Ticker.whileVisible(
        parent,
        () -> {
          long now =
              Session.get().services().map(station -> station.events().auditStamp()).orElse(stamp);
          if (parent.isVisible() && reader.getState() == Job.NONE && now != stamp) {
            stamp = now;
            reader.schedule();
          }
          rows.show(actions, whenEmpty);
        });
  }

  private void read() {
    try {
      List<AuditLog.Action> all = new ArrayList<>(Session.get().requireServices().events().audit());
      Collections.reverse(all);
      actions = all;
      Ticker.soon();
    } catch (IOException e) {
      stamp = -1;
      whenEmpty = "The audit log cannot be read: " + Words.cause(e);
    }
  }

  @Override
  public void setFocus() {
    if (table != null) {
      table.setFocus();
    }
  }
}
