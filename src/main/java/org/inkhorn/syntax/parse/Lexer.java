package org.inkhorn.syntax.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.inkhorn.source.Numerals;
import org.inkhorn.source.Place;
import org.inkhorn.source.Places;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Token.Kind;
import org.jspecify.annotations.Nullable;

/** Cuts text into tokens. It never fails: what it cannot read becomes an {@code ERROR} token. */
public final class Lexer {
  /** The usual spelling of each symbol, then its others. */
  private static final Map<String, String> SYMBOLS =
      symbols(
          "==> ⟹",
          "=> -> ⇒ →",
          "<=> <-> ⇔ ↔",
          ":- ⇐ ←",
          ":= ≔",
          ":: ∷",
          "&& /\\ ∧",
          "|| \\/ ∨",
          "! ¬",
          "= ==",
          "!= <> ≠",
          "<= ≤",
          ">= ≥",
          "* × ·",
          "- −",
          "true ⊤",
          "false ⊥",
          "forall ∀",
          "exists ∃");

  private static final int LONGEST_SYMBOL = 3;
  private final Places places;
  private final String text;
  private int at;

  private @Nullable String flaw;

  /** Between a quantifier and its dot, where {@code y.P} is not one name, except in a sort. */
  private boolean binding;

  private int parentheses;
  private boolean inSort;
  private boolean closedBinders;

  Lexer(Source source, int firstLine) {
    this.places = new Places(source, firstLine);
    this.text = source.text();
  }

  /** Starts again at an offset whose place is known. */
  Lexer(Source source, int offset, Place place) {
    this.places = new Places(source, offset, place);
    this.text = source.text();
    this.at = offset;
  }

  /** Every token of the text, for colouring and completion. Comments lie between them. */
  public static List<Token> tokens(Source source) {
    Lexer lexer = new Lexer(source, 1);
    List<Token> tokens = new ArrayList<>();
    for (Token token = lexer.next(); token.kind() != Kind.END; token = lexer.next()) {
      tokens.add(token);
    }
    return tokens;
  }

  Token next() {
    skipBlanks();
    Token token = read(at, places.at(at));
    closedBinders = binding && token.is(".");
    if (token.is("forall") || token.is("exists")) {
      binding = true;
      inSort = false;
      parentheses = 0;
    } else if (binding) {
      parentheses += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      inSort = token.is(":") || (inSort && !(token.is(",") && parentheses == 0));
      binding =
          (token.isName() && !token.isReserved())
              || token.kind() == Kind.VARIABLE
              || token.is(",")
              || token.is(":")
              || (inSort
                  && (token.is("(")
                      || token.is(")")
                      || token.is("@")
                      || token.kind() == Kind.INTEGER));
    }
    return token;
  }

  /**
   * Whether the last token is a full stop, rather than the dot of a quantifier or anything else.
   */
  boolean isFullStop(Token last) {
    return last.is(".") && !closedBinders;
  }

  boolean isBinding() {
    return binding;
  }

  /** Forgets a quantifier that the last command left unfinished. */
  void startCommand() {
    binding = false;
  }

  private Token read(int start, Place place) {
    int c = peek(0);
    int lastPart = 0;
    Kind kind;
    String value;
    flaw = null;
    if (c < 0) {
      kind = Kind.END;
      value = "";
    } else if (c == '?' && startsPart(peek(1))) {
      at++;
      kind = Kind.VARIABLE;
      value = part();
    } else if (startsPart(c)) {
      kind = c == '`' ? Kind.QUOTED : Kind.WORD;
      StringBuilder name = new StringBuilder(part());
      while (peek(0) == '.' && startsPart(peek(1)) && (!binding || inSort)) {
        at++;
        kind = peek(0) == '`' ? Kind.QUOTED : kind;
        lastPart = name.append('.').length();
        name.append(part());
      }
      value = name.toString();
    } else if (isDigit(c)) {
      kind = Kind.INTEGER;
      skip(Lexer::isDigit);
      if (peek(0) == '.' && isDigit(peek(1))) {
        at++;
        skip(Lexer::isDigit);
        kind = Kind.DECIMAL;
      }
      value = text.substring(start, at);
    } else if (c == '#' && (peek(1) == 'b' || peek(1) == 'x')) {
      at++;
      skip(Spelling::continuesWord);
      kind = Kind.BITS;
      value = text.substring(start, at);
      flaw = Numerals.isBits(value) ? null : "a bit-vector is written as #b0101 or #x5f";
    } else if (text.startsWith(Comments.OPENING, at)) {
      Place opening = place.through(places.at(at + Comments.OPENING.length()));
      at = text.length();
      return new Token(Kind.ERROR, Comments.UNCLOSED, 0, opening, start, at);
    } else if (c == '"') {
      kind = Kind.STRING;
      value = quoted();
    } else {
      kind = Kind.SYMBOL;
      value = symbol(c);
    }
    Place range = place.through(places.at(at));
    return flaw == null
        ? new Token(kind, value, lastPart, range, start, at)
        : new Token(Kind.ERROR, flaw, 0, range, start, at);
  }

