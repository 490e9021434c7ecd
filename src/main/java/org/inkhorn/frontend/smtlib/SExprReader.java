package org.inkhorn.frontend.smtlib;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.inkhorn.syntax.InputError;
import org.inkhorn.syntax.Place;
import org.inkhorn.syntax.Places;
import org.inkhorn.syntax.Source;

/** Splits SMT-LIB text into commands, up to {@code (exit)}. */
public final class SExprReader {
  private static final int MAX_DEPTH = 200_000;

  private record Open(Place place, List<SExpr> items) {}

  private final Places places;
  private final String text;
  private int offset;

  private SExprReader(Source source) {
    this.places = new Places(source);
    this.text = source.text();
  }

  public static List<SExpr> commands(Source source) {
    return new SExprReader(source).commands();
  }

  private List<SExpr> commands() {
    List<SExpr> commands = new ArrayList<>();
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
        done = new SExpr(SExpr.Kind.LIST, "", List.copyOf(list.items()), list.place());
        offset++;
      } else {
        done = token(first, place);
      }
      if (!open.isEmpty()) {
        open.getFirst().items().add(done);
      } else if (done.head().isEmpty()) {
        throw done.error("expected a command, such as (assert ...)");
      } else if (done.startsWith("exit")) {
        break;
      } else {
        commands.add(done);
      }
    }
    if (!open.isEmpty()) {
      throw new InputError(open.getLast().place(), "this ( is never closed");
    }
    return commands;
  }

  private SExpr token(char first, Place place) {
    int start = offset;
    if (first == '|' || first == '"') {
      int end = text.indexOf(first, start + 1);
      while (first == '"' && end >= 0 && text.startsWith("\"\"", end)) {
        end = text.indexOf(first, end + 2);
      }
      if (end < 0) {
        throw new InputError(place, "this " + first + " is never closed");
      }
      offset = end + 1;
      return first == '|'
          ? new SExpr(SExpr.Kind.QUOTED, text.substring(start + 1, end), List.of(), place)
          : new SExpr(SExpr.Kind.STRING, text.substring(start, end + 1), List.of(), place);
    }
    int end = start;
    while (end < text.length()
        && !Character.isWhitespace(text.charAt(end))
        && "()|\";".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    offset = end;
    SExpr.Kind kind =
        first == ':'
            ? SExpr.Kind.KEYWORD
            : first == '#' || (first >= '0' && first <= '9')
                ? SExpr.Kind.NUMBER
                : SExpr.Kind.SYMBOL;
    return new SExpr(kind, text.substring(start, end), List.of(), place);
  }

  /** Whether any text is left. */
  private boolean skipBlanks() {
    while (offset < text.length()) {
      char next = text.charAt(offset);
      if (next == ';') {
        int end = text.indexOf('\n', offset);
        offset = end < 0 ? text.length() : end;
      } else if (Character.isWhitespace(next)) {
        offset++;
      } else {
        return true;
      }
    }
    return false;
  }
}
