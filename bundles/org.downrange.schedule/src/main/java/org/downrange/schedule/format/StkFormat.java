package org.downrange.schedule.format;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.downrange.schedule.Assumptions;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.ScheduleFormat;
import org.downrange.schedule.Spacecraft;
import org.downrange.schedule.SpacecraftChoice;
import org.downrange.schedule.table.Dialect;
import org.downrange.schedule.table.Tables;

/** STK's access and AER reports, as text or CSV. A block is headed {@code A-To-B}. */
public final class StkFormat implements ScheduleFormat {
  private static final Pattern PAIR =
      Pattern.compile("(?i)([^\\s:,]+?)(?:-to-)([^\\s:,]+)(?: - .*)?");
  private static final Pattern TITLE =
      Pattern.compile(
          "(?i)((?:satellite|facility|place|target|areatarget|chain|aircraft|ship|groundvehicle)-[^:]+): +(.+)");
  private static final Pattern OTHER_EVENTS =
      Pattern.compile("(?i).*(eclipse|lighting|sunlight|umbra|gap|maneuver|segment|outage).*");

  private record Pair(String from, String to) {
    boolean has(String name) {
      return from.equalsIgnoreCase(name) || to.equalsIgnoreCase(name);
    }
  }

  @Override
  public boolean read(InputFile file, ScheduleBuilder schedule) throws IOException {
    if (!file.hasLine(
        "(.*time \\((utc[gj]|lcl[gj]|epsec)|access\\W+start time|[^\\s:,]+-to-[^\\s:,]+[ \",;]*$|(satellite|facility|place)-[^:\\n]+:  )")) {
      return false;
    }
    List<String> lines =
        file.text()
            .lines()
            .filter(line -> line.length() < 5000)
            .map(line -> line.replaceAll("^[\\s\"]++|[\\s\",;|]++$", ""))
            .toList();
    List<MatchResult> titles =
        lines.stream()
            .map(TITLE::matcher)
            .filter(Matcher::matches)
            .map(Matcher::toMatchResult)
            .toList();
    Optional<String> other =
        Stream.concat(
                titles.stream().map(title -> title.group(2)),
                lines.stream().filter(line -> line.matches("(?i)(sunlight|penumbra|umbra) times")))
            .filter(name -> OTHER_EVENTS.matcher(name).matches())
            .findFirst();
    if (other.isPresent()) {
      throw file.fault(
          "this is STK's report \""
              + other.get()
              + "\", and not one of passes; use an access report");
    }
    Optional<Tables> tables = Tables.of(file);
    if (tables.isEmpty()) {
      return false;
    }
    List<Pair> pairs = lines.stream().flatMap(line -> pair(line).stream()).distinct().toList();
    Map<Pair, Dialect.Heading> headings =
        headings(
            file, pairs, titles.stream().map(title -> title.group(1)).toList(), schedule.assumed());
    schedule.format("STK report");
    tables
        .get()
        .read(
            new Dialect() {
              @Override
              public Optional<Heading> heading(String line) {
                return pair(line).map(headings::get);
              }

              @Override
              public boolean isFurniture(String line) {
                return TITLE.matcher(line).matches()
                    || line.matches(
                        "(?i)\\d{1,2} \\p{L}{3} \\d{4} \\d\\d:\\d\\d:\\d\\d|.* use only");
              }

              @Override
              public boolean repeatsHeaderForEachPair() {
                return true;
              }
            },
            schedule);
    return true;
  }

  private static Optional<Pair> pair(String line) {
    Matcher pair = PAIR.matcher(line);
    return pair.matches() ? Optional.of(new Pair(pair.group(1), pair.group(2))) : Optional.empty();
  }

  /**
   * Either name of a pair may be the spacecraft. The title's classes tell, or else the operator's
   * names.
   */
  private static Map<Pair, Dialect.Heading> headings(
      InputFile file, List<Pair> pairs, List<String> titles, Assumptions assumed)
      throws SpacecraftChoice {
    Map<String, String> owners = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Pattern satellite =
        Pattern.compile(
            "(?i)satellite-(\\S+?)(?:-(?:sensor|antenna|transmitter|receiver)-(\\S+))?");
    titles.stream()
        .flatMap(title -> Pattern.compile("(?i)-to-|, *").splitAsStream(title))
        .map(satellite::matcher)
        .filter(Matcher::matches)
        .forEach(
            each ->
                Stream.of(each.group(1), each.group(2))
                    .filter(Objects::nonNull)
                    .forEach(
                        name ->
                            owners.merge(
                                name, each.group(1), (one, two) -> one.equals(two) ? one : "")));
    if (owners.containsValue("")) {
      throw new SpacecraftChoice(
          file.name(),
          "its blocks are named by sensors that several spacecraft have, so report on one of",
          owners.values().stream().filter(name -> !name.isEmpty()).distinct().toList());
    }
    List<String> hints =
        Stream.concat(Stream.of(assumed.spacecraft()), assumed.peerNames().stream()).toList();
    Optional<String> known =
        Stream.concat(owners.keySet().stream(), hints.stream())
            .filter(name -> pairs.stream().anyMatch(pair -> pair.has(name)))
            .findFirst();
    if (known.isEmpty()
        && (pairs.size() > 1 || (!pairs.isEmpty() && !assumed.spacecraft().isEmpty()))) {
      throw new SpacecraftChoice(
          file.name(),
          "it does not say which of these are spacecraft:",
          Spacecraft.distinct(
              Stream.concat(pairs.stream().map(Pair::to), pairs.stream().map(Pair::from))));
    }
    Set<String> spacecraft = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    spacecraft.addAll(owners.keySet());
    known.ifPresent(spacecraft::add);
    boolean usuallyFirst =
        known.isPresent()
            && pairs.stream().anyMatch(pair -> pair.from().equalsIgnoreCase(known.get()));
    Map<Pair, Dialect.Heading> headings = new HashMap<>();
    for (Pair pair : pairs) {
      boolean first =
          spacecraft.contains(pair.from()) == spacecraft.contains(pair.to())
              ? usuallyFirst
              : spacecraft.contains(pair.from());
      String name = first ? pair.from() : pair.to();
      headings.put(
          pair,
          known.isEmpty()
              ? new Dialect.Heading("", "")
              : new Dialect.Heading(
                  owners.getOrDefault(name, name), first ? pair.to() : pair.from()));
    }
    return headings;
  }
}
