package org.inkhorn.functions;

import java.util.List;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.source.Place;
import org.jspecify.annotations.Nullable;

/** A function as it was written. The first equation that fits is taken. */
public record FunctionEquations(
    Predicate function, Place place, List<Equation> equations, @Nullable Measure measure) {
  /** {@code decreasing}: terms over the parameters, the most significant first. */
  public record Measure(List<Var> parameters, List<Term> ranks, boolean makesCalls, Place place) {}

  public FunctionEquations {
    equations = List.copyOf(equations);
  }
}
