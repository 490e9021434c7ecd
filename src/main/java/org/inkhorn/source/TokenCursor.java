package org.inkhorn.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * A position in a list of tokens, for a parser that reads from left to right. The last token marks
 * the end, and the cursor never moves past it. Each language adds its own kinds of token and its
 * own wording of {@link #expected}.
 */
public abstract class TokenCursor<T extends Lexeme> {
  protected final List<T> tokens;
  protected int position;
  private final int deepest;
  private int depth;

  /** {@code deepest} bounds nesting, which keeps every later pass within the stack. */
  protected TokenCursor(List<T> tokens, int deepest) {
    this.tokens = tokens;
    this.deepest = deepest;
  }

  /** The error to throw when the next token is not {@code what} the grammar needs. */
  public abstract InputError expected(String what);

  public T peek() {
    return peek(0);
  }

  public T peek(int ahead) {
    return tokens.get(Math.min(position + ahead, tokens.size() - 1));
  }

  public T next() {
    T token = peek();
    position = Math.min(position + 1, tokens.size() - 1);
    return token;
  }

  /** The place of the next token. */
  public Place place() {
    return peek().place();
  }

  /** The place of the token that was taken last. */
  public Place lastPlace() {
    return tokens.get(Math.max(position - 1, 0)).place();
  }

  /** Whether this keyword or symbol is next. */
  public boolean at(String spelling) {
    return peek().is(spelling);
  }

  public boolean at(String... spellings) {
    return Arrays.stream(spellings).anyMatch(peek()::is);
  }

  /** Takes this keyword or symbol, if it is next. */
  public boolean accept(String spelling) {
    boolean found = at(spelling);
    if (found) {
      next();
    }
    return found;
  }

  public void expect(String spelling) {
    if (!accept(spelling)) {
      throw expected("'" + spelling + "'");
    }
  }

  /** One item or more, with the separator between them. */
  public <R> List<R> separated(String separator, Supplier<R> item) {
    List<R> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(separator));
    return items;
  }

  /** Parses one level further in. */
  public <R> R nested(Supplier<R> parser) {
    requireRoomFor(1);
    depth++;
    R parsed = parser.get();
    depth--;
    return parsed;
  }

  /**
   * Refuses to go so many levels further in. A chain such as {@code a - b - c} is read in a loop,
   * but is as deep as it is long.
   */
  public void requireRoomFor(int levels) {
    if (depth + levels > deepest) {
      throw peek().error("this is nested deeper than the limit of " + deepest + " levels");
    }
  }
}
