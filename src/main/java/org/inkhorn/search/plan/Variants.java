package org.inkhorn.search.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Tells when two claims are variants: the same but for their names and their variables' names. */
public final class Variants {
  private Variants() {}

  /** A claim that is equal for all variants of this one. */
  public static Claim key(Claim claim) {
    Map<Var, Term> names = new HashMap<>();
    for (Iterable<Var> some : List.of(claim.variables(), claim.head().witnesses())) {
      some.forEach(variable -> names.put(variable, new Var("|" + names.size(), variable.sort())));
    }
    UnaryOperator<Term> rename = term -> Terms.substitute(term, names);
    Head head = claim.head();
    return new Claim(
        "",
        claim.atoms().stream().map(atom -> atom.map(rename)).toList(),
        rename.apply(claim.constraint()),
        new Head(
            head.witnesses().stream().map(witness -> (Var) rename.apply(witness)).toList(),
            head.atoms().stream().map(atom -> atom.map(rename)).toList(),
            rename.apply(head.constraint())));
  }
}
