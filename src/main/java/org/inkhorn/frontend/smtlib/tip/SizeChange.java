package org.inkhorn.frontend.smtlib.tip;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.collections.Graphs;

/**
 * Size-change termination (Lee, Jones and Ben-Amram) on the clauses of functions. An argument
 * shrinks if it is a part of a pattern, or an integer that falls and is bounded below. No proof
 * rests on it: it only chooses the notes, whether termination is a goal in sight, and which
 * equations are definitions.
 */
final class SizeChange {
  private static final int MAX_CHAINS = 2000;

  private record Edge(int from, int to, boolean strict) {}

  /** How the arguments change along some chain of calls. */
  private record Chain(Predicate caller, Predicate callee, Set<Edge> edges) {
    Chain then(Chain next) {
      Set<Edge> joined = new HashSet<>();
      for (Edge first : edges) {
        next.edges.stream()
            .filter(second -> second.from() == first.to())
            .forEach(
                second ->
                    joined.add(
                        new Edge(first.from(), second.to(), first.strict() || second.strict())));
      }
      return new Chain(caller, next.callee, joined);
    }

    boolean mayRepeatForever() {
      return caller.equals(callee)
          && then(this).equals(this)
          && edges.stream().noneMatch(edge -> edge.strict() && edge.from() == edge.to());
    }
  }

  private SizeChange() {}

  /** The functions, among these and all that they call, whose own recursion is not seen to end. */
  static List<Predicate> doubtful(Collection<Predicate> functions) {
    return Graphs.components(functions, Predicate::callees).stream()
        .filter(group -> !terminates(group))
        .flatMap(List::stream)
        .toList();
  }

  private static boolean terminates(List<Predicate> group) {
    Set<Chain> calls = new HashSet<>();
    for (Predicate function : group) {
      for (Clause clause : function.clauses()) {
        clause.body().stream()
            .filter(atom -> group.contains(atom.predicate()))
            .forEach(atom -> calls.add(chain(clause, atom)));
      }
    }
    Set<Chain> chains = new HashSet<>(calls);
    Deque<Chain> pending = new ArrayDeque<>(calls);
    while (!pending.isEmpty()) {
      Chain chain = pending.remove();
      if (chain.mayRepeatForever() || chains.size() > MAX_CHAINS) {
        return false;
      }
      calls.stream()
          .filter(call -> call.caller().equals(chain.callee()))
          .map(chain::then)
          .filter(chains::add)
          .forEach(pending::add);
    }
    return true;
  }

  private static Chain chain(Clause clause, Atom call) {
    Set<Edge> edges = new HashSet<>();
    for (int from = 0; from < clause.head().arguments().size() - 1; from++) {
      for (int to = 0; to < call.arguments().size() - 1; to++) {
        Term before = clause.head().argument(from);
        Term after = call.argument(to);
        if (before.equals(after) || shrinks(before, after, clause.constraint())) {
          edges.add(new Edge(from, to, !before.equals(after)));
        }
      }
    }
    return new Chain(clause.head().predicate(), call.predicate(), edges);
  }

  static boolean shrinks(Term before, Term after, Term constraint) {
    if (!before.sort().equals(Sort.INT)) {
      return Terms.constructor(before) != null
          && after.sort() instanceof Sort.Data
          && Terms.arguments(before).stream()
              .anyMatch(
                  part ->
                      part.equals(after)
                          || (part.sort() instanceof Sort.Data
                              && shrinks(part, after, constraint)));
    }
    if (!after.sort().equals(Sort.INT)) {
      return false;
    }
    Linear fall = Linear.difference(before, after);
    return fall.isConstant()
        && fall.constant().signum() > 0
        && Terms.conjuncts(constraint).stream()
            .anyMatch(condition -> boundsBelow(condition, before));
  }

  private static boolean boundsBelow(Term condition, Term term) {
    int side =
        Terms.is(condition, Op.GT) || Terms.is(condition, Op.GE)
            ? 0
            : Terms.is(condition, Op.LT) || Terms.is(condition, Op.LE) ? 1 : -1;
    return side >= 0
        && Terms.arguments(condition).get(side).equals(term)
        && Terms.arguments(condition).get(1 - side) instanceof Term.Num;
  }
}
