package org.inkhorn.search.termination;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.search.termination.NonTermination.GroundCall;
import org.inkhorn.smt.Solver;

/**
 * A recurrent set (Gupta, Henzinger, Majumdar, Rybalchenko and Xu) is a set of calls each of which
 * needs another call in the set, so that none returns. One is guessed from the deep half of a
 * stack, and the kernel proves by induction that no call in it has a derivation.
 */
final class RecurrentSet {
  private RecurrentSet() {}

  /** Whether some call on the stack is shown not to return. */
  static boolean holds(List<GroundCall> stack, Solver solver) {
    List<GroundCall> deep = stack.subList(stack.size() / 2, stack.size());
    // The helpers that happened to be running at the end are no part of the recursion.
    Predicate first = deep.get(0).function();
    List<List<Predicate>> groups = Graphs.components(List.of(first), Predicate::callees);
    List<Predicate> functions =
        deep.stream()
            .map(GroundCall::function)
            .distinct()
            .filter(groups.get(groups.size() - 1)::contains)
            .toList();
    List<Claim> claims = new ArrayList<>();
    for (Predicate function : functions) {
      Term region =
          region(function, deep.stream().filter(c -> c.function().equals(function)).toList());
      claims.add(
          new Claim(function.name(), List.of(Ranking.generalCall(function)), region, Head.BOTTOM));
    }
    try {
      Step opening = new Step.InductTogether(Collections.nCopies(claims.size(), "a1"));
      Proof proof = Proof.of(claims).step(opening, Map.of(), solver);
      for (Predicate function : functions) {
        proof = proof.step(new Step.Unfold("a1"), Map.of(), solver);
        for (int i = 0; i < function.clauses().size(); i++) {
          proof = closed(proof, functions, solver);
        }
      }
      return proof.open().isEmpty();
    } catch (Refusal notRecurrent) {
      return false;
    }
  }

  /** Closes one clause's case: none of its calls is in the set, by the hypotheses. */
  private static Proof closed(Proof start, List<Predicate> functions, Solver solver) {
    Proof proof = start;
    Judgment goal = proof.open().get(0).judgment();
    for (Premise call : goal.atoms()) {
      int index = functions.indexOf(call.atom().predicate());
      if (index >= 0 && !call.marks().isEmpty()) {
        String hypothesis = goal.hypotheses().get(index).name();
        proof =
            proof.step(
                new Step.Apply(hypothesis, List.of(call.name()), Map.of()), Map.of(), solver);
      }
    }
    return proof.step(Step.Valid.PLAIN, Map.of(), solver);
  }

  /** What the calls have in common. */
  private static Term region(Predicate function, List<GroundCall> calls) {
    List<Var> parameters = Ranking.parameters(function);
    List<List<Term>> distinct = calls.stream().map(GroundCall::arguments).distinct().toList();

    List<Term> facts = factsAbout(parameters, distinct.get(0));
    for (List<Term> arguments : distinct) {
      Map<Var, Term> values = Matcher.forced(parameters, arguments);
      facts.removeIf(fact -> !Terms.TRUE.equals(Evaluator.evaluate(fact, values)));
    }
    return Terms.and(facts);
  }

  /** Values, constructors, parities, and bounds on integers and on their differences. */
  private static List<Term> factsAbout(List<Var> parameters, List<Term> arguments) {
    List<Term> facts = new ArrayList<>();
    Term two = Terms.integer(2);
    for (int i = 0; i < parameters.size(); i++) {
      Var parameter = parameters.get(i);
      Term value = arguments.get(i);
      facts.add(Terms.eq(parameter, value));
      Symbol.Constructor constructor = Terms.constructor(value);
      if (constructor != null) {
        facts.add(Terms.app(new Symbol.Tester(constructor), parameter));
      }
      if (!parameter.sort().equals(Sort.INT)) {
        continue;
      }
      facts.add(Terms.eq(Terms.app(Op.MOD, parameter, two), Terms.app(Op.MOD, value, two)));
      for (Op side : List.of(Op.LE, Op.GE)) {
        facts.add(Terms.app(side, parameter, value));
        for (int j = 0; j < i; j++) {
          if (parameters.get(j).sort().equals(Sort.INT)) {
            facts.add(
                Terms.app(
                    side,
                    Terms.app(Op.SUB, parameter, parameters.get(j)),
                    Terms.app(Op.SUB, value, arguments.get(j))));
          }
        }
      }
    }
    return facts;
  }
}
