package org.downrange.pics.proforma;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.downrange.model.io.DocumentException;
import org.downrange.model.io.XmlFormat;
import org.downrange.model.pics.PicsPackage;
import org.downrange.model.pics.Proforma;

/** Finds proformas: those that ship with the product by name, and users' own by path. */
public final class Proformas {
  public static final List<String> SHIPPED = List.of("scps-tp", "cfdp", "cat-tp");
  public static final String EXTENSION = ".proforma";

  public static final XmlFormat<Proforma> FORMAT =
      new XmlFormat<>(Proforma.class, PicsPackage.Literals.PROFORMA, 1);

  private Proformas() {}

  /** The file that a statement in {@code folder} means by {@code name}, unless it is shipped. */
  public static Optional<Path> file(String name, Path folder) {
    return SHIPPED.contains(name)
        ? Optional.empty()
        : Optional.of(folder.resolve(name).normalize());
  }

  /** Loads a shipped proforma, or a file whose path starts at {@code folder}. */
  public static RequirementsList load(String name, Path folder) throws IOException {
    Optional<Path> file = file(name, folder);
    if (file.isEmpty()) {
      return read(shipped(name), name);
    }
    if (!Files.exists(file.get())) {
      throw new IOException(
          "the proforma "
              + file.get()
              + " is neither a file nor one of "
              + String.join(", ", SHIPPED));
    }
    return ProformaCompiler.compile(FORMAT.read(file.get()), file.get().toString());
  }

  /** Reads a proforma's content, calling it {@code name} in errors. */
  public static RequirementsList read(byte[] content, String name) throws IOException {
    return ProformaCompiler.compile(FORMAT.read(new ByteArrayInputStream(content), name), name);
  }

  /** Checks a proforma that is in memory. A {@link DocumentException} lists its mistakes. */
  public static RequirementsList compile(Proforma proforma, String name) throws DocumentException {
    return ProformaCompiler.compile(proforma, name);
  }

  /** A shipped proforma's file, for a user to extend. */
  public static byte[] shipped(String name) throws IOException {
    if (!SHIPPED.contains(name)) {
      throw new IOException(name + " is not one of " + String.join(", ", SHIPPED));
    }
    try (InputStream in = Proformas.class.getResourceAsStream("/proformas/" + name + EXTENSION)) {
      return requireNonNull(in).readAllBytes();
    }
  }

  /** What a statement in the folder {@code to} calls the proforma that {@code from} calls so. */
  public static String renamed(String name, Path from, Path to) {
    Optional<Path> file = file(name, from.toAbsolutePath());
    if (file.isEmpty()) {
      return name;
    }
    Path folder = to.toAbsolutePath().normalize();
    boolean sameDrive = Objects.equals(folder.getRoot(), file.get().getRoot());
    Path path = sameDrive ? folder.relativize(file.get()) : file.get();
    String written = path.toString().replace(File.separatorChar, '/');
    return SHIPPED.contains(written) ? "./" + written : written;
  }
}
