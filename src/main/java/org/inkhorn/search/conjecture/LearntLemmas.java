package org.inkhorn.search.conjecture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.relational.RuleInduction;

/**
 * The lemmas that a {@link ConjectureSearch} has proved. Each is named, and given to its prover.
 */
final class LearntLemmas {
  private final Job job;
  private final RuleInduction prover;
  private final LemmaShapes shapes;
  private final List<Claim> learnt = new ArrayList<>();

  /** Those, and the lemmas of the task. */
  private final List<Candidate> known = new ArrayList<>();

  LearntLemmas(Job job, RuleInduction prover, LemmaShapes shapes) {
    this.job = job;
    this.prover = prover;
    this.shapes = shapes;
    job.task().lemmas().forEach(lemma -> known.add(Candidate.of(lemma)));
  }

  void add(Candidate candidate, Plan plan) {
    Claim lemma = candidate.claim().named(name(candidate));
    prover.learn(lemma, plan);
    learnt.add(lemma);
    known.add(candidate);
    job.report("rule induction, " + count() + (count() == 1 ? " lemma" : " lemmas") + " proved");
  }

  /** For lemmas that the job's library has already. Returns whether there were any. */
  boolean addEquations(List<Claim> lemmas) {
    for (Claim lemma : lemmas) {
      prover.learn(lemma);
      learnt.add(lemma);
      known.add(Candidate.of(lemma));
    }
    return !lemmas.isEmpty();
  }

  /** Whether the candidate is an instance of one of them, or of a lemma of the task. */
  boolean subsume(Candidate candidate) {
    return known.stream().anyMatch(lemma -> Subsumption.holds(lemma, candidate));
  }

  int count() {
    return learnt.size();
  }

  /** How many speak only of the claim's predicates and those beneath them. */
  int countAbout(Candidate claim) {
    Set<Predicate> beneath = new HashSet<>();
    Graphs.components(claim.predicates(), Predicate::callees).forEach(beneath::addAll);
    return (int)
        learnt.stream()
            .map(Claim::predicates)
            .filter(about -> about.stream().allMatch(p -> beneath.contains(p) || Disjunction.is(p)))
            .count();
  }

  List<Finding.Lemma> withProofs() {
    return job.library().neededBy(learnt.stream().map(Claim::name).toList(), (claim, plan) -> plan);
  }

  /** The predicates of the premises, then those of the head, then the shape. */
  private String name(Candidate lemma) {
    List<Predicate> about = new ArrayList<>(lemma.predicates());
    about.removeIf(Disjunction::is);
    List<Predicate> concluded = lemma.head().atoms().stream().map(Atom::predicate).toList();
    about.sort(Comparator.comparing(concluded::contains));
    return job.library().name(about, shapes.describe(lemma));
  }
}
