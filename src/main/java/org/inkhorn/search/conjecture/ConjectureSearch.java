package org.inkhorn.search.conjecture;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Terms;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Lead;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.relational.Effort;
import org.inkhorn.search.relational.RuleInduction;
import org.inkhorn.search.relational.StuckGoal;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.search.testing.Mode;
import org.jspecify.annotations.Nullable;

/**
 * Proves a goal about relations by rule induction, with lemmas that it conjectures where that gets
 * stuck. Lemmas are proved in the same way, nested ever deeper, and the goal is tried again after
 * each new one.
 *
 * <p>A lemma is used only after its own proof is complete, so no proof is circular. A candidate
 * that failed is tried again only with more depth, or in the next round of deepening.
 */
public final class ConjectureSearch {
  private static final int DEEPEST = 3;
  private static final int MOST_RETRIES = 12;
  private static final int MOST_STUCK_GOALS = 4;
  private static final int MOST_GENERALISATIONS = 6;
  private static final int FEW_ATOMS = 2;
  private static final int SHAPES_AT_ONCE = 4;

  /** What the prover made of a goal, when it had that many lemmas that bear on it. */
  private record Try(RuleInduction.Outcome outcome, int lemmas) {}

  /** How deep a candidate was tried, and in which round of deepening. */
  private record Failure(int depth, int round) {}

  private final Job job;
  private final RuleInduction prover;
  private final Plausibility tests;
  private final Generalisations generalisations;
  private final LemmaShapes shapes;
  private final EquationalLemmas equations;
  private final LearntLemmas learnt;
  private final Deque<Candidate> active = new ArrayDeque<>();
  private final Map<Candidate, Try> tries = new HashMap<>();
  private final Map<Candidate, Failure> failures = new HashMap<>();
  private final Map<StuckGoal, List<Candidate>> generalised = new HashMap<>();
  private List<StuckGoal> stuckInGoal = List.of();
  private int round;

  private ConjectureSearch(Job job) {
    this.job = job;
    prover = new RuleInduction(job);
    tests = new Plausibility(job);
    equations = new EquationalLemmas(job, prover.runner());
    generalisations = new Generalisations(tests, equations, this::isCircular);
    shapes = new LemmaShapes(prover.runner());
    learnt = new LearntLemmas(job, prover, shapes);
  }

  public static Finding run(Job job) {
    return new ConjectureSearch(job).search();
  }

  /** Null at once for a goal about functions alone, which the equational search does better. */
  public static @Nullable Finding onRelations(Job job) {
    ConjectureSearch search = new ConjectureSearch(job);
    boolean relational =
        job.task().goal().atoms().stream()
            .map(premise -> premise.atom().predicate())
            .filter(predicate -> !Domain.is(predicate) && !job.isWrapper(predicate))
            .map(predicate -> Optional.ofNullable(search.prover.runner().mode(predicate)))
            .anyMatch(mode -> mode.filter(Mode::isCallable).isEmpty());
    return relational ? search.search() : null;
  }

  private Finding search() {
    Plan plan;
    try {
      plan = deepen();
    } catch (Budget.Spent outOfTime) {
      plan = null;
    }
    if (plan == null) {
      return report();
    }
    return job.provedAfterTrimming(
        plan, learnt.count() == 0 ? RuleInduction.NAME : RuleInduction.NAME + " with lemmas");
  }

  private Finding.Unknown report() {
    List<Lead> leads =
        new StuckLeads(job, prover, tests).of(stuckInGoal, this::unprovedGeneralisationsOf);
    return new Finding.Unknown("rule induction is stuck", learnt.withProofs(), leads);
  }

  /** The time may be up, so these are only the ones that were made and tested already. */
  private List<Candidate> unprovedGeneralisationsOf(StuckGoal goal) {
    return generalised.getOrDefault(goal, List.of()).stream()
        .filter(candidate -> !learnt.subsume(candidate) && tests.isPlausible(candidate))
        .filter(candidate -> !candidate.restates(active.getLast()))
        .toList();
  }

