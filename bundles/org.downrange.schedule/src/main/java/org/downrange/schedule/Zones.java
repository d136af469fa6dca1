package org.downrange.schedule;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.downrange.model.table.Cells;

/** Time zones, as people write them. */
public final class Zones {
  private Zones() {}

  /** Reads UTC, an offset or a region. Short names such as CST stand for several zones. */
  public static ZoneId parse(String text) {
    return find(text)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Cells.quoted(text)
                        + " is not UTC, an offset such as +01:00, or a zone such as Europe/Berlin"));
  }

  public static Optional<ZoneId> find(String text) {
    String name =
        text.replaceFirst("^(.+)\\[.*]$", "$1")
            .replaceAll("[\\[\\]() ]", "")
            .replaceAll("[\\u2010-\\u2015\\u2212]", "-");
    String offset =
        name.replaceFirst("(?i)^(UTCG?|GMT|UT|Z(ulu)?)(?![a-z])", "")
            .replaceFirst("(?i)(?<=\\d)h$", "");
    if (offset.isEmpty()) {
      return Optional.of(ZoneOffset.UTC);
    } else if (offset.matches("[+-](0?\\d|1[0-4])(:?[0-5]\\d)?")) {
      return Optional.of(ZoneOffset.of(offset.replaceFirst("^([+-])(\\d:?\\d\\d)$", "$10$2")));
    }
    return name.contains("/")
        ? Optional.ofNullable(Regions.BY_NAME.get(name.toLowerCase(Locale.ROOT))).map(ZoneId::of)
        : Optional.empty();
  }

  public static String words(ZoneId zone) {
    return zone instanceof ZoneOffset ? "UTC" + zone.getId().replace("Z", "") : zone.getId();
  }

  /** Made on first use, since most files name no region. */
  private static final class Regions {
    static final Map<String, String> BY_NAME =
        ZoneId.getAvailableZoneIds().stream()
            .collect(Collectors.toMap(id -> id.toLowerCase(Locale.ROOT), id -> id));
  }
}
