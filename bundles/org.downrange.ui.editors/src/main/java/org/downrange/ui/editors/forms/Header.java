package org.downrange.ui.editors.forms;

import org.downrange.ui.widgets.Texts;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** The top of an editor: its verdict and its buttons. A Form's heading cannot be made dark. */
public final class Header {
  private final Composite body;
  private final Label icon;
  private final Label title;
  private final ToolBarManager buttons = new ToolBarManager(SWT.FLAT | SWT.RIGHT);

  /** Fills the editor's part. */
  public Header(Composite part) {
    Widgets.theme(part);
    body = Widgets.sheet(part);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(body);
    Composite line = Widgets.grid(body, 3);
    GridLayoutFactory.fillDefaults().numColumns(3).margins(8, 4).applyTo(line);
    icon = Widgets.label(line, "");
    title = Widgets.paragraph(line, "");
    title.setFont(JFaceResources.getHeaderFont());
    buttons.createControl(line).setBackground(line.getBackground());
    line.addListener(SWT.Dispose, event -> buttons.dispose());
  }

  /** A grid of one column, in which the rest of the editor follows the header. */
  public Composite body() {
    return body;
  }

  public void show(Image image, String text) {
    if (icon.getImage() == null) {
      icon.requestLayout();
    }
    icon.setImage(image);
    Texts.set(title, text);
  }

  public void add(IAction action) {
    ActionContributionItem item = new ActionContributionItem(action);
    item.setMode(ActionContributionItem.MODE_FORCE_TEXT);
    buttons.add(item);
    buttons.update(true);
  }
}
