package org.inkhorn.frontend.ocaml.parse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.source.Places;
import org.inkhorn.source.Source;
import org.inkhorn.source.StrayBytes;
import org.inkhorn.syntax.parse.Spelling;
import org.jspecify.annotations.Nullable;

/** Splits OCaml into tokens, and drops comments. Of attributes it keeps only where they stood. */
public final class OcamlLexer {
  private static final int INT_BITS = 63;
  private static final Set<String> KEYWORDS =
      Set.of(
          ("_ and as assert begin class constraint do done downto else end exception external false for fun "
                  + "function functor if in include inherit initializer lazy let match method module mutable new "
                  + "nonrec object of open private rec sig struct then to true try type val virtual when while with")
              .split(" "));
  private static final Set<String> WORD_OPERATORS =
      Set.of("mod", "or", "land", "lor", "lxor", "lsl", "lsr", "asr");
  private static final Set<String> FIXED_SYMBOLS = Set.of("|", "->", "<-", "~", "?");
  private static final Pattern WORD = Pattern.compile("[A-Za-z_][\\w']*");
  private static final Pattern INT =
      Pattern.compile(
          "0[xX]\\p{XDigit}[\\p{XDigit}_]*|0[oO][0-7][0-7_]*|0[bB][01][01_]*|\\d[\\d_]*");
  private static final Pattern FLOAT =
      Pattern.compile("\\d[\\d_]*(\\.[\\d_]*([eE][+-]?\\d{1,3})?|[eE][+-]?\\d{1,3})");
  private static final Pattern CHARACTER = Pattern.compile("'(\r*\n|[^\\\\']|\\\\.|\\\\\\w{3,4})'");
  private static final Pattern QUOTE = Pattern.compile("\\{[a-z_]*\\|");
  private static final Pattern QUOTED_EXTENSION =
      Pattern.compile("\\{%%?[A-Za-z_][\\w'.]*+[ \t]*(?=[a-z_]*\\|)");

  /** What a comment or an attribute passes over whole, so that no quote in it starts anything. */
  private static final Pattern INERT = Pattern.compile(WORD + "|''|" + CHARACTER);

  private static final Pattern PUNCTUATION =
      Pattern.compile(";;|::|:=|:>|\\.\\.|\\[[|<>%]|[()\\[\\]{},;:.#`]");
  private static final Pattern SYMBOL = Pattern.compile("[-!$%&*+/<=>?@^|~][-!$%&*+./:<=>?@^|~]*");
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\(\\d{3}|x\\p{XDigit}{2}|o[0-3][0-7]{2}|u\\{(10|0?\\p{XDigit})?\\p{XDigit}{1,4}}"
              + "|\r*\n[ \t]*|[ntbr \\\\\"'])");

  private final Source source;
  private final Places places;
  private final String text;
  private final List<OcamlToken> tokens = new ArrayList<>();
  private final List<Place> attributes = new ArrayList<>();

  /**
   * The indices of the tokens that follow a {@code [@...]}, and of those after a {@code [@@...]}.
   */
  final BitSet afterAttribute = new BitSet();

  final BitSet afterItemAttribute = new BitSet();
  private int offset;

  public OcamlLexer(Source source) {
    this.text = source.verbatim();
    this.source = new Source(source.name(), text);
    this.places = new Places(this.source);
    while (offset < text.length()) {
      if (Source.isBlank(text.charAt(offset))) {
        offset++;
      } else if (text.startsWith("(*", offset)) {
        skipNested("(*", "*)", "comment");
      } else if (text.startsWith("[@", offset)) {
        attributes.add(place());
        (text.startsWith("[@@", offset) ? afterItemAttribute : afterAttribute).set(tokens.size());
        skipNested("[", "]", "attribute");
      } else {
        OcamlToken token = token(place());
        tokens.add(new OcamlToken(token.kind(), token.text(), token.place().through(place())));
      }
    }
    tokens.add(new OcamlToken(OcamlToken.Kind.END, "", place()));
  }

  List<OcamlToken> tokens() {
    return tokens;
  }

  public List<Place> attributes() {
    return attributes;
  }

  private Place place() {
    return places.at(offset);
  }

  private @Nullable String take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(offset, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    offset = matcher.end();
    return matcher.group();
  }

