package org.downrange.pics.exchange.annex;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.pics.Explanation;
import org.downrange.pics.Judgement;
import org.downrange.pics.Pics;
import org.downrange.pics.exchange.annex.Block.Line;
import org.downrange.pics.exchange.annex.Block.Table;
import org.downrange.pics.exchange.annex.Block.Text;
import org.downrange.pics.exchange.annex.Block.Title;
import org.downrange.pics.exchange.annex.Block.Tone;
import org.downrange.pics.notation.Status;
import org.downrange.pics.proforma.Field;
import org.downrange.pics.proforma.Row;

/** Lays out the sections of a statement: their tables, and the footnotes under each. */
final class SectionLayout {
  private static final List<String> HEADER =
      List.of("Item", "Protocol Feature", "Reference", "Status", "Support");

  private final Judgement judgement;
  private final Pics pics;
  private final List<Block> blocks;
  private final List<Line> lines = new ArrayList<>();
  private final List<Block> footnotes = new ArrayList<>();
  private int footnoteCount;

  SectionLayout(Judgement judgement, List<Block> blocks) {
    this.judgement = judgement;
    this.pics = judgement.pics();
    this.blocks = blocks;
  }

  void add(Row section) {
    blocks.add(new Title(section.path().size(), section.label()));
    if (!section.status().isEmpty()) {
      blocks.add(new Text(Tone.MINOR, Explanation.of(pics, section) + "."));
    }
    List<String> below = section.paragraphsBelow();
    Stream.concat(
            section.paragraphs().stream().limit(section.paragraphs().size() - below.size()),
            Stream.of(section.reference(), section.remark()))
        .filter(text -> !text.isEmpty())
        .forEach(text -> blocks.add(new Text(Tone.PLAIN, text)));
    addIdentification(section);
    for (Row child : section.children()) {
      if (child.isSection()) {
        endTable();
        add(child);
      } else {
        addRow(child, 0);
      }
    }
    endTable();
    section.conditions().forEach(condition -> blocks.add(new Text(Tone.PLAIN, condition.line())));
    below.forEach(text -> blocks.add(new Text(Tone.PLAIN, text)));
    if (!section.notice().isEmpty()) {
      blocks.add(new Text(Tone.CAUTION, section.notice()));
    }
  }

  private void addIdentification(Row section) {
    List<Line> questions = new ArrayList<>();
    for (Field field : section.fields()) {
      String response =
          pics.groupsApply(section) ? judgement.response(field) : pics.response(field);
      questions.add(Annex.line(String.valueOf(questions.size() + 1), field.question(), response));
    }
    if (!questions.isEmpty()) {
      blocks.add(new Table(List.of("Ref", "Question", "Response"), List.of(6, 44, 50), questions));
    }
  }

  private void addRow(Row row, int depth) {
    String title = row.title() + footnoteMarks(row);
    if (row.isItem()) {
      Tone tone = judgement.findings(row).isEmpty() ? Tone.PLAIN : Tone.CAUTION;
      lines.add(
          new Line(
              tone,
              depth,
              List.of(
                  row.id(),
                  title,
                  row.reference().replace("; ", "\n"),
                  status(row),
                  support(row))));
      addDetail(row.parameter().isEmpty() ? "Value" : row.parameter(), pics.value(row), row, depth);
      addDetail("Note", pics.note(row), row, depth);
    } else {
      lines.add(
          new Line(Tone.HEADING, depth, List.of(row.id(), title, row.reference(), row.status())));
    }
    row.children().forEach(child -> addRow(child, depth + 1));
  }

  private void addDetail(String label, String text, Row item, int depth) {
    // A value that is asked for is shown even if it is missing, with the values that are allowed.
    if ((!text.isEmpty() || label.equals(item.parameter())) && !item.isRepeat()) {
      lines.add(new Line(Tone.MINOR, depth, List.of("", label + ": " + text)));
    }
  }

  private String footnoteMarks(Row row) {
    StringBuilder marks = new StringBuilder();
    for (String text : List.of(row.footnote(), row.remark())) {
      if (!text.isEmpty()) {
        String mark = "[" + ++footnoteCount + "]";
        marks.append(' ').append(mark);
        footnotes.add(new Text(Tone.MINOR, mark + " " + text));
      }
    }
    return marks.toString();
  }

  private String status(Row item) {
    String written = item.status().replaceAll(";\\s*", "\n");
    Status now = judgement.status(item);
    if (!written.contains(":") && item.namedCondition().isEmpty()) {
      return written;
    }
    return written + (written.contains("\n") ? "\n" : " ") + "\u2192\u00A0" + now.shown();
  }

  // C1.5: N/A is the answer to a requirement that is inapplicable.
  private String support(Row item) {
    String given = pics.supportColumn(item);
    return given.isEmpty() && judgement.status(item).equals(Status.NOT_APPLICABLE) ? "N/A" : given;
  }

  private void endTable() {
    if (!lines.isEmpty()) {
      int widest = lines.stream().mapToInt(line -> line.cells().get(0).length()).max().orElse(0);
      int id = widest > 8 ? 15 : 9;
      blocks.add(new Table(HEADER, List.of(id, 49 - id, 23, 18, 10), List.copyOf(lines)));
      blocks.addAll(footnotes);
      lines.clear();
      footnotes.clear();
    }
  }
}
