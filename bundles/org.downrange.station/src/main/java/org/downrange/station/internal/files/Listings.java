package org.downrange.station.internal.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.station.ListedFile;
import org.downrange.wire.Words;

/** Directory listings. The standard gives them no format (6.3.4), so a peer's can be described. */
public final class Listings {
  /** Ours: the name, ending in / for a directory, then tabs before the size and the time in UTC. */
  public static final String FORMAT =
      "(?<name>[^\\t]+)(?:\\t(?<size>\\d*)(?:\\t(?<modified>.*))?)?";

  private static final int MAX_ENTRIES = 100_000;

  private Listings() {}

  /** The directory's entries: directories first, then by name. */
  public static List<ListedFile> read(FilestoreRoot root, String directory) throws IOException {
    List<ListedFile> entries = new ArrayList<>();
    try (DirectoryStream<Path> all = Files.newDirectoryStream(root.resolve(directory))) {
      for (Path path : all) {
        if (entries.size() == MAX_ENTRIES) {
          throw new IOException(
              "\"" + directory + "\" has more than " + Words.count(MAX_ENTRIES, "file"));
        }
        entry(root, path).ifPresent(entries::add);
      }
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    return sorted(entries.stream());
  }

  // What is hidden, gone by now or behind a link that leads out is not listed.
  private static Optional<ListedFile> entry(FilestoreRoot root, Path path) {
    try {
      Path real = Files.isSymbolicLink(path) ? path.toRealPath() : path;
      BasicFileAttributes file = Files.readAttributes(real, BasicFileAttributes.class);
      return root.isHidden(real) || !real.startsWith(root.folder())
          ? Optional.empty()
          : Optional.of(
              new ListedFile(
                  String.valueOf(path.getFileName()),
                  file.isDirectory(),
                  file.isDirectory() ? -1 : file.size(),
                  Instant.ofEpochSecond(file.lastModifiedTime().to(TimeUnit.SECONDS)).toString()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  public static String write(List<ListedFile> entries) {
    return entries.stream()
        .map(
            each ->
                Words.printable(each.name())
                    + (each.directory() ? "/\t" : "\t" + each.size())
                    + "\t"
                    + each.modified()
                    + "\n")
        .collect(Collectors.joining());
  }

  /** A listing's entries, and how many of its lines did not match the format. */
  public record Parsed(List<ListedFile> entries, long unread) {
    public static Parsed of(String text, String format) {
      Pattern pattern = Pattern.compile(format);
      return new Parsed(
          parse(text, format),
          text.replace("\uFEFF", "")
              .lines()
              .filter(
                  line ->
                      !line.isBlank()
                          && (line.length() >= 4096 || !pattern.matcher(line).matches()))
              .count());
    }
  }

  /** The lines that match the format. Others, such as headings, are passed over. */
  public static List<ListedFile> parse(String text, String format) {
    Pattern pattern = Pattern.compile(format);
    return sorted(
        text.replace("\uFEFF", "")
            .lines()
            .filter(line -> !line.isBlank() && line.length() < 4096)
            .map(pattern::matcher)
            .filter(Matcher::matches)
            .map(
                line -> {
                  String name = group(line, "name");
                  String size = group(line, "size");
                  boolean directory =
                      name.endsWith("/")
                          || group(line, "directory").matches("(?i)d.*|true|1|/|<dir>");
                  return new ListedFile(
                      name.replaceFirst("/+$", ""),
                      directory,
                      size.matches("\\d{1,18}") && !directory ? Long.parseLong(size) : -1,
                      group(line, "modified"));
                })
            .filter(each -> !each.name().matches("\\.{0,2}")));
  }

  private static String group(Matcher line, String name) {
    return line.pattern().pattern().contains("(?<" + name + ">")
        ? requireNonNullElse(line.group(name), "")
        : "";
  }

  private static List<ListedFile> sorted(Stream<ListedFile> entries) {
    return entries
        .sorted(
            Comparator.comparing(ListedFile::directory)
                .reversed()
                .thenComparing(ListedFile::name, String.CASE_INSENSITIVE_ORDER))
        .toList();
  }
}
