package org.inkhorn.render;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Markdown of a lesson, for a terminal. */
public final class PageText {
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");
  private static final Pattern BOLD = Pattern.compile("\\*\\*([^*]+)\\*\\*");
  private static final int WIDEST = 78;

  private PageText() {}

  public static String of(String markdown, Ink ink) {
    List<String> blocks = new ArrayList<>();
    String[] parts = markdown.replaceAll("(?s)<!--.*?-->", "").split("(?m)^```.*\n?", -1);
    for (int i = 0; i < parts.length; i++) {
      if (i % 2 == 1) {
        blocks.add(Words.indented(Words.indented(parts[i])));
      } else {
        Stream.of(parts[i].strip().split("\n\n+", -1))
            .filter(text -> !text.isEmpty())
            .forEach(text -> blocks.add(paragraph(text, ink)));
      }
    }
    return String.join("\n\n", blocks);
  }

  private static String paragraph(String text, Ink ink) {
    if (text.startsWith("#")) {
      return ink.strong(text.replaceFirst("^#+ ", ""));
    }
    String plain = text.replaceAll("\\[([^\\]]+)]\\([^)]+\\)", "$1");
    int width = Math.min(WIDEST, ink.width().getAsInt() - 2);
    String filled =
        Stream.of(plain.split("\n(?=- )", -1))
            .map(
                item ->
                    Manual.wrapped(item.replaceAll("\n *", " "), Math.max(20, width - 2))
                        .replace("\n", item.startsWith("- ") ? "\n  " : "\n"))
            .collect(Collectors.joining("\n"));
    String bold =
        BOLD.matcher(filled)
            .replaceAll(
                found -> java.util.regex.Matcher.quoteReplacement(ink.strong(found.group(1))));
    return ink.colour()
        ? CODE.matcher(bold)
            .replaceAll(found -> java.util.regex.Matcher.quoteReplacement(ink.name(found.group(1))))
        : bold;
  }
}
