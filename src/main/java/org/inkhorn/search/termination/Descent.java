package org.inkhorn.search.termination;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.functions.FunctionEquations;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Oracle;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;

/**
 * Looks at one recursive call at a time, to say which one stands in the way of a totality proof.
 * Its answers only word a message.
 */
public final class Descent implements AutoCloseable {
  private final Solver solver = new Z3Solver(TotalityProver.COUNTED);
  private final Solver linear;

  /** Linear questions go to this solver, which is running already. */
  public Descent(Solver linear) {
    this.linear = linear;
  }

  /** Whether the formula may hold, for all that the solver can tell. */
  public boolean isPossible(Term formula) {
    return formula.equals(Terms.TRUE)
        || Oracle.isOneInequality(formula)
        || (Oracle.isLinear(formula) ? linear : solver).check(List.of(formula))
            != Solver.Answer.UNSAT;
  }

  /** Whether the call is smaller than the clause's head, by the measures that the user gave. */
  public Optional<Boolean> followsMeasure(
      Clause clause, Atom call, FunctionEquations caller, FunctionEquations callee) {
    Optional<Ranking> before = Ranking.given(caller);
    Optional<Ranking> after = Ranking.given(callee);
    return before.isEmpty() || after.isEmpty()
        ? Optional.empty()
        : Optional.of(
            falls(clause, at(before.get().ranks(), clause.head()), at(after.get().ranks(), call)));
  }

  /** Whether any one rank that would be guessed is smaller for the call than for the head. */
  public boolean shrinks(Clause clause, Atom call) {
    for (Term before : at(Ranking.ranks(clause.head().predicate()), clause.head())) {
      List<Term> ranks = at(Ranking.ranks(call.predicate()), call);
      if (call.predicate().equals(clause.head().predicate())) {
        int position = at(Ranking.ranks(call.predicate()), clause.head()).indexOf(before);
        ranks = List.of(ranks.get(position));
      }
      if (ranks.stream().anyMatch(after -> falls(clause, List.of(before), List.of(after)))) {
        return true;
      }
    }
    return false;
  }

  private static List<Term> at(List<Term> ranks, Atom call) {
    Map<Var, Term> values =
        Matcher.forced(Ranking.parameters(call.predicate()), Ranking.inputs(call));
    return Terms.substitute(ranks, values);
  }

  /** In the lexicographic order. */
  private boolean falls(Clause clause, List<Term> before, List<Term> after) {
    List<Term> ways = new ArrayList<>();
    Term soFar = Terms.TRUE;
    for (int i = 0; i < Math.min(before.size(), after.size()); i++) {
      Term from = before.get(i);
      Term to = after.get(i);
      boolean numbers = from.sort().equals(Sort.INT) && to.sort().equals(Sort.INT);
      Term less =
          numbers
              ? Terms.and(Terms.app(Op.LT, to, from), Terms.app(Op.GT, from, Terms.integer(0)))
              : Terms.truth(isPart(to, from));
      ways.add(Terms.and(soFar, less));
      soFar = Terms.and(soFar, numbers ? Terms.app(Op.LE, to, from) : Terms.truth(to.equals(from)));
    }
    Term otherwise = Terms.and(clause.constraint(), Terms.not(Terms.or(ways)));
    return otherwise.equals(Terms.FALSE) || !isPossible(otherwise);
  }

  static boolean isPart(Term part, Term whole) {
    return Terms.constructor(whole) != null
        && Terms.arguments(whole).stream()
            .anyMatch(field -> field.equals(part) || isPart(part, field));
  }

  @Override
  public void close() {
    solver.close();
  }
}
