import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/**
 * Makes built products start sooner. The JVM checks the signature of a jar on its own class path at
 * every start, and will not share such a jar's classes, so the few that are there lose theirs.
 */
public final class PrepareProduct {
  private static final String ON_CLASS_PATH =
      "org\\.eclipse\\.(osgi|equinox\\.launcher|emf\\.(common|ecore|ecore\\.xmi))_.*\\.jar";

  private PrepareProduct() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<Path> jars;
    try (Stream<Path> all = Files.walk(Path.of(arguments[0]))) {
      jars = all.filter(path -> path.getFileName().toString().matches(ON_CLASS_PATH)).toList();
    }
    for (Path jar : jars) {
      unsign(jar);
    }
    for (Path jar : jars) {
      Path launcher = jar.getParent().resolveSibling("downrange");
      if (jar.toString().contains("equinox.launcher") && Files.isExecutable(launcher)) {
        shareClasses(launcher.toAbsolutePath(), Path.of(arguments[1]));
      }
    }
  }

  /**
   * Runs a station once, to keep its classes ready parsed. A product that has moved does without.
   */
  private static void shareClasses(Path launcher, Path workspace)
      throws IOException, InterruptedException {
    Files.deleteIfExists(launcher.resolveSibling("commands.jsa"));
    ProcessBuilder command =
        new ProcessBuilder(
            launcher.toString(), "queue", "run", "--workspace", workspace.toString());
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    command.environment().put("JAVA_OPTS", "-XX:ArchiveClassesAtExit=commands.jsa");
    command
        .directory(launcher.getParent().toFile())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.INHERIT);
    if (command.start().waitFor() != 0) {
      throw new IOException(launcher + " does not start");
    }
  }

  private static void unsign(Path jar) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(jar);
        DirectoryStream<Path> signatures =
            Files.newDirectoryStream(zip.getPath("META-INF"), "*.{SF,RSA}")) {
      for (Path signature : signatures) {
        Files.delete(signature);
      }
      Path file = zip.getPath("META-INF", "MANIFEST.MF");
      Manifest manifest;
      try (InputStream in = Files.newInputStream(file)) {
        manifest = new Manifest(in);
      }
      manifest.getEntries().clear();
      try (OutputStream out = Files.newOutputStream(file)) {
        manifest.write(out);
      }
    }
  }
}
