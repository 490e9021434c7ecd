package org.inkhorn.render.view;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * Puts back the sums that Unfold solved. From a clause about {@code m + n} it makes {@code Eval(b,
 * v - m) ==> Eval(e, v)}, where people write {@code Eval(b, v) ==> Eval(e, m + v)}.
 */
public final class Differences {
  private Differences() {}

  /** An equivalent claim: {@code v} gives way to {@code m + v}, which takes all the same values. */
  public static Claim asSums(Claim claim) {
    Claim current = claim;
    // A shift keeps the other leaves in their places, but may change them.
    for (int i = 0; i < leaves(current).size(); i++) {
      List<Term> leaves = leaves(current);
      Term leaf = leaves.get(i);
      if (Terms.is(leaf, Op.SUB)
          && Terms.arguments(leaf).get(0) instanceof Var whole
          && Terms.arguments(leaf).get(1) instanceof Var part
          && !whole.equals(part)
          && !leaves.contains(whole)) {
        current = shifted(current, leaf, whole, part);
      }
    }
    return current;
  }

  /** The arguments of the premises, with their constructors taken off. */
  private static List<Term> leaves(Claim claim) {
    return Atom.argumentsOf(claim.atoms()).stream().flatMap(Differences::leaves).toList();
  }

  private static Stream<Term> leaves(Term term) {
    return Terms.constructor(term) == null
        ? Stream.of(term)
        : Terms.arguments(term).stream().flatMap(Differences::leaves);
  }

  private static Claim shifted(Claim claim, Term difference, Var whole, Var part) {
    Map<Var, Term> shift = Map.of(whole, Terms.app(Op.ADD, part, whole));
    UnaryOperator<Term> change = term -> shifted(term, difference, whole, shift);
    Head head = claim.head();
    return new Claim(
        claim.name(),
        claim.atoms().stream().map(atom -> atom.map(change)).toList(),
        change.apply(claim.constraint()),
        new Head(
            head.witnesses(),
            head.atoms().stream().map(atom -> atom.map(change)).toList(),
            change.apply(head.constraint())));
  }

  private static Term shifted(Term term, Term difference, Var whole, Map<Var, Term> shift) {
    if (term.equals(difference)) {
      return whole;
    }
    return term instanceof App app
        ? app.map(argument -> shifted(argument, difference, whole, shift))
        : Terms.substitute(term, shift);
  }
}
