package org.downrange.pics.exchange;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.downrange.model.table.Sheet;
import org.downrange.pics.Pics;
import org.downrange.pics.exchange.table.Header;
import org.downrange.pics.exchange.table.TableFile;
import org.downrange.pics.exchange.table.TableReader;
import org.jspecify.annotations.Nullable;

/**
 * What came of reading an answer table into a statement. Each message starts with its file and row.
 *
 * @param unclear the rows that were left out, since only a guess could have placed them
 * @param warnings what was read on an assumption, or passed over without loss
 */
public record Import(List<String> unclear, List<String> warnings) {

  /**
   * Reads a CSV, XLSX, Word or Markdown file into a blank statement.
   *
   * @param codePage the encoding of a text file that is not Unicode, if the user has named it
   */
  public static Import into(Pics pics, Path file, @Nullable Charset codePage) throws IOException {
    List<String> warnings = new ArrayList<>();
    List<Sheet> sheets = TableFile.read(file, codePage, Header::isOne, warnings::add);
    return new Import(new TableReader(pics, warnings::add).read(sheets, file.toString()), warnings);
  }
}
