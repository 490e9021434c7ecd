package org.inkhorn.workspace.state;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.SolverUnavailable;
import org.inkhorn.smt.Z3Solver;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.Provers;

/**
 * Notes the proved goals that hold vacuously: their premises have no derivation, so any conclusion
 * would do. A predicate is seen to be empty if no clause can start a derivation; beyond that Z3
 * gets a short unfolding and one induction. No verdict rests on this.
 *
 * <p>A claim holds its negated conclusion among its premises, and those together never have a
 * derivation once it is proved. So whatever may be that conclusion is first taken out.
 */
public final class EmptyPremises {
  private static final Z3Solver.Effort EFFORT =
      new Z3Solver.Effort(20_000, 0, Duration.ofSeconds(1));
  private static final int SHALLOW = 2;
  private static final int DEEP = 8;

  /** Z3 hears of no more lists of premises than this, since a generated file has thousands. */
  private static final int MOST_QUESTIONS = 32;

  /** How the OCaml and C readers name a predicate that says that an assertion fails. */
  private static final Pattern FAILURE = Pattern.compile("_fails(_|$)");

  private final Solver solver;
  private final Provers provers;
  private final boolean translated;
  private final Map<Predicate, Boolean> hasStart = new HashMap<>();
  private final Map<List<Object>, Boolean> answers = new HashMap<>();

  private EmptyPremises(Solver solver, Provers provers, boolean translated) {
    this.solver = solver;
    this.provers = provers;
    this.translated = translated;
  }

  /** What is said of such a goal. */
  public static String note(String goal) {
    return Spelling.name(goal) + " holds vacuously: its premises have no derivation";
  }

  /** {@code translated}: whether a reader of another language wrote these claims. */
  public static State noting(
      State state, List<Result> results, boolean translated, Provers provers) {
    try (Solver solver = new Z3Solver(EFFORT)) {
      EmptyPremises check = new EmptyPremises(solver, provers, translated);
      return state.noting(
          results.stream()
              .filter(r -> r instanceof Result.Established e && e.theorem().sorries().isEmpty())
              .filter(result -> check.isVacuous(result.claim()))
              .map(result -> note(result.name()))
              .toList());
    } catch (SolverUnavailable noZ3) {
      // A proof that needed no solver is not to fail for the sake of a note.
      return state;
    }
  }

  private boolean isVacuous(Claim claim) {
    List<Atom> atoms = claim.atoms();
    if (!claim.head().isBottom()) {
      return haveNoDerivation(atoms, claim.constraint());
    }
    if (claim.constraint().equals(Terms.TRUE) && !translated) {
      return false;
    }
    if (translated) {
      return areVacuous(atoms, claim.constraint().equals(Terms.TRUE), new HashSet<>());
    }
    List<Term> conditions = Terms.conjuncts(claim.constraint());
    return haveNoDerivation(
        atoms.stream().filter(atom -> !isFailure(atom)).toList(),
        Terms.and(conditions.subList(0, Math.max(0, conditions.size() - 1))));
  }

  /**
   * For a reader's query. Where an atom stands for the failure itself, the premises are also those
   * of its clauses. {@code bare}: whether the query has no formula that could be the conclusion.
   */
  private boolean areVacuous(List<Atom> atoms, boolean bare, Set<Predicate> entered) {
    List<Atom> opened = withOpenResults(atoms);
    List<Atom> premises = new ArrayList<>();
    List<Predicate> failures = new ArrayList<>();
    for (int i = 0; i < atoms.size(); i++) {
      if (isFailure(atoms.get(i)) || (bare && i == atoms.size() - 1 && opened.equals(atoms))) {
        failures.add(atoms.get(i).predicate());
      } else {
        premises.add(opened.get(i));
      }
    }
    return haveNoDerivation(premises, Terms.TRUE)
        || failures.stream().anyMatch(failure -> isNeverReached(failure, entered));
  }

  private boolean isNeverReached(Predicate failure, Set<Predicate> entered) {
    return entered.add(failure)
        && !failure.clauses().isEmpty()
        && failure.clauses().stream()
            .allMatch(c -> areVacuous(c.body(), c.constraint().equals(Terms.TRUE), entered));
  }

  private static boolean isFailure(Atom atom) {
    return FAILURE.matcher(atom.predicate().name()).find();
  }

  /** A reader may solve the negated conclusion for the result of a call, which comes last. */
  private static List<Atom> withOpenResults(List<Atom> atoms) {
    Set<Var> seen = new HashSet<>();
    List<Atom> opened = new ArrayList<>();
    for (Atom atom : atoms) {
      List<Term> arguments = new ArrayList<>();
      for (Term argument : atom.arguments()) {
        boolean isResult = arguments.size() == atom.arguments().size() - 1;
        boolean isFree = argument instanceof Var variable && !seen.contains(variable);
        Terms.collectVariables(argument, seen);
        arguments.add(
            (isResult && !isFree) || argument instanceof Term.Truth
                ? new Var("\0result " + opened.size() + " " + arguments.size(), argument.sort())
                : argument);
      }
      opened.add(new Atom(atom.predicate(), arguments));
    }
    return opened;
  }

  private boolean haveNoDerivation(List<Atom> atoms, Term condition) {
    if (!atoms.stream().map(Atom::predicate).allMatch(this::hasStart)) {
      return true;
    }
    List<Object> question = List.of(atoms, condition);
    if ((atoms.isEmpty() && condition.equals(Terms.TRUE))
        || (answers.size() >= MOST_QUESTIONS && !answers.containsKey(question))) {
      return false;
    }
    return answers.computeIfAbsent(question, unused -> askZ3(atoms, condition));
  }

  private boolean askZ3(List<Atom> atoms, Term condition) {
    provers.checkpoint();
    if (solver.check(List.of(condition, Approximation.of(SHALLOW).below(atoms)))
        == Solver.Answer.SAT) {
      return false;
    }
    return solver.check(List.of(condition, Approximation.of(DEEP).above(atoms)))
            == Solver.Answer.UNSAT
        || new OneInduction(solver, provers).proves(new Claim("", atoms, condition, Head.BOTTOM));
  }

  /** Whether the clauses give a derivation when their arguments and formulas are ignored. */
  private boolean hasStart(Predicate predicate) {
    if (!hasStart.containsKey(predicate)) {
      for (List<Predicate> group : Graphs.components(List.of(predicate), this::unsettledCallees)) {
        group.forEach(member -> hasStart.putIfAbsent(member, false));
        for (boolean grown = true; grown; ) {
          grown = false;
          for (Predicate member : group) {
            if (!isStarted(member) && hasStartedClause(member)) {
              hasStart.put(member, true);
              grown = true;
            }
          }
        }
      }
    }
    return isStarted(predicate);
  }

  private List<Predicate> unsettledCallees(Predicate predicate) {
    return predicate.callees().stream().filter(callee -> !hasStart.containsKey(callee)).toList();
  }

  private boolean hasStartedClause(Predicate predicate) {
    return predicate.clauses().stream()
        .anyMatch(clause -> clause.body().stream().map(Atom::predicate).allMatch(this::isStarted));
  }

  private boolean isStarted(Predicate predicate) {
    return hasStart.getOrDefault(predicate, false);
  }
}
