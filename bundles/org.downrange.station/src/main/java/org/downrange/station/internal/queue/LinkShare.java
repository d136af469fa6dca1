package org.downrange.station.internal.queue;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.downrange.station.internal.transfer.QueueCandidate;

/**
 * What another file would do to those that are sending. Files of one priority take turns, so one
 * ends when each of the others has sent as much as it has, or has ended.
 */
final class LinkShare {
  private final List<QueueCandidate> equals = new ArrayList<>();
  private final PassBudget budget;

  /** What is left of the files of this priority and of higher ones. */
  private final long committed;

  /** What is left of the budget when the higher priorities have had theirs. */
  private final long available;

  /** What is left of the longest file that will end in this pass, or -1 if none will. */
  private final long longestEnding;

  LinkShare(Collection<? extends QueueCandidate> sending, int priority, PassBudget budget) {
    this.budget = budget;
    long higher = 0;
    long all = 0;
    for (QueueCandidate each : sending) {
      if (each.priority() == priority) {
        equals.add(each);
      }
      higher += each.priority() > priority ? each.left() : 0;
      all += each.priority() >= priority ? each.left() : 0;
    }
    committed = all;
    available = budget.octets() - higher;
    longestEnding =
        equals.stream()
            .mapToLong(QueueCandidate::left)
            .filter(left -> committed <= budget.octets() || sentUntilEndOf(left) <= available)
            .max()
            .orElse(-1);
  }

  long committed() {
    return committed;
  }

  private long sentUntilEndOf(long left) {
    return equals.stream().mapToLong(each -> Math.min(each.left(), left)).sum();
  }

  private boolean spoilsNone(long size) {
    return longestEnding < 0
        || sentUntilEndOf(longestEnding) + Math.min(size, longestEnding) <= available;
  }

  /** The size of the largest file that would end in this pass, and keep no other from it; or -1. */
  long largestFitting() {
    if (!budget.isLimited()) {
      return Long.MAX_VALUE;
    }
    long fits = -1;
    for (long tooLarge = available + 1; fits + 1 < tooLarge; ) {
      long size = (fits + tooLarge) / 2;
      if (sentUntilEndOf(size) + size <= available && spoilsNone(size)) {
        fits = size;
      } else {
        tooLarge = size;
      }
    }
    return fits;
  }

  /** Whether a file that cannot end in this pass may have the rest of it. */
  boolean mayFill(QueueCandidate file) {
    boolean cannotWait =
        file.deadline() != Long.MAX_VALUE
            || (budget.ahead() == PassBudget.UNLIMITED && committed < budget.octets());
    return equals.isEmpty() || (cannotWait && spoilsNone(file.left()));
  }

  /** How much can go before a deadline, besides what is sending. */
  long spareBefore(long deadline) {
    return budget.byDeadline().applyAsLong(deadline) - committed;
  }

  /**
   * Whether the file would neither make one late that is due before it, nor end before one whose
   * place is fixed.
   */
  boolean respectsSending(QueueCandidate file, boolean allFixed) {
    for (QueueCandidate each : equals) {
      if ((each.deadline() != Long.MAX_VALUE
              && each.deadline() <= file.deadline()
              && file.left() > spareBefore(each.deadline()))
          || ((allFixed || each.options().fixedOrder())
              && each.position() < file.position()
              && each.left() > file.left())) {
        return false;
      }
    }
    return true;
  }
}
