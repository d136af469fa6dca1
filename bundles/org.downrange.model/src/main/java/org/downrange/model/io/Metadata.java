package org.downrange.model.io;

import java.util.Optional;
import org.eclipse.emf.ecore.ENamedElement;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** What the model says of its own classes and features, for checks, editors and docs. */
public final class Metadata {
  private static final String SOURCE = "urn:downrange:metadata";

  private Metadata() {}

  /** The standard's words for the element, or else its name. */
  public static String label(ENamedElement element) {
    return detail(element, "label").orElse(element.getName());
  }

  /**
   * One of {@code label}, {@code clause}, {@code help}, {@code min}, {@code max}, {@code only} and
   * {@code element}.
   */
  public static Optional<String> detail(ENamedElement element, String key) {
    return Optional.ofNullable(EcoreUtil.getAnnotation(element, SOURCE, key));
  }

  /** Whether an option of connections is for the end that listens, or for the one that connects. */
  public static boolean suits(ENamedElement option, boolean listens) {
    return detail(option, "only").map(end -> end.equals("listen") == listens).orElse(true);
  }
}