  private @Nullable Plan deepen() {
    Judgment goal = job.task().goal();
    Candidate claim = Candidate.of(job.goalAsClaim()).concluding(goal.head());
    active.push(claim);
    for (int depth = 1; depth <= DEEPEST + 1; depth++) {
      round = depth;
      Plan plan = pursue(goal, claim, Math.min(depth, DEEPEST));
      if (plan == null) {
        plan =
            job.budget()
                .share(
                    TimeShare.GOAL_WITH_FULL_EFFORT, () -> prover.prove(goal, Effort.FULL).plan());
      }
      if (plan != null) {
        return plan;
      }
    }
    return null;
  }

  /** Tries the goal, which states the claim, with lemmas nested that deep beneath it. */
  private @Nullable Plan pursue(Judgment goal, Candidate claim, int depth) {
    for (int retries = 0; ; retries++) {
      RuleInduction.Outcome outcome = attempt(goal, claim);
      if (outcome.plan() != null) {
        return outcome.plan();
      }
      if (active.size() == 1) {
        stuckInGoal = outcome.stuck();
      }
      if (depth == 0 || retries == MOST_RETRIES || !learnFor(claim, outcome.stuck(), depth)) {
        return null;
      }
    }
  }

  private RuleInduction.Outcome attempt(Judgment goal, Candidate claim) {
    Try last = tries.get(claim);
    int lemmas = learnt.countAbout(claim);
    if (last == null || last.lemmas() != lemmas) {
      RuleInduction.Outcome outcome = prover.prove(goal, Effort.QUICK);
      // If the best induction has no stuck case to show, it only ran out of steps.
      if (outcome.plan() == null && outcome.stuck().stream().noneMatch(s -> s.induction() == 0)) {
        outcome = prover.prove(goal, Effort.FULL);
      }
      last = new Try(outcome, lemmas);
      tries.put(claim, last);
    }
    return last.outcome();
  }

  /** Whether it proved a lemma that may help one of the stuck goals. */
  private boolean learnFor(Candidate claim, List<StuckGoal> all, int depth) {
    boolean top = active.size() == 1;
    List<StuckGoal> stuck = firstCases(all, top ? MOST_STUCK_GOALS : MOST_STUCK_GOALS - 1);
    if (!top && stuck.stream().map(Generalisations::whole).anyMatch(tests::isFalsified)) {
      tests.reject(claim);
      return false;
    }
    if (top && provesAll(shapes.laws(lacking(stuck)), 0)) {
      return true;
    }
    if (top && provesOne(generalisations.ofClaim(claim), depth - 1)) {
      return true;
    }
    int shapeDepth = top && accumulates() ? 1 : 0;
    for (StuckGoal goal : stuck) {
      List<Candidate> small =
          generalisationsOf(goal).stream()
              .filter(
                  c -> (c.atoms().size() <= FEW_ATOMS && !c.restates(claim)) || equations.suits(c))
              .toList();
      if (provesOne(small, depth - 1) || provesAll(shapesFor(goal, 0), shapeDepth)) {
        return true;
      }
      if (goal.equals(stuck.get(0)) && provesAll(shapesFor(goal, 1), shapeDepth)) {
        return true;
      }
    }
    if (top && learnt.addEquations(equations.explore(round))) {
      return true;
    }
    for (StuckGoal goal : stuck) {
      if (provesOne(generalisationsOf(goal), depth - 1)) {
        return true;
      }
    }
    return depth > 1 && stuck.stream().anyMatch(goal -> provesAll(shapesFor(goal, 2), depth - 2));
  }

  /** The predicates of the atoms that the stuck goals could not derive. */
  private static Set<Predicate> lacking(List<StuckGoal> stuck) {
    Set<Predicate> lacking = new LinkedHashSet<>();
    for (StuckGoal goal : stuck) {
      goal.missing().forEach(atom -> lacking.add(atom.predicate()));
      goal.claim().head().atoms().forEach(atom -> lacking.add(atom.predicate()));
    }
    return lacking;
  }

  /** Whether the claim under proof fixes an argument, as it does the start of an accumulator. */
  private boolean accumulates() {
    return active.getFirst().atoms().stream()
        .filter(atom -> prover.runner().mode(atom.predicate()) != null)
        .flatMap(atom -> prover.runner().inputs(atom).stream())
        .anyMatch(input -> Terms.variables(input).isEmpty());
  }

