package org.downrange.ui.editors;

import org.downrange.ui.Icon;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Image;

/** The icons that only the editors use. Each is an SVG file of the same name. */
public enum EditorIcon {
  COMPARE,
  EXPORT,
  IMPORT,
  MIB,
  NO,
  OPEN,
  PROFORMA,
  REDO,
  SAVE,
  STATEMENT,
  TEST,
  UNDO,
  YES;

  public ImageDescriptor descriptor() {
    return Icon.inBundleOf(EditorIcon.class, name());
  }

  /** The image, which lives as long as the display and must not be disposed. */
  public Image image() {
    return JFaceResources.getResources().create(descriptor());
  }
}
