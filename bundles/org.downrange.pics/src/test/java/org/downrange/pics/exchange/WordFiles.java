package org.downrange.pics.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes Word documents for tests. */
public final class WordFiles {
  private WordFiles() {}

  public static byte[] document(String... blocks) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.putNextEntry(new ZipEntry("word/document.xml"));
      zip.write(
          ("<w:document xmlns:w='urn:w' xmlns:w14='urn:w14'><w:body>"
                  + String.join("", blocks)
                  + "</w:body></w:document>")
              .getBytes(UTF_8));
    }
    return out.toByteArray();
  }

  /** Plain text, or the markup of runs. */
  public static String paragraph(String content) {
    return "<w:p>" + (content.startsWith("<") ? content : run(content)) + "</w:p>";
  }

  public static String run(String text) {
    return "<w:r><w:t>" + text + "</w:t></w:r>";
  }

  /** Each row has its cells between bars. A cell that is ^ is merged with the one above. */
  public static String table(String... rows) {
    StringBuilder table = new StringBuilder("<w:tbl>");
    for (String row : rows) {
      table.append("<w:tr>");
      for (String cell : row.split("\\|", -1)) {
        table
            .append("<w:tc>")
            .append(cell.equals("^") ? "<w:tcPr><w:vMerge/></w:tcPr>" : paragraph(cell))
            .append("</w:tc>");
      }
      table.append("</w:tr>");
    }
    return table + "</w:tbl>";
  }
}
