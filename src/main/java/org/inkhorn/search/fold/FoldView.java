package org.inkhorn.search.fold;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Parameters;

/**
 * A predicate seen through some folds: a variable for each fold of each argument. An invariant is a
 * formula over these, the parameters and one threshold, and holds for every threshold.
 */
final class FoldView {
  final Atom general;
  final Var threshold;

  /** The call that each variable is the result of. */
  final Map<Var, FoldCall> measures = new LinkedHashMap<>();

  /** The arguments that are numbers, as integers. */
  final List<Term> numbers = new ArrayList<>();

  /** Formulas that tell the values of truth values and enumerations apart. */
  final List<Term> flags = new ArrayList<>();

  private final Set<String> names = new HashSet<>();

  FoldView(Predicate predicate, Abstraction abstraction, Catamorphisms folds) {
    general = Parameters.generalAtom(predicate);
    Terms.variables(general.arguments()).forEach(parameter -> names.add(parameter.name()));
    threshold = fresh("k", Sort.INT);
    general.arguments().forEach(argument -> observe(argument, abstraction, folds));
    if (abstraction == Abstraction.CONTENTS && ListEquality.isRelation(predicate)) {
      flags.add(Terms.eq(general.argument(0), general.argument(1)));
    }
  }

  private void observe(Term part, Abstraction abstraction, Catamorphisms folds) {
    Sort sort = part.sort();
    if (sort.equals(Sort.INT)) {
      numbers.add(part);
    } else if (sort.equals(Sort.BOOL)) {
      flags.add(part);
    } else if (Catamorphisms.isPeano(sort)) {
      numbers.add(measure(folds.of(FoldKind.VALUE, sort), part));
    } else if (sort instanceof Sort.Data data) {
      List<Symbol.Constructor> constructors = data.constructors();
      if (constructors.size() == 1 && !data.isRecursive()) {
        for (int i = 0; i < constructors.get(0).fieldSorts().size(); i++) {
          observe(Terms.app(new Symbol.Selector(constructors.get(0), i), part), abstraction, folds);
        }
      } else if (constructors.size() == 2 && data.parts().isEmpty() && isConstant(constructors)) {
        flags.add(Terms.eq(part, Terms.app(constructors.get(1))));
      } else {
        abstraction.kinds().stream()
            .filter(kind -> Catamorphisms.applies(kind, sort))
            .forEach(kind -> measure(folds.of(kind, sort), part));
      }
    }
  }

  private static boolean isConstant(List<Symbol.Constructor> constructors) {
    return constructors.stream().allMatch(constructor -> constructor.fieldSorts().isEmpty());
  }

  private Var measure(Catamorphism fold, Term part) {
    Var result = fresh(fold.kind().isNumeric() ? "n" : "b", fold.resultSort());
    measures.put(result, new FoldCall(fold, threshold, part));
    return result;
  }

  private Var fresh(String name, Sort sort) {
    Var variable = new Var(name, sort).fresh(names);
    names.add(variable.name());
    return variable;
  }

  boolean hasThreshold() {
    return measures.values().stream().anyMatch(call -> call.fold().kind().hasThreshold());
  }

  /** The measures that the formulas speak of, in order. */
  List<Var> measuresIn(Collection<Term> formulas) {
    Set<Var> used = Terms.variables(formulas);
    return measures.keySet().stream().filter(used::contains).toList();
  }

  FoldCall call(Var measure) {
    return Objects.requireNonNull(measures.get(measure));
  }

  /** That the predicate, with a call for each of these measures, implies the formula. */
  Claim claim(String name, Collection<Var> measured, Term formula) {
    List<Atom> atoms = new ArrayList<>(List.of(general));
    measured.forEach(measure -> atoms.add(call(measure).giving(measure)));
    return Claim.implying(name, atoms, Terms.TRUE, formula);
  }
}
