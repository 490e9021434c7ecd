package org.inkhorn.syntax.clausal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.syntax.clausal.Formula.Connective;

/** Makes a claim of a sequent in which nothing is left to take apart. */
final class ClaimBuilder {
  private static final Formula FALSE = new Formula.Pure(Terms.FALSE);

  private final BoundNames names;

  ClaimBuilder(BoundNames names) {
    this.names = names;
  }

  NamedClaim claim(Sequent sequent) {
    List<Atom> atoms = new ArrayList<>();
    Map<String, Integer> named = new LinkedHashMap<>();
    for (Formula.Atomic premise :
        sequent.atoms().stream()
            .sorted(Comparator.comparingInt(Formula.Atomic::position))
            .toList()) {
      if (!premise.name().isEmpty()) {
        named.put(premise.name(), atoms.size());
      }
      atoms.add(premise.atom());
    }
    List<Formula> sides = sequent.conclusions().stream().filter(c -> !c.equals(FALSE)).toList();
    Formula conclusion = sides.isEmpty() ? FALSE : Connective.OR.of(sides);
    Term condition = Terms.and(sequent.conditions());
    Claim claim =
        conclusion instanceof Formula.Pure pure
            ? Claim.implying(sequent.name(), atoms, condition, pure.term())
            : new Claim(sequent.name(), atoms, condition, head(conclusion));
    return new NamedClaim(withWrittenNames(claim, Set.of()), named);
  }

  /** For a positive formula in negation normal form. */
  Head head(Formula formula) {
    if (formula instanceof Formula.Pure pure) {
      return new Head(List.of(), List.of(), pure.term());
    }
    if (formula instanceof Formula.Atomic atomic) {
      return Head.of(atomic.atom());
    }
    if (formula instanceof Formula.Quantified quantified) {
      Formula.Quantified exists = ClausalForm.apart(quantified, names);
      Head body = head(exists.body());
      return new Head(
          concat(exists.variables(), body.witnesses()), body.atoms(), body.constraint());
    }
    Formula.Binary binary = (Formula.Binary) formula;
    Head left = head(binary.left());
    Head right = head(binary.right());
    List<Var> witnesses = concat(left.witnesses(), right.witnesses());
    List<Atom> atoms = concat(left.atoms(), right.atoms());
    if (binary.connective() == Connective.AND) {
      return new Head(witnesses, atoms, Terms.and(left.constraint(), right.constraint()));
    }
    return atoms.isEmpty()
        ? new Head(witnesses, atoms, Terms.or(left.constraint(), right.constraint()))
        : Head.of(Disjunction.of(left, right, names::written));
  }

  /** No quantified variable gets one of the reserved names. */
  Claim withWrittenNames(Claim claim, Set<String> reserved) {
    Head head = claim.head();
    Set<Var> variables = new LinkedHashSet<>(claim.variables());
    variables.addAll(head.witnesses());
    Map<Var, Var> renaming = names.restoring(variables, reserved);
    return new Claim(
        claim.name(),
        claim.atoms().stream().map(atom -> atom.substitute(renaming)).toList(),
        Terms.substitute(claim.constraint(), renaming),
        new Head(
            head.witnesses().stream().map(w -> renaming.getOrDefault(w, w)).toList(),
            head.atoms().stream().map(atom -> atom.substitute(renaming)).toList(),
            Terms.substitute(head.constraint(), renaming)));
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
