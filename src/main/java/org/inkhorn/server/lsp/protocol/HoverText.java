package org.inkhorn.server.lsp.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;

/** Paragraphs of code and of prose, in Markdown or in plain text. Empty ones are left out. */
public final class HoverText {
  /** A span of code, which stays as it is, or else a character that Markdown would swallow. */
  private static final Pattern MARKUP = Pattern.compile("`[^`]*`|([\\\\*<\\[]|(?<!\\w)_)");

  private final boolean markdown;
  private final List<String> paragraphs = new ArrayList<>();

  public HoverText(boolean markdown) {
    this.markdown = markdown;
  }

  public void code(String code) {
    String fence = "```";
    while (code.contains(fence)) {
      fence += "`";
    }
    if (!code.isBlank()) {
      String body = code.stripTrailing();
      paragraphs.add(markdown ? fence + "inkhorn\n" + body + "\n" + fence : body);
    }
  }

  public void prose(String prose) {
    if (!prose.isBlank()) {
      paragraphs.add(markdown ? escaped(prose) : prose);
    }
  }

  private static String escaped(String prose) {
    return MARKUP
        .matcher(prose)
        .replaceAll(
            found ->
                Matcher.quoteReplacement((found.group(1) == null ? "" : "\\") + found.group()));
  }

  public MarkupContent content() {
    return new MarkupContent(
        markdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT, String.join("\n\n", paragraphs));
  }
}
