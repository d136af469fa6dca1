package org.downrange.ui.inspector.views;

import org.downrange.capture.PacketNumbers;
import org.downrange.capture.Timeline;
import org.downrange.ui.inspector.Inspector;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The ladder diagram of the selected conversation. */
public final class LadderView extends ViewPart {
  private @Nullable Ladder ladder;

  @Override
  public void createPartControl(Composite parent) {
    Ladder rows = new Ladder(parent);
    ladder = rows;
    PacketNumbers none = new PacketNumbers();
    Inspector inspector = Inspector.get();
    inspector.watch(
        parent,
        () ->
            rows.show(
                inspector.inspection().timeline().map(Timeline::numbers).orElse(none),
                inspector.inspection().hint("Select a transaction or a connection.")));
  }

  @Override
  public void setFocus() {
    if (ladder != null) {
      ladder.canvas.setFocus();
    }
  }
}
