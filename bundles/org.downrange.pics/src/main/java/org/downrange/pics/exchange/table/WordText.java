package org.downrange.pics.exchange.table;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The text that a reader sees in a part of a Word document, with check boxes as characters. */
final class WordText {
  private static final String TICKED = "\u2611";
  private static final String EMPTY = "\u2610";
  private static final String CROSSED = "\u2612";

  /** The codes of the boxes, the tick and the cross in Word's symbol fonts. */
  private static final Map<String, Map<Integer, String>> SYMBOLS =
      Map.of(
          "Wingdings",
              Map.of(
                  0xFE, TICKED, 0xFD, CROSSED, 0x78, CROSSED, 0xFC, "\u2713", 0xFB, "\u2717", 0xA8,
                  EMPTY, 0x6F, EMPTY, 0x70, EMPTY, 0x71, EMPTY, 0x72, EMPTY),
          "Wingdings 2",
              Map.of(
                  0x52, TICKED, 0x51, CROSSED, 0x53, CROSSED, 0x54, CROSSED, 0x50, "\u2713", 0x4F,
                  "\u2717", 0xA3, EMPTY, 0x2A, EMPTY),
          "Symbol",
              Map.of(
                  0xA3, "\u2264", 0xB3, "\u2265", 0xB4, "\u00D7", 0xB1, "\u00B1", 0x2D, "-", 0x6D,
                  "\u00B5", 0xB7, "\u2022"));

  private final Map<String, String> footnotes = new HashMap<>();
  private boolean struckOut;

  /** Learns a footnote or an endnote, which is then read where it is cited. */
  void addNote(OfficeElement note) {
    footnotes.put(note.name() + "Reference" + note.attribute("id"), of(note).strip());
  }

  /** Whether any text was left out for being struck out or hidden. */
  boolean metStruckOut() {
    return struckOut;
  }

  String of(OfficeElement element) {
    return switch (element.name()) {
      case "del", "moveFrom", "instrText", "sdtPr", "rPr", "tcPr" -> "";
      case "p" -> within(element) + "\n";
      case "r" -> run(element);
      case "t" -> element.text().toString();
      case "tab" -> " ";
      case "br", "cr" -> "\n";
      case "noBreakHyphen" -> "-";
      case "sym" ->
          symbol(
              element.attribute("font"),
              element.attribute("char").matches("\\p{XDigit}{1,4}")
                  ? Integer.parseInt(element.attribute("char"), 16)
                  : 0);
      case "sdt" -> control(element);
      case "ffData" -> formField(element);
      // An ActiveX box keeps its state outside the text, and a picture may be a tick or a cross.
      case "object", "drawing", "pict" ->
          Optional.of(within(element)).filter(text -> !text.isBlank()).orElse("[picture]");
      case "footnoteReference", "endnoteReference" ->
          " [footnote: "
              + footnotes.getOrDefault(element.name() + element.attribute("id"), "?")
              + "]";
      default -> within(element);
    };
  }

  private String within(OfficeElement element) {
    return element.children().stream().map(this::of).collect(Collectors.joining());
  }

  private String run(OfficeElement run) {
    String text = within(run);
    if (run.isOn("rPr", "strike") || run.isOn("rPr", "dstrike") || run.isOn("rPr", "vanish")) {
      struckOut |= !text.isBlank();
      return "";
    }
    String font = run.at("rPr", "rFonts").map(fonts -> fonts.attribute("ascii")).orElse("");
    if (font.startsWith("Wingdings")) {
      return text.chars()
          .mapToObj(
              c ->
                  c > ' ' && (c < 0x100 || c >> 8 == 0xF0)
                      ? symbol(font, c)
                      : Character.toString(c))
          .collect(Collectors.joining());
    }
    // A raised 1 after 1024 does not make 10241.
    return run.value("rPr", "vertAlign").equals("superscript") && text.matches("\\d.*")
        ? "^" + text
        : text;
  }

  private static String symbol(String font, int code) {
    return SYMBOLS.getOrDefault(font, Map.of()).getOrDefault(code & 0xFF, "\uFFFD");
  }

  private String control(OfficeElement control) {
    if (control.at("sdtPr", "checkbox").isPresent()) {
      return control.isOn("sdtPr", "checkbox", "checked") ? TICKED : EMPTY;
    }
    return control.isOn("sdtPr", "showingPlcHdr") ? "" : within(control);
  }

  private static String formField(OfficeElement field) {
    if (field.at("checkBox").isPresent()) {
      String state = field.at("checkBox", "checked").isPresent() ? "checked" : "default";
      return field.isOn("checkBox", state) ? TICKED : EMPTY;
    }
    int chosen =
        field.number("ddList", field.at("ddList", "result").isPresent() ? "result" : "default");
    return field
        .find(Set.of("listEntry"))
        .skip(chosen)
        .findFirst()
        .map(OfficeElement::value)
        .orElse("");
  }
}
