package org.inkhorn.tactic.equational;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Term;
import org.inkhorn.tactic.TacticContext;

/**
 * The tactic {@code simp}. It evaluates and rewrites until nothing changes, and then tries {@link
 * Closing}. Failing that, it splits on a guard and starts again in each case, or else tidies the
 * goal and leaves it. Every bound is a count, and saved scripts depend on each of them.
 */
public final class Simplification {
  private static final int MOST_EVALUATIONS = 500;
  private static final int MOST_REWRITES = 40;
  private static final int MOST_SPLITS = 24;
  private static final int MOST_GOALS_LEFT = 4;
  private static final int SPLITS_TO_CLOSE = 3;

  /** A lemma or hypothesis to use, and whether from right to left. */
  public record Use(Hypothesis hypothesis, boolean reversed) {}

  /** The proof afterwards, and a sentence on what was done. */
  public record Done(Proof proof, String summary) {}

  private final List<Law> laws = new ArrayList<>();
  private final CallEvaluation evaluation = new CallEvaluation(MOST_EVALUATIONS);
  private final Set<String> used = new LinkedHashSet<>();
  private final Set<String> endless = new LinkedHashSet<>();
  private int splitsTried;

  private Simplification() {}

  /** Works on the first open goal, with its hypotheses and these lemmas. */
  public static Done run(Proof proof, List<Use> lemmas, TacticContext context) {
    Deduction deduction = new Deduction(proof, context);
    Simplification simp = new Simplification();
    List<Use> all = new ArrayList<>();
    deduction.goal().hypotheses().stream()
        .filter(each -> lemmas.stream().noneMatch(use -> use.hypothesis().equals(each)))
        .forEach(each -> all.add(new Use(each, false)));
    all.addAll(lemmas);
    all.forEach(
        use -> simp.laws.add(Law.of(use.hypothesis(), use.reversed(), deduction.functions())));
    Proof after = simp.simplify(deduction);
    return new Done(after, simp.summary(proof, after));
  }

  private Proof simplify(Deduction deduction) {
    Proof start = deduction.proof();
    Optional<Term> guard =
        normalise(deduction).stream()
            .filter(CallEvaluation.Guard::finite)
            .map(CallEvaluation.Guard::formula)
            .findFirst()
            .filter(unused -> splitsTried++ < MOST_SPLITS);
    Closing closing = new Closing(laws);
    Optional<Proof> closed =
        evaluation.isExhausted()
            ? deduction.closed()
            : closing.close(deduction, guard.isPresent() ? 0 : SPLITS_TO_CLOSE);
    if (closed.isPresent()) {
      used.addAll(closing.used());
      return closed.get();
    }
    return guard
        .map(formula -> split(deduction, formula))
        .filter(split -> goalsLeft(start, split) <= MOST_GOALS_LEFT)
        .orElseGet(() -> new Tidying(deduction).proofSince(start));
  }

  private Proof split(Deduction deduction, Term guard) {
    Proof both = deduction.after(new Step.Cases(guard));
    Proof half = simplify(deduction.copyAt(both));
    int first = goalsLeft(both, half);
    Proof whole = simplify(deduction.copyAt(half.focus(first)));
    int last = goalsLeft(deduction.proof(), whole) - 1;
    for (int i = 0; i < first; i++) {
      whole = whole.focus(last);
    }
    return whole;
  }

  /** How many goals have come of the first goal of the earlier proof. */
  private static int goalsLeft(Proof earlier, Proof later) {
    return later.open().size() - earlier.open().size() + 1;
  }

  /** Where rewriting does not end, it starts again without the law that it used most. */
  private List<CallEvaluation.Guard> normalise(Deduction deduction) {
    while (true) {
      List<CallEvaluation.Guard> guards = evaluation.run(deduction);
      Deduction trial = deduction.copy();
      List<String> rewrites = new ArrayList<>();
      while (rewrites.size() < MOST_REWRITES && rewrite(trial, rewrites)) {
        guards = evaluation.run(trial);
      }
      if (rewrites.size() < MOST_REWRITES) {
        deduction.become(trial);
        used.addAll(rewrites);
        return guards;
      }
      endless.add(
          Collections.max(
              rewrites, Comparator.comparing(name -> Collections.frequency(rewrites, name))));
    }
  }

  private boolean rewrite(Deduction deduction, List<String> rewrites) {
    for (Law law : laws) {
      if (!endless.contains(law.name())
          && !deduction.solved().isContradictory()
          && Rewriting.once(law, deduction, evaluation)) {
        rewrites.add(law.name());
        return true;
      }
    }
    return false;
  }

  private String summary(Proof before, Proof after) {
    int left = goalsLeft(before, after);
    List<String> parts = new ArrayList<>();
    if (after.equals(before)) {
      parts.add("changed nothing");
    } else {
      if (!evaluation.evaluated().isEmpty()) {
        parts.add("evaluated " + String.join(", ", evaluation.evaluated()));
      }
      if (!used.isEmpty()) {
        parts.add("used " + String.join(", ", used));
      }
      parts.add(
          left == 0 ? "closed the goal" : left == 1 ? "left one goal" : "left " + left + " goals");
    }
    if (left > 0 && !endless.isEmpty()) {
      parts.add("did not rewrite with " + String.join(", ", endless) + ", which seemed endless");
    }
    if (left > 0 && evaluation.isExhausted()) {
      parts.add("stopped at its bound on evaluation");
    }
    return "simp " + String.join("; ", parts) + ".";
  }
}
