package org.inkhorn.frontend.ocaml.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.inkhorn.source.InputError;
import org.inkhorn.source.TokenCursor;

/** The tokens of a file, and how far they have been read. */
final class OcamlTokens extends TokenCursor<OcamlToken> {
  private static final int DEEPEST = 20_000;

  private final OcamlLexer lexer;

  OcamlTokens(OcamlLexer lexer) {
    super(lexer.tokens(), DEEPEST);
    this.lexer = lexer;
  }

  /** Whether a {@code [@...]} stands before the next token. */
  boolean afterAttribute() {
    return lexer.afterAttribute.get(position);
  }

  /** Whether a {@code [@@...]} stands before the next token. */
  boolean afterItemAttribute() {
    return lexer.afterItemAttribute.get(position);
  }

  boolean at(OcamlToken.Kind kind) {
    return peek().kind() == kind;
  }

  OcamlToken expect(OcamlToken.Kind kind, String what) {
    if (!at(kind)) {
      throw expected(what);
    }
    return next();
  }

  /** Refuses the constructs if the next token is the word that starts them. */
  void refuse(String word, String constructs) {
    if (at(word)) {
      throw Unsupported.at(place(), constructs);
    }
  }

  void close(String word, OcamlToken opener) {
    if (!accept(word)) {
      throw expected(
          "'" + word + "' for the '" + opener.text() + "' of line " + opener.place().line());
    }
  }

  @Override
  public InputError expected(String what) {
    if (at(OcamlToken.Kind.FIXED)) {
      Unsupported.check(place(), peek().text());
    }
    String found =
        at(OcamlToken.Kind.END)
            ? "the end of the file"
            : at(OcamlToken.Kind.STRING) ? "a string" : "'" + peek().text() + "'";
    return new InputError(place(), "expected " + what + " but found " + found);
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
