package org.inkhorn.syntax.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.inkhorn.source.Place;
import org.inkhorn.source.Source;

/**
 * A declaration, which ends with a full stop, or a line that holds a tactic or a REPL command.
 *
 * @param text as typed, with the blank lines and comments before it, a comment after it, and no
 *     final line end
 * @param tokens never empty; the last is {@code END}
 */
public record Command(Source source, String text, List<Token> tokens) {
  private static final Set<String> DECLARING =
      Set.of(
          "format",
          "import",
          "type",
          "opaque",
          "function",
          "inductive",
          "lemma",
          "theorem",
          "assume",
          "tactic");

  public Command {
    tokens = List.copyOf(tokens);
  }

  /** A command of tokens from anywhere, at least one. They keep their places. */
  public static Command of(List<Token> tokens) {
    StringBuilder text = new StringBuilder();
    List<Token> moved = new ArrayList<>();
    Token last = tokens.get(0);
    for (Token token : tokens) {
      boolean touching = token.start() == last.end() && token.start() > 0;
      int start = text.append(moved.isEmpty() || touching ? "" : " ").length();
      text.append(token.text());
      moved.add(
          new Token(
              token.kind(), token.text(), token.lastPart(), token.place(), start, text.length()));
      last = token;
    }
    moved.add(new Token(Token.Kind.END, "", 0, last.place(), text.length(), text.length()));
    return new Command(new Source(last.place().file(), text.toString()), text.toString(), moved);
  }

  /** From the first token to the last. */
  public Place place() {
    return tokens.get(0).place().through(tokens.get(tokens.size() - 1).place());
  }

  /** Whether the first word is one of these. */
  public boolean startsWith(String... words) {
    return cursor().at(words);
  }

  public boolean endsWithFullStop() {
    return tokens.get(tokens.size() - 2).is(".");
  }

  /** The names that it seems to declare, going by its tokens alone, since it may not parse. */
  public List<String> declaredNames() {
    List<String> names = new ArrayList<>();
    for (int i = 1; i < tokens.size() - 1; i++) {
      Token before = tokens.get(i - 1);
      boolean isLabel = tokens.get(i + 1).is(":");
      boolean declared =
          i == 1
              || before.is("type")
              || (before.is("with") && startsWith("type", "inductive", "def"))
              || (before.is("and") && isLabel)
              || (startsWith("type") && (before.is("=") || before.is("|") || isLabel));
      if (declared && tokens.get(i).isName()) {
        names.add(tokens.get(i).text());
      }
    }
    return names;
  }

  public boolean isDeclaration() {
    return declares(tokens.get(0)) || startsAlias(tokens) || startsDef(tokens);
  }

  /** Whether it is a {@code def}, and could not be the call of a tactic with that name. */
  public boolean isDef() {
    return startsDef(tokens);
  }

  /** {@code def} is a keyword only before {@code NAME:} or {@code NAME(...):}, or an open part. */
  static boolean startsDef(List<Token> tokens) {
    if (tokens.size() < 3 || !tokens.get(0).is("def") || !tokens.get(1).isName()) {
      return false;
    }
    int at = 2;
    int open = 0;
    while (at < tokens.size() && (open > 0 || (at == 2 && tokens.get(at).is("(")))) {
      open += tokens.get(at).is("(") ? 1 : tokens.get(at).is(")") ? -1 : 0;
      at++;
    }
    // A goal may be called f.ml:12.
    return open > 0
        || (at < tokens.size()
            && tokens.get(at).is(":")
            && (at + 1 == tokens.size() || tokens.get(at + 1).kind() != Token.Kind.INTEGER));
  }

  /** {@code alias} is a keyword only before {@code NAME =} or {@code NAME(a, b) =}. */
  static boolean startsAlias(List<Token> tokens) {
    if (tokens.size() < 3 || !tokens.get(0).is("alias") || !tokens.get(1).isName()) {
      return false;
    }
    int at = 2;
    if (tokens.get(at).is("(")) {
      while (at < tokens.size() && !tokens.get(at).is(")")) {
        at++;
      }
      at++;
    }
    return at < tokens.size() && tokens.get(at).is("=");
  }

  /** A new cursor at the first word. */
  public CommandReader cursor() {
    return new CommandReader(source, tokens);
  }

  public static boolean declares(Token first) {
    return first.kind() == Token.Kind.WORD && DECLARING.contains(first.text());
  }
}
