package org.inkhorn.kernel;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.jspecify.annotations.Nullable;

/**
 * One use of one rule. In a step, {@code to} names an atom for each premise in order, and {@code
 * with} gives terms of the goal for variables of the hypothesis, clause or head, by name. The other
 * variables are found by {@link org.inkhorn.logic.Matcher}.
 */
public sealed interface Step {
  /** Induct. */
  record Induct(String atom) implements Step {}

  /** Induct on one atom of each claim of a group, with one identifier. It opens the proof. */
  record InductTogether(List<String> atoms) implements Step {
    public InductTogether {
      atoms = List.copyOf(atoms);
    }
  }

  /** Unfold. */
  record Unfold(String atom) implements Step {}

  /** Apply⊥ or ApplyP, according to the head of the hypothesis or lemma. */
  record Apply(String hypothesis, List<String> to, Map<String, Term> with) implements Step {
    public Apply {
      to = List.copyOf(to);
      with = ordered(with);
    }
  }

  /** Fold. */
  record Fold(Predicate predicate, String label, List<String> to, Map<String, Term> with)
      implements Step {
    public Fold {
      to = List.copyOf(to);
      with = ordered(with);
    }
  }

  /**
   * Valid⊥ or ValidP, according to the head of the goal. With {@code to} empty, any atoms may
   * serve.
   */
  record Valid(List<String> to, Map<String, Term> with) implements Step {
    public static final Valid PLAIN = new Valid(List.of(), Map.of());

    public Valid {
      to = List.copyOf(to);
      with = ordered(with);
    }
  }

  /** Weaken: drops some atoms, and the annotations of others, and may replace φ. */
  record Weaken(List<String> drop, List<String> unmark, @Nullable Term formula) implements Step {
    public Weaken {
      drop = List.copyOf(drop);
      unmark = List.copyOf(unmark);
    }
  }

  /** Cases: {@code yes}, then {@code no}. */
  record Cases(Term formula) implements Step {}

  /** Domain. */
  record AddDomain(Term term) implements Step {}

  /** Closes the goal unproved, and taints the theorem. */
  record Sorry() implements Step {}

  private static Map<String, Term> ordered(Map<String, Term> with) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(with));
  }
}
