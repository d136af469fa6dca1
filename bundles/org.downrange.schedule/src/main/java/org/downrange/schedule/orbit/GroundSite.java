package org.downrange.schedule.orbit;

import java.math.BigDecimal;
import org.downrange.model.table.Cells;

/**
 * A place on the ground, geodetic on WGS 84.
 *
 * @param latitude degrees north
 * @param longitude degrees east
 * @param height metres above the ellipsoid
 * @param mask the elevation in degrees below which it cannot work
 */
public record GroundSite(
    String name, double latitude, double longitude, double height, double mask) {
  public static final double USUAL_MASK = 5;
  private static final int LONGEST_NAME = 80;

  public GroundSite {
    name = Cells.trimmed(name);
    if (name.isEmpty() || name.length() > LONGEST_NAME) {
      throw new IllegalArgumentException("a site's name has 1 to " + LONGEST_NAME + " letters");
    }
    require(latitude, -90, 90, "the latitude", "degrees");
    require(longitude, -180, 360, "the longitude", "degrees");
    require(height, -500, 9000, "the height", "metres");
    require(mask, -5, 89, "the mask", "degrees");
  }

  private static void require(double value, int least, int most, String what, String unit) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(what + " is from " + least + " to " + most + " " + unit);
    }
  }

  /** Reads {@code LAT,LON,METRES}. A site with no name is called by those. */
  public static GroundSite parse(String name, String place, double mask) {
    String[] parts = place.replace('\u2212', '-').split(",", -1);
    if (parts.length != 3) {
      throw new IllegalArgumentException(
          Cells.quoted(place)
              + " is not a latitude, a longitude and a height, such as 52.1,4.3,10");
    }
    double latitude = number(parts[0]);
    double longitude = number(parts[1]);
    return new GroundSite(
        name.isBlank() ? plain(latitude) + "," + plain(longitude) : name,
        latitude,
        longitude,
        number(parts[2]),
        mask);
  }

  /** Reads degrees or metres. */
  public static double number(String text) {
    String plain = Cells.trimmed(text).replaceFirst("\u00B0$", "");
    if (!plain.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)")) {
      throw new IllegalArgumentException(
          Cells.quoted(text) + " is not a number such as 4.3; south and west are negative");
    }
    return Double.parseDouble(plain);
  }

  /** The number with no needless zeros. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  public GroundSite withMask(double degrees) {
    return new GroundSite(name, latitude, longitude, height, degrees);
  }

  public boolean isCalled(String other) {
    return Cells.folded(name).equals(Cells.folded(other));
  }

  /** As {@link #parse} reads it. */
  public String place() {
    return plain(latitude) + "," + plain(longitude) + "," + plain(height);
  }

  public String words() {
    return "%s (%s\u00B0 %s, %s\u00B0 %s, %s m, mask %s\u00B0)"
        .formatted(
            name,
            plain(Math.abs(latitude)),
            latitude < 0 ? "S" : "N",
            plain(Math.abs(longitude)),
            longitude < 0 ? "W" : "E",
            plain(height),
            plain(mask));
  }
}
