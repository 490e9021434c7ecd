package org.inkhorn.render.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Markdown of a lesson, for a terminal. */
public final class PageText {
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");
  private static final Pattern BOLD = Pattern.compile("\\*\\*([^*]+)\\*\\*");
  private static final Pattern WORD = Pattern.compile("(?:`[^`]+`|\\S)+");
  private static final int WIDEST = 78;

  private PageText() {}

  public static String of(String markdown, TextStyle style) {
    List<String> blocks = new ArrayList<>();
    String[] parts =
        markdown
            .replaceAll("(?s)<!--.*?-->", "")
            .replace("```ih\n", "```ih\n" + style.faint("-- entered for you") + "\n")
            .split("(?m)^```.*\n?", -1);
    for (int i = 0; i < parts.length; i++) {
      if (i % 2 == 1) {
        blocks.add(Words.indented(Words.indented(parts[i])));
      } else {
        Stream.of(parts[i].strip().split("\n\n+", -1))
            .filter(text -> !text.isEmpty())
            .forEach(text -> blocks.add(paragraph(text, style)));
      }
    }
    return String.join("\n\n", blocks);
  }

  private static String paragraph(String text, TextStyle style) {
    if (text.startsWith("#")) {
      return style.strong(text.replaceFirst("^#+ ", ""));
    }
    String plain = text.replaceAll("\\[([^\\]]+)]\\([^)]+\\)", "$1");
    int width = Math.min(WIDEST, style.width().getAsInt() - 2);
    String filled =
        Stream.of(plain.split("\n(?=- )", -1))
            .map(item -> filled(item, width, style))
            .collect(Collectors.joining("\n"));
    String bold =
        BOLD.matcher(filled)
            .replaceAll(found -> Matcher.quoteReplacement(style.strong(found.group(1))));
    return style.colour()
        ? CODE.matcher(bold)
            .replaceAll(found -> Matcher.quoteReplacement(style.name(found.group(1))))
        : bold;
  }

  /** Breaks lines between words, and never inside a piece of code. */
  private static String filled(String item, int width, TextStyle style) {
    String indent = item.startsWith("- ") ? "  " : "";
    StringBuilder out = new StringBuilder();
    int column = 0;
    for (String word :
        WORD.matcher(item.replaceAll("\n *", " ")).results().map(found -> found.group()).toList()) {
      int length =
          style.spelt(word).replaceAll(style.colour() ? "`|\\*\\*" : "\\*\\*", "").length();
      if (column > 0) {
        boolean fits = column + 1 + length <= width;
        out.append(fits ? " " : "\n" + indent);
        column = fits ? column + 1 : indent.length();
      }
      out.append(word);
      column += length;
    }
    return out.toString();
  }
}
