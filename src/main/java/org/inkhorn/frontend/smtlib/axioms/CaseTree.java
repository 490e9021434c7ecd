package org.inkhorn.frontend.smtlib.axioms;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.inkhorn.functions.Form;
import org.inkhorn.logic.App;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Joins the cases of a function into one body, a decision tree of matches and tests. */
public final class CaseTree {
  private static final int MAX_NODES = 4000;

  private final BiFunction<String, Sort, Var> variables;
  private final Function<List<Term>, Term> open;
  private final List<Var> parameters = new ArrayList<>();
  private final Term body;
  private boolean complete = true;
  private int nodes;

  /** {@code open} gives the value at arguments that no case takes. */
  public CaseTree(
      List<DefiningCase> cases,
      BiFunction<String, Sort, Var> variables,
      Function<List<Term>, Term> open) {
    this.variables = variables;
    this.open = open;
    for (int i = 0; i < cases.get(0).patterns().size(); i++) {
      int position = i;
      parameters.add(namedAfter(cases.stream().map(c -> c.patterns().get(position)).toList()));
    }
    body = tree(List.copyOf(parameters), cases, Terms.TRUE);
  }

  public List<Var> parameters() {
    return List.copyOf(parameters);
  }

  public Term body() {
    return body;
  }

  /** Whether the cases plainly leave no arguments out. */
  public boolean isComplete() {
    return complete;
  }

  private Var namedAfter(List<Term> patterns) {
    Term model = patterns.stream().filter(Var.class::isInstance).findFirst().orElse(Terms.TRUE);
    return variables.apply(model instanceof Var v ? v.name() : "x", patterns.get(0).sort());
  }

  /** {@code known} says that the guards of the earlier cases have failed. */
  private Term tree(List<Term> arguments, List<DefiningCase> cases, Term known) {
    if (++nodes > MAX_NODES) {
      throw new IllFormed("the equations split into too many cases");
    }
    if (cases.isEmpty()) {
      complete = false;
      return open.apply(arguments);
    }
    DefiningCase first = cases.get(0);
    List<DefiningCase> rest = cases.subList(1, cases.size());
    Map<Var, Term> values = new HashMap<>();
    List<Var> splits = new ArrayList<>();
    if (!mayFit(first.patterns(), arguments, values, splits)) {
      return tree(arguments, rest, known);
    }
    if (!splits.isEmpty()) {
      return match(splits.get(0), arguments, cases, known);
    }
    Term guard = Simplifier.simplify(Terms.substitute(first.guard(), values));
    Term value = Terms.substitute(first.value(), values);
    if (Guards.exclude(known, Terms.not(guard))) {
      return value;
    }
    return Guards.exclude(known, guard)
        ? tree(arguments, rest, known)
        : Terms.app(
            Op.ITE, guard, value, tree(arguments, rest, Terms.and(known, Terms.not(guard))));
  }

  private Term match(Var split, List<Term> arguments, List<DefiningCase> cases, Term known) {
    List<Term> parts = new ArrayList<>(List.of(split));
    for (Symbol.Constructor constructor : ((Sort.Data) split.sort()).constructors()) {
      List<Term> models =
          Terms.subterms(cases.stream().flatMap(c -> c.patterns().stream()).toList())
              .filter(pattern -> Terms.is(pattern, constructor))
              .toList();
      List<Var> fields = new ArrayList<>();
      for (Sort sort : constructor.fieldSorts()) {
        int position = fields.size();
        fields.add(
            models.isEmpty()
                ? variables.apply("x", sort)
                : namedAfter(models.stream().map(m -> Terms.arguments(m).get(position)).toList()));
      }
      Term shape = new App(constructor, fields);
      Map<Var, Term> value = Map.of(split, shape);
      parts.add(shape);
      parts.add(tree(Terms.substitute(arguments, value), cases, Terms.substitute(known, value)));
    }
    return Form.MATCH.of(parts);
  }

  private static boolean mayFit(
      List<Term> patterns, List<Term> arguments, Map<Var, Term> values, List<Var> splits) {
    for (int i = 0; i < patterns.size(); i++) {
      Term pattern = patterns.get(i);
      Term argument = arguments.get(i);
      if (pattern instanceof Var variable) {
        values.put(variable, argument);
      } else if (argument instanceof Var variable) {
        splits.add(variable);
      } else if (!Terms.is(argument, ((App) pattern).symbol())
          || !mayFit(Terms.arguments(pattern), Terms.arguments(argument), values, splits)) {
        return false;
      }
    }
    return true;
  }
}
