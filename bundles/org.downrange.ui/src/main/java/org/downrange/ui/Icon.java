package org.downrange.ui;

import java.util.Locale;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Image;
import org.osgi.framework.FrameworkUtil;

/** The product's icons. Each is an SVG file of the same name, legible in both themes. */
public enum Icon {
  ADD,
  CANCEL,
  CANCELLED,
  CLEAR,
  CONNECTION,
  DOWNRANGE,
  ERROR,
  FILE,
  FOLDER,
  HOLD,
  INFO,
  LINK,
  LISTEN,
  OK,
  PEER,
  RECEIVE,
  RESUME,
  RETRY,
  RUNNING,
  SEND,
  SIMULATED,
  STATION,
  SUSPEND,
  UP,
  WAITING,
  WARNING;

  public ImageDescriptor descriptor() {
    return inBundleOf(Icon.class, name());
  }

  /** The icon of that name in the folder {@code icons} of a class's bundle. */
  public static ImageDescriptor inBundleOf(Class<?> owner, String name) {
    String file = "icons/" + name.toLowerCase(Locale.ROOT) + ".svg";
    return ImageDescriptor.createFromURL(FrameworkUtil.getBundle(owner).getEntry(file));
  }

  /** The image, which lives as long as the display and must not be disposed. */
  public Image image() {
    ImageRegistry images = JFaceResources.getImageRegistry();
    String key = "org.downrange." + name();
    if (images.getDescriptor(key) == null) {
      images.put(key, descriptor());
    }
    return images.get(key);
  }
}
