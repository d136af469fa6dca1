package org.downrange.schedule.orbit;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Loads Orekit for the first prediction. The launchers leave its jars off a command's class path,
 * where every start would read their indexes, so it is found beside this bundle's jar.
 */
final class OrekitLoader extends URLClassLoader {
  private static final String USERS = "org.downrange.schedule.orbit.orekit.";
  private static @Nullable PassPredictor predictor;

  private OrekitLoader(URL[] jars, ClassLoader parent) {
    super(jars, parent);
  }

  static synchronized PassPredictor predictor() {
    if (predictor == null) {
      ClassLoader own = OrekitLoader.class.getClassLoader();
      try {
        ClassLoader loader =
            own.getResource("org/orekit/time/AbsoluteDate.class") == null
                ? new OrekitLoader(jars(), own)
                : own;
        predictor =
            loader
                .loadClass(USERS + "Sgp4Predictor")
                .asSubclass(PassPredictor.class)
                .getConstructor()
                .newInstance();
      } catch (IOException | URISyntaxException | ReflectiveOperationException | LinkageError e) {
        throw new IllegalArgumentException(
            "Orekit cannot be loaded, so no pass can be predicted: " + e, e);
      }
    }
    return predictor;
  }

  private static URL[] jars() throws IOException, URISyntaxException {
    URL own = OrekitLoader.class.getProtectionDomain().getCodeSource().getLocation();
    List<URL> jars = new ArrayList<>(List.of(own));
    try (DirectoryStream<Path> beside =
        Files.newDirectoryStream(
            Path.of(own.toURI()).resolveSibling(""), "org.{orekit_,hipparchus.}*.jar")) {
      for (Path jar : beside) {
        jars.add(jar.toUri().toURL());
      }
    }
    return jars.toArray(URL[]::new);
  }

  /** The parent has Orekit's users too, but could not link them. */
  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith(USERS)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded == null ? findClass(name) : loaded;
  }
}
