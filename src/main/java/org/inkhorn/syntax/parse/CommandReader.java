package org.inkhorn.syntax.parse;

import java.util.ArrayList;
import java.util.List;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.inkhorn.source.TokenCursor;
import org.inkhorn.syntax.parse.Token.Kind;

/**
 * Reads one command from left to right. A method that does not find what it reads throws a located
 * {@link InputError}.
 */
public final class CommandReader extends TokenCursor<Token> {
  private final Source source;

  public CommandReader(Source source, List<Token> tokens) {
    super(tokens, Parser.MOST_NESTING);
    this.source = source;
  }

  /** An independent cursor at the same token. */
  public CommandReader copy() {
    CommandReader copy = new CommandReader(source, tokens);
    copy.position = position;
    return copy;
  }

  /** Whether nothing is left, or only a full stop. */
  public boolean atEnd() {
    return peek(at(".") ? 1 : 0).kind() == Kind.END;
  }

  /** Refuses whatever is left, but for a full stop. */
  public void end() {
    if (!atEnd()) {
      throw expected("the end of the line");
    }
  }

  /**
   * Whether a name is next, and not a reserved word such as {@code to}, {@code with}, {@code marks}
   * or {@code as}.
   */
  public boolean atName() {
    return peek().isName() && !peek().isReserved();
  }

  public boolean atNumber() {
    return peek().kind() == Kind.INTEGER;
  }

  public boolean atString() {
    return peek().kind() == Kind.STRING;
  }

  /**
   * A name, plain, dotted or in backticks; {@code f.ml:12} needs none here. {@code what} is for the
   * error: "an atom".
   */
  public String name(String what) {
    if (!peek().isName()) {
      throw expected(what);
    }
    Token name = next();
    boolean line = at(":") && peek(1).kind() == Kind.INTEGER && peek(1).start() == name.end() + 1;
    return line ? name.text() + next().text() + next().text() : name.text();
  }

  /** Any number of names, with or without commas, up to a reserved word or a symbol. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    while (atName()) {
      names.add(name("a name"));
      if (accept(",") && !atName()) {
        throw expected("a name");
      }
    }
    return names;
  }

  /** A whole number, 0 or more. */
  public int number(String what) {
    if (!atNumber()) {
      throw expected(what);
    }
    Token number = next();
    try {
      return Integer.parseInt(number.text());
    } catch (NumberFormatException tooLarge) {
      throw number.error("this number is too large here");
    }
  }

  /** Text in double quotes. */
  public String string(String what) {
    if (!atString()) {
      throw expected(what + " in double quotes");
    }
    return next().text();
  }

  /** What a later cursor has read beyond this one, as typed. */
  String textUpTo(CommandReader later) {
    return source.text().substring(peek().start(), tokens.get(later.position - 1).end());
  }

  /** Takes all that is left, as typed but without a comment. */
  public String rest() {
    int start = peek().start();
    position = tokens.size() - 1;
    return source.text().substring(start, peek().end());
  }

  @Override
  public InputError expected(String what) {
    Token token = peek();
    return token.error(
        switch (token.kind()) {
          case ERROR -> token.text();
          case END -> "expected " + what + ", but found nothing more";
          default ->
              "expected "
                  + what
                  + ", but found '"
                  + source.text().substring(token.start(), token.end())
                  + "'"
                  + (token.is("%") ? "; the remainder is written `x mod y`" : "");
        });
  }
}
