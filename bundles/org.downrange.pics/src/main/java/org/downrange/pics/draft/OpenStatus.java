package org.downrange.pics.draft;

/**
 * A condition or a status that only the user can put into the notation.
 *
 * @param name what the answer is given under: C1 or an item's id, with its section if need be
 * @param wording what the table says, which may be nothing
 * @param prose the words after "if", when naming their item is all that is needed; or else empty
 * @param doubt why a status that looks like the notation could not be read, or empty
 * @param suggestion the item whose feature is most like the prose, or empty
 * @param status what the user's answer comes to, or empty
 * @param mistake why that answer will not do, or empty
 */
public record OpenStatus(
    String name,
    String place,
    String wording,
    String prose,
    String doubt,
    String suggestion,
    String status,
    String mistake) {
  /** The answer by which the prose becomes an extra question of the proforma. */
  public static final String ASK = "ask";

  /** The answer by which a row with no status becomes a heading. */
  public static final String HEADING = "heading";

  public boolean isSettled() {
    return !status.isEmpty();
  }

  public String question() {
    String says = name + " says \"" + wording.replaceFirst("\\.$", "") + "\".";
    if (!prose.isEmpty()) {
      return says
          + " Which item is Y when \""
          + prose
          + "\"?"
          + (suggestion.isEmpty() ? "" : " Perhaps " + suggestion + ".");
    }
    return (wording.isEmpty() ? "The table does not say what status " + name + " has." : says)
        + (doubt.isEmpty() ? "" : " But " + doubt + (doubt.endsWith("?") ? "" : "."))
        + " What is it, as M, O or item:M?";
  }
}
