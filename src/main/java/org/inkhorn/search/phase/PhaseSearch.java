package org.inkhorn.search.phase;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.certificate.Inlining;
import org.inkhorn.search.certificate.InvariantProof;
import org.inkhorn.search.invariant.PhaseInvariants;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.smt.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Settles claims about loops with long phases. It makes {@link AcceleratedRun}s from a few starts.
 * One that goes wrong refutes the claim, as in LoAT (Frohn and Giesl). If the runs are all that
 * there are, the atoms that they visit are an invariant. Otherwise those atoms are the samples from
 * which {@link PhaseInvariants} guesses one.
 */
public final class PhaseSearch {
  private static final int MOST_RUNS = 8;
  private static final int MOST_CLAUSES = 40;
  private static final int MOST_ARGUMENTS = 12;
  private static final int MOST_CASES = 80;
  private static final int MOST_SAMPLES = 120;
  private static final int OPENING_STEPS = 14;

  /** A smaller constant does not make a phase too long for the other techniques. */
  private static final Rational LARGE = Rational.of(16);

  private final Job job;
  private final Solver solver;
  private final List<Visit> visits = new ArrayList<>();

  /** The first atoms of each run, once every start has had its run. */
  private List<Atom> opening = List.of();

  private PhaseSearch(Job job) {
    this.job = job;
    solver = job.budget().solver(Job.QUICK);
  }

  /** Whether the goal is about one run of a small program on integers, with long or many phases. */
  public static boolean suits(Task task) {
    Claim query = task.query();
    if (task.goal().atoms().size() != 1
        || Premises.isTrivial(task.goal().atoms().get(0).atom().predicate())
        || (query != null
            && (query.atoms().size() != 1 || Premises.proper(query.asQuery()).isEmpty()))) {
      return false;
    }
    List<List<Predicate>> groups = task.predicateGroups();
    List<Clause> clauses =
        groups.stream().flatMap(List::stream).flatMap(p -> p.clauses().stream()).toList();
    if (clauses.size() > MOST_CLAUSES
        || clauses.stream().anyMatch(clause -> clause.head().arguments().size() > MOST_ARGUMENTS)
        || clauses.stream().anyMatch(clause -> Premises.proper(clause).size() > 1)
        || groups.stream().allMatch(g -> g.size() == 1 && !g.get(0).callees().contains(g.get(0)))) {
      return false;
    }
    List<Term> terms = new ArrayList<>(task.goal().formula());
    terms.addAll(task.goal().atoms().get(0).atom().arguments());
    for (Clause clause : clauses) {
      terms.add(clause.constraint());
      terms.addAll(clause.head().arguments());
      terms.addAll(Atom.argumentsOf(clause.body()));
    }
    return terms.stream().noneMatch(Terms::isQuantified)
        && Terms.subterms(terms)
            .allMatch(t -> t.sort().equals(Sort.INT) || t.sort().equals(Sort.BOOL))
        && Terms.subterms(terms).anyMatch(PhaseSearch::hintsAtPhases);
  }

  private static boolean hintsAtPhases(Term term) {
    return Terms.is(term, Op.ITE)
        || (term instanceof Term.Num number && number.value().abs().compareTo(LARGE) >= 0);
  }

  /** For a task that it {@link #suits}. */
  public static @Nullable Finding run(Job job) {
    PhaseSearch search = new PhaseSearch(job);
    Finding found = job.budget().share(TimeShare.ACCELERATED_RUNS, search::byRuns);
    return found != null ? found : PhaseInvariants.prove(job, search.samples(), search.opening);
  }

  private List<Atom> samples() {
    List<Atom> all = visits.stream().flatMap(visit -> visit.samples().stream()).toList();
    if (all.size() <= MOST_SAMPLES) {
      return all;
    }
    return new Random(0).ints(MOST_SAMPLES, 0, all.size()).sorted().mapToObj(all::get).toList();
  }

