package org.inkhorn.cli.terminal;

import java.util.Set;
import java.util.stream.Collectors;
import org.inkhorn.shell.ShellCommand;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Lexer;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.Usage;
import org.inkhorn.workspace.state.State;
import org.jline.reader.LineReader;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours what is being typed. */
public final class InputColours extends DefaultHighlighter {
  private static final AttributedStyle PLAIN = AttributedStyle.DEFAULT;

  /** A class of its own, so that the library of tactics is not read before the first prompt. */
  private static final class Known {
    static final Set<String> COMMANDS =
        ShellCommand.vocabulary(State.EMPTY).stream().map(Usage::name).collect(Collectors.toSet());
  }

  @Override
  public AttributedString highlight(LineReader reader, String buffer) {
    // JLine shows a search, a selection and control characters in its own way.
    boolean special =
        reader.getSearchTerm() != null
            || (reader.getRegionActive() != LineReader.RegionType.NONE
                && reader.getRegionActive() != LineReader.RegionType.PASTE)
            || buffer.chars().anyMatch(c -> c < ' ' && c != '\n' && c != '\t');
    return special ? super.highlight(reader, buffer) : colour(buffer);
  }

  public AttributedString colour(String text) {
    AttributedStringBuilder out = new AttributedStringBuilder();
    int done = 0;
    boolean startsTactic = true;
    for (Token token : Lexer.tokens(new Source("", text))) {
      String between = text.substring(done, token.start());
      out.styled(between.isBlank() ? PLAIN : PLAIN.faint(), between);
      out.styled(
          style(token, startsTactic || between.contains("\n")),
          text.substring(token.start(), token.end()));
      done = token.end();
      startsTactic = token.is(";") || token.is("try");
    }
    return out.styled(text.substring(done).isBlank() ? PLAIN : PLAIN.faint(), text.substring(done))
        .toAttributedString();
  }

  private AttributedStyle style(Token token, boolean startsCommand) {
    if (token.isReserved()
        || (startsCommand
            && token.kind() == Token.Kind.WORD
            && Known.COMMANDS.contains(token.text()))) {
      return PLAIN.bold().foreground(AttributedStyle.MAGENTA);
    }
    return switch (token.kind()) {
      case WORD ->
          Character.isUpperCase(token.text().codePointAt(0)) || token.text().matches("a\\d+")
              ? PLAIN.foreground(AttributedStyle.CYAN)
              : PLAIN;
      case INTEGER, DECIMAL, BITS -> PLAIN.foreground(AttributedStyle.YELLOW);
      case STRING -> PLAIN.foreground(AttributedStyle.GREEN);
      case SYMBOL -> token.is("==>") || token.is(":-") ? PLAIN.bold() : PLAIN;
      case ERROR -> PLAIN.foreground(AttributedStyle.RED);
      case QUOTED, VARIABLE, END -> PLAIN;
    };
  }
}
