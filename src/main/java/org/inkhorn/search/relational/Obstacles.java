package org.inkhorn.search.relational;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;

/** What a failed search met on its way, in the order met. Each suggests a step to take first. */
final class Obstacles {

  /** A rule that yields a wanted atom only indirectly, so that it must be used forwards. */
  record WantedUse(HornRule rule, Map<Var, Term> values) {}

  /** Conditions that were needed, and are not implied. */
  final Set<Term> guards = new LinkedHashSet<>();

  /** Variables where a clause has a constructor. */
  final Set<Var> blockers = new LinkedHashSet<>();

  /** Calls that the branch lacks. Only their results may have unknowns. */
  final Set<Atom> calls = new LinkedHashSet<>();

  final Set<WantedUse> uses = new LinkedHashSet<>();

  /** Atoms without unknowns for which no derivation was found. */
  final Set<Atom> missing = new LinkedHashSet<>();

  /** Whether the last search from the head might have gone on. */
  boolean outOfSteps;
}
