package org.inkhorn.frontend.c.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inkhorn.frontend.c.parse.CToken.Kind;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.source.Places;
import org.inkhorn.source.Source;

/** Splits C into tokens, marking where each preprocessor directive starts and ends. */
public final class CLexer {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<word>[A-Za-z_]\\w*+)|(?<number>\\.?\\d[\\w.]*+)"
              + "|(?<string>\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+')"
              + "|\\.\\.\\.|<<=|>>=|\\+\\+|--|->|<<|>>|&&|\\|\\||[-+*/%&|^<>=!]=|(?s:.)");

  private final Places places;
  private final String text;

  /** Where each character of the text stood before its lines were joined. */
  private final int[] origins;

  /** Joins the lines that end in a backslash, as C does before all else. */
  private CLexer(Source source) {

    String raw = source.text() + "\n\n";
    places = new Places(new Source(source.name(), raw));
    origins = new int[raw.length()];
    StringBuilder joined = new StringBuilder();
    // GCC and Clang allow blanks after the backslash, where nobody can see them.
    Matcher splice = Pattern.compile("\\\\\\h*\n").matcher(raw);

    for (int i = 0; i < raw.length(); i++) {
      if (raw.charAt(i) == '\\' && splice.region(i, raw.length()).lookingAt()) {
        i = splice.end() - 1;
      } else {
        origins[joined.length()] = i;
        joined.append(raw.charAt(i));
      }
    }
    text = joined.toString();
  }

  public static List<CToken> tokens(Source source) {
    List<CToken> tokens = new CLexer(source).split();
    tokens.add(new CToken(Kind.END, "", source.place(source.text().stripTrailing().length())));
    return tokens;
  }

  private List<CToken> split() {
    List<CToken> tokens = new ArrayList<>();
    Matcher matcher = TOKEN.matcher(text);
    boolean lineStart = true;
    boolean directive = false;
    int at = 0;
    while (at < text.length()) {
      if (text.charAt(at) == '\n') {
        if (directive) {
          tokens.add(new CToken(Kind.END_OF_DIRECTIVE, "", place(at)));
        }
        directive = false;
        lineStart = true;
        at++;
      } else if (Source.isBlank(text.charAt(at))) {
        at++;
      } else if (text.startsWith("//", at)) {
        at = text.indexOf('\n', at);
      } else if (text.startsWith("/*", at)) {
        int end = text.indexOf("*/", at + 2);
        if (end < 0) {
          throw new InputError(place(at), "this comment is never closed");
        }
        at = end + 2;
      } else if (matcher.region(at, text.length()).lookingAt()) {
        Kind kind = lineStart && text.charAt(at) == '#' ? Kind.DIRECTIVE : kind(matcher);
        directive |= kind == Kind.DIRECTIVE;
        tokens.add(
            new CToken(
                kind,
                matcher.group(),
                place(at).through(places.at(origins[matcher.end() - 1] + 1))));
        lineStart = false;
        at = matcher.end();
      }
    }
    return tokens;
  }

  private static Kind kind(Matcher matcher) {
    if (matcher.group("word") != null) {
      return Kind.WORD;
    }
    if (matcher.group("number") != null) {
      return Kind.NUMBER;
    }
    return matcher.group("string") != null ? Kind.STRING : Kind.SIGN;
  }

  private Place place(int offset) {
    return places.at(origins[offset]);
  }
}
