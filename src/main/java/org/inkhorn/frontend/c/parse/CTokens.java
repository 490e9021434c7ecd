package org.inkhorn.frontend.c.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.frontend.c.parse.CToken.Kind;
import org.inkhorn.source.InputError;
import org.inkhorn.source.TokenCursor;

/** A position among tokens. Where parsing stops at a construct outside the subset, it names it. */
final class CTokens extends TokenCursor<CToken> {
  private static final int DEEPEST = 400;
  private static final Set<String> KEYWORDS =
      Set.of(
          "int",
          "bool",
          "_Bool",
          "void",
          "signed",
          "const",
          "static",
          "extern",
          "inline",
          "register",
          "auto",
          "if",
          "else",
          "while",
          "do",
          "for",
          "switch",
          "case",
          "default",
          "break",
          "continue",
          "return",
          "true",
          "false");
  private static final Set<String> ATTRIBUTES_WITH_MEANING =
      Set.of(
          "cleanup",
          "constructor",
          "destructor",
          "mode",
          "vector_size",
          "alias",
          "weakref",
          "copy");
  private static final Map<String, String> REFUSED = new HashMap<>();

  static {
    refuse(
        "unsigned integers", "unsigned", "size_t", "uint8_t", "uint16_t", "uint32_t", "uint64_t");
    refuse(
        "integer types other than int",
        "long",
        "short",
        "char",
        "int8_t",
        "int16_t",
        "int32_t",
        "int64_t");
    refuse("floating-point numbers", "float", "double", "_Complex");
    refuse("pointers", "->", "restrict", "NULL");
    refuse("arrays", "[");
    refuse("structs", "struct", ".");
    refuse("unions", "union");
    refuse("enums", "enum");
    refuse("typedefs", "typedef");
    refuse("goto statements", "goto");
    refuse("sizeof expressions", "sizeof");
    refuse("volatile and atomic variables", "volatile", "_Atomic");
    refuse("asm statements", "asm", "__asm__");
    refuse("variadic functions", "...");
    refuse("bitwise operators", "&", "|", "^", "~", "<<", ">>", "&=", "|=", "^=", "<<=", ">>=");
    refuse("int is unbounded here, so INT_MIN and INT_MAX", "INT_MIN", "INT_MAX");
  }

  /** Leaves out the attributes, which are advice to a compiler. */
  CTokens(List<CToken> all) {
    super(new ArrayList<>(all), DEEPEST);
    List<CToken> kept = new ArrayList<>();
    while (!atEnd()) {
      if (accept("__attribute__") || accept("__attribute")) {
        for (CToken word : skipGroup("(", ")")) {
          if (ATTRIBUTES_WITH_MEANING.contains(word.text().replace("__", ""))) {
            throw word.refusal(word.text() + " attributes");
          }
        }
      } else {
        kept.add(next());
      }
    }
    kept.add(peek());
    tokens.clear();
    tokens.addAll(kept);
    position = 0;
  }

  private static void refuse(String constructs, String... spellings) {
    for (String spelling : spellings) {
      REFUSED.put(spelling, constructs);
    }
  }

  static boolean isName(CToken token) {
    return token.kind() == Kind.WORD
        && !KEYWORDS.contains(token.text())
        && !REFUSED.containsKey(token.text());
  }

  boolean atEnd() {
    return peek().kind() == Kind.END;
  }

  CToken name() {
    if (peek().is("*") || (peek().is("(") && peek(1).is("*"))) {
      throw peek().refusal("pointers");
    }
    if (!isName(peek())) {
      throw expected("a name");
    }
    return next();
  }

  /** Passes a bracketed group, and returns what is in it. */
  List<CToken> skipGroup(String open, String close) {
    CToken first = peek();
    expect(open);
    int start = position;
    for (int level = 1; level > 0; ) {
      if (atEnd()) {
        throw first.error("this '" + open + "' is never closed");
      }
      CToken token = next();
      level += token.is(open) ? 1 : token.is(close) ? -1 : 0;
    }
    return tokens.subList(start, position - 1);
  }

  @Override
  public InputError expected(String wanted) {
    String refused = REFUSED.get(peek().text());
    return refused != null
        ? peek().refusal(refused)
        : peek()
            .error(
                "expected "
                    + wanted
                    + ", but "
                    + (atEnd() ? "the file ends" : "found '" + peek().text() + "'"));
  }
}
