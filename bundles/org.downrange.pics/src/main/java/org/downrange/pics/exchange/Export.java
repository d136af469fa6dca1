package org.downrange.pics.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.downrange.model.io.AtomicFile;
import org.downrange.pics.Judgement;
import org.downrange.pics.Pics;
import org.downrange.pics.exchange.annex.Annex;
import org.downrange.pics.exchange.annex.Html;
import org.downrange.pics.exchange.pdf.PdfDocument;
import org.downrange.pics.exchange.table.AnswerTable;
import org.downrange.pics.exchange.table.CsvFile;
import org.downrange.pics.exchange.table.XlsxFile;

/** The formats that a statement is exported to. */
public enum Export {
  PDF,
  HTML,
  XLSX,
  CSV;

  public String extension() {
    return "." + name().toLowerCase(Locale.ROOT);
  }

  /**
   * Writes the statement in the format that the file's extension names.
   *
   * @return what could not be carried over, in words
   */
  public static List<String> write(Pics pics, Path file) throws IOException {
    Judgement judgement = new Judgement(pics);
    List<String> warnings = new ArrayList<>();
    byte[] content =
        switch (of(file)) {
          case PDF -> PdfDocument.write(Annex.of(judgement), warnings::add);
          case HTML -> Html.write(Annex.of(judgement)).getBytes(UTF_8);
          case XLSX -> XlsxFile.write(new AnswerTable(judgement), warnings::add);
          case CSV -> CsvFile.write(new AnswerTable(judgement));
        };
    AtomicFile.write(file, content);
    if (!pics.strays().isEmpty()) {
      warnings.add(
          "The proforma lacks these rows, so their answers are left out: "
              + String.join(", ", pics.strays()));
    }
    return warnings;
  }

  private static Export of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.htm$", ".html");
    return Arrays.stream(values())
        .filter(format -> name.endsWith(format.extension()))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    file + ": end the name with .pdf, .html, .xlsx or .csv"));
  }
}