  private @Nullable Finding byRuns() {
    Claim query = job.task().query();
    TransitionSystem system =
        new TransitionSystem(job, query == null ? job.goalAsClaim() : query, solver);
    List<Atom> starts = new ArrayList<>();
    List<Clause> steps = new ArrayList<>(system.steps());
    Random random = new Random(0);
    List<Atom> first = new ArrayList<>();
    boolean whole = true;
    for (Move.Single start = nextStart(system, starts, random);
        start != null;
        start = nextStart(system, starts, random)) {
      starts.add(start.end());
      AcceleratedRun run = new AcceleratedRun(system, start, steps, solver, job.budget());
      visits.addAll(Visit.of(run.moves()));
      if (!run.exit().isEmpty()) {
        return query == null ? null : job.finishing(() -> RunRefutation.of(run, job.library()));
      }
      if (starts.size() == MOST_RUNS) {
        return null;
      }
      whole &= run.isWhole();
      run.moves().stream()
          .takeWhile(Move.Single.class::isInstance)
          .limit(OPENING_STEPS)
          .forEach(move -> first.add(move.end()));
      Collections.shuffle(steps, random);
    }
    opening = first;
    return whole && visits.size() <= MOST_CASES ? byVisits() : null;
  }

  /** A start that is not among the earlier ones. Those after the first are spread out at random. */
  private static Move.@Nullable Single nextStart(
      TransitionSystem system, List<Atom> earlier, Random random) {
    List<Clause> facts = new ArrayList<>(system.facts());
    Collections.rotate(facts, earlier.size());
    for (Clause fact : facts) {
      List<Term> wishes = new ArrayList<>();
      earlier.stream()
          .filter(atom -> atom.predicate().equals(fact.head().predicate()))
          .forEach(
              atom ->
                  wishes.add(Terms.not(Terms.allEqual(fact.head().arguments(), atom.arguments()))));
      Move.Single start = system.start(fact, Terms.and(wishes));
      if (start == null) {
        continue;
      }
      for (Var variable : earlier.isEmpty() ? Set.<Var>of() : fact.variables()) {
        if (variable.sort().equals(Sort.INT)) {
          Term moved =
              Terms.integer(
                  random.nextInt(1 << (2 * earlier.size())) * (random.nextInt(3) == 0 ? -1L : 1L));
          Term wish =
              Terms.eq(
                  variable, Terms.app(Op.ADD, Terms.substitute(variable, start.values()), moved));
          Move.Single spread = system.start(fact, Terms.and(Terms.and(wishes), wish));
          if (spread != null) {
            wishes.add(wish);
            start = spread;
          }
        }
      }
      return start;
    }
    return null;
  }

  /** The proof whose invariant lists what the runs visit, unless a step can leave that. */
  private @Nullable Finding byVisits() {
    Inlining inlining = Inlining.modest(job);
    Map<Predicate, List<Term>> invariants = new LinkedHashMap<>();
    for (Predicate predicate : inlining.predicates()) {
      Term visited =
          Terms.or(
              visits.stream()
                  .filter(visit -> visit.atom().predicate().equals(predicate))
                  .map(visit -> visit.formula(job.parameters().of(predicate)))
                  .toList());
      invariants.put(predicate, List.of(visited));
    }
    Function<Atom, Term> holds =
        atom ->
            job.parameters()
                .at(atom, Terms.and(invariants.getOrDefault(atom.predicate(), List.of())));
    Function<Clause, Term> applies =
        clause ->
            Terms.and(clause.constraint(), Terms.and(clause.body().stream().map(holds).toList()));
    Solver patient = job.budget().solver(Job.PATIENT);
    boolean proves =
        Stream.concat(
                inlining.goals().stream().map(applies),
                inlining.predicates().stream()
                    .flatMap(predicate -> inlining.clauses(predicate).stream())
                    .map(
                        clause ->
                            Terms.and(
                                applies.apply(clause), Terms.not(holds.apply(clause.head())))))
            .allMatch(failure -> patient.check(List.of(failure)) == Solver.Answer.UNSAT);
    return proves ? InvariantProof.conclude(job, invariants, "loop acceleration") : null;
  }
}
