package org.downrange.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.downrange.station.Workspace;
import org.downrange.wire.Words;

/** Starts a workspace's station as a process of its own, and stops it. */
public final class BackgroundStation {
  /** The option by which {@code station run} knows that nobody reads its output. */
  public static final String OPTION = "--background";

  private static final Duration LONGEST_START = Duration.ofMinutes(3);
  private static final Duration LONGEST_STOP = Duration.ofMinutes(1);
  private static final long LOOK = 15_000_000;
  private static final String PREFIX = "downrange: ";

  private BackgroundStation() {}

  /** Starts one that runs the workspace's own MIB. */
  public static StationCard start(Workspace workspace) throws IOException {
    return start(
        workspace,
        List.of("station", "run", "--workspace", workspace.root().toString()),
        requireNonNull(workspace.root().getRoot()));
  }

  /** Starts one as this one was started. */
  public static StationCard restart(Workspace workspace, StationCard card) throws IOException {
    List<String> arguments = new ArrayList<>(card.arguments());
    if (arguments.stream().noneMatch(word -> word.startsWith("--workspace"))) {
      arguments.addAll(2, List.of("--workspace", workspace.root().toString()));
    }
    return start(workspace, arguments, card.directory());
  }

  /**
   * Returns once a station answers in the workspace. That is another's if two are started at once.
   *
   * @param arguments a command line of {@code station run} or {@code start} that means this
   *     workspace
   * @param directory where its relative paths start
   */
  public static StationCard start(Workspace workspace, List<String> arguments, Path directory)
      throws IOException {
    String launcher = System.getProperty("downrange.launcher");
    if (launcher == null) {
      throw new IOException("a station is started only by the downrange launcher");
    }
    List<String> command = new ArrayList<>();
    // In a session of its own, no signal to the terminal or to our group reaches it.
    Stream.of("/usr/bin/setsid", "/bin/setsid", "/usr/bin/nohup")
        .filter(tool -> new File(tool).canExecute())
        .findFirst()
        .ifPresent(command::add);
    command.add(launcher);
    command.addAll(List.of("station", "run", OPTION));
    arguments.stream().skip(2).filter(word -> !word.equals(OPTION)).forEach(command::add);
    Path output = workspace.stateFolder().resolve("station.out");
    Process process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    process.getOutputStream().close();
    for (long start = System.nanoTime();
        System.nanoTime() - start < LONGEST_START.toNanos();
        LockSupport.parkNanos(LOOK)) {
      boolean alive = process.isAlive();
      Optional<StationCard> card = StationCard.find(workspace.root());
      if (card.isPresent()) {
        return card.get();
      } else if (!alive) {
        throw new IOException(lastWords(output, process));
      }
    }
    throw new IOException(
        "the station, process "
            + process.pid()
            + ", has not answered in "
            + Words.duration(LONGEST_START));
  }

  private static String lastWords(Path output, Process process) throws IOException {
    List<String> lines = new String(Files.readAllBytes(output), UTF_8).lines().toList();
    return lines.stream()
        .filter(line -> line.startsWith(PREFIX))
        .map(line -> line.substring(PREFIX.length()))
        .findFirst()
        .orElse(
            "it ended with the status "
                + process.exitValue()
                + (lines.isEmpty() ? "" : ": " + lines.get(lines.size() - 1)));
  }

  /** Returns once the station has stopped. */
  public static void stop(Path workspace, StationCard card) throws IOException {
    StationAddress.of(card).process().stop();
    long start = System.nanoTime();
    while (StationCard.find(workspace).filter(card::equals).isPresent()) {
      if (System.nanoTime() - start > LONGEST_STOP.toNanos()) {
        throw new IOException(
            "the station, process "
                + card.pid()
                + ", has not stopped in "
                + Words.duration(LONGEST_STOP));
      }
      LockSupport.parkNanos(LOOK);
    }
    // Its sockets and its hold go with the process. One that awaits its parent has no command.
    for (int looks = 0;
        looks < 100
            && card.pid() != ProcessHandle.current().pid()
            && ProcessHandle.of(card.pid()).flatMap(each -> each.info().command()).isPresent();
        looks++) {
      LockSupport.parkNanos(LOOK);
    }
  }
}