  /** An induction needs all its cases, so one case of each says whether to go on with it. */
  private static List<StuckGoal> firstCases(List<StuckGoal> all, int most) {
    Set<Integer> inductions = new HashSet<>();
    List<StuckGoal> first = new ArrayList<>();
    for (int i = 0; i < all.size() && first.size() < most; i++) {
      StuckGoal goal = all.get(i);
      if (inductions.add(goal.induction()) || (i == 1 && goal.splits() > 0)) {
        first.add(goal);
      }
    }
    return first;
  }

  private List<Candidate> generalisationsOf(StuckGoal goal) {
    List<Candidate> candidates = generalised.get(goal);
    if (candidates == null) {
      candidates =
          generalisations.of(goal, job.budget()).stream()
              .sorted(Comparator.comparing(this::hasGoalsPredicates))
              .limit(MOST_GENERALISATIONS)
              .toList();
      generalised.put(goal, candidates);
    }
    return candidates;
  }

  /** Such a candidate is seldom easier than the claim under proof. */
  private boolean hasGoalsPredicates(Candidate candidate) {
    return candidate.predicates().containsAll(active.getFirst().predicates());
  }

  private List<Candidate> shapesFor(StuckGoal goal, int distance) {
    List<Atom> wanted = new ArrayList<>(goal.claim().head().atoms());
    wanted.addAll(goal.missing());
    // A shape about all the claim's predicates is as hard as the claim, unless that fixes too much.
    boolean asksForWitness = !goal.claim().head().witnesses().isEmpty();
    return shapes.near(Generalisations.whole(goal).atoms(), wanted, distance).stream()
        .filter(
            shape ->
                round > 1
                    || accumulates()
                    || !hasGoalsPredicates(shape)
                    || shape.predicates().size() == 1)
        .filter(
            shape ->
                asksForWitness || !shape.atoms().isEmpty() || shape.head().witnesses().isEmpty())
        .toList();
  }

  /** Whether a lemma was learnt, if only on the way to a candidate that failed. */
  private boolean provesOne(List<Candidate> candidates, int depth) {
    int before = learnt.count();
    for (Candidate candidate : candidates) {
      if (isWorthTrying(candidate, depth)) {
        prove(candidate, depth);
      }
      if (learnt.count() > before) {
        return true;
      }
    }
    return false;
  }

  /** A shape is quick to prove and seldom enough alone, so the goal waits for several. */
  private boolean provesAll(List<Candidate> candidates, int depth) {
    int before = learnt.count();
    for (Candidate candidate : candidates) {
      if (learnt.count() < before + SHAPES_AT_ONCE && isWorthTrying(candidate, depth)) {
        prove(candidate, depth);
      }
    }
    return learnt.count() > before;
  }

  private boolean isWorthTrying(Candidate candidate, int depth) {
    Failure failure = failures.get(candidate.key());
    return (failure == null || failure.depth() < depth || failure.round() < round)
        && !isCircular(candidate)
        && !learnt.subsume(candidate)
        && tests.isPlausible(candidate);
  }

  private void prove(Candidate candidate, int depth) {
    if (equations.suits(candidate)) {
      failures.put(candidate.key(), new Failure(depth, round));
      learnt.addEquations(equations.prove(candidate, depth + 1));
      return;
    }
    Plan plan;
    active.push(candidate);
    try {
      plan =
          job.budget()
              .share(
                  TimeShare.ONE_CANDIDATE,
                  () -> pursue(Judgment.of(candidate.claim()), candidate, depth));
    } finally {
      active.pop();
    }
    if (plan == null) {
      failures.put(candidate.key(), new Failure(depth, round));
      return;
    }
    learnt.add(candidate, plan);
  }

  /** A premise, where the claim under proof has none, offers an induction that the claim lacks. */
  private boolean isCircular(Candidate candidate) {
    return active.stream()
        .filter(claim -> !claim.atoms().isEmpty() || candidate.atoms().isEmpty())
        .anyMatch(claim -> Subsumption.holds(claim, candidate));
  }
}
