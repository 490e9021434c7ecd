package org.inkhorn.render.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.tactic.FunctionFacts;
import org.jspecify.annotations.Nullable;

/**
 * Puts back the selectors that a search took out. It holds {@code fst(f(x)) > 0} as {@code f(x) =
 * Pair(a, b), a > 0}, which for a type with one constructor says the same.
 */
public final class RecordResults {
  private RecordResults() {}

  /** An equivalent claim. Only a function's result is read by selectors, and only by named ones. */
  public static Claim bySelectors(Claim claim, CallTerms calls) {
    Set<Term> results = new HashSet<>();
    claim.atoms().stream().filter(calls::isCall).forEach(c -> results.add(FunctionFacts.result(c)));
    List<App> fields = new ArrayList<>();
    List<Term> others = new ArrayList<>();
    for (Term conjunct : Terms.conjuncts(claim.constraint())) {
      List<Term> sides = Terms.arguments(conjunct);
      int side = Terms.is(conjunct, Op.EQ) && results.contains(sides.get(0)) ? 0 : 1;
      if (Terms.is(conjunct, Op.EQ)
          && results.contains(sides.get(side))
          && isRecord(sides.get(1 - side))) {
        addFields(sides.get(side), (App) sides.get(1 - side), fields);
      } else {
        others.add(conjunct);
      }
    }
    if (fields.isEmpty()) {
      return claim;
    }
    Set<Var> fixed = Terms.variables(Atom.argumentsOf(claim.atoms()));
    fixed.addAll(claim.head().variables());
    fields.sort(Comparator.comparing(field -> field.argument(1).size()));
    List<Term> conjuncts = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      Map<Var, Term> solution = solution(fields.get(i), fixed);
      if (solution == null) {
        conjuncts.add(fields.get(i));
      } else {
        fields.replaceAll(field -> field.map(term -> Terms.substitute(term, solution)));
        conjuncts.replaceAll(term -> Terms.substitute(term, solution));
        others.replaceAll(term -> Terms.substitute(term, solution));
      }
    }
    // The conclusion is the last of the others, if there is one.
    conjuncts.addAll(others);
    return new Claim(claim.name(), claim.atoms(), Terms.and(conjuncts), claim.head());
  }

  private static boolean isRecord(Term term) {
    Symbol.Constructor constructor = Terms.constructor(term);
    return constructor != null
        && term.sort() instanceof Sort.Data data
        && data.constructors().size() == 1
        && !constructor.fieldSorts().isEmpty()
        && !new Symbol.Selector(constructor, 0).name().equals(constructor.name() + "_1");
  }

  private static void addFields(Term result, App record, List<App> equations) {
    for (int i = 0; i < record.arguments().size(); i++) {
      Term field = Terms.app(new Symbol.Selector((Symbol.Constructor) record.symbol(), i), result);
      equations.add(new App(Op.EQ, List.of(field, record.argument(i))));
    }
  }

  /** The value that {@code selector(result) = field} forces on a variable that is not fixed. */
  private static @Nullable Map<Var, Term> solution(App equation, Set<Var> fixed) {
    Term selected = equation.argument(0);
    Term field = equation.argument(1);
    for (Var variable : Terms.variables(field)) {
      Term value =
          field.equals(variable)
              ? selected
              : field.sort().isNumeric() && Linear.of(field).coefficients().containsKey(variable)
                  ? Linear.difference(selected, field).solveFor(variable)
                  : null;
      if (value != null
          && !fixed.contains(variable)
          && !Terms.variables(value).contains(variable)) {
        return Map.of(variable, Simplifier.simplify(value));
      }
    }
    return null;
  }
}
