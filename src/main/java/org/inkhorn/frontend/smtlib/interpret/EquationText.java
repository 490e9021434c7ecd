package org.inkhorn.frontend.smtlib.interpret;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.frontend.smtlib.interpret.Environment.Cell;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Bool;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Constructed;
import org.inkhorn.frontend.smtlib.interpret.TextValue.Unknown;
import org.inkhorn.frontend.smtlib.read.SExpr;

/**
 * What an axiom says of a call, as it is written: that {@code call} equals {@code other} where the
 * conditions hold. With {@code other} the call itself, it says that the call is {@code truth}.
 */
record EquationText(
    List<String> variables, List<Condition> conditions, SExpr call, SExpr other, Bool truth) {
  /** A formula, and the value that it must have. */
  record Condition(SExpr formula, Bool wanted) {}

  /** The equations of an axiom, but for those in a form that is not known here. */
  static List<EquationText> of(SExpr axiom, ScriptText script) {
    List<EquationText> found = new ArrayList<>();
    collect(axiom, List.of(), List.of(), script, found);
    return found;
  }

  private static void collect(
      SExpr written,
      List<String> variables,
      List<Condition> conditions,
      ScriptText script,
      List<EquationText> found) {
    SExpr formula = ScriptText.bare(written);
    List<SExpr> parts = formula.operands();
    switch (script.declares(formula.head()) ? "" : formula.head()) {
      case "forall" -> {
        List<String> names = parts.get(0).items().stream().map(v -> v.get(0).text()).toList();
        // A name that is bound here would capture its namesake in a condition.
        if (conditions.stream().flatMap(c -> c.formula().words()).noneMatch(names::contains)) {
          List<String> all = Stream.concat(variables.stream(), names.stream()).toList();
          collect(parts.get(1), all, conditions, script, found);
        }
      }
      case "and" -> parts.forEach(part -> collect(part, variables, conditions, script, found));
      case "=>", "implies" -> {
        List<Condition> all = conditions;
        for (SExpr premise : parts.subList(0, parts.size() - 1)) {
          all = with(all, premise, Bool.TRUE);
        }
        collect(parts.get(parts.size() - 1), variables, all, script, found);
      }
      case "ite" -> {
        collect(parts.get(1), variables, with(conditions, parts.get(0), Bool.TRUE), script, found);
        collect(parts.get(2), variables, with(conditions, parts.get(0), Bool.FALSE), script, found);
      }
      case "=", "iff" -> {
        int side = isCall(parts.get(0), variables, parts.get(1), script) ? 0 : 1;
        found.add(
            new EquationText(
                variables, conditions, parts.get(side), parts.get(1 - side), Bool.TRUE));
      }
      case "not" ->
          found.add(
              new EquationText(variables, conditions, parts.get(0), parts.get(0), Bool.FALSE));
      default -> found.add(new EquationText(variables, conditions, formula, formula, Bool.TRUE));
    }
  }

  /** Whether it applies a declared function, to all the variables that the other side has. */
  private static boolean isCall(
      SExpr side, List<String> variables, SExpr other, ScriptText script) {
    return side.isList()
        && script.functions.containsKey(side.head())
        && other.words().filter(variables::contains).allMatch(side.words().toList()::contains);
  }

  private static List<Condition> with(List<Condition> conditions, SExpr formula, Bool wanted) {
    return Stream.concat(conditions.stream(), Stream.of(new Condition(formula, wanted))).toList();
  }

  /** The value that this gives the call on these arguments; open if it gives none. */
  TextValue valueAt(List<TextValue> arguments, Evaluation evaluation) {
    Map<String, TextValue> values = new LinkedHashMap<>();
    List<SExpr> patterns = call.operands();
    for (int i = 0; i < patterns.size(); i++) {
      if (!guess(patterns.get(i), arguments.get(i), values, evaluation)) {
        return Unknown.OPEN;
      }
    }
    Environment environment = Environment.NONE;
    for (String variable : variables) {
      environment = environment.with(variable, new Cell(values.get(variable)));
    }
    for (int i = 0; i < patterns.size(); i++) {
      if (!evaluation.value(patterns.get(i), environment).equals(arguments.get(i))) {
        return Unknown.OPEN;
      }
    }
    for (Condition condition : conditions) {
      if (evaluation.value(condition.formula(), environment) != condition.wanted()) {
        return Unknown.OPEN;
      }
    }
    return other.equals(call) ? truth : evaluation.value(other, environment);
  }

  /** Proposes values for the variables, to be checked by evaluation. False if there are none. */
  private boolean guess(
      SExpr pattern, TextValue argument, Map<String, TextValue> values, Evaluation evaluation) {
    List<SExpr> parts = pattern.operands();
    if (!pattern.isList() && variables.contains(pattern.text())) {
      values.putIfAbsent(pattern.text(), argument);
    } else if (argument instanceof Constructed data
        && evaluation.script.constructors.containsKey(pattern.name().text())) {
      boolean fits =
          data.constructor().equals(pattern.name().text()) && data.fields().size() == parts.size();
      for (int i = 0; fits && i < parts.size(); i++) {
        fits = guess(parts.get(i), data.fields().get(i), values, evaluation);
      }
      return fits;
    } else if ((pattern.startsWith("+") || pattern.startsWith("-"))
        && argument instanceof TextValue.Fraction
        && parts.size() == 2
        && parts.get(1).kind() == SExpr.Kind.NUMBER) {
      List<TextValue> operands = List.of(argument, Theories.literal(parts.get(1).text()));
      TextValue undone = evaluation.theories.apply(pattern.startsWith("+") ? "-" : "+", operands);
      return guess(parts.get(0), undone, values, evaluation);
    }
    return true;
  }
}
