package org.inkhorn.search.invariant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.certificate.Inlining;
import org.inkhorn.search.certificate.InvariantProof;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.schedule.TimeShare;
import org.inkhorn.search.testing.Constants;
import org.inkhorn.smt.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Guesses an invariant with one case for each phase of a loop, in the manner of ImplCheck (Riley
 * and Fedyukovich). A phase is a way for all the loop's guards to come out. Each has a {@link
 * Region} of its own, which starts from samples of long runs, and {@link Houdini} weakens them
 * together.
 */
public final class PhaseInvariants {
  private static final int MOST_PHASES = 32;
  private static final int MOST_THRESHOLDS = 12;

  private final Job job;
  private final Inlining inlining;
  private final Solver solver;
  private final ConditionMiner conditions;
  private final NavigableSet<Rational> thresholds = new TreeSet<>(InvariantTemplate.NEAR_ZERO);

  private PhaseInvariants(Job job) {
    this.job = job;
    inlining = Inlining.modest(job);
    solver = job.budget().solver(Job.PATIENT);
    conditions = new ConditionMiner(job, inlining);
    Constants.of(job).stream()
        .limit(MOST_THRESHOLDS)
        .map(term -> ((Term.Num) term).value())
        .forEach(value -> thresholds.addAll(List.of(value, value.negate())));
  }

  /**
   * Tries the loop's own guards, then the goal's too, and then leaves the first steps out of every
   * phase, since a loop may take a while to settle down.
   *
   * @param samples ground atoms that can be derived
   * @param opening those of the first steps, if the loop has only a few starts
   */
  public static @Nullable Finding prove(Job job, List<Atom> samples, List<Atom> opening) {
    PhaseInvariants search = new PhaseInvariants(job);
    Inlining inlining = search.inlining;
    List<Clause> steps =
        inlining.predicates().stream().flatMap(p -> inlining.clauses(p).stream()).toList();
    List<Clause> all = Stream.concat(steps.stream(), inlining.goals().stream()).toList();
    Budget budget = job.budget();
    Finding found =
        budget.share(TimeShare.PHASE_INVARIANTS, () -> search.attempt(steps, samples, List.of()));
    if (found == null) {
      found =
          budget.share(TimeShare.PHASE_INVARIANTS, () -> search.attempt(all, samples, List.of()));
    }
    return found != null || opening.isEmpty() ? found : search.attempt(steps, samples, opening);
  }

  private @Nullable Finding attempt(List<Clause> guarded, List<Atom> samples, List<Atom> opening) {
    Map<Predicate, InvariantGuess> guesses = new HashMap<>();
    for (Predicate predicate : inlining.predicates()) {
      List<Var> parameters = job.parameters().of(predicate);
      InvariantTemplate shape =
          new InvariantTemplate(
              parameters,
              conditions.of(predicate),
              List.of(),
              thresholds,
              InvariantTemplate.Detail.GUARDED);
      Term settled =
          Terms.and(
              opening.stream()
                  .filter(atom -> atom.predicate().equals(predicate))
                  .map(atom -> Terms.not(Terms.allEqual(parameters, atom.arguments())))
                  .toList());
      Stream<Term> phases =
          phases(guards(predicate, guarded)).stream().map(phase -> Terms.and(phase, settled));
      InvariantGuess guess =
          new InvariantGuess(
              parameters,
              Stream.concat(Stream.of(Terms.TRUE), phases).distinct().map(shape::region).toList());
      for (Atom sample : samples) {
        job.budget().check();
        if (sample.predicate().equals(predicate)) {
          guess.add(sample.arguments());
        }
      }
      guesses.put(predicate, guess);
    }
    Houdini fixpoint = new Houdini(job, inlining, solver, guesses);
    Map<Predicate, List<Term>> invariants = fixpoint.solve();
    return fixpoint.suffices()
        ? InvariantProof.conclude(job, invariants, "phase invariants")
        : null;
  }

  /** Formulas that exclude each other, and of which one always holds. */
  private List<Term> phases(Set<Term> guards) {
    List<Term> phases = List.of(Terms.TRUE);
    for (Term guard : guards) {
      List<Term> finer = new ArrayList<>();
      for (Term phase : phases) {
        job.budget().check();
        List<Term> possible =
            outcomes(guard).stream()
                .map(outcome -> Terms.and(phase, outcome))
                .filter(part -> solver.check(List.of(part)) != Solver.Answer.UNSAT)
                .toList();
        finer.addAll(possible.size() == 1 ? List.of(phase) : possible);
      }
      phases = finer.size() <= MOST_PHASES ? finer : phases;
    }
    return phases;
  }

  /** Before an equation comes true, a loop is in another phase than after. */
  private static List<Term> outcomes(Term guard) {
    List<Term> sides = Terms.arguments(guard);
    return Terms.is(guard, Op.EQ) && sides.get(0).sort().isNumeric()
        ? List.of(new App(Op.LT, sides), guard, new App(Op.GT, sides))
        : List.of(guard, Terms.not(guard));
  }

  /** What the clauses test of a premise with this predicate. Their assignments simplify away. */
  private Set<Term> guards(Predicate predicate, List<Clause> clauses) {
    Set<Term> guards = new LinkedHashSet<>();
    for (Clause clause : clauses) {
      List<Term> terms = new ArrayList<>(clause.head().arguments());
      terms.add(clause.constraint());
      for (Atom premise : clause.body()) {
        if (premise.predicate().equals(predicate)) {
          Map<Var, Term> values =
              new Matcher(Map.of())
                  .match(premise.arguments(), List.copyOf(job.parameters().of(predicate)))
                  .guess(clause.constraint(), List.of())
                  .bindings();
          Terms.subterms(terms)
              .filter(term -> ConditionMiner.isCondition(term) && Terms.isBound(term, values))
              .map(term -> Simplifier.simplify(Terms.substitute(term, values)))
              .filter(term -> !(term instanceof Term.Truth))
              .forEach(guards::add);
        }
      }
    }
    return guards;
  }
}
