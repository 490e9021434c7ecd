package org.inkhorn.tactic.builtin;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.IllFormed;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Term;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Parser;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.instance.GoalSorts;

/**
 * Runs a tactic that names a polymorphic lemma or clause at each likely instance in turn, until it
 * works and adds something.
 */
final class SortChoice {
  private SortChoice() {}

  /**
   * @param call its cursor is at the {@code to} or the {@code with}, if there is one
   * @param written the types that were written after the name, if any
   * @param attempt gets a cursor of its own each time
   */
  static Outcome run(
      TacticCall call,
      Claim general,
      Instantiation written,
      GoalSorts goal,
      BiFunction<TacticCall, Instantiation, Outcome> attempt) {
    if (written.sorts().keySet().containsAll(Instantiation.variables(general))) {
      return attempt.apply(call, written);
    }
    TacticCall ahead = copy(call);
    List<String> to = ForwardTactics.atomsOrBlanks(ahead);
    Set<Instantiation> likely = new LinkedHashSet<>();
    for (Map<String, Term> with : List.of(Map.<String, Term>of(), termsAlone(ahead))) {
      likely.addAll(goal.fitting(general, GoalSorts.fixedBy(general, call.goal(), to, with)));
    }
    Outcome idle = null;
    RuntimeException failure = null;
    for (Instantiation sorts : likely) {
      try {
        Outcome outcome = attempt.apply(copy(call), sorts);
        if (likely.size() == 1 || !addsNothing(call, outcome)) {
          return outcome;
        }
        idle = idle == null ? outcome : idle;
      } catch (InputError misfit) {
        failure = failure == null ? misfit : failure;
      } catch (Refusal | IllFormed refused) {
        failure = failure == null || failure instanceof InputError ? refused : failure;
      }
    }
    if (idle == null) {
      throw Objects.requireNonNull(failure);
    }
    return idle;
  }

  static boolean addsNothing(TacticCall call, Outcome outcome) {
    if (outcome.attempt().isFinished()
        || outcome.attempt().proof().equals(call.attempt().proof())) {
      return false;
    }
    Judgment after = outcome.attempt().goal();
    return after.head().equals(call.goal().head())
        && InstanceFinder.isKnown(call.goal(), after, call.context().provers().solver());
  }

  /** The terms of a {@code with}, each at the sort that it has by itself. */
  private static Map<String, Term> termsAlone(TacticCall call) {
    Map<String, Term> terms = new LinkedHashMap<>();
    CommandReader in = call.arguments();
    try {
      for (boolean more = in.accept("with"); more; more = in.accept(",")) {
        String name = new Parser(in).variable().text();
        in.expect(":=");
        terms.put(name, call.term(null));
      }
    } catch (InputError | IllFormed | Refusal reportedByTheAttempt) {
      return terms;
    }
    return terms;
  }

  private static TacticCall copy(TacticCall call) {
    return new TacticCall(call.arguments().copy(), call.attempt(), call.context());
  }
}
