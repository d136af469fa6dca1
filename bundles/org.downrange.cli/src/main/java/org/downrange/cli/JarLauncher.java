package org.downrange.cli;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Runs a command with the jars that lie beside this one. On Windows, a line that named them all
 * could pass the 8,191 characters that a batch file allows.
 */
public final class JarLauncher {
  /**
   * The window's jars and Orekit's, which would only slow a command's start. The Unix launcher
   * agrees.
   */
  private static final Pattern UNUSED =
      Pattern.compile(
          "org\\.eclipse\\.(?!osgi_|emf\\.(common|ecore|ecore\\.xmi)_)|org\\.downrange\\.ui"
              + "|com\\.ibm\\.|org\\.apache\\.(batik\\.|felix\\.|xml)|org\\.orekit_|org\\.hipparchus\\.");

  private JarLauncher() {}

  public static void main(String[] arguments)
      throws IOException, URISyntaxException, ReflectiveOperationException {
    URL own = JarLauncher.class.getProtectionDomain().getCodeSource().getLocation();
    List<URL> jars = new ArrayList<>();
    try (DirectoryStream<Path> all =
        Files.newDirectoryStream(Path.of(own.toURI()).resolveSibling(""), "*.jar")) {
      for (Path jar : all) {
        if (!UNUSED.matcher(String.valueOf(jar.getFileName())).lookingAt()) {
          jars.add(jar.toUri().toURL());
        }
      }
    }
    ClassLoader loader =
        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
    loader
        .loadClass("org.downrange.cli.Downrange")
        .getMethod("main", String[].class)
        .invoke(null, (Object) arguments);
  }
}
