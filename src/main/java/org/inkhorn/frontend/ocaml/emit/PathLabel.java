package org.inkhorn.frontend.ocaml.emit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.ocaml.execute.FunctionInstance;
import org.inkhorn.frontend.ocaml.execute.Trail;
import org.inkhorn.frontend.ocaml.execute.Value;
import org.inkhorn.frontend.ocaml.execute.ValueEncoding;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Names a clause after the choices on its path, such as {@code cons_x_lt_y}. */
final class PathLabel {
  private static final int MAX_CHOICES = 3;
  private static final Map<Symbol, String> RELATIONS =
      Map.of(
          Op.EQ, "eq", Op.LT, "lt", Op.LE, "le", Op.GT, "gt", Op.GE, "ge", Op.AND, "and", Op.OR,
          "or");

  private final Trail trail;
  private final ValueEncoding encoding;

  private PathLabel(Trail trail, ValueEncoding encoding) {
    this.trail = trail;
    this.encoding = encoding;
  }

  /** The labels for all the clauses of one predicate. */
  static List<String> of(List<FunctionInstance.Rule> rules, ValueEncoding encoding) {
    List<Boolean> recurs =
        rules.stream()
            .map(
                rule ->
                    rule.trail().atoms().stream()
                        .anyMatch(atom -> atom.predicate().equals(rule.head().predicate())))
            .toList();
    if (rules.size() == 2
        && !recurs.get(0).equals(recurs.get(1))
        && rules.stream()
            .flatMap(rule -> rule.trail().all(Trail.Is.class))
            .noneMatch(Trail.Is::chosen)) {
      return recurs.stream().map(step -> step ? "step" : "base").toList();
    }
    return rules.stream().map(rule -> new PathLabel(rule.trail(), encoding).text()).toList();
  }

  private String text() {
    List<String> choices = new ArrayList<>();
    for (Trail.Event event : trail.events()) {
      if (event instanceof Trail.Is is && is.chosen()) {
        choices.add(Identifiers.from(is.value().constructor().shortName(), "text"));
      } else if (event instanceof Trail.Holds holds && holds.chosen()) {
        choices.add(test(holds.formula()));
      }
    }
    // The last choice is the one that the source writes beside the result.
    if (choices.size() > MAX_CHOICES) {
      choices.subList(MAX_CHOICES - 1, choices.size() - 1).clear();
    }
    return choices.isEmpty() ? "def" : Identifiers.from(String.join("_", choices), "def");
  }

  private String test(Term formula) {
    boolean negated = Terms.is(formula, Op.NOT);
    Term bare = negated ? Terms.not(formula) : formula;
    String relation = bare instanceof App app ? RELATIONS.get(app.symbol()) : null;
    if (relation == null) {
      return (negated ? "not_" : "") + word(bare).orElse("test");
    }
    String said = !negated ? relation : relation.equals("eq") ? "ne" : "not_" + relation;
    List<String> words =
        Terms.arguments(bare).stream().flatMap(operand -> word(operand).stream()).toList();
    return words.size() == 2 && Terms.arguments(bare).size() == 2
        ? words.get(0) + "_" + said + "_" + words.get(1)
        : said;
  }

  private Optional<String> word(Term term) {
    if (Terms.is(term, Op.SELECT)) {
      return word(Terms.arguments(term).get(0));
    }
    if (term instanceof Term.Num number) {
      return Optional.of(number.toString()).filter(digits -> digits.matches("\\d+"));
    }
    if (!(encoding.named(term) instanceof Var variable)) {
      return Optional.empty();
    }
    Optional<String> callee =
        trail
            .all(Trail.Call.class)
            .filter(
                call ->
                    variable.equals(term)
                        && call.result() instanceof Value.Unknown result
                        && result.term().equals(term))
            .map(call -> call.atom().predicate().name())
            .findFirst();
    return callee
        .map(name -> Identifiers.unqualified(name))
        .or(() -> Optional.of(variable.name().substring(0, variable.name().lastIndexOf('!'))));
  }
}
