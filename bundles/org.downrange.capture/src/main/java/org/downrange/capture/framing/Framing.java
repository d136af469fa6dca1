package org.downrange.capture.framing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.layer.Checks;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * What is known of how units lie in a recording or a flow. The user's choices say a part, and what
 * they leave open is worked out.
 *
 * @param marker the sync marker; empty if there is none, and null if that is left open
 */
public record Framing(
    @Nullable Kind kind, @Nullable Octets marker, Map<Setting, Integer> settings) {
  /** Leaves everything open. */
  public static final Framing OPEN = new Framing(null, null, Map.of());

  public Framing {
    settings = Map.copyOf(settings);
  }

  /** Reads words such as {@code tm,length=1115,crc=no}, or throws an IllegalArgumentException. */
  public static Framing parse(String text) {
    Framing framing = OPEN;
    for (String part :
        text.toLowerCase(Locale.ROOT).replaceAll("\\s*=\\s*", "=").split("[,\\s]+", -1)) {
      String[] halves = part.split("=", 2);
      framing =
          part.isEmpty() ? framing : framing.with(halves[0], halves.length == 1 ? "" : halves[1]);
    }
    Kind kind = framing.kind;
    if (kind != null && kind.isFrame()) {
      Checks.range(
          "the length of " + kind.title(), framing.get(Setting.LENGTH), 0, kind.type().longest());
      Checks.range(
          "the spacecraft of " + kind.title(),
          framing.get(Setting.SPACECRAFT),
          0,
          kind.type().lastSpacecraftId());
    }
    return framing;
  }

  private Framing with(String word, String value) {
    for (Kind each : Kind.values()) {
      if (each.word().equals(word) && value.isEmpty()) {
        Checks.that(
            kind == null || kind == each, "name only one of tm, aos, uslp, tc, packets and pdus");
        return with(each);
      }
    }
    for (Setting each : Setting.values()) {
      if (each.word().equals(word)) {
        return with(each, each.parse(value));
      }
    }
    Checks.that(
        word.equals("marker"),
        "\""
            + word
            + "\" is not one of "
            + Stream.concat(
                    Arrays.stream(Kind.values()).map(Kind::word),
                    Arrays.stream(Setting.values()).map(Setting::word))
                .collect(Collectors.joining(", "))
            + ", marker");
    Checks.that(
        value.matches("|yes|no|(0x)?(\\p{XDigit}{2}){2,32}"),
        "marker is yes, no, or 2 to 32 octets in hex");
    return withMarker(
        value.equals("no")
            ? Octets.EMPTY
            : value.matches("|yes") ? Coding.SYNC_MARKER : Octets.ofHex(value.replace("0x", "")));
  }

  public Framing with(Kind other) {
    return new Framing(other, marker, settings);
  }

  public Framing with(Setting setting, int value) {
    Map<Setting, Integer> more = new HashMap<>(settings);
    more.put(setting, value);
    return new Framing(kind, marker, more);
  }

  public Framing with(Setting setting, boolean yes) {
    return with(setting, yes ? 1 : 0);
  }

  /** As {@link #with}, but zero is left unsaid. */
  Framing found(Setting setting, int value) {
    return value == 0 && !has(setting) ? this : with(setting, value);
  }

  Framing withMarker(Octets other) {
    return new Framing(kind, other, settings);
  }

  /** The same frames, with nothing around them. */
  public Framing unwrapped() {
    Map<Setting, Integer> fewer = new HashMap<>(settings);
    List.of(
            Setting.HEX,
            Setting.KISS,
            Setting.KISS_COMMAND,
            Setting.CLTU,
            Setting.RANDOMIZED,
            Setting.LEADING,
            Setting.TRAILING)
        .forEach(fewer::remove);
    return new Framing(kind, null, fewer);
  }

  public boolean has(Setting setting) {
    return settings.containsKey(setting);
  }

  /** The setting's value, or zero if it is left open. */
  public int get(Setting setting) {
    return settings.getOrDefault(setting, 0);
  }

  public boolean is(Setting setting) {
    return get(setting) != 0;
  }

  /** Whether the setting is left open or has this value. */
  public boolean allows(Setting setting, int value) {
    return !has(setting) || get(setting) == value;
  }

  boolean allows(Kind other) {
    return kind == null || kind == other;
  }

  public boolean isFrames() {
    return kind != null && kind.isFrame();
  }

  public boolean hasKissCommand() {
    return allows(Setting.KISS_COMMAND, 1);
  }

  public int markerLength() {
    return marker == null ? 0 : marker.length();
  }

  /** The words that {@link #parse} reads. */
  @Override
  public String toString() {
    List<String> words = new ArrayList<>();
    if (kind != null) {
      words.add(kind.word());
    }
    if (marker != null) {
      words.add(
          marker.equals(Coding.SYNC_MARKER)
              ? "marker"
              : "marker=" + (marker.length() == 0 ? "no" : marker));
    }
    new TreeMap<>(settings)
        .forEach(
            (setting, value) ->
                words.add(
                    setting.word()
                        + (!setting.isSwitch() ? "=" + value : value == 0 ? "=no" : "")));
    return String.join(",", words);
  }

  /** What goes around the units, and what they are, for a reader. */
  public String words() {
    List<String> parts = new ArrayList<>();
    parts.add(
        (kind == null ? "Units of an unknown kind" : kind.title())
            + (is(Setting.LENGTH) ? " of " + Words.count(get(Setting.LENGTH), "octet") : ""));
    say(parts, has(Setting.SPACECRAFT), "spacecraft " + get(Setting.SPACECRAFT));
    say(parts, isFrames(), is(Setting.CRC) ? "with a CRC" : "with no CRC");
    say(parts, is(Setting.RANDOMIZED), "randomized");
    say(parts, markerLength() > 0, "after the marker " + marker);
    say(parts, is(Setting.LEADING), Words.count(get(Setting.LEADING), "octet") + " before each");
    say(parts, is(Setting.TRAILING), Words.count(get(Setting.TRAILING), "octet") + " after each");
    say(parts, is(Setting.CLTU), "in CLTUs");
    say(parts, is(Setting.KISS), hasKissCommand() ? "in KISS" : "in KISS with no command octet");
    return String.join(", ", parts);
  }

  /** What lies inside the frames beside their packets; empty if nothing does. */
  public String innerWords() {
    List<String> parts = new ArrayList<>();
    say(parts, is(Setting.HEADER_CONTROL), "header error control");
    say(parts, is(Setting.SEGMENT_HEADER), "a segment header");
    say(
        parts,
        is(Setting.INSERT_ZONE),
        "an insert zone of " + Words.count(get(Setting.INSERT_ZONE), "octet"));
    say(
        parts,
        is(Setting.SECURITY_HEADER),
        "a security header of " + Words.count(get(Setting.SECURITY_HEADER), "octet"));
    say(parts, is(Setting.BARE), "bare PDUs");
    say(
        parts,
        is(Setting.SECURITY_TRAILER),
        "a security trailer of " + Words.count(get(Setting.SECURITY_TRAILER), "octet"));
    say(parts, is(Setting.OCF), "an OCF");
    return String.join(", ", parts);
  }

  private static void say(List<String> parts, boolean holds, String words) {
    if (holds) {
      parts.add(words);
    }
  }
}
