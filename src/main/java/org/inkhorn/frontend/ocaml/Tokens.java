package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.inkhorn.syntax.InputError;
import org.inkhorn.syntax.Place;

/** The tokens of a file, and how far they have been read. */
final class Tokens {
  private static final int DEEPEST = 20_000;

  private final Lexer lexer;
  private final List<Token> all;
  private int position;
  private int depth;

  Tokens(Lexer lexer) {
    this.lexer = lexer;
    this.all = lexer.tokens();
  }

  /** Whether a {@code [@...]} stands before the next token. */
  boolean afterAttribute() {
    return lexer.afterAttribute.get(position);
  }

  /** Whether a {@code [@@...]} stands before the next token. */
  boolean afterItemAttribute() {
    return lexer.afterItemAttribute.get(position);
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return all.get(Math.min(position + ahead, all.size() - 1));
  }

  Place place() {
    return peek().place();
  }

  Token next() {
    Token token = peek();
    position++;
    return token;
  }

  boolean at(Token.Kind kind) {
    return peek().kind() == kind;
  }

  boolean at(String... words) {
    return Arrays.stream(words).anyMatch(peek()::is);
  }

  boolean accept(String word) {
    boolean found = peek().is(word);
    position += found ? 1 : 0;
    return found;
  }

  void expect(String word) {
    if (!accept(word)) {
      throw expected("'" + word + "'");
    }
  }

  Token expect(Token.Kind kind, String what) {
    if (!at(kind)) {
      throw expected(what);
    }
    return next();
  }

  void close(String word, Token opener) {
    if (!accept(word)) {
      throw expected(
          "'" + word + "' for the '" + opener.text() + "' of line " + opener.place().line());
    }
  }

  InputError expected(String what) {
    if (at(Token.Kind.FIXED)) {
      Unsupported.check(place(), peek().text());
    }
    String found =
        at(Token.Kind.END)
            ? "the end of the file"
            : at(Token.Kind.STRING) ? "a string" : "'" + peek().text() + "'";
    return new InputError(place(), "expected " + what + " but found " + found);
  }

  /** Parses one level further in. */
  <T> T nested(Supplier<T> parser) {
    requireRoomFor(1);
    depth++;
    T parsed = parser.get();
    depth--;
    return parsed;
  }

  /**
   * For a chain such as {@code a - b - c}, which is read in a loop but is as deep as it is long.
   */
  void requireRoomFor(int levels) {
    if (depth + levels > DEEPEST) {
      throw new InputError(
          place(), "this is nested deeper than the limit of " + DEEPEST + " levels");
    }
  }

  <T> List<T> separated(String separator, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(separator));
    return items;
  }

  /** Items with semicolons between them, and perhaps one after the last. */
  <T> List<T> until(String closer, Token opener, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    while (!at(closer)) {
      items.add(item.get());
      requireRoomFor(items.size());
      if (!accept(";")) {
        break;
      }
    }
    close(closer, opener);
    return items;
  }

  /** Reads any {@code M.N.} before a name. */
  String qualifier() {
    StringBuilder path = new StringBuilder();
    while (at(Token.Kind.UPPER) && peek(1).is(".")) {
      path.append(next().text()).append(next().text());
    }
    return path.toString();
  }

  String qualified(Token.Kind kind, String what) {
    return qualifier() + expect(kind, what).text();
  }

  boolean atValueName() {
    return at(Token.Kind.LOWER)
        || (at("(")
            && (peek(1).kind() == Token.Kind.OPERATOR || peek(1).is(":="))
            && peek(2).is(")"));
  }

  /** A lower-case name, or an operator in parentheses. */
  String valueName() {
    if (!atValueName()) {
      throw expected("a name");
    }
    boolean operator = accept("(");
    String name = next().text();
    if (operator) {
      expect(")");
    }
    return name;
  }
}