  private String symbol(int c) {
    for (int length = Math.min(LONGEST_SYMBOL, text.length() - at); length > 0; length--) {
      String usual = SYMBOLS.get(text.substring(at, at + length));
      if (usual != null) {
        at += length;
        return usual;
      }
    }
    at += Character.charCount(c);
    if (c <= ' ' || c >= 127) {
      flaw =
          String.format(
              Locale.ROOT,
              "the character U+%04X (%s) has no meaning here",
              c,
              Objects.toString(Character.getName(c), "unassigned").toLowerCase(Locale.ROOT));
    }
    return Character.toString(c);
  }

  private String part() {
    if (peek(0) == '`') {
      return quoted();
    }
    int start = at;
    skip(Spelling::continuesWord);
    return text.substring(start, at);
  }

  private String quoted() {
    char quote = text.charAt(at++);
    StringBuilder value = new StringBuilder();
    while (peek(0) != quote) {
      if (peek(0) < 0 || peek(0) == '\n') {
        flaw = "the closing " + quote + " is missing from this line";
        return "";
      }
      char c = text.charAt(at++);
      if (c == '\\' && (peek(0) == quote || peek(0) == '\\')) {
        value.append(text.charAt(at++));
      } else if (c == '\\' && text.startsWith("u{", at)) {
        value.appendCodePoint(codePoint());
      } else {
        value.append(c);
      }
    }
    at++;
    return value.toString();
  }

  private int codePoint() {
    at += 2;
    int start = at;
    skip(c -> Character.digit(c, 16) >= 0);
    int code =
        at > start && at - start <= 6 && peek(0) == '}'
            ? Integer.parseInt(text, start, at++, 16)
            : -1;
    if (Character.isValidCodePoint(code)) {
      return code;
    }
    flaw = "an escape is written as \\u{e9}, with a code point in hexadecimal";
    return '?';
  }

  private void skipBlanks() {
    while (true) {
      skip(Lexer::isBlank);
      int blockEnd = text.startsWith(Comments.OPENING, at) ? Comments.blockEnd(text, at) : -1;
      if (blockEnd >= 0) {
        at = blockEnd;
      } else if (text.startsWith("--", at)) {
        skip(c -> c != '\n');
      } else {
        return;
      }
    }
  }

  private void skip(IntPredicate wanted) {
    for (int c = peek(0); c >= 0 && wanted.test(c); c = peek(0)) {
      at += Character.charCount(c);
    }
  }

  private int peek(int ahead) {
    return at + ahead < text.length() ? text.codePointAt(at + ahead) : -1;
  }

  private static boolean isBlank(int c) {
    return Source.isBlank(c) || c == 0x200B;
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean startsPart(int c) {
    return c == '`' || Spelling.startsWord(c);
  }

  private static Map<String, String> symbols(String... rows) {
    Map<String, String> symbols = new HashMap<>();
    for (String row : rows) {
      String[] spellings = row.split(" ", -1);
      for (String spelling : spellings) {
        symbols.put(spelling, spellings[0]);
      }
    }
    return Map.copyOf(symbols);
  }
}
