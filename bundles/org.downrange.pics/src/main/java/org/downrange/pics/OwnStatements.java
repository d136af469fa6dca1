package org.downrange.pics;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.downrange.model.io.AtomicFile;
import org.downrange.pics.proforma.Proformas;

/** Downrange's own statements, one for each shipped proforma. */
public final class OwnStatements {
  private OwnStatements() {}

  /** The statement's file. */
  public static byte[] content(String proforma) throws IOException {
    if (!Proformas.SHIPPED.contains(proforma)) {
      throw new IOException(
          "Downrange has statements for "
              + String.join(", ", Proformas.SHIPPED)
              + ", and none for "
              + proforma);
    }
    try (InputStream in =
        OwnStatements.class.getResourceAsStream(
            "/statements/" + proforma + StatementFile.EXTENSION)) {
      return requireNonNull(in).readAllBytes();
    }
  }

  public static Pics read(String proforma) throws IOException {
    String name = proforma + StatementFile.EXTENSION;
    return StatementFile.resolve(
        StatementFile.FORMAT.read(new ByteArrayInputStream(content(proforma)), name),
        Path.of(name));
  }

  /** The name of the shipped proforma that a statement answers, or answers an extended copy of. */
  public static String proformaOf(Pics pics) {
    for (String name : Proformas.SHIPPED) {
      try {
        if (Proformas.read(Proformas.shipped(name), name)
            .standard()
            .equals(pics.list().standard())) {
          return name;
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return pics.statement().getProforma().strip();
  }

  /** An unchanged copy in the folder. One that has been edited is left, under its name. */
  public static Path copyIn(Path folder, String proforma) throws IOException {
    byte[] content = content(proforma);
    Files.createDirectories(folder);
    for (int i = 1; ; i++) {
      Path file =
          folder.resolve(
              "downrange-" + proforma + (i == 1 ? "" : "-" + i) + StatementFile.EXTENSION);
      if (!Files.exists(file)) {
        AtomicFile.write(file, content);
        return file;
      } else if (Arrays.equals(Files.readAllBytes(file), content)) {
        return file;
      }
    }
  }
}
