package org.downrange.station.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.downrange.model.io.AtomicFile;
import org.downrange.model.table.Csv;
import org.downrange.station.internal.host.SharedFile;
import org.jspecify.annotations.Nullable;

/** What operators and peers have done in a workspace, a JSON line each. Any process may add one. */
public final class AuditLog {
  /** A file that has grown to this replaces the older one. */
  private static final long LONGEST_FILE = 4 << 20;

  private static final int LONGEST_DETAILS = 2000;
  private static final String UNATTENDED = "\"unattended\":true}";
  private static final Gson JSON = new Gson();

  private final Path file;
  private final Path older;
  private final String user;

  /**
   * One action.
   *
   * @param user the account that the program ran under, a token's name, or the peer that acted
   */
  public record Action(Instant time, String user, String action, String details) {}

  /** The stored form. */
  private record Line(
      @Nullable String time,
      @Nullable String user,
      @Nullable String action,
      @Nullable String details,
      @Nullable Boolean unattended) {}

  public AuditLog(Path workspace) {
    this(workspace, System.getProperty("user.name"));
  }

  /** The log, for the actions of somebody other than this process's account. */
  public AuditLog(Path workspace, String user) {
    this.user = user;
    file = workspace.resolve("state").resolve("audit.jsonl");
    older = file.resolveSibling("audit-older.jsonl");
  }

  public void record(String action, String details) throws IOException {
    add(user, action, details, false);
  }

  /** Records what a peer did, or the station by itself. */
  public void recordUnattended(String who, String action, String details) throws IOException {
    add(who, action, details, true);
  }

  private void add(String who, String action, String details, boolean unattended)
      throws IOException {
    String line =
        JSON.toJson(
            new Line(
                Instant.now().truncatedTo(ChronoUnit.MILLIS).toString(),
                who,
                action,
                details.substring(0, Math.min(details.length(), LONGEST_DETAILS)),
                unattended ? true : null));
    SharedFile.whileLocked(
        file,
        () -> {
          if (file.toFile().length() > LONGEST_FILE) {
            rotate();
          }
          // The line break comes first, so that a line that a crash cut short spoils no other.
          Files.write(
              file,
              ("\n" + line).getBytes(UTF_8),
              StandardOpenOption.CREATE,
              StandardOpenOption.APPEND);
        });
  }

  /** However much a peer does, the latest of the operators' own actions stay. */
  private void rotate() throws IOException {
    String latest = new String(Files.readAllBytes(file), UTF_8);
    if (!Files.exists(older) || !latest.contains(UNATTENDED)) {
      Files.move(file, older, StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    String operators =
        new String(Files.readAllBytes(older), UTF_8)
            .lines()
            .filter(line -> !line.endsWith(UNATTENDED))
            .collect(Collectors.joining("\n"));
    int from = (int) Math.max(0, operators.length() - LONGEST_FILE);
    AtomicFile.write(older, (operators.substring(from) + latest).getBytes(UTF_8));
    Files.delete(file);
  }

  /** A number that changes whenever an action is recorded. */
  public long stamp() {
    return file.toFile().length();
  }

  /** Oldest first. */
  public List<Action> read() throws IOException {
    List<Action> actions = new ArrayList<>();
    for (Path each : List.of(older, file)) {
      if (Files.exists(each)) {
        new String(Files.readAllBytes(each), UTF_8)
            .lines()
            .flatMap(line -> parse(line).stream())
            .forEach(actions::add);
      }
    }
    return actions;
  }

  private static Optional<Action> parse(String text) {
    try {
      Line line = JSON.fromJson(text, Line.class);
      return line == null || line.time() == null
          ? Optional.empty()
          : Optional.of(
              new Action(
                  Instant.parse(line.time()),
                  String.valueOf(line.user()),
                  String.valueOf(line.action()),
                  String.valueOf(line.details())));
    } catch (JsonParseException | DateTimeException cutShort) {
      return Optional.empty();
    }
  }

  public byte[] csv() throws IOException {
    return csv(read());
  }

  public static byte[] csv(List<Action> actions) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Time", "User", "Action", "Details"));
    actions.forEach(
        each ->
            rows.add(List.of(each.time().toString(), each.user(), each.action(), each.details())));
    return Csv.write(rows);
  }
}