  private OcamlToken token(Place place) {
    String word = take(WORD);
    if (word != null) {
      return new OcamlToken(
          KEYWORDS.contains(word)
              ? OcamlToken.Kind.FIXED
              : WORD_OPERATORS.contains(word)
                  ? OcamlToken.Kind.OPERATOR
                  : Character.isUpperCase(word.charAt(0))
                      ? OcamlToken.Kind.UPPER
                      : OcamlToken.Kind.LOWER,
          word,
          place);
    }
    if (Character.isDigit(text.charAt(offset))) {
      return number(place);
    }
    String string = string();
    if (string != null) {
      return new OcamlToken(OcamlToken.Kind.STRING, string, place);
    }
    if (text.charAt(offset) == '\'') {
      if (take(CHARACTER) != null) {
        throw Unsupported.at(place, "characters");
      }
      offset++;
      String name = take(WORD);
      if (name == null) {
        throw new InputError(place, "expected the name of a type variable after '");
      }
      return new OcamlToken(OcamlToken.Kind.TYPE_VARIABLE, "'" + name, place);
    }
    String punctuation = take(PUNCTUATION);
    if (punctuation != null) {
      return new OcamlToken(OcamlToken.Kind.FIXED, punctuation, place);
    }
    String symbol = take(SYMBOL);
    if (symbol == null) {
      throw new InputError(
          place,
          "unexpected character "
              + Spelling.string(
                  StrayBytes.asCharacters(Character.toString(text.codePointAt(offset)))));
    }
    return new OcamlToken(
        FIXED_SYMBOLS.contains(symbol) ? OcamlToken.Kind.FIXED : OcamlToken.Kind.OPERATOR,
        symbol,
        place);
  }

  private OcamlToken number(Place place) {
    String real = take(FLOAT);
    String digits = real != null ? real : take(INT);
    String rest = take(WORD);
    if (digits == null || rest != null || take(INT) != null) {
      throw rest != null && rest.matches("[lLn]")
          ? Unsupported.at(place, "fixed-width integers")
          : new InputError(place, "this number is malformed");
    }
    OcamlToken token =
        new OcamlToken(real != null ? OcamlToken.Kind.FLOAT : OcamlToken.Kind.INT, digits, place);
    if (digits.matches("0[xXoObB].*") && token.integer().bitLength() == INT_BITS) {
      throw Unsupported.at(place, "literals in other bases that set the sign bit");
    }
    return token;
  }

  /** The bytes of the string that starts here, if one does, each as a character. */
  private @Nullable String string() {
    int start = offset;
    if (text.charAt(offset) == '{' && take(QUOTE) != null) {
      offset = start + 1;
      return quoted(start);
    }
    if (text.charAt(offset) != '"') {
      return null;
    }
    StringBuilder contents = new StringBuilder();
    for (offset++; offset < text.length() && text.charAt(offset) != '"'; ) {
      String escape = text.charAt(offset) == '\\' ? take(ESCAPE) : null;
      if (escape != null) {
        contents.append(unescaped(escape.substring(1)));
      } else {
        String plain = Character.toString(text.codePointAt(offset));
        contents.append(bytes(plain));
        offset += plain.length();
      }
    }
    if (offset++ >= text.length()) {
      throw new InputError(source.place(start), "this string is never closed");
    }
    return contents.toString();
  }

  /** Reads {@code id|...|id} and the closing brace. */
  private String quoted(int start) {
    int bar = text.indexOf('|', offset);
    String closer = "|" + text.substring(offset, bar) + "}";
    int end = text.indexOf(closer, bar + 1);
    if (end < 0) {
      throw new InputError(source.place(start), "this string is never closed");
    }
    offset = end + closer.length();
    return bytes(text.substring(bar + 1, end));
  }

  /** As the file has them, each byte as a character. */
  public static String bytes(String characters) {
    return StrayBytes.asBytes(characters);
  }

  private static String unescaped(String escape) {
    return switch (escape.charAt(0)) {
      case 'n' -> "\n";
      case 't' -> "\t";
      case 'b' -> "\b";
      case 'r' -> "\r";
      case '\n', '\r' -> "";
      case 'x' -> Character.toString(Integer.parseInt(escape.substring(1), 16));
      case 'o' -> Character.toString(Integer.parseInt(escape.substring(1), 8));
      case 'u' ->
          bytes(Character.toString(Integer.parseInt(escape.substring(2, escape.length() - 1), 16)));
      default -> escape.length() == 1 ? escape : Character.toString(Integer.parseInt(escape));
    };
  }

  private void skipNested(String open, String close, String what) {
    int start = offset;
    int depth = 0;
    do {
      if (offset >= text.length()) {
        throw new InputError(source.place(start), "this " + what + " is never closed");
      }
      if (text.startsWith(open, offset)) {
        depth++;
        offset += open.length();
      } else if (text.startsWith(close, offset)) {
        depth--;
        offset += close.length();
      } else {
        skipPart();
      }
    } while (depth > 0);
  }

  private void skipPart() {
    int start = offset;
    if (text.startsWith("(*", offset)) {
      skipNested("(*", "*)", "comment");
    } else if (text.charAt(offset) == '{' && take(QUOTED_EXTENSION) != null) {
      quoted(start);
    } else if (string() == null && take(INERT) == null) {
      offset++;
    }
  }
}
