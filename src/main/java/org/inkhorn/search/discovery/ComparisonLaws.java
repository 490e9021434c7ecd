package org.inkhorn.search.discovery;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.induction.Conjecture;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.testing.ClaimTester;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.smt.Solver;

/**
 * Conjectures for a goal that compares the results of two calls. The calls get variables of their
 * own for arguments, with all that the goal implies about their order and their signs. Those facts
 * are then dropped for as long as tests allow. So an argument that the calls share may come apart,
 * and a constant may become a bound, as an induction on both calls in step needs.
 */
final class ComparisonLaws {
  private static final int TESTS = 600;
  private static final int MOST_INPUTS = 4;
  private static final Term ZERO = Terms.integer(0);

  private final Solver solver;
  private final ClaimTester tester;
  private final Term given;

  /** The goal's argument for each variable of the general calls. */
  private final Map<Var, Term> arguments = new HashMap<>();

  private ComparisonLaws(Job job, ClauseRunner runner) {
    solver = job.budget().solver(Job.QUICK);
    tester = new ClaimTester(runner);
    given = job.goalAsClaim().constraint();
  }

  /** The sign of each result, and then the comparison. Each law has its boldest form first. */
  static List<List<Conjecture>> conjectures(
      Job job, ClauseRunner runner, List<Predicate> functions) {
    List<Atom> calls = job.goalAsClaim().atoms();
    if (calls.size() != 2
        || !calls.stream()
            .allMatch(
                call ->
                    functions.contains(call.predicate())
                        && CallLaws.inputs(call).size() <= MOST_INPUTS)) {
      return List.of();
    }
    ComparisonLaws laws = new ComparisonLaws(job, runner);
    return laws.about(laws.general(job, calls.get(0), 1), laws.general(job, calls.get(1), 2));
  }

  private Atom general(Job job, Atom call, int number) {
    List<Term> variables = new ArrayList<>();
    for (Var parameter : job.parameters().of(call.predicate())) {
      Var variable = new Var(parameter.name() + "_" + number, Sort.INT);
      arguments.put(variable, call.argument(variables.size()));
      variables.add(variable);
    }
    return new Atom(call.predicate(), variables);
  }

  private List<List<Conjecture>> about(Atom first, Atom second) {
    List<Term> wrong = implied(orders(CallLaws.result(first), CallLaws.result(second)));
    if (wrong.isEmpty()) {
      return List.of();
    }
    List<List<Conjecture>> laws = new ArrayList<>();
    for (Atom call : List.of(first, second)) {
      List<Conjecture> signs = new ArrayList<>();
      for (Op below : List.of(Op.LE, Op.LT)) {
        signs.addAll(forms(List.of(call), Terms.app(below, CallLaws.result(call), ZERO)));
      }
      laws.add(signs);
    }
    // A strict comparison may rest on the weak one, in the case before it comes true.
    if (Terms.is(wrong.get(0), Op.LE)) {
      laws.add(forms(List.of(first, second), new App(Op.LT, Terms.arguments(wrong.get(0)))));
    }
    laws.add(forms(List.of(first, second), wrong.get(0)));
    return laws;
  }

  /** That the calls' results are never so wrong: with the fewest facts, then with every sign. */
  private List<Conjecture> forms(List<Atom> calls, Term wrong) {
    List<Term> inputs = calls.stream().flatMap(call -> CallLaws.inputs(call).stream()).toList();
    List<Term> across = new ArrayList<>();
    List<Term> aligned = new ArrayList<>();
    int width = CallLaws.inputs(calls.get(0)).size();
    for (int j = 0; j < inputs.size(); j++) {
      for (int i = 0; i < j; i++) {
        (j == i + width ? aligned : across).addAll(implied(orders(inputs.get(i), inputs.get(j))));
      }
    }
    List<Term> signs =
        implied(
            Stream.of(2, 1, 0)
                .flatMap(
                    least -> inputs.stream().map(x -> Terms.app(Op.GE, x, Terms.integer(least))))
                .toList());
    List<Term> all = Stream.of(across, signs, aligned).flatMap(List::stream).toList();
    if (!passes(calls, all, wrong)) {
      return List.of();
    }
    List<Term> fewest = without(all, all, calls, wrong);
    List<Term> inStep =
        without(all, Stream.concat(across.stream(), signs.stream()).toList(), calls, wrong);
    List<Term> signed =
        Stream.concat(
                fewest.stream(),
                signs.stream().filter(sign -> Terms.arguments(sign).get(1).equals(ZERO)))
            .distinct()
            .toList();
    return Stream.of(inStep, fewest, signed)
        .map(facts -> conjecture(calls, facts, wrong))
        .distinct()
        .toList();
  }

  private List<Term> without(List<Term> facts, List<Term> optional, List<Atom> calls, Term wrong) {
    List<Term> kept = facts;
    for (Term fact : optional) {
      List<Term> fewer = kept.stream().filter(other -> !other.equals(fact)).toList();
      boolean redundant =
          solver.check(List.of(Terms.and(fewer), Terms.not(fact))) == Solver.Answer.UNSAT;
      kept = redundant || passes(calls, fewer, wrong) ? fewer : kept;
    }
    return kept;
  }

  private boolean passes(List<Atom> calls, List<Term> facts, Term wrong) {
    Conjecture law = conjecture(calls, facts, wrong);
    return tester.passes(
        new Claim("law", law.atoms(), Terms.and(law.conditions()), Head.BOTTOM), TESTS);
  }

  /** Arguments that bound each other become one variable, since random ones are seldom equal. */
  private static Conjecture conjecture(List<Atom> calls, List<Term> facts, Term wrong) {
    Map<Var, Term> merged = new HashMap<>();
    for (Term fact : facts) {
      List<Term> sides = Terms.arguments(fact);
      if (Terms.is(fact, Op.LE) && facts.contains(Terms.app(Op.LE, sides.get(1), sides.get(0)))) {
        Term kept = Terms.substitute(sides.get(0), merged);
        Map<Var, Term> one = Map.of((Var) Terms.substitute(sides.get(1), merged), kept);
        merged.replaceAll((variable, value) -> Terms.substitute(value, one));
        merged.putAll(one);
      }
    }
    List<Term> needed =
        facts.stream()
            .filter(f -> !Terms.is(f, Op.LE) || !facts.contains(new App(Op.LT, Terms.arguments(f))))
            .toList();
    return new Conjecture(
        calls.stream().map(call -> call.substitute(merged)).toList(),
        Terms.conjuncts(
            Simplifier.simplify(Terms.substitute(Terms.and(Terms.and(needed), wrong), merged))));
  }

  /** The strict ones come first. */
  private static List<Term> orders(Term x, Term y) {
    return Stream.of(Op.LT, Op.LE)
        .flatMap(op -> Stream.of(Terms.app(op, x, y), Terms.app(op, y, x)))
        .toList();
  }

  private List<Term> implied(List<Term> facts) {
    return facts.stream()
        .filter(
            fact ->
                solver.check(List.of(given, Terms.not(Terms.substitute(fact, arguments))))
                    == Solver.Answer.UNSAT)
        .toList();
  }
}
