package org.inkhorn.syntax.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Parser;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.syntax.parse.Token.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Reads one command from left to right. A method that does not find what it reads throws a located
 * {@link InputError}.
 */
public final class CommandReader {
  private final Source source;
  private final List<Token> tokens;
  private int position;

  public CommandReader(Source source, List<Token> tokens) {
    this.source = source;
    this.tokens = tokens;
  }

  /** An independent cursor at the same token. */
  public CommandReader copy() {
    CommandReader copy = new CommandReader(source, tokens);
    copy.position = position;
    return copy;
  }

  public Token peek() {
    return peek(0);
  }

  /** Past the end, an {@code END} token. */
  public Token peek(int ahead) {
    return tokens.get(Math.min(position + ahead, tokens.size() - 1));
  }

  public Token next() {
    Token token = peek();
    position = Math.min(position + 1, tokens.size() - 1);
    return token;
  }

  public Place place() {
    return peek().place();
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

  /** Whether this keyword or symbol is next. Symbols go by their ASCII spelling. */
  public boolean at(String keyword) {
    return peek().is(keyword);
  }

  /** Takes this keyword or symbol, if it is next. */
  public boolean accept(String keyword) {
    boolean found = at(keyword);
    if (found) {
      next();
    }
    return found;
  }

  public void expect(String keyword) {
    if (!accept(keyword)) {
      throw expected("'" + keyword + "'");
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
    return small(next());
  }

  /** Text in double quotes. */
  public String string(String what) {
    if (!atString()) {
      throw expected(what + " in double quotes");
    }
    return next().text();
  }

  /** Takes all that is left, as typed but without a comment. */
  public String rest() {
    int start = peek().start();
    position = tokens.size() - 1;
    return source.text().substring(start, peek().end());
  }

  /**
   * The longest term that starts here, over these variables (a goal's) and no others. It has the
   * expected sort, if one is given.
   */
  public Term term(Scope scope, Map<String, Var> variables, @Nullable Sort expected) {
    return Parser.guarded(
        place(), () -> new Elaborator(scope, variables).term(new Parser(this).term(), expected));
  }

  /** A sort, such as {@code List(Int)}. */
  public Sort sort(Scope scope) {
    return Parser.guarded(place(), () -> new SortReader(scope).sort(new Parser(this).sort()));
  }

  /** A predicate, by name. */
  public Predicate predicate(Scope scope) {
    if (!peek().isName()) {
      throw expected("a predicate");
    }
    Token name = next();
    return scope
        .predicate(name.text())
        .orElseThrow(() -> scope.unknown(name.place(), name.text(), Scope.Kind.PREDICATE));
  }

  /** An atom over these variables with {@code _} for any term, or a predicate's name alone. */
  public AtomPattern pattern(Scope scope, Map<String, Var> variables) {
    return Parser.guarded(
        place(), () -> new AtomPattern(scope, variables, new Parser(this).atom()));
  }

  /** "expected WHAT, but found ...", at the next token, to throw. */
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
                  + "'";
        });
  }

  static int small(Token number) {
    try {
      return Integer.parseInt(number.text());
    } catch (NumberFormatException tooLarge) {
      throw number.error("this number is too large here");
    }
  }
}
