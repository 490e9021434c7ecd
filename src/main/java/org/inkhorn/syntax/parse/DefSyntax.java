package org.inkhorn.syntax.parse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One function of a {@code def}, as written.
 *
 * @param sorts those of the parameters, and then that of the result
 * @param text as typed, from the name on
 * @param measure the terms after {@code decreasing}, if any
 */
public record DefSyntax(
    Token name,
    List<Expr> sorts,
    List<Row> rows,
    List<Expr> measure,
    List<Token> measureTokens,
    String text) {
  /** {@code label: head = body if guard}. */
  public record Row(
      @Nullable Token label, Expr.Name head, Expr body, @Nullable Expr guard, List<Token> tokens) {}

  /** Reads all that follows the word {@code def}, with the full stop. */
  public static List<DefSyntax> group(CommandReader in) {
    List<DefSyntax> group = in.separated("with", () -> function(in));
    if (!in.accept(".")) {
      throw in.expected("'|', 'if', 'decreasing', 'with' or a full stop");
    }
    return group;
  }

  private static DefSyntax function(CommandReader in) {
    Parser parser = new Parser(in);
    if (!in.atName()) {
      throw in.expected("the function's name");
    }
    CommandReader whole = in.copy();
    Token name = in.next();
    String example = ", as in 'def " + Spelling.name(name.text()) + "(Int, Int): Int'";
    List<Expr> sorts =
        new ArrayList<>(
            parser.parenthesised(
                () -> {
                  if (in.peek(1).is(":")) {
                    throw in.peek()
                        .error(
                            "the equations name the parameters; give only their types" + example);
                  }
                  return functionSort(in, parser);
                }));
    if (!in.accept(":")) {
      throw in.expected("':' and the type of the result" + example);
    }
    sorts.add(parser.sort());
    if (!in.at("|")) {
      throw in.expected("an equation, as in '| " + Spelling.name(name.text()) + "(x) = x + 1'");
    }
    List<Row> rows = new ArrayList<>();
    while (in.accept("|")) {
      rows.add(row(in, parser));
    }
    boolean measured = in.accept("decreasing");
    CommandReader start = in.copy();
    List<Expr> measure = measured ? in.separated(",", parser::term) : List.of();
    return new DefSyntax(name, sorts, rows, measure, between(start, in), whole.textUpTo(in));
  }

  /** {@code a -> b -> c} and {@code (a, b) -> c} are both {@code Array(a, Array(b, c))}. */
  private static Expr functionSort(CommandReader in, Parser parser) {
    Token first = in.peek();
    List<Expr> parameters =
        in.at("(") ? parser.parenthesised(() -> functionSort(in, parser)) : List.of(parser.sort());
    if (parameters.size() == 1 && !in.at("=>")) {
      return parameters.get(0);
    }
    if (parameters.isEmpty() || !in.accept("=>")) {
      throw in.expected(parameters.isEmpty() ? "a type between the parentheses" : "'->'");
    }
    Expr sort = functionSort(in, parser);
    Token array = new Token(Token.Kind.WORD, "Array", 0, first.place(), first.start(), first.end());
    for (int i = parameters.size() - 1; i >= 0; i--) {
      sort =
          new Expr.Name(
              array, Spelling.BUILT_IN, true, List.of(parameters.get(i), sort), sort.end());
    }
    return sort;
  }

  private static Row row(CommandReader in, Parser parser) {
    CommandReader start = in.copy();
    Token label = in.peek().isName() && in.peek(1).is(":") ? in.next() : null;
    if (label != null) {
      in.next();
    }
    if (!in.atName()) {
      throw in.expected("the function's name, to start an equation");
    }
    Expr.Name head = parser.atom();
    if (!in.accept("=")) {
      throw in.expected(in.at("if") ? "'=' and the result before the guard" : "'=' and the result");
    }
    Expr body = parser.term();
    Expr guard = in.accept("if") ? parser.term() : null;
    return new Row(label, head, body, guard, between(start, in));
  }

  private static List<Token> between(CommandReader start, CommandReader end) {
    List<Token> tokens = new ArrayList<>();
    while (start.peek().start() < end.peek().start()) {
      tokens.add(start.next());
    }
    return tokens;
  }
}
