package org.inkhorn.search.relational;

import org.inkhorn.logic.Predicate;
import org.inkhorn.search.induction.EquationalReasoner;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.testing.ClauseRunner;

/** What the parts of the prover share for as long as its job lasts. */
record ChainingContext(Job job, EquationalReasoner equations, RuleIndex rules) {

  ClauseRunner runner() {
    return equations.runner();
  }

  boolean isTotal(Predicate predicate) {
    return equations.isCallable(predicate);
  }
}
