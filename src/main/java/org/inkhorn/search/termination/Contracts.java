package org.inkhorn.search.termination;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Oracle;
import org.inkhorn.search.plan.Job;
import org.inkhorn.smt.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Guesses why a call returns: a precondition that holds of it and that the recursion keeps, a
 * postcondition, and a ranking that falls under both. The conditions are the largest inductive sets
 * of {@link ContractCandidates}, as in the Houdini algorithm. The ranking is built one rank at a
 * time, after Alias, Darte, Feautrier and Gonnord.
 *
 * <p>All this looks at single clauses, which is much cheaper than a try at a proof. Nothing rests
 * on it until {@link TotalityProver} has proved the contract.
 */
final class Contracts {
  private static final int MOST_RANKS = 4;

  /** Conditions on the variables of the function's general call. */
  record Contract(Predicate function, Term precondition, Term postcondition) {
    boolean isTrivial() {
      return precondition.equals(Terms.TRUE) && postcondition.equals(Terms.TRUE);
    }
  }

  /** A call within a group, with what is known where it is made. */
  private record RecursiveCall(List<Term> known, Atom from, Atom to) {}

  private record Analysis(Contract contract, List<RecursiveCall> calls) {}

  private final Job job;
  private final Judgment goal;
  private final CallLayout layout;
  private final Solver solver;
  private final Map<List<Object>, Analysis> analyses = new HashMap<>();
  private final Map<Contract, List<RecursiveCall>> recursiveCalls = new HashMap<>();
  private int renamed;

  Contracts(Job job, Judgment goal, CallLayout layout) {
    this.job = job;
    this.goal = goal;
    this.layout = layout;
    solver = job.budget().solver(Job.QUICK);
  }

  /** The contract for a call that is made where those formulas hold. */
  Contract of(Atom call, List<Term> known) {
    Predicate function = call.predicate();
    List<Term> holding = implied(known, candidates(function).preconditions(), call);
    List<Object> key = List.of(function, holding);
    Analysis analysis = analyses.get(key);
    if (analysis == null) {
      analysis = analyse(function, holding);
      analyses.put(key, analysis);
      recursiveCalls.put(analysis.contract(), analysis.calls());
    }
    return analysis.contract();
  }

  private ContractCandidates candidates(Predicate function) {
    return new ContractCandidates(layout, goal, function);
  }

  private Analysis analyse(Predicate function, List<Term> holding) {
    Map<Predicate, List<Term>> before = new HashMap<>();
    Map<Predicate, List<Term>> after = new HashMap<>();
    for (Predicate member : job.group(function)) {
      before.put(member, member.equals(function) ? holding : candidates(member).preconditions());
      after.put(member, candidates(member).postconditions());
    }
    List<RecursiveCall> calls = new ArrayList<>();
    List<Object> last = List.of();
    while (!last.equals(List.of(before, after))) {
      last = List.of(Map.copyOf(before), Map.copyOf(after));
      calls.clear();
      for (Predicate member : job.group(function)) {
        member.clauses().forEach(clause -> weakenFor(clause, before, after, calls));
      }
    }
    List<Term> precondition = withoutRepeats(List.of(), before.getOrDefault(function, List.of()));
    List<Term> postcondition =
        withoutRepeats(precondition, after.getOrDefault(function, List.of()));
    return new Analysis(
        new Contract(function, Terms.and(precondition), Terms.and(postcondition)), calls);
  }

  /** Drops the candidates that the clause does not keep, and notes its calls within the group. */
  private void weakenFor(
      Clause clause,
      Map<Predicate, List<Term>> before,
      Map<Predicate, List<Term>> after,
      List<RecursiveCall> calls) {
    Atom head = clause.head();
    List<Term> known = new ArrayList<>(List.of(clause.constraint()));
    known.add(at(head, Terms.and(before.getOrDefault(head.predicate(), List.of()))));
    if (!clause.body().isEmpty()) {
      known.addAll(noBaseCaseFits(head));
    }
    for (Atom call : layout.inOrder(clause)) {
      List<Term> promised = after.get(call.predicate());
      if (promised == null) {
        promised = List.of(of(call, known).postcondition());
        known.add(meaning(call));
      } else {
        before.computeIfPresent(call.predicate(), (unused, kept) -> implied(known, kept, call));
        calls.add(new RecursiveCall(List.copyOf(known), head, call));
      }
      known.add(at(call, Terms.and(promised)));
    }
    after.computeIfPresent(head.predicate(), (unused, kept) -> implied(known, kept, head));
  }

  /** What a call means, if its clauses make no calls; otherwise nothing. */
  private Term meaning(Atom call) {
    if (!call.predicate().callees().isEmpty()) {
      return Terms.TRUE;
    }
    List<Term> cases = new ArrayList<>();
    for (Clause clause : call.predicate().clauses()) {
      Map<Var, Term> apart = new HashMap<>();
      clause.variables().forEach(x -> apart.put(x, new Var("inlined " + ++renamed, x.sort())));
      cases.add(
          Terms.and(
              Terms.allEqual(clause.head().substitute(apart).arguments(), call.arguments()),
              Terms.substitute(clause.constraint(), apart)));
    }
    return Terms.or(cases);
  }

