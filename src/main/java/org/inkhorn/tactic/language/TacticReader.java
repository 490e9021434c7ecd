package org.inkhorn.tactic.language;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.Arguments;
import org.inkhorn.tactic.builtin.Tactics;

/** Reads the tactic language. The arguments of a call stay tokens until the call meets its goal. */
final class TacticReader {
  private static final int DEEPEST = 200;

  private final CommandReader in;
  private final TacticDefinitions definitions;
  private final List<String> bound;
  private int depth;

  /** A call may name a built-in tactic, one of the definitions, or one of the bound names. */
  TacticReader(CommandReader in, TacticDefinitions definitions, Collection<String> bound) {
    this.in = in;
    this.definitions = definitions;
    this.bound = new ArrayList<>(bound);
  }

  TacticExpr whole() {
    TacticExpr tactic = sequence();
    if (!in.atEnd()) {
      throw in.expected("';' or the end of the tactic");
    }
    return tactic;
  }

  private TacticExpr sequence() {
    List<TacticExpr> parts = separated(";", this::unit);
    return parts.size() == 1 ? parts.get(0) : new TacticExpr.Sequence(parts);
  }

  private List<TacticExpr> separated(String separator, Supplier<TacticExpr> part) {
    List<TacticExpr> parts = new ArrayList<>();
    do {
      parts.add(part.get());
    } while (in.accept(separator));
    return parts;
  }

  private TacticExpr unit() {
    if (++depth > DEEPEST) {
      throw in.peek()
          .error("this tactic is nested deeper than the limit of " + DEEPEST + " levels");
    }
    if (!in.at("(") && !in.peek().isName()) {
      throw in.expected("a tactic");
    }
    Token word = in.next();
    TacticExpr tactic =
        switch (word.text()) {
          case "(" -> closedBy(")", sequence());
          case "try" -> new TacticExpr.First(List.of(unit(), new TacticExpr.Skip()));
          case "repeat" ->
              new TacticExpr.Repeat(
                  word, in.atNumber() ? in.number("a number") : Integer.MAX_VALUE, unit());
          case "first" -> {
            in.expect("[");
            yield closedBy("]", new TacticExpr.First(separated("|", this::sequence)));
          }
          case "pick" -> pick();
          case "progress" -> new TacticExpr.Progress(word, unit());
          case "single" -> new TacticExpr.Single(word, unit());
          case "skip" -> new TacticExpr.Skip();
          case "fail" ->
              new TacticExpr.Fail(
                  word, in.atString() ? in.string("a message") : "the tactic reached `fail`");
          default -> call(word);
        };
    depth--;
    return tactic;
  }

  private TacticExpr closedBy(String bracket, TacticExpr inside) {
    in.expect(bracket);
    return inside;
  }

  private TacticExpr pick() {
    if (!in.atName()) {
      throw in.expected("a name for what is picked");
    }
    Token name = in.next();
    in.expect("from");
    if (!in.atName() || in.at("in")) {
      throw in.expected(String.join(", ", Choices.SOURCES) + " or a pattern");
    }
    List<Token> source = Arguments.one(in);
    in.expect("in");
    bound.add(name.text());
    TacticExpr body = unit();
    bound.remove(bound.size() - 1);
    return new TacticExpr.Pick(name, source, body);
  }

  private TacticExpr call(Token name) {
    if (!bound.contains(name.text())
        && Tactics.named(name.text()).isEmpty()
        && definitions.named(name.text()).isEmpty()) {
      List<String> known = new ArrayList<>(bound);
      definitions.vocabulary().forEach(usage -> known.add(usage.name()));
      String unknown = "there is no tactic " + Spelling.name(name.text());
      throw OtherProvers.answer(name)
          .orElse(name.error(unknown + Spelling.suggestion(name.text(), known)));
    }
    List<Token> arguments = new ArrayList<>();
    while (!in.atEnd() && Stream.of(";", "|", ")", "]").noneMatch(in::at)) {
      arguments.addAll(Arguments.balanced(in));
    }
    return new TacticExpr.Call(name, arguments);
  }
}
