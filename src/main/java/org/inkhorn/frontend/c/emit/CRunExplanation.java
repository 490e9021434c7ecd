package org.inkhorn.frontend.c.emit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.inkhorn.frontend.c.lower.FailureSite;
import org.inkhorn.frontend.c.parse.Arithmetic;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/** Tells a refutation as a run of the program. */
final class CRunExplanation {
  private static final int MOST_DRAWS = 40;
  private static final int MOST_EVENTS = 1_000_000;

  /** The part of a clause's use that is still to be told. */
  private record Frame(
      Iterator<PathEvent> events,
      Iterator<Refutation.Derivation> premises,
      Map<Var, Term> values) {}

  private CRunExplanation() {}

  static String of(
      Refutation refutation, List<PathEvent> events, PredicatePaths definitions, FailureSite site) {
    String call = "";
    List<String> globals = new ArrayList<>();
    List<String> draws = new ArrayList<>();
    Deque<Frame> stack = new ArrayDeque<>();
    stack.push(
        new Frame(events.iterator(), refutation.derivations().iterator(), refutation.values()));
    boolean elided = false;
    for (long seen = 0; !stack.isEmpty(); seen++) {
      Frame frame = stack.getFirst();
      if (!frame.events().hasNext()) {
        stack.pop();
        continue;
      }
      PathEvent event = frame.events().next();
      switch (event.kind()) {
        case PREMISE -> {
          Refutation.Derivation premise = frame.premises().next();
          // Derivations share their subtrees, so a run can be exponentially longer than its proof.
          if (seen > MOST_EVENTS) {
            elided = true;
          } else {
            stack.push(
                new Frame(
                    definitions.eventsOf(premise.clause()).iterator(),
                    premise.premises().iterator(),
                    premise.values()));
          }
        }
        case START -> call = event.text() + "(" + show(event, frame) + ")";
        case GLOBAL -> globals.add(event.text() + " = " + show(event, frame));
        case DRAW, UNSET -> {
          if (event.kind() == PathEvent.Kind.UNSET
              && !Terms.isBound(event.atom().arguments(), frame.values())) {
            continue;
          }
          if (draws.size() < MOST_DRAWS) {
            draws.add("\n  " + event.text() + " is " + show(event, frame));
          } else {
            elided = true;
          }
        }
      }
    }
    return call
        + (globals.isEmpty() ? "" : " with " + String.join(", ", globals))
        + " "
        + site.failure
        + " at "
        + site.place.brief()
        + (draws.isEmpty()
            ? ""
            : " when" + String.join("", draws) + (elided ? "\n  and so on" : ""));
  }

  private static String show(PathEvent event, Frame frame) {
    List<String> shown = new ArrayList<>();
    for (Term term : event.atom().arguments()) {
      // A variable that the clause does not mention can have any value.
      Map<Var, Term> values = new HashMap<>(frame.values());
      Terms.variables(term).forEach(v -> values.putIfAbsent(v, Arithmetic.zero(v.sort())));
      shown.add(String.valueOf(Evaluator.evaluate(term, values)).toLowerCase(Locale.ROOT));
    }
    return String.join(", ", shown);
  }
}
