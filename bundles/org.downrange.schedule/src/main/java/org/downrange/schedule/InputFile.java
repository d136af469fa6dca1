package org.downrange.schedule;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.model.table.TextFile;
import org.downrange.model.table.Xlsx;
import org.jspecify.annotations.Nullable;

/**
 * A schedule or an orbit, as it was read.
 *
 * @param text with plain line breaks and spaces, and no terminal's colours; empty for a workbook
 */
public record InputFile(String name, byte[] octets, String text, boolean isWorkbook) {
  private static final Pattern DECLARED =
      Pattern.compile("(?i)<\\?xml[^>]*encoding=[\"']((?!utf)[a-z][\\w-]*)");

  public static InputFile read(Path file, @Nullable Charset encoding, Consumer<String> warnings)
      throws IOException {
    String name = file.toString();
    byte[] octets = TextFile.octets(file);
    if (Xlsx.isWorkbook(octets, name)) {
      return new InputFile(name, octets, "", true);
    }
    String text =
        TextFile.decode(octets, encoding == null ? declared(octets) : encoding, name, warnings);
    if (text.isBlank()) {
      throw new IOException(name + ": the file is empty");
    }
    return new InputFile(
        name,
        octets,
        text.replaceAll("\\r*\\n|[\\r\\f]", "\n")
            .replaceAll("[\\u00A0\\u2007\\u202F]", " ")
            .replaceAll("\\x1A|\\e\\[[\\d;]*m", "")
            .replace("\uFEFF", ""),
        false);
  }

  private static @Nullable Charset declared(byte[] octets) {
    Matcher xml =
        DECLARED.matcher(
            new String(octets, 0, Math.min(octets.length, 200), StandardCharsets.ISO_8859_1));
    return xml.lookingAt() && Charset.isSupported(xml.group(1))
        ? Charset.forName(xml.group(1))
        : null;
  }

  /** Whether a line's start matches, whatever its case, and past a spreadsheet's quotation mark. */
  public boolean hasLine(String start) {
    return Pattern.compile("(?im)^[ \\t\"]*+(?:" + start + ")").matcher(text).find();
  }

  public List<String> lines() {
    return text.lines().toList();
  }

  public IOException fault(String cause) {
    return new IOException(name + ": " + cause);
  }
}
