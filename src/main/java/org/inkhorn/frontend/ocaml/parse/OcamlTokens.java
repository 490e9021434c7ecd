package org.inkhorn.frontend.ocaml.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;

/** The tokens of a file, and how far they have been read. */
final class OcamlTokens {
  private static final int DEEPEST = 20_000;

  private final OcamlLexer lexer;
  private final List<OcamlToken> all;
  private int position;
  private int depth;

  OcamlTokens(OcamlLexer lexer) {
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

  OcamlToken peek() {
    return peek(0);
  }

  OcamlToken peek(int ahead) {
    return all.get(Math.min(position + ahead, all.size() - 1));
  }

  Place place() {
    return peek().place();
  }

  OcamlToken next() {
    OcamlToken token = peek();
    position++;
    return token;
  }

  boolean at(OcamlToken.Kind kind) {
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

  OcamlToken expect(OcamlToken.Kind kind, String what) {
    if (!at(kind)) {
      throw expected(what);
    }
    return next();
  }

  void close(String word, OcamlToken opener) {
    if (!accept(word)) {
      throw expected(
          "'" + word + "' for the '" + opener.text() + "' of line " + opener.place().line());
    }
  }

  InputError expected(String what) {
    if (at(OcamlToken.Kind.FIXED)) {
      Unsupported.check(place(), peek().text());
    }
    String found =
        at(OcamlToken.Kind.END)
            ? "the end of the file"
            : at(OcamlToken.Kind.STRING) ? "a string" : "'" + peek().text() + "'";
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
  <T> List<T> until(String closer, OcamlToken opener, Supplier<T> item) {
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
    while (at(OcamlToken.Kind.UPPER) && peek(1).is(".")) {
      path.append(next().text()).append(next().text());
    }
    return path.toString();
  }

  String qualified(OcamlToken.Kind kind, String what) {
    return qualifier() + expect(kind, what).text();
  }

  boolean atValueName() {
    return at(OcamlToken.Kind.LOWER)
        || (at("(")
            && (peek(1).kind() == OcamlToken.Kind.OPERATOR || peek(1).is(":="))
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
