package org.downrange.pics.exchange.table;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.downrange.model.table.Csv;

/** Answer tables as delimited text. */
public final class CsvFile {
  private CsvFile() {}

  public static byte[] write(AnswerTable table) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    rows.add(Arrays.stream(Column.values()).map(column -> column.title).toList());
    for (Map<Column, String> row : table.everything()) {
      rows.add(
          Arrays.stream(Column.values())
              .map(column -> requireNonNullElse(row.get(column), ""))
              .toList());
    }
    return Csv.write(rows);
  }
}