  /** Where clauses overlap, a run can take the base case, and so need not make the call. */
  private List<Term> noBaseCaseFits(Atom call) {
    List<Term> known = new ArrayList<>();
    for (Clause base : call.predicate().clauses()) {
      List<Term> patterns = layout.inputs(base.head());
      Map<Var, Term> values = Matcher.forced(patterns, layout.inputs(call));
      if (base.body().isEmpty() && values.keySet().containsAll(base.variables())) {
        Term same = Terms.allEqual(Terms.substitute(patterns, values), layout.inputs(call));
        known.add(Terms.not(Terms.and(same, Terms.substitute(base.constraint(), values))));
      }
    }
    return known;
  }

  /** The candidates that hold of the call. One model of the solver drops many at once. */
  private List<Term> implied(List<Term> known, List<Term> candidates, Atom call) {
    List<Term> kept = new ArrayList<>(candidates);
    while (!kept.isEmpty()) {
      Term all = at(call, Terms.and(kept));
      Solver.Answer answer = check(known, all);
      if (answer == Solver.Answer.UNSAT) {
        break;
      }
      Map<Var, Term> model =
          answer == Solver.Answer.SAT ? solver.values(Terms.variables(all)) : Map.of();
      if (!kept.removeIf(each -> Terms.FALSE.equals(Evaluator.evaluate(at(call, each), model)))) {
        kept.removeIf(each -> !follows(known, at(call, each)));
        break;
      }
    }
    return List.copyOf(kept);
  }

  /** Leaves out each formula that the others imply, so that the lemma reads well. */
  private List<Term> withoutRepeats(List<Term> known, List<Term> formulas) {
    List<Term> kept = new ArrayList<>(formulas);
    for (int i = kept.size() - 1; i >= 0; i--) {
      Term formula = kept.remove(i);
      if (!follows(Stream.concat(known.stream(), kept.stream()).toList(), formula)) {
        kept.add(i, formula);
      }
    }
    return kept;
  }

  /**
   * The rankings worth a try for the contract. Calls through other functions of the group are not
   * followed here, so then each single rank is offered.
   */
  List<Ranking> rankings(Contract contract) {
    Predicate function = contract.function();
    List<Var> parameters = layout.parameters(function);
    List<Term> ranks = Ranking.linearRanks(function, parameters);
    Stream<List<Term>> orders =
        job.group(function).size() > 1
            ? ranks.stream().map(List::of)
            : Stream.ofNullable(order(ranks, recursiveCalls.getOrDefault(contract, List.of())));
    return orders
        .map(order -> new Ranking(function, parameters, order, contract.precondition(), List.of()))
        .toList();
  }

  /** Takes in turn the rank that no call raises and that most calls lower. Null if none is left. */
  private @Nullable List<Term> order(List<Term> ranks, List<RecursiveCall> calls) {
    List<Term> order = new ArrayList<>();
    List<RecursiveCall> left = calls;
    while (!left.isEmpty()) {
      Term best = null;
      List<RecursiveCall> fewest = left;
      for (int i = 0; i < ranks.size() && !fewest.isEmpty(); i++) {
        Term rank = ranks.get(i);
        List<RecursiveCall> level = left.stream().filter(call -> !lowers(call, rank)).toList();
        if (level.size() < fewest.size() && level.stream().allMatch(call -> keeps(call, rank))) {
          best = rank;
          fewest = level;
        }
      }
      if (best == null || order.size() == MOST_RANKS) {
        return null;
      }
      order.add(best);
      left = fewest;
    }
    return order;
  }

  private boolean lowers(RecursiveCall call, Term rank) {
    Term from = at(call.from(), rank);
    Term to = at(call.to(), rank);
    return rank.sort().equals(Sort.INT)
        ? follows(
            call.known(),
            Terms.and(Terms.app(Op.LT, to, from), Terms.app(Op.GT, from, Terms.integer(0))))
        : Descent.isPart(to, from);
  }

  private boolean keeps(RecursiveCall call, Term rank) {
    Op order = rank.sort().equals(Sort.INT) ? Op.LE : Op.EQ;
    return follows(call.known(), Terms.app(order, at(call.to(), rank), at(call.from(), rank)));
  }

  private Term at(Atom call, Term general) {
    return Terms.substitute(
        general,
        Matcher.forced(layout.generalCall(call.predicate()).arguments(), call.arguments()));
  }

  private boolean follows(List<Term> known, Term formula) {
    return check(known, formula) == Solver.Answer.UNSAT;
  }

  /** Asks whether the formula can fail. */
  private Solver.Answer check(List<Term> known, Term formula) {
    job.budget().check();
    List<Term> query = new ArrayList<>(known);
    query.add(Terms.not(formula));
    return query.stream().allMatch(Oracle::hasLowDegree)
        ? solver.check(query)
        : Solver.Answer.UNKNOWN;
  }
}
