package org.inkhorn.render.picture;

import java.util.List;
import java.util.stream.Collectors;
import org.inkhorn.render.text.Words;

/** Sets any text in LaTeX as text: nothing in it can become a command. */
final class LatexText {
  private static final int LONGEST_WORD = 30;
  private static final int LONGEST_SOURCE_LINE = 80;
  private static final String SIGNS = "⊥⊢⟹⇒⇔∧∨¬≠≤≥∀∃…";
  private static final List<String> COMMANDS =
      List.of(
          "bot",
          "vdash",
          "Longrightarrow",
          "Rightarrow",
          "Leftrightarrow",
          "land",
          "lor",
          "lnot",
          "neq",
          "leq",
          "geq",
          "forall",
          "exists",
          "ldots");

  private LatexText() {}

  static String of(String text) {
    StringBuilder out = new StringBuilder("\\texttt{\\frenchspacing{}");
    int word = 0;
    int lineStart = 0;
    for (int c : text.codePoints().toArray()) {
      word = c == ' ' ? 0 : word + 1;
      if (word > 0 && word % LONGEST_WORD == 0) {
        out.append("\\allowbreak{}");
      }
      out.append(character(c));
      if (out.length() - lineStart > LONGEST_SOURCE_LINE
          && (c == ' ' || word % LONGEST_WORD == 0)) {
        lineStart = out.append("%\n").length();
      }
    }
    return out.append('}').toString();
  }

  /** The typewriter font has each ASCII character at its own code, but for the straight quotes. */
  private static String character(int c) {
    if (SIGNS.indexOf(c) >= 0) {
      return "$\\" + COMMANDS.get(SIGNS.indexOf(c)) + "$";
    }
    if (c < ' ' || c > '~') {
      return Words.escape(c).chars().mapToObj(LatexText::character).collect(Collectors.joining());
    }
    return switch (c) {
      case '`' -> "\\symbol{18}";
      case '\'' -> "\\symbol{13}";
      case '\\', '{', '}', '$', '&', '#', '^', '_', '%', '~', '"' -> "\\symbol{" + c + "}";
      default -> Character.toString(c);
    };
  }
}
