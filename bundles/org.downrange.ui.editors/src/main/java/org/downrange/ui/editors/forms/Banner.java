package org.downrange.ui.editors.forms;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.downrange.ui.Icon;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;

/** Messages under an editor's title, which stay until they are dealt with. */
public final class Banner {
  private final Composite lines;
  private final Map<Object, Composite> byTopic = new HashMap<>();

  /** A button, which also takes the message away. */
  public record Choice(String label, Runnable job) {}

  public Banner(Header header) {
    lines = Widgets.grid(header.body(), 1);
    GridLayoutFactory.fillDefaults().margins(8, 0).applyTo(lines);
    layOut();
  }

  /** Shows a message in place of any earlier one on the same topic. */
  public void show(Object topic, Icon icon, String message, Choice... choices) {
    ask(
        topic,
        icon,
        message,
        Stream.concat(Stream.of(choices), Stream.of(new Choice("Dismiss", () -> {})))
            .toArray(Choice[]::new));
  }

  /** The same, for a question that only one of the choices takes away. */
  public void ask(Object topic, Icon icon, String message, Choice... choices) {
    hide(topic);
    Composite line = Widgets.grid(lines, choices.length + 1);
    byTopic.put(topic, line);
    ((GridData) Widgets.note(line, icon.image(), message).getParent().getLayoutData())
            .verticalAlignment =
        SWT.CENTER;
    for (Choice choice : choices) {
      Widgets.button(
          line,
          choice.label(),
          () -> {
            hide(topic);
            choice.job().run();
          });
    }

    layOut();
  }

  public void hide(Object topic) {
    Composite line = byTopic.remove(topic);
    if (line != null) {
      line.dispose();
      layOut();
    }
  }

  private void layOut() {
    lines.setVisible(!byTopic.isEmpty());
    ((GridData) lines.getLayoutData()).exclude = byTopic.isEmpty();
    lines.getParent().layout(true, true);
  }
}
