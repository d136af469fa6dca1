package org.downrange.pics.proforma;

import java.util.List;
import org.downrange.pics.notation.Clause;

/**
 * What a status such as C1 stands for.
 *
 * @param wording as the standard has it
 * @param reading the same in the notation of C1.2, or empty if the wording itself names the items
 */
public record NamedCondition(String id, String wording, String reading, List<Clause> clauses) {
  /** The line under the table. */
  public String line() {
    return id + ": " + wording + (reading.isEmpty() ? "" : " [Read as " + reading + "]");
  }
}
