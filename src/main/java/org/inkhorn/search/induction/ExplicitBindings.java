package org.inkhorn.search.induction;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Builds the {@code with} of a step: the part of σ that it has to spell out. */
final class ExplicitBindings {
  private ExplicitBindings() {}

  /** The values that σ has for the variables, less those that are {@code evident}. */
  static Map<String, Term> of(Set<Var> variables, Set<Var> evident, Map<Var, Term> sigma) {
    Map<String, Term> with = new LinkedHashMap<>();
    for (Var variable : variables) {
      Term value = sigma.get(variable);
      if (value != null && !evident.contains(variable)) {
        with.put(variable.name(), value);
      }
    }
    return with;
  }

  /** Each of a function's parameters, which are variables, with its input. */
  static Map<String, Term> inputs(List<Term> parameters, List<Term> inputs) {
    Map<String, Term> with = new LinkedHashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      with.put(((Var) parameters.get(i)).name(), inputs.get(i));
    }
    return with;
  }

  /** The variables that the kernel finds by itself, from the atoms given for these premises. */
  static Set<Var> evident(List<Atom> premises) {
    Set<Var> evident = new HashSet<>();
    Atom.argumentsOf(premises).forEach(argument -> collectEvident(argument, evident));
    return evident;
  }

  private static void collectEvident(Term pattern, Set<Var> evident) {
    if (pattern instanceof Var variable) {
      evident.add(variable);
    } else if (Terms.constructor(pattern) != null) {
      Terms.arguments(pattern).forEach(field -> collectEvident(field, evident));
    }
  }
}
