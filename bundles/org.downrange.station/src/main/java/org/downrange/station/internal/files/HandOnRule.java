package org.downrange.station.internal.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.model.io.Problem;
import org.downrange.model.mib.HandOn;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibPackage;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of the received files that fit a pattern.
 *
 * @param peer the entity's ID; null for any
 * @param folder with its placeholders; null if the file stays
 * @param command the program and its arguments; empty for none
 * @param names what users call each entity, by its ID
 */
public record HandOnRule(
    String pattern,
    @Nullable String peer,
    @Nullable String folder,
    List<String> command,
    Duration timeLimit,
    Path mibFile,
    Map<String, String> names) {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]*)\\}");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");
  private static final Map<String, String> DATES =
      Map.of("date", "uuuu-MM-dd", "year", "uuuu", "month", "MM", "day", "dd", "doy", "DDD");

  /** Those of the local entity's filestore, in a checked MIB. */
  public static List<HandOnRule> of(Mib mib, Path mibFile) {
    Map<String, String> names =
        mib.getRemoteEntities().stream()
            .collect(
                Collectors.toUnmodifiableMap(
                    peer -> id(peer.getId()),
                    peer -> MibValues.name(peer.getName(), Unsigned.parse(peer.getId()))));
    return requireNonNull(MibValues.filestore(mib, mib.getLocalEntity().getFilestore()))
        .getHandOns()
        .stream()
        .map(
            rule ->
                new HandOnRule(
                    rule.getPattern(),
                    rule.getPeer() == null ? null : id(rule.getPeer()),
                    rule.getFolder(),
                    command(rule, mibFile),
                    Quantities.duration(rule.getTimeLimit()),
                    mibFile,
                    names))
        .toList();
  }

  private static String id(String written) {
    return Long.toUnsignedString(Unsigned.parse(written));
  }

  /** A program that is only a name is looked for on the PATH. */
  private static List<String> command(HandOn rule, Path mibFile) {
    String program = rule.getProgram();
    return program == null
        ? List.of()
        : Stream.concat(
                Stream.of(
                    Path.of(program).getParent() == null
                        ? program
                        : MibValues.folder(program, mibFile).toString()),
                WORD.matcher(Objects.toString(rule.getArguments(), ""))
                    .results()
                    .map(word -> word.group(word.group(1) == null ? 0 : 1)))
            .toList();
  }

  /** What is wrong with a rule whose values are well formed. */
  public static List<Problem> problems(HandOn rule) {
    String program = Objects.toString(rule.getProgram(), "");
    String folder = Objects.toString(rule.getFolder(), "");
    Optional<String> unknown =
        PLACEHOLDER
            .matcher(folder)
            .results()
            .filter(each -> !DATES.containsKey(each.group(1)) && !each.group(1).matches("peer|id"))
            .map(MatchResult::group)
            .findFirst();
    if ((program.isBlank() && (folder.isBlank() || rule.getProgram() != null))
        || (folder.isBlank() && rule.getFolder() != null)) {
      return List.of(
          Problem.of(
              rule, "a rule for handing on needs a folder or a program, and neither may be empty"));
    } else if (unknown.isPresent()) {
      return List.of(
          Problem.of(
              rule,
              MODEL.getHandOn_Folder(),
              unknown.get()
                  + " is not one of {peer}, {id}, {date}, {year}, {month}, {day} and {doy}"));
    } else if (program.matches("(?is).*\\.(bat|cmd)[. ]*")) {
      return List.of(
          Problem.of(
              rule,
              MODEL.getHandOn_Program(),
              "Windows runs such a file through a shell, which would read a file's name as commands"));
    } else if (rule.getArguments() != null
        && (program.isEmpty()
            || rule.getArguments().chars().filter(letter -> letter == '"').count() % 2 != 0)) {
      return List.of(
          Problem.of(
              rule,
              MODEL.getHandOn_Arguments(),
              program.isEmpty() ? "they need a program" : "a double quote is not closed"));
    }
    return List.of();
  }

  /** Whether it fits a name in the filestore, whoever sent it. */
  boolean fits(Path name) {
    return name.getFileSystem()
        .getPathMatcher("glob:" + pattern.replaceFirst("^/+", ""))
        .matches(pattern.contains("/") ? name : name.getFileName());
  }

  boolean isFor(String sender) {
    return peer == null || peer.equals(sender);
  }

  /** Where a file goes that came from this entity at this time; null if it stays. */
  @Nullable Path folderFor(String sender, Instant time) {
    return folder == null
        ? null
        : MibValues.folder(
            PLACEHOLDER.matcher(folder).replaceAll(each -> value(each.group(1), sender, time)),
            mibFile);
  }

  private String value(String placeholder, String sender, Instant time) {
    return switch (placeholder) {
      case "id" -> sender;
      // Any operator may rename a peer, so its name must not lead out of the folder.
      case "peer" ->
          names
              .getOrDefault(sender, "entity " + sender)
              .replaceAll("[^\\p{L}\\p{N}_ -]", "_")
              .strip();
      default ->
          DateTimeFormatter.ofPattern(requireNonNull(DATES.get(placeholder)), Locale.ROOT)
              .withZone(ZoneOffset.UTC)
              .format(time);
    };
  }
}
