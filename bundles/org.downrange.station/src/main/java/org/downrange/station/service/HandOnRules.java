package org.downrange.station.service;

import java.util.List;
import org.downrange.model.mib.Filestore;
import org.downrange.model.mib.HandOn;
import org.downrange.model.mib.Mib;
import org.downrange.station.internal.files.HandOnRule;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.wire.Unsigned;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** The rules by which a MIB has received files handed on, for those who edit them. */
public final class HandOnRules {
  private HandOnRules() {}

  /**
   * Those of the filestore that files are received in, in order. A change to the list changes the
   * MIB.
   */
  public static List<HandOn> of(Mib mib) {
    Filestore filestore =
        mib.getLocalEntity() == null
            ? null
            : MibValues.filestore(mib, mib.getLocalEntity().getFilestore());
    if (filestore == null) {
      throw new IllegalArgumentException("the MIB's local entity has no filestore");
    }
    return filestore.getHandOns();
  }

  /**
   * Throws an IllegalArgumentException for the first thing that is wrong with a rule whose values
   * are well formed.
   */
  public static void check(HandOn rule) {
    HandOnRule.problems(rule).stream()
        .findFirst()
        .ifPresent(
            problem -> {
              throw new IllegalArgumentException(problem.message());
            });
  }

  /** Puts a copy of the rule after the others, unless one of them would take all of its files. */
  public static void add(Mib mib, HandOn rule) {
    for (HandOn earlier : of(mib)) {
      if ((earlier.getPattern().equals("*") || earlier.getPattern().equals(rule.getPattern()))
          && (earlier.getPeer() == null
              || (rule.getPeer() != null
                  && Unsigned.parse(earlier.getPeer()) == Unsigned.parse(rule.getPeer())))) {
        throw new IllegalArgumentException(
            "it would never apply, since an earlier rule takes the same files ("
                + words(earlier)
                + "); remove that one first");
      }
    }
    of(mib).add(EcoreUtil.copy(rule));
  }

  /** Takes out the first rule that is the same as this one. */
  public static void remove(Mib mib, HandOn rule) {
    EcoreUtil.remove(
        of(mib).stream()
            .filter(each -> words(each).equals(words(rule)))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("the MIB no longer has that rule")));
  }

  public static String words(HandOn rule) {
    return rule.getPattern()
        + (rule.getPeer() == null ? "" : " from entity " + rule.getPeer())
        + ": "
        + (rule.getFolder() == null
            ? ""
            : "move into " + rule.getFolder() + (rule.getProgram() == null ? "" : ", then "))
        + (rule.getProgram() == null
            ? ""
            : "give to "
                + rule.getProgram()
                + (rule.getArguments() == null ? "" : " " + rule.getArguments()));
  }
}
