package org.inkhorn.search.branch;

import java.util.Set;
import org.inkhorn.kernel.Premise;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Predicate;

/**
 * An atom of a branch.
 *
 * @param atom in normal form; the premise has the name and the annotations
 * @param distance how many speculative steps lie between the goal and this atom
 * @param descent the predicates unfolded from an induction down to this atom; empty elsewhere
 */
public record BranchAtom(
    Premise premise, Atom atom, Status status, int distance, Set<Predicate> descent) {
  /** What is left to learn from an atom. */
  public enum Status {
    OPEN,
    /** A lemma has said the same in simpler terms. */
    REWRITTEN,
    /** It is unfolded, or a lemma has said all that it means. It can still meet a premise. */
    SPENT
  }

  public String name() {
    return premise.name();
  }

  public Predicate predicate() {
    return atom.predicate();
  }

  public boolean isLive() {
    return status != Status.SPENT;
  }

  BranchAtom with(Atom changed) {
    return new BranchAtom(premise, changed, status, distance, descent);
  }

  BranchAtom with(Status changed) {
    return new BranchAtom(premise, atom, changed, distance, descent);
  }
}
