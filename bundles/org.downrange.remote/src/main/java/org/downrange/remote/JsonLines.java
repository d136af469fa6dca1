package org.downrange.remote;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.downrange.station.StationEvent;
import org.downrange.station.Transfer;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.transport.Channel;
import org.downrange.station.transport.ChannelStatus;
import org.downrange.wire.Range;

/** The JSON objects that commands print with {@code --json}, and that the API gives scripts. */
public final class JsonLines {
  private JsonLines() {}

  /** A line of the given kind, for the caller to fill in. */
  public static JsonObject event(String kind) {
    JsonObject event = new JsonObject();
    event.addProperty("event", kind);
    return event;
  }

  /** The {@code result} line that ends each job. */
  public static JsonObject result(boolean ok) {
    JsonObject result = event("result");
    result.addProperty("ok", ok);
    return result;
  }

  public static JsonObject warning(String text) {
    JsonObject warning = event("warning");
    warning.addProperty("text", text);
    return warning;
  }

  public static JsonObject result(Transfer transfer) {
    return describe(transfer, result(transfer.state().isSuccess()));
  }

  /** A transfer's line in a list. */
  public static JsonObject listed(Transfer transfer) {
    JsonObject line = describe(transfer, event("transfer"));
    line.addProperty("state", transfer.state().name().toLowerCase(Locale.ROOT));
    line.addProperty("size", transfer.size());
    line.addProperty("priority", transfer.options().priority());
    line.addProperty("deadline", Objects.toString(transfer.options().deadline(), null));
    line.addProperty("fixedOrder", transfer.options().fixedOrder());
    return line;
  }

  private static JsonObject describe(Transfer transfer, JsonObject line) {
    line.addProperty("bytes", transfer.octets());
    line.addProperty("seconds", transfer.elapsed().toNanos() / 1e9);
    line.addProperty("number", transfer.number());
    line.addProperty("transaction", transfer.transaction());
    line.addProperty("direction", transfer.direction().name().toLowerCase(Locale.ROOT));
    line.addProperty("peer", new BigInteger(Long.toUnsignedString(transfer.peerId())));
    line.addProperty("operation", transfer.title());
    line.addProperty("local", transfer.localName());
    line.addProperty("remote", transfer.remoteName());
    line.addProperty("resent", transfer.resent());
    line.addProperty("condition", transfer.condition());
    line.addProperty("reason", transfer.reason());
    Transfer.Kept kept = transfer.kept();
    if (kept != null) {
      line.addProperty("kept", kept.path());
      line.add("holes", holes(kept.holes()));
    }
    return line;
  }

  public static JsonArray holes(List<Range> holes) {
    JsonArray all = new JsonArray();
    for (Range hole : holes) {
      JsonArray ends = new JsonArray();
      ends.add(hole.start());
      ends.add(hole.end());
      all.add(ends);
    }
    return all;
  }

  public static JsonObject result(ConnectionStatus status) {
    ChannelStatus channel = status.channel();
    JsonObject result = result(status.phase() == Channel.Phase.CLOSED);
    result.addProperty(
        "bytes", channel.acknowledged() + (status.offered() > 0 ? 0 : channel.received()));
    result.addProperty("seconds", status.elapsed().toNanos() / 1e9);
    result.addProperty("peer", channel.remote());
    result.addProperty("sent", channel.acknowledged());
    result.addProperty("received", channel.received());
    result.addProperty("retransmissions", channel.retransmissions());
    result.addProperty("lost", channel.lost());
    result.addProperty("capabilities", channel.capabilities());
    result.addProperty("reason", status.reason());
    return result;
  }

  public static JsonObject of(StationEvent event) {
    boolean message = event.severity() == StationEvent.Severity.INFO;
    JsonObject line =
        event(
            message
                ? event.kind().equals("Message to user") ? "message" : "progress"
                : event.severity().name().toLowerCase(Locale.ROOT));
    line.addProperty("time", event.time().toString());
    line.addProperty("transaction", event.transaction());
    line.addProperty("text", event.text());
    return line;
  }
}
