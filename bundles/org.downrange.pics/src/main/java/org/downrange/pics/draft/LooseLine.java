package org.downrange.pics.draft;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.model.pics.Condition;
import org.downrange.model.pics.PicsFactory;
import org.downrange.pics.condition.ConditionWording;
import org.downrange.pics.exchange.table.TableFile;

/** A line of a requirements list that is no row of a table. */
record LooseLine(String place, String text) {
  private static final Pattern CAPTION =
      Pattern.compile(
          "(?i)(?:table|section)\\s+([\\p{L}\\p{N}][\\p{L}\\p{N}.\\p{Pd}]*?)(?:[.:]?\\s[\\s:\\p{Pd}]*|[:\\u2013\\u2014](?!\\d)|[.:]?$)(.*)");
  private static final Pattern CLAUSE =
      Pattern.compile("([A-Z]{0,3}[.-]?\\d[\\d.-]*?)[.:]?(?:\\s[\\s:\\p{Pd}]*|$)(.*)");
  private static final Pattern CONDITION =
      Pattern.compile(
          "\\(?("
              + ConditionWording.NAME
              + ")\\)?(?:\\s*[:=\\p{Pd}]|\\.\\s|\\s(?=(?i:(?:\\S+ )?(?:if|when) )))\\s*(.+)");
  private static final Pattern GROUP_NOTE =
      Pattern.compile("([OoMm]\\.?\\d{1,6})\\s*[:=\\p{Pd}\\s]\\s*\\S.*");
  private static final Pattern NOTE =
      Pattern.compile("(?:NOTES?\\b|Notes?\\s*\\d*\\s*[:\\p{Pd}]|[*\\u2020]).*");
  private static final Pattern FURNITURE =
      Pattern.compile(
          "(?i)\\[page break]|[-=_*\\s]+|\\(?continued\\)?|(?:CCSDS .*)?\\bpage [A-Z]?-?\\d+(?: of \\d+)?(?: \\p{L}+ \\d{4})?|(?:draft )?CCSDS (?:historical document|recommend\\w+ .*)");

  /** A table's number and title. */
  record Caption(String id, String title) {}

  /** The lines of a cell. Conditions and notes may share one; other text is only wrapped. */
  static List<LooseLine> of(String place, String cell) {
    String starts =
        "(?:\\R|(?<=[.;]) )(?=" + ConditionWording.NAME + " ?:|[OM]\\.\\d+\\b ?:|NOTE\\b)";
    return Arrays.stream(cell.split(starts))
        .map(text -> new LooseLine(place, text.replaceAll("[\\s\\h]+", " ").strip()))
        .toList();
  }

  /** Such as "Table A-1: Service Data Units". "Table of contents" is none. */
  Optional<Caption> caption() {
    return caption(CAPTION).filter(caption -> caption.id().matches(".*\\d.*|[A-Z]{1,3}"));
  }

  /** The line taken as a caption, for want of a better. Its id is empty unless it is numbered. */
  Caption asCaption() {
    return caption(CLAUSE).orElse(new Caption("", text));
  }

  private Optional<Caption> caption(Pattern form) {
    return match(form)
        .map(
            found ->
                new Caption(
                    TableFile.id(found.group(1)),
                    found.group(2).replaceFirst("(?i) ?\\(cont[a-z.']*\\)$", "").strip()));
  }

  Optional<Condition> condition() {
    return match(CONDITION)
        .map(
            found -> {
              Condition condition = PicsFactory.eINSTANCE.createCondition();
              condition.setId(found.group(1));
              condition.setText(found.group(2));
              return condition;
            });
  }

  /** The O.n that the line explains. */
  Optional<String> group() {
    return match(GROUP_NOTE).map(found -> found.group(1).toUpperCase(Locale.ROOT).replace(".", ""));
  }

  boolean isNote() {
    return group().isPresent() || match(NOTE).isPresent();
  }

  /** Whether it is a page's header or footer. */
  boolean isFurniture() {
    return text.length() < 200 && !isMarked() && match(FURNITURE).isPresent();
  }

  /** Whether its first words say that it is a caption, a condition or a note. */
  boolean isMarked() {
    return caption().isPresent() || match(CONDITION).isPresent() || isNote();
  }

  /** Whether it is the rest of a sentence that was wrapped. */
  boolean continues(String start) {
    return !text.isEmpty()
        && !start.endsWith(".")
        && (Character.isLowerCase(text.charAt(0))
            || text.matches("(?i)(and|or|not|then)\\b.*|.*\\b(else|otherwise)\\b.*|.*\\.")
            || start.matches("(?is).*(\\b(if|and|or|not|then|else|otherwise|the|of|is)|[,;(])"));
  }

  private Optional<Matcher> match(Pattern form) {
    return Optional.of(form.matcher(text)).filter(Matcher::matches);
  }
}
