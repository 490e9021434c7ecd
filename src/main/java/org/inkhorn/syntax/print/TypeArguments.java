package org.inkhorn.syntax.print;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Decides whether a step has to give the types at which it uses a polymorphic lemma or clause. */
final class TypeArguments {
  private TypeArguments() {}

  /** Whether atoms for all the premises, and these terms, could still be read at other types. */
  static boolean areOpen(Claim general, Map<String, Term> with) {
    List<Sort> fixed = new ArrayList<>();
    general.atoms().forEach(atom -> fixed.addAll(atom.predicate().sorts()));
    for (Var variable : general.variables()) {
      Term value = with.get(variable.name());
      if (value != null && Terms.subterms(List.of(value)).noneMatch(TypeArguments::isOverloaded)) {
        fixed.add(variable.sort());
      }
    }
    return !Instantiation.variables(fixed).containsAll(Instantiation.variables(general));
  }

  /** A constructor is, if its fields do not show all the arguments of its sort. */
  private static boolean isOverloaded(Term term) {
    Symbol.Constructor constructor = Terms.constructor(term);
    if (constructor != null) {
      List<Sort> fields = constructor.variant().fields().stream().map(f -> f.sort()).toList();
      return !Instantiation.within(fields)
          .containsAll(constructor.sort().datatype().generic().arguments());
    }
    return term instanceof Term.Num
        || (term instanceof App app && app.symbol() instanceof Symbol.ConstantArray);
  }
}
