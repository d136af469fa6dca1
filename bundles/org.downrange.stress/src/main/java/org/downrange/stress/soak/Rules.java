package org.downrange.stress.soak;

import static org.downrange.stress.soak.Transactions.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.service.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Holds a mission to two rules. 1: "delivered" is said only of a file that is on disk, whole, under
 * its own name. 2: nothing that has arrived is destroyed. Each is checked as the word is said or
 * the deed is done. What no receiver could know is counted apart.
 */
final class Rules {
  final Store store = new Store(this::naming);
  private final Plan plan;
  private final Tally tally;
  private final List<Downlink> downlinks = new ArrayList<>();

  Rules(Plan plan, Tally tally) {
    this.plan = plan;
    this.tally = tally;
    store.aside = content -> downlinks.forEach(each -> each.noteSetAside(content));
  }

  void began(Downlink downlink) {
    downlink.delivered = downlink.is(downlink.name, store.files.get(downlink.name));
    downlinks.add(downlink);
  }

  private void naming(String name, byte[] content) {
    boolean right = false;
    for (Downlink each : downlinks) {
      boolean same = each.is(name, content);
      each.delivered |= same;
      right |= same;
    }
    if (!right) {
      require(
          plan.rebootOdds() > 0
              && downlinks.stream()
                  .anyMatch(
                      each ->
                          each.mode == TransmissionMode.UNACKNOWLEDGED
                              && !each.metadataHeard
                              && Arrays.equals(each.content, content)),
          "rule 1: a wrong file got a name");
      tally.note(
          "Beyond a receiver: a class 1 file lost its Metadata, and took the name of the one before the reboot");
    }
  }

  /** The ground has an outcome for a file that came down. */
  void received(Outcome outcome) {
    require(
        !outcome.isSuccess() || store.files.containsKey(outcome.savedAs()),
        "rule 1: the operator was told of a file that is not there");
  }

  /** The ground has been told that a file went up. */
  void uplinked(byte[] content, byte @Nullable [] onBoard) {
    require(
        Arrays.equals(content, onBoard),
        "rule 1: an uplink was called delivered, and is not on board");
  }

  /**
   * The spacecraft deletes its copy.
   *
   * @param informed whether the ground could know of this file when it sent the Finished PDU
   */
  void confirmed(Downlink downlink, boolean informed) {
    if (!downlink.delivered) {
      require(
          !informed, "rule 1: the spacecraft was told of a delivery, and deleted the last copy");
      tally.note("Beyond a receiver: Finished from before a reboot was taken for a later file");
    }
  }

  /** Whether what has come of a downlink shows that it is no earlier one. */
  boolean isKnownToGround(Downlink downlink) {
    return downlink.eofHeard
        && (downlink.metadataHeard
            || downlinks.stream()
                .noneMatch(
                    other ->
                        !other.equals(downlink) && Arrays.equals(other.content, downlink.content)));
  }

  /** Everything has come to rest. */
  void ended() {
    require(store.partial.isEmpty(), "a partial file was left");
    for (Downlink each : downlinks) {
      if (each.mode == TransmissionMode.UNACKNOWLEDGED
          && each.isAllHeard()
          && !each.cancelled
          && !each.delivered) {
        boolean inParts =
            plan.rebootOdds() > 0
                && !each.setAside.isEmpty()
                && each.setAside.covers(0, each.content.length);
        require(
            each.setAsideWhole || inParts, "rule 2: all of a class 1 file came, and it is nowhere");
        tally.note(
            each.setAsideWhole
                ? "Class 1 down, whole and set aside"
                : "Class 1 down, mixed with the file before the reboot and set aside in parts");
      }
    }
  }
}
