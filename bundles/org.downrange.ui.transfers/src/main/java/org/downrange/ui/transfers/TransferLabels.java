package org.downrange.ui.transfers;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.downrange.station.StationStatus;
import org.downrange.station.Transfer;
import org.downrange.station.pass.Times;
import org.downrange.station.rehearsal.Forecast;
import org.downrange.ui.Icon;
import org.downrange.ui.transfers.passes.Forecasts;
import org.downrange.ui.widgets.Palette;
import org.downrange.wire.Words;

/** The words, icons and colours that show a transfer. */
final class TransferLabels {
  private TransferLabels() {}

  /** A get's request goes up, but its file comes down. */
  static boolean goesUp(Transfer transfer) {
    return transfer.direction() == Transfer.Direction.SEND && transfer.get() == null;
  }

  static String peer(Transfer transfer) {
    return (goesUp(transfer) ? "To " : "From ")
        + transfer.peer().replace(StationStatus.SIMULATED, "");
  }

  static String peerNote(Transfer transfer) {
    return "entity "
        + Long.toUnsignedString(transfer.peerId())
        + (transfer.peer().endsWith(StationStatus.SIMULATED) ? ", simulated" : "");
  }

  static String otherName(Transfer transfer) {
    return transfer.remoteName().isEmpty()
        ? ""
        : (goesUp(transfer) ? "as " : "from ") + transfer.remoteName();
  }

  static String percent(Transfer transfer) {
    return transfer.size() < 0 || (transfer.size() == 0 && !transfer.state().isSuccess())
        ? ""
        : (int) (100 * transfer.fraction()) + "%";
  }

  static String amount(Transfer transfer) {
    if (transfer.size() <= 0 && !transfer.title().isEmpty()) {
      return "";
    }
    return Words.size(transfer.octets())
        + (transfer.size() < 0 || transfer.state().isSuccess()
            ? ""
            : " of " + Words.size(transfer.size()));
  }

  static Optional<Forecast.Prospect> prospect(Transfer transfer) {
    return Optional.ofNullable(Forecasts.latest().prospects().get(transfer.number()))
        .filter(
            each ->
                !transfer.state().hasEnded() && each.verdict() != Forecast.Verdict.NOT_FORECAST);
  }

  /** When it is forecast to end or, once it has, how long it took. */
  static String finish(Transfer transfer) {
    Duration left = transfer.timeLeft();
    return prospect(transfer)
        .map(
            each ->
                each.verdict() == Forecast.Verdict.FITS && each.finish() != null
                    ? Times.near(each.finish(), Instant.now())
                        .replaceFirst("^\\d{4}-(.*):\\d\\d$", "$1")
                    : each.verdict().words())
        .orElse(
            left != null
                ? Words.duration(left) + " left"
                : transfer.state().isSuccess() ? "took " + Words.duration(transfer.elapsed()) : "");
  }

  static String rate(Transfer transfer) {
    return transfer.rate() < 1 ? "" : Words.rate(transfer.rate());
  }

  static Icon direction(Transfer transfer) {
    return goesUp(transfer) ? Icon.SEND : Icon.RECEIVE;
  }

  static Icon icon(Transfer.State state) {
    return switch (state) {
      case SENDING, RECEIVING, VERIFYING -> Icon.RUNNING;
      case QUEUED, WAITING, FROZEN -> Icon.WAITING;
      case SUSPENDED -> Icon.SUSPEND;
      case HELD -> Icon.HOLD;
      case COMPLETE, SENT -> Icon.OK;
      case CANCELLED -> Icon.CANCELLED;
      case FAILED -> Icon.ERROR;
    };
  }

  static Palette colour(Transfer.State state) {
    return switch (state) {
      case SENDING, RECEIVING, VERIFYING, WAITING -> Palette.ACTIVE;
      case QUEUED, HELD, FROZEN, SUSPENDED -> Palette.CAUTION;
      case COMPLETE, SENT -> Palette.GOOD;
      case CANCELLED -> Palette.MUTED;
      case FAILED -> Palette.BAD;
    };
  }
}
