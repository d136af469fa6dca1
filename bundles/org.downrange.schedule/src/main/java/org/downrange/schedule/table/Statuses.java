package org.downrange.schedule.table;

import java.util.Optional;
import java.util.regex.Pattern;
import org.downrange.model.table.Cells;
import org.downrange.schedule.ScheduleBuilder;

/** Tells a booking that stands from one that does not. */
public final class Statuses {
  private static final Pattern OFF =
      Pattern.compile(
          ".*\\b(cancel\\w*|rejected|denied|failed|declined|deleted|aborted|withdrawn|refused|released|dropped|void|un(available|scheduled|booked)"
              + "|not (scheduled|booked|approved|granted|available))\\b.*|available|scheduling");
  private static final Pattern ON =
      Pattern.compile(
          "|confirmed|scheduled|booked|committed|approved|accepted|granted|reserved|planned|active|ok|(pre|post)?pass|completed?|done|future|good|bad|unknown");

  private Statuses() {}

  /**
   * Why a row with this status is no pass, if it is none. A status that is not known is told of.
   */
  public static Optional<String> reasonToLeaveOut(String status, ScheduleBuilder schedule) {
    String plain = Cells.folded(status).replaceAll("[\\s_-]+", " ");
    if (OFF.matcher(plain).matches()
        && !plain.matches("not (cancel|reject|den|fail)\\w*|cancell?able")) {
      return Optional.of(
          plain.contains("cancel")
              ? "cancelled"
              : plain.equals("available")
                  ? "available but not booked"
                  : plain.length() > 30 ? "not booked" : plain);
    } else if (!ON.matcher(plain).matches()) {
      schedule.warn("rows with the status " + Cells.quoted(status) + " are taken as passes");
    }
    return Optional.empty();
  }
}
