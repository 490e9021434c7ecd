package org.inkhorn.search.failure;

import java.util.List;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;

/** Why something that is needed does not hold, whatever values its variables take. */
public sealed interface FailureCause {
  /** What is needed. Its variables stand for any values. */
  Head needed();

  /** A formula that is false, with the values put in and nothing worked out. */
  record FalseCondition(Term formula) implements FailureCause {
    @Override
    public Head needed() {
      return new Head(List.of(), List.of(), formula);
    }
  }

  /** What stops each clause whose head fits the atom. There may be no such clause. */
  record NoClause(Atom atom, List<Obstacle> obstacles) implements FailureCause {
    @Override
    public Head needed() {
      return Head.of(atom);
    }
  }

  /** The first thing that the clause needs and cannot have. */
  record Obstacle(String clause, FailureCause cause) {}

  /** The call has the result in {@code actual}, and not the one that is needed. */
  record OtherResult(Atom call, Atom actual) implements FailureCause {
    @Override
    public Head needed() {
      return Head.of(call);
    }
  }

  /** Every side of a disjunction fails. */
  record NoSide(Atom disjunction, List<FailureCause> sides) implements FailureCause {
    @Override
    public Head needed() {
      return Head.of(disjunction);
    }
  }

  /** The atom is needed for its own derivation. */
  record Circular(Atom atom) implements FailureCause {
    @Override
    public Head needed() {
      return Head.of(atom);
    }
  }

  /** No values satisfy all the parts together, and the analysis goes no further. */
  record Unsatisfiable(Head needed) implements FailureCause {}
}
