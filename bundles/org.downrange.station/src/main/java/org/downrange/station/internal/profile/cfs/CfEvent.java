package org.downrange.station.internal.profile.cfs;

import java.nio.ByteBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** An event message, which is the only place where CF says why. */
record CfEvent(String application, int id, boolean error, String text) {
  static final int NO_SLOT = 60;
  static final int TOO_MANY_FILES = 64;
  static final int NO_FOLDER = 65;
  static final int TOO_MANY_FOLDERS = 66;
  static final int RETAINED = 84;
  static final int STARTING = 90;
  static final int MOVED = 108;
  static final int DELETED = 109;
  static final int SUSPENDED_OR_RESUMED = 114;
  static final int FILE_ACCEPTED = 118;
  static final int FOLDER_ACCEPTED = 119;
  static final int CANCELLING = 122;
  static final int NO_TRANSACTION = 131;
  static final int ALREADY_SO = 133;
  static final int NONE_TO_SUSPEND = 134;
  static final int WRONG_LENGTH = 151;
  static final int BAD_PARAMETER = 154;
  static final int NONE_TO_CANCEL = 155;
  static final int FILE_REFUSED = 157;
  static final int FOLDER_REFUSED = 158;

  private static final int APPLICATION_FIELD = 20;
  private static final int TEXT = 32;
  private static final int ERROR = 3;

  /** With no R or S, the first number is the other end's ID, whoever the source is. */
  private static final Pattern TRANSACTION =
      Pattern.compile("CF [RS]\\d?\\((\\d{1,10}):(\\d{1,10})\\)");

  private static final Pattern DROPPED =
      Pattern.compile("from (\\d{1,10}) transaction number 0x(\\p{XDigit}{1,8})");

  /** Reads a payload, or returns null if it is too short. */
  static @Nullable CfEvent read(ByteBuffer payload) {
    return payload.limit() <= TEXT
        ? null
        : new CfEvent(
            text(payload, 0, APPLICATION_FIELD),
            payload.getChar(APPLICATION_FIELD),
            payload.getChar(APPLICATION_FIELD + 2) >= ERROR,
            Words.printable(text(payload, TEXT, payload.limit() - TEXT).strip()));
  }

  /** The text in a field that is filled with zeros. */
  static String text(ByteBuffer payload, int at, int field) {
    int length = 0;
    while (length < field && payload.get(at + length) != 0) {
      length++;
    }
    return Octets.copyOf(payload.slice(at, length)).text();
  }

  /** The transaction that it is about, if it says. */
  @Nullable TransactionId transaction() {
    Matcher match = (id == NO_SLOT ? DROPPED : TRANSACTION).matcher(text);
    return match.find()
        ? new TransactionId(
            Long.parseLong(match.group(1)), Long.parseLong(match.group(2), id == NO_SLOT ? 16 : 10))
        : null;
  }

  /** Whether it names this file, or a file in this folder. */
  boolean names(String path) {
    return Pattern.compile("[ :]" + Pattern.quote(path) + (path.endsWith("/") ? "" : "($|[ ,])"))
        .matcher(text)
        .find();
  }

  /** The file of this folder that it names, if any. */
  @Nullable String fileIn(String folder) {
    Matcher match =
        Pattern.compile(
                "(?:file (?:\\d+:)?|moved )("
                    + Pattern.quote(Words.printable(folder))
                    + "[^/]+?)(?: -> (?:\\d+:|/)|, (?:error=|got )| already open$)")
            .matcher(text);
    return match.find() ? match.group(1) : null;
  }

  /** A refusal, with what lies behind one that outlasts the transfers that caused it. */
  String refusal() {
    return id == TOO_MANY_FILES || id == TOO_MANY_FOLDERS
        ? quoted()
            + ". CF 7 loses a slot to each get with a file that it cannot open, until it restarts;"
            + " its other channel has slots of its own"
        : quoted();
  }

  /** CF reports a deletion whether or not it worked. */
  boolean isOfSuccess() {
    return text.endsWith("status=0");
  }

  String quoted() {
    return "CF says \"" + text + "\"";
  }
}
