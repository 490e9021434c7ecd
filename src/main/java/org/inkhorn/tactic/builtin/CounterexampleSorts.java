package org.inkhorn.tactic.builtin;

import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.scope.Scope;

/** Finds the instance of a polymorphic claim or clause that the terms of a {@code with} ask for. */
final class CounterexampleSorts {
  private final CommandReader in;
  private final Scope scope;
  private Instantiation sorts = Instantiation.NONE;

  private CounterexampleSorts(CommandReader in, Scope scope) {
    this.in = in;
    this.scope = scope;
  }

  /** A type variable that no term fixes stays an arbitrary set. The cursor does not move. */
  static Instantiation of(Claim general, TacticCall call) {
    CounterexampleSorts reader = new CounterexampleSorts(call.arguments().copy(), call.scope());
    if (!Instantiation.variables(general).isEmpty()) {
      StepParts.with(reader.in, general.variables(), reader::term);
    }
    return reader.sorts;
  }

  private Term term(Sort general) {
    Sort known = sorts.sort(general);
    if (Instantiation.variables(List.of(known)).isEmpty() || fits(known)) {
      return StepParts.term(in, scope, Map.of(), known);
    }
    Term term = StepParts.term(in, scope, Map.of(), null);
    sorts = sorts.matching(List.of(general), List.of(term.sort())).orElse(sorts);
    return term;
  }

  /** A term such as the empty list fits as it is, and says nothing about the instance. */
  private boolean fits(Sort sort) {
    try {
      return StepParts.term(in.copy(), scope, Map.of(), sort).sort().equals(sort);
    } catch (InputError misfit) {
      return false;
    }
  }
}
