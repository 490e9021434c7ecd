package org.inkhorn.frontend;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A formula seen as a conjunction or disjunction of signed parts, through negations and nesting.
 */
public record Junction(boolean conjunctive, List<Junction.Part> parts) {
  /** The formula if {@code positive}, or else its negation. */
  public record Part(Term formula, boolean positive) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Part part
          && positive == part.positive
          && formula.equals(part.formula);
    }

    @Override
    public int hashCode() {
      return formula.hashCode();
    }

    /** The same, with no {@code not} at the root of the formula. */
    public Part bare() {
      Part part = this;
      while (Terms.is(part.formula, Op.NOT)) {
        part = new Part(Terms.arguments(part.formula).get(0), !part.positive);
      }
      return part;
    }
  }

  /** Null unless the root is a connective. Parts for which {@code enter} fails are left whole. */
  public static @Nullable Junction of(Part whole, Predicate<Term> enter) {
    Part root = whole.bare();
    if (!isConnective(root.formula())) {
      return null;
    }
    Junction junction = new Junction(isConjunctive(root), new ArrayList<>());
    junction.gather(root, enter, new HashSet<>());
    return junction;
  }

  private void gather(Part whole, Predicate<Term> enter, Set<Part> seen) {
    List<Term> arguments = Terms.arguments(whole.formula());
    for (int i = 0; i < arguments.size(); i++) {
      boolean premise = i == 0 && Terms.is(whole.formula(), Op.IMPLIES);
      Part part = new Part(arguments.get(i), whole.positive() != premise).bare();
      if (!seen.add(part)) {
        continue;
      }
      if (isConnective(part.formula())
          && isConjunctive(part) == conjunctive
          && enter.test(part.formula())) {
        gather(part, enter, seen);
      } else {
        parts.add(part);
      }
    }
  }

  private static boolean isConnective(Term term) {
    return Terms.is(term, Op.AND) || Terms.is(term, Op.OR) || Terms.is(term, Op.IMPLIES);
  }

  private static boolean isConjunctive(Part part) {
    return Terms.is(part.formula(), Op.AND) == part.positive();
  }
}
