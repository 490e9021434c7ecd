package org.inkhorn.logic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * To a proof, {@code T#0} and {@code T#1} are constants that may be equal. A counterexample may
 * choose an arbitrary set, and takes them to differ. This is that choice, as a formula.
 */
public final class Elements {
  private Elements() {}

  /** That the elements of each arbitrary set which the claim and the terms name all differ. */
  public static Term apart(Claim claim, Collection<Term> others) {
    List<Term> terms = new ArrayList<>(others);
    terms.add(claim.constraint());
    terms.addAll(Atom.argumentsOf(claim.atoms()));
    terms.add(claim.head().constraint());
    terms.addAll(Atom.argumentsOf(claim.head().atoms()));
    Set<Term> elements = new LinkedHashSet<>();
    List<Term> differences = new ArrayList<>();
    for (Term term : terms) {
      Terms.visit(
          term,
          part -> {
            if (part instanceof Term.Element e && e.sort().arbitrary() && elements.add(e)) {
              elements.stream()
                  .filter(other -> other.sort().equals(e.sort()) && !other.equals(e))
                  .forEach(other -> differences.add(Terms.not(Terms.eq(other, e))));
            }
          });
    }
    return Terms.and(differences);
  }
}
