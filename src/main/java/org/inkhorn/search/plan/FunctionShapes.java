package org.inkhorn.search.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Recognises lemmas of totality and determinacy by their shape, wherever the results stand. */
public final class FunctionShapes {
  private FunctionShapes() {}

  /** Whether the claim says only that a predicate is total, or that it is deterministic. */
  public static boolean isFunctionFact(Claim claim) {
    return !existing(claim).isEmpty() || !determined(claim).isEmpty();
  }

  /** For {@code φ ==> exists r̄. F(x̄, r̄), ψ}, the positions of r̄. Otherwise empty. */
  public static List<Integer> existing(Claim claim) {
    if (!claim.atoms().isEmpty() || claim.head().atoms().size() != 1) {
      return List.of();
    }
    Atom call = claim.head().atoms().get(0);
    List<Var> witnesses = claim.head().witnesses();
    return isGeneral(call)
            && call.arguments().containsAll(witnesses)
            && call.arguments().containsAll(claim.variables())
        ? positions(call).filter(i -> witnesses.contains(call.argument(i))).boxed().toList()
        : List.of();
  }

  /** For {@code F(x̄, r̄), F(x̄, s̄) ==> r̄ = s̄}, the positions of r̄. Otherwise empty. */
  public static List<Integer> determined(Claim claim) {
    if (claim.atoms().size() != 2
        || !claim.head().isBottom()
        || !Terms.is(claim.constraint(), Op.NOT)) {
      return List.of();
    }
    Atom first = claim.atoms().get(0);
    Atom second = claim.atoms().get(1);
    if (!first.predicate().equals(second.predicate()) || !isGeneral(first) || !isGeneral(second)) {
      return List.of();
    }
    List<Integer> results =
        positions(first)
            .filter(i -> !first.argument(i).equals(second.argument(i)))
            .boxed()
            .toList();
    Set<Term> concluded =
        new HashSet<>(Terms.conjuncts(Terms.arguments(claim.constraint()).get(0)));
    for (int i : results) {
      Term one = first.argument(i);
      Term other = second.argument(i);
      if (first.arguments().contains(other)
          || second.arguments().contains(one)
          || !(concluded.remove(Terms.eq(one, other)) || concluded.remove(Terms.eq(other, one)))) {
        return List.of();
      }
    }
    return concluded.isEmpty() ? results : List.of();
  }

  private static IntStream positions(Atom atom) {
    return IntStream.range(0, atom.arguments().size());
  }

  private static boolean isGeneral(Atom atom) {
    Set<Term> seen = new HashSet<>();
    return atom.arguments().stream().allMatch(term -> term instanceof Var && seen.add(term));
  }
}
