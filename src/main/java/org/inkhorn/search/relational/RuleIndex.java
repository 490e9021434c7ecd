package org.inkhorn.search.relational;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Predicate;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;

/** The clauses, lemmas and hypotheses, by the predicates that they conclude and that they need. */
final class RuleIndex {

  private static final int MOST_REMEMBERED = 5000;

  private final Map<Predicate, List<HornRule.Conclusion>> clauses = new HashMap<>();
  private final Map<Predicate, List<HornRule.Conclusion>> concluding = new HashMap<>();
  private final Map<Predicate, List<HornRule>> needing = new HashMap<>();
  private final IdentityHashMap<Hypothesis, HornRule> hypotheses = new IdentityHashMap<>();
  private int lemmas;

  void add(Claim lemma) {
    lemmas++;
    HornRule rule = HornRule.of(Hypothesis.of(lemma));
    for (HornRule.Conclusion conclusion : rule.conclusions()) {
      concluding
          .computeIfAbsent(conclusion.atom().predicate(), unused -> new ArrayList<>())
          .add(conclusion);
    }
    rule.premises.stream()
        .map(Atom::predicate)
        .distinct()
        .forEach(each -> needing.computeIfAbsent(each, unused -> new ArrayList<>()).add(rule));
  }

  int lemmaCount() {
    return lemmas;
  }

  /** Hypotheses first, then clauses, then lemmas. */
  List<HornRule.Conclusion> concluding(Predicate predicate, Judgment goal) {
    List<HornRule.Conclusion> all = new ArrayList<>();
    for (HornRule rule : hypotheses(goal)) {
      rule.conclusions().stream()
          .filter(conclusion -> conclusion.atom().predicate().equals(predicate))
          .forEach(all::add);
    }
    all.addAll(
        clauses.computeIfAbsent(
            predicate,
            unused ->
                predicate.clauses().stream()
                    .flatMap(clause -> HornRule.of(clause).conclusions().stream())
                    .toList()));
    all.addAll(concluding.getOrDefault(predicate, List.of()));
    return all;
  }

  /** The hypotheses, and the lemmas with a premise of a predicate that the branch has. */
  Set<HornRule> triggeredBy(Branch branch) {
    Set<HornRule> rules = new LinkedHashSet<>(hypotheses(branch.goal()));
    branch.nodes().stream()
        .map(BranchAtom::predicate)
        .distinct()
        .forEach(predicate -> rules.addAll(needing.getOrDefault(predicate, List.of())));
    return rules;
  }

  private List<HornRule> hypotheses(Judgment goal) {
    if (hypotheses.size() > MOST_REMEMBERED) {
      hypotheses.clear();
    }
    return goal.hypotheses().stream()
        .map(hypothesis -> hypotheses.computeIfAbsent(hypothesis, HornRule::of))
        .toList();
  }
}
