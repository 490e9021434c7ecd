package org.inkhorn.kernel;

import java.util.List;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;

/**
 * A member of Γ: {@code premises, constraint ==> head} for all values of its variables. {@code
 * identifier} is the induction that made it, and {@link Premise#NONE} for a lemma or a clause.
 */
public record Hypothesis(
    String name, int identifier, List<Premise> premises, Term constraint, Head head) {
  public Hypothesis {
    premises = List.copyOf(premises);
  }

  public static Hypothesis of(Claim lemma) {
    return new Hypothesis(
        lemma.name(),
        Premise.NONE,
        Judgment.numbered(lemma.atoms(), 0, Set.of()),
        lemma.constraint(),
        lemma.head());
  }

  public static Hypothesis of(Clause clause) {
    return of(
        new Claim(
            clause.head().predicate().name() + "." + clause.label(),
            clause.body(),
            clause.constraint(),
            Head.of(clause.head())));
  }

  public List<Atom> atoms() {
    return premises.stream().map(Premise::atom).toList();
  }

  /** The statement without its annotations. */
  public Claim claim() {
    return new Claim(name, atoms(), constraint, head);
  }
}
