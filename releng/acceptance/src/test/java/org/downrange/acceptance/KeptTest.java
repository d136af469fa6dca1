package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Kept files and recordings, and hosts that are out of the ordinary. */
class KeptTest extends Bench {
  @Test
  void aReplacedFileComesBackWhileItsStationRunsInALocaleThatIsNotInstalled() throws Exception {
    ProcessBuilder serve = command("cfdp serve" + station(2));
    serve.environment().remove("LC_ALL");
    serve.environment().put("LANG", "xx_YY.UTF-8");
    start(serve).await("\"ready\"");
    Path first = file("first", 100);
    // The shell spells the name, whatever this test's own locale is.
    String name = "\"$(printf 'Gr\\303\\266sse')\"";
    for (Path file : List.of(first, file("second", 200))) {
      ProcessBuilder put =
          command("cfdp put" + station(1) + "--to 2 --capture c.pcapng " + file.getFileName());
      put.command().addAll(0, List.of("sh", "-c", "exec \"$@\" --as " + name, "sh"));
      start(put).exits(0);
    }
    assertThat(folder.resolve("c.1.pcapng")).isNotEmptyFile();
    assertThat(downrange("kept list --json --workspace workspace2").exits(0).lines().get(0))
        .contains("\"number\":1,\"name\":\"Grösse\",\"kind\":\"replaced\"");
    downrange("kept restore 1 --as back --workspace workspace2").exits(0);
    assertSame(first, "files2/back");
    assertThat(downrange("kept remove 1 --workspace workspace2").exits(2).errors())
        .contains("there is no kept file 1");
    assertThat(downrange("audit --workspace workspace2").exits(0).lines().get(0))
        .contains("entity 1  Replace a file: Grösse");
  }

  @Test
  void aStationStartsThoughTheTemporaryFolderAndTheWorkspaceAreNoexec() throws Exception {
    List<String> inNoexec =
        List.of(
            "unshare", "-rm", "sh", "-c", "mount -t tmpfs -o noexec none t && exec \"$@\"", "sh");
    Path noexec = Files.createDirectory(folder.resolve("t"));
    ProcessBuilder probe = new ProcessBuilder("true").directory(folder.toFile());
    probe.command().addAll(0, inNoexec);
    assumeTrue(probe.start().waitFor() == 0, "this system allows no mount namespace");
    ProcessBuilder list = command("queue list --workspace t/w");
    list.command().addAll(0, inNoexec);
    list.environment().put("JAVA_OPTS", "-Djava.io.tmpdir=" + noexec);
    list.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    assertThat(start(list).exits(0).lines()).contains("0 transfers");
  }

  @Test
  void theWindowsLaunchersOneJarIsEnoughToRunAStation() throws Exception {
    assertThat(ROOT.resolve("features/org.downrange.feature/root/windows/downrange.cmd"))
        .content()
        .contains("-cp \"%cli%\" org.downrange.cli.JarLauncher %*");
    ProcessBuilder list = command("queue list --workspace w");
    Path jar = commandLineJar(Path.of(list.command().remove(0)).resolveSibling("plugins"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    list.command().addAll(0, List.of(java, "-cp", jar.toString(), "org.downrange.cli.JarLauncher"));
    assertThat(start(list).exits(0).lines()).contains("0 transfers");
  }

  private static Path commandLineJar(Path plugins) throws IOException {
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(plugins, "org.downrange.cli_*.jar")) {
      return jars.iterator().next();
    }
  }
}
