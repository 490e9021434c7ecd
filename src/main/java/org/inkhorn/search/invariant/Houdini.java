package org.inkhorn.search.invariant;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.certificate.Inlining;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Parameters;
import org.inkhorn.smt.Solver;
import org.jspecify.annotations.Nullable;

/**
 * The Houdini algorithm (Flanagan and Leino). It starts from a strong guess for each predicate, and
 * asks the solver whether a clause can lead from the guesses for its premises to a point outside
 * the guess for its head. If so, it weakens that guess to hold of the point, and looks again at the
 * clauses that mention it.
 *
 * <p>Houdini proper only drops candidates. Here equations and bounds are loosened too, as in the
 * symbolic abstraction of Reps, Sagiv and Yorsh. Guesses only get weaker and can do so only
 * finitely often, so the loop ends. Every clause that is not pending preserves the guesses, so at
 * the end they are inductive. Where the solver cannot decide, a guess loses its non-linear parts,
 * and failing that becomes {@code true}.
 */
final class Houdini {
  private final Job job;
  private final Inlining inlining;
  private final Parameters parameters;
  private final Solver solver;
  private final Map<Predicate, InvariantGuess> guesses;

  Houdini(Job job, Inlining inlining, Solver solver, Map<Predicate, InvariantGuess> guesses) {
    this.job = job;
    this.inlining = inlining;
    parameters = job.parameters();
    this.solver = solver;
    this.guesses = guesses;
  }

  /** The conjuncts of an invariant for each predicate. */
  Map<Predicate, List<Term>> solve() {
    Map<Predicate, List<Term>> invariants = new LinkedHashMap<>();
    for (List<Predicate> group : inlining.groups()) {
      List<Clause> clauses =
          group.stream().flatMap(predicate -> inlining.clauses(predicate).stream()).toList();
      Set<Clause> pending = new LinkedHashSet<>(clauses);
      while (!pending.isEmpty()) {
        Clause clause = pending.iterator().next();
        pending.remove(clause);
        Predicate head = clause.head().predicate();
        if (weakenFor(clause)) {
          clauses.stream()
              .filter(
                  other ->
                      other.head().predicate().equals(head)
                          || other.body().stream().anyMatch(atom -> atom.predicate().equals(head)))
              .forEach(pending::add);
        }
      }
      group.forEach(predicate -> invariants.put(predicate, guess(predicate).formulas()));
    }
    return invariants;
  }

  /** Whether the guesses prove the goal. */
  boolean suffices() {
    return inlining.goals().stream()
        .allMatch(
            goal ->
                solver.check(assumptions(goal.body(), goal.constraint())) == Solver.Answer.UNSAT);
  }

  private boolean weakenFor(Clause clause) {
    InvariantGuess guess = guess(clause.head().predicate());
    boolean changed = false;
    // The premises stay as they were, so that the solver keeps them; the clause is visited again.
    List<Term> assumptions = assumptions(clause.body(), clause.constraint());
    while (!guess.formulas().isEmpty()) {
      job.budget().check();
      List<Term> query = new ArrayList<>(assumptions);
      query.add(Terms.not(parameters.at(clause.head(), Terms.and(guess.formulas()))));
      Solver.Answer answer = solver.check(query);
      job.budget().check();
      if (answer == Solver.Answer.UNSAT) {
        break;
      }
      changed = true;
      if ((answer != Solver.Answer.SAT || !guess.add(valuesOf(clause.head())))
          && !guess.dropNonLinear()) {
        guess.clear();
      }
    }
    return changed;
  }

  /** The arguments in the solver's model; null for one whose value is open. */
  private List<@Nullable Term> valuesOf(Atom atom) {
    Map<Var, Term> model = solver.values(Terms.variables(atom.arguments()));
    return atom.arguments().stream()
        .<@Nullable Term>map(a -> Evaluator.evaluate(a, model))
        .toList();
  }

  private List<Term> assumptions(List<Atom> atoms, Term constraint) {
    List<Term> formulas = new ArrayList<>(List.of(constraint));
    atoms.forEach(
        atom -> formulas.add(parameters.at(atom, Terms.and(guess(atom.predicate()).formulas()))));
    return formulas;
  }

  private InvariantGuess guess(Predicate predicate) {
    return Objects.requireNonNull(guesses.get(predicate));
  }
}
