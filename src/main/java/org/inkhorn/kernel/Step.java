package org.inkhorn.kernel;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.jspecify.annotations.Nullable;

/**
 * One use of one rule. In a step, {@code to} names an atom for each premise in order, and {@code
 * with} gives terms of the goal for variables of the hypothesis, clause or head, by name. The other
 * variables are found by {@link org.inkhorn.logic.Matcher}.
 */
public sealed interface Step {
  /**
   * What to do for each rule, in place of the exhaustive switch that Java 17 lacks. A new rule
   * needs a new component here, so no code that tells the rules apart compiles until it handles
   * that rule.
   */
  record Visitor<R>(
      Function<Induct, R> induct,
      Function<InductTogether, R> inductTogether,
      Function<Unfold, R> unfold,
      Function<Apply, R> apply,
      Function<Fold, R> fold,
      Function<Valid, R> valid,
      Function<Weaken, R> weaken,
      Function<Cases, R> cases,
      Function<AddDomain, R> addDomain,
      Function<Cut, R> cut,
      Function<Sorry, R> sorry) {}

  <R> R accept(Visitor<R> visitor);

  /** Induct. */
  record Induct(String atom) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.induct.apply(this);
    }
  }

  /** Induct on one atom of each claim of a group, with one identifier. It opens the proof. */
  record InductTogether(List<String> atoms) implements Step {
    public InductTogether {
      atoms = List.copyOf(atoms);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.inductTogether.apply(this);
    }
  }

  /** Unfold. */
  record Unfold(String atom) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.unfold.apply(this);
    }
  }

  /** Apply⊥ or ApplyP, according to the head of the hypothesis or lemma. */
  record Apply(String hypothesis, List<String> to, Map<String, Term> with) implements Step {
    public Apply {
      to = List.copyOf(to);
      with = ordered(with);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.apply.apply(this);
    }
  }

  /** Fold. */
  record Fold(Predicate predicate, String label, List<String> to, Map<String, Term> with)
      implements Step {
    public Fold {
      to = List.copyOf(to);
      with = ordered(with);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fold.apply(this);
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

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.valid.apply(this);
    }
  }

  /** Weaken: drops some atoms, and the annotations of others, and may replace φ. */
  record Weaken(List<String> drop, List<String> unmark, @Nullable Term formula) implements Step {
    public Weaken {
      drop = List.copyOf(drop);
      unmark = List.copyOf(unmark);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.weaken.apply(this);
    }
  }

  /** Cases: {@code yes}, then {@code no}. */
  record Cases(Term formula) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.cases.apply(this);
    }
  }

  /** Domain. */
  record AddDomain(Term term) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.addDomain.apply(this);
    }
  }

  /** Cut: {@code prove}, with this head, then {@code use}. */
  record Cut(Head head) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.cut.apply(this);
    }
  }

  /** Closes the goal unproved, and taints the theorem. */
  record Sorry() implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sorry.apply(this);
    }
  }

  private static Map<String, Term> ordered(Map<String, Term> with) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(with));
  }
}
