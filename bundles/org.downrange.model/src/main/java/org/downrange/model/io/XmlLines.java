package org.downrange.model.io;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the lines of start tags and their attributes, in step with the parser that checks them. */
final class XmlLines {
  private final String text;
  private final int blankLines;
  private int at;
  private int line = 1;

  /** The line on which a start tag opens, and the line of each of its attributes. */
  record Tag(int line, Map<String, Integer> attributeLines) {}

  XmlLines(String text) {
    this.text = text;
    int lead = text.length() - parseable().length();
    this.blankLines = (int) IntStream.range(0, lead).filter(this::endsLine).count();
  }

  /** The text without the blank lines that XML forbids before its declaration. */
  String parseable() {
    return text.stripLeading();
  }

  /** The file's line for a line of {@link #parseable}. */
  int line(int parsed) {
    return Math.max(parsed, 1) + blankLines;
  }

  /** The next start tag, which the parser has found well formed. */
  Tag nextTag() {
    skipPast("<");
    while ("!?/".indexOf(text.charAt(at)) >= 0) {
      if (text.startsWith("!--", at)) {
        // The dashes that open a comment cannot also close it.
        skipPast("!--");
        skipPast("-->");
      } else {
        skipPast(text.charAt(at) == '?' ? "?>" : ">");
      }
      skipPast("<");
    }
    Tag tag = new Tag(line, new HashMap<>());
    int word = at;
    while (text.charAt(at) != '>') {
      char next = text.charAt(at);
      if (next == '"' || next == '\'') {
        String before = text.substring(word, text.lastIndexOf('=', at)).strip();
        String[] words = before.split("\\s+", -1);
        tag.attributeLines().put(words[words.length - 1], line);
        moveTo(at + 1);
        skipPast(String.valueOf(next));
        word = at;
      } else {
        moveTo(at + 1);
      }
    }
    return tag;
  }

  private void skipPast(String mark) {
    moveTo(text.indexOf(mark, at) + mark.length());
  }

  private void moveTo(int position) {
    for (; at < position; at++) {
      if (endsLine(at)) {
        line++;
      }
    }
  }

  /** XML 1.0, 2.11: a carriage return alone ends a line too. */
  private boolean endsLine(int position) {
    char next = text.charAt(position);
    return next == '\n' || (next == '\r' && !text.startsWith("\n", position + 1));
  }
}
