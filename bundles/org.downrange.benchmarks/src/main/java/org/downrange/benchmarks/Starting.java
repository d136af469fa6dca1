package org.downrange.benchmarks;

import static org.downrange.benchmarks.Rig.figure;
import static org.downrange.benchmarks.Rig.share;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The time to a command's answer and to the window, beside the bare RCP example that the build grew
 * from.
 */
final class Starting {
  private static final int RUNS = 7;

  private Starting() {}

  static void measure(Rig rig) throws Exception {
    Path example = buildExample(rig);
    double command = command(rig, () -> Rig.downrange("--help"));
    double window = window(rig, () -> Rig.downrange("--workspace ours"), "^Downrange");
    if (example == null) {
      Rig.report(
          "Start",
          figure(command, " s to a command, ") + figure(window, " s to the window"),
          "needs build-example in DOWNRANGE_CORPUS",
          "");
      return;
    }
    double theirCommand =
        command(rig, () -> Rig.command("--help", example.resolve("example-cli").toString()));
    double theirWindow =
        window(rig, () -> Rig.command("", example.resolve("example").toString()), "^Example");
    Rig.report(
        "Start, to `--help`",
        figure(command, " s"),
        "example " + figure(theirCommand, " s"),
        share(command, theirCommand));
    double listening =
        Rig.median(
            RUNS,
            () -> {
              Child server = rig.start(new CfdpPair(rig).serve("")).ready();
              double seconds = server.age();
              server.kill();
              return seconds;
            });
    Rig.report(
        "Start, to `cfdp serve` ready in a new workspace",
        figure(listening, " s"),
        "example's `--help` " + figure(theirCommand, " s"),
        share(listening, theirCommand));
    Rig.report(
        "Start, to the window",
        figure(window, " s"),
        "example " + figure(theirWindow, " s"),
        share(window, theirWindow));
  }

  private static @Nullable Path buildExample(Rig rig) throws Exception {
    String corpus = System.getenv("DOWNRANGE_CORPUS");
    if (corpus == null) {
      return null;
    }
    rig.start(
            Rig.command(
                "example",
                "cp",
                "-r",
                Path.of(corpus, "build-example").toAbsolutePath().toString()))
        .finish();
    rig.run("chmod -R u+w example");
    Path root = rig.folder.resolve("example");
    rig.start(
            Rig.command("-B -q package -DskipTests", root.resolve("mvnw").toString())
                .directory(root.toFile()))
        .finish();
    return root.resolve("product/target/products/example/linux/gtk/x86_64");
  }

  private static double command(Rig rig, Supplier<ProcessBuilder> command) throws Exception {
    return Rig.median(
        RUNS,
        () -> {
          Child child = rig.start(command.get());
          child.finish();
          return child.age();
        });
  }

  private static double window(Rig rig, Supplier<ProcessBuilder> command, String title)
      throws Exception {
    return Rig.median(
        RUNS,
        () -> {
          ProcessBuilder builder = command.get();
          builder.environment().put("XDG_DATA_HOME", rig.folder.toString());
          Child child = rig.start(builder);
          // Its own waiting looks only twice a second.
          while (Rig.command("xdotool search --onlyvisible --name " + title)
                  .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                  .start()
                  .waitFor()
              != 0) {
            if (child.age() > 120) {
              throw new IllegalStateException("no window appeared");
            }
            Thread.sleep(50);
          }
          double seconds = child.age();
          child.stop();
          // Each window is to start its own station. One that is still starting cannot be stopped.
          for (String verb :
              builder.command().contains("ours") ? List.of("start", "stop") : List.<String>of()) {
            rig.start(Rig.downrange("station " + verb + " --workspace ours")).finish();
          }
          return seconds;
        });
  }
}
