package org.inkhorn.frontend.smtlib.read;

import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.source.DecodedStream;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.source.Places;
import org.inkhorn.source.Source;
import org.inkhorn.source.StrayBytes;
import org.jspecify.annotations.Nullable;

/**
 * Splits SMT-LIB text into commands, up to {@code (exit)}. It reads verbatim text, since every
 * character between quotes counts, and never waits for text beyond the end of a command.
 */
public final class SExprReader {
  private static final int MAX_DEPTH = 200_000;
  private static final char DOS_END = 0x1A;

  private record Open(Place place, List<SExpr> items) {}

  private final Places places;
  private final StringBuilder text;
  private final @Nullable DecodedStream pipe;

  /** For each name beyond ASCII, how it was first written. */
  private final Map<String, String> spellings = new HashMap<>();

  private int offset;

  public SExprReader(Source source) {
    this(source.name(), source.verbatim(), null);
  }

  public SExprReader(String name, InputStream in) {
    this(name, "", new DecodedStream(name, in));
  }

  private SExprReader(String name, String start, @Nullable DecodedStream pipe) {
    this.text = new StringBuilder(start);
    this.places = new Places(name, text);
    this.pipe = pipe;
  }

  public static List<SExpr> commands(Source source) {
    SExprReader reader = new SExprReader(source);
    List<SExpr> commands = new ArrayList<>();
    for (SExpr next = reader.next();
        next != null && !next.startsWith("exit");
        next = reader.next()) {
      commands.add(next);
    }
    return commands;
  }

  /** The next command, even if it is {@code (exit)}. Null at the end of the text. */
  public @Nullable SExpr next() {
    Deque<Open> open = new ArrayDeque<>();
    while (skipBlanks()) {
      Place place = places.at(offset);
      char first = text.charAt(offset);
      SExpr done;
      if (first == '(') {
        if (open.size() == MAX_DEPTH) {
          throw new InputError(place, "parentheses are nested more than " + MAX_DEPTH + " deep");
        }
        open.push(new Open(place, new ArrayList<>()));
        offset++;
        continue;
      } else if (first == ')') {
        if (open.isEmpty()) {
          throw new InputError(place, "this ) closes nothing");
        }
        Open list = open.pop();
        done = SExpr.list(list.place(), list.items());
        offset++;
      } else {
        done = first == '|' || first == '"' ? quoted(first, place) : word(first, place);
      }
      if (!open.isEmpty()) {
        open.getFirst().items().add(done);
      } else if (done.head().isEmpty()) {
        throw done.error("expected a command, such as (assert ...)");
      } else {
        return done;
      }
    }
    if (!open.isEmpty()) {
      throw new InputError(open.getLast().place(), "this ( is never closed");
    }
    return null;
  }

  private SExpr quoted(char quote, Place place) {
    int start = offset;
    // In a string, a doubled quote stands for one.
    do {
      offset++;
      while (peek() != quote) {
        if (peek() < 0) {
          throw new InputError(place, "this " + quote + " is never closed");
        }
        offset++;
      }
      offset++;
    } while (quote == '"' && peek() == '"');
    return quote == '|'
        ? new SExpr(SExpr.Kind.QUOTED, name(start + 1, offset - 1, place), List.of(), place)
        : new SExpr(
            SExpr.Kind.STRING,
            StrayBytes.asCharacters(text.substring(start, offset)),
            List.of(),
            place);
  }

  private SExpr word(char first, Place place) {
    int start = offset;
    for (int c = peek(); c >= 0 && !Source.isBlank(c) && "()|\";".indexOf(c) < 0; c = peek()) {
      offset++;
    }
    SExpr.Kind kind =
        first == ':'
            ? SExpr.Kind.KEYWORD
            : first == '#' || (first >= '0' && first <= '9')
                ? SExpr.Kind.NUMBER
                : SExpr.Kind.SYMBOL;
    return new SExpr(kind, name(start, offset, place), List.of(), place);
  }

  /** A solver tells names apart by their bytes, so two that decode alike must not become one. */
  private String name(int start, int end, Place place) {
    String written = text.substring(start, end);
    if (isAscii(written)) {
      return written;
    }
    String name = StrayBytes.asCharacters(written);
    if (!spellings.computeIfAbsent(name, unused -> written).equals(written)) {
      throw new InputError(
          place,
          "the name "
              + name
              + " is written both in UTF-8 and in Latin-1; save the file in one encoding");
    }
    return name;
  }

  private static boolean isAscii(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) > 127) {
        return false;
      }
    }
    return true;
  }

  /** Whether any text is left. */
  private boolean skipBlanks() {
    boolean comment = false;
    for (int c = peek(); c >= 0; c = peek()) {
      comment = c == ';' || (comment && c != '\n' && c != '\r');
      if (!comment && !Source.isBlank(c) && (c != DOS_END || has(offset + 1))) {
        return true;
      }
      offset++;
    }
    return false;
  }

  /** Negative at the end. */
  private int peek() {
    int c = has(offset) ? text.charAt(offset) : -1;
    if (c == 0) {
      throw new InputError(places.at(offset), "a zero byte: this is not a text file");
    }
    return c;
  }

  private boolean has(int index) {
    while (index >= text.length()) {
      String more = pipe == null ? null : pipe.next();
      if (more == null) {
        return false;
      }
      text.append(more);
    }
    return true;
  }
}
