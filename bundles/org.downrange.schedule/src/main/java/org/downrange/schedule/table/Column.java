package org.downrange.schedule.table;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a column holds, and the titles that it goes by. A lesser title counts if no usual one does.
 */
enum Column {
  PEER(
      "peer|entity|entityid|peerid|remoteentity|spacecraft|satellite|target|sc",
      "(sat|satellite|spacecraft|sc|object|target|vehicle|asset)(name|id|arn)?|scid|mission|user|norad(cat)?(id)?"),
  DIRECTION("direction|dir", ""),
  DATE("date|(start|aos|begin|rise)date", "day|passdate"),
  END_DATE("(end|stop|los|set)date", "(end|stop|los)(day|doy)"),
  YEAR("year", "yr|yyyy"),
  MONTH("month", ""),
  DAY_OF_YEAR("doy|dayofyear", "(start|aos)doy|ddd|julianday|yday"),
  START(
      "(start|aos|rise)(time)?|begin",
      "from|bot(time)?|begin(ning)?oftrack|begins|begintime|starts?(at)?|(start|aos)(datetime|timestamp)|(contact|pass|track|window|access)start(time)?|acquisition(ofsignal)?"),
  END(
      "(end|stop|los|set)(time)?|until",
      "to|eot(time)?|endoftrack|finish(time)?|ends?(at)?|(end|stop|los)(datetime|timestamp)|(contact|pass|track|window|access)(end|stop)(time)?|lossofsignal"),
  DURATION("duration|length", "dur|(pass|contact|access)duration"),
  RATE("rate|datarate|bitrate", ""),
  LIGHT_TIME("lighttime|onewaylighttime|owlt", ""),
  ZONE("zone|timezone|tz", "utcoffset"),
  NAME("name|pass|passname|passid|label|note|comment", "passnumber|passno"),
  SITE(
      "(site|station|groundstation|gs|facility|observer)(name)?",
      "(site|station|gs)id|antenna|location|dss"),
  MAX_ELEVATION("(max|maximum|peak|highest)(el|elev|elevation)", ""),
  STATUS("(contact|pass|booking|activity|schedule|reservation)?(status|state)", ""),
  CANCELLED("(is)?cancell?ed", ""),
  /** The moment of a sample, in a report of look angles. */
  TIME("time", ""),
  ELEVATION("el|elev|elevation", ""),
  AZIMUTH("az|azimuth", ""),
  /** It shows that the rows are eclipses or the like. */
  NO_PASSES("occbody|obstruction|worstcondition|intrudingbody|gap|gapnumber|segmenttype", ""),
  /** It says nothing that a schedule needs. */
  UNNEEDED(
      "access|no|number|tca|(aos|los|maxel|rise|set)(az|azimuth)|orbit|rev|vis|max(imum)?elevationtime|(start|stop)range",
      "");

  private final Pattern usual;
  private final Pattern lesser;

  Column(String usual, String lesser) {
    this.usual = Pattern.compile(usual);
    this.lesser = Pattern.compile(lesser);
  }

  boolean isUsually(String plainTitle) {
    return usual.matcher(plainTitle).matches();
  }

  static @Nullable Column called(String plainTitle) {
    return plainTitle.isEmpty()
        ? null
        : Arrays.stream(values())
            .filter(each -> each.isUsually(plainTitle) || each.lesser.matcher(plainTitle).matches())
            .findFirst()
            .orElse(null);
  }

  /** Whether a second column of the kind leaves the passes in doubt. */
  boolean isSingle() {
    return compareTo(ZONE) <= 0;
  }

  String words() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
