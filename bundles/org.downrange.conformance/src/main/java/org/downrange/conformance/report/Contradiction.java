package org.downrange.conformance.report;

import org.downrange.model.pics.Support;
import org.downrange.pics.Supports;

/** An answer of the supplier's own statement that the packets belie. */
public record Contradiction(Support claimed, TestedItem tested) {
  /** Such as "D4/pxrsp is claimed Y, and the run shows N". */
  public String headline() {
    return tested.item().key()
        + " is claimed "
        + Supports.text(claimed)
        + ", and the run shows "
        + Supports.text(tested.support());
  }

  public String words() {
    return headline() + ". " + tested.note().replace('\n', ' ');
  }
}
