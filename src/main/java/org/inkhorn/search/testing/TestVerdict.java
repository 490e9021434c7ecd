package org.inkhorn.search.testing;

import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Term;
import org.inkhorn.search.plan.Finding;

/** What the tests of a claim came to. */
public sealed interface TestVerdict {
  /** The distinct instances that met the premises, and at which the conclusion was seen to hold. */
  int instances();

  /** The distinct instances that met the premises, and at which the conclusion was not decided. */
  int undecided();

  default boolean isFalsified() {
    return this instanceof Falsified;
  }

  default boolean isPassed() {
    return this instanceof Passed;
  }

  /**
   * The premises hold at these values of the free variables, and the conclusion fails.
   *
   * @param uses derive the atoms of the premises, each after those that it needs
   * @param interpreted whether this rests on a choice for an uninterpreted function, an opaque sort
   *     or an open value. The claim then has no proof, but may be true for another choice.
   */
  record Falsified(Map<String, Term> values, List<Finding.Use> uses, boolean interpreted)
      implements TestVerdict {
    @Override
    public int instances() {
      return 0;
    }

    @Override
    public int undecided() {
      return 0;
    }
  }

  /** No test failed, and enough instances, or all that there are, bore the claim out. */
  record Passed(int instances, int undecided) implements TestVerdict {}

  /** No test failed, but too few bore the claim out for that to mean anything. */
  record Untested(int instances, int undecided) implements TestVerdict {}
}
