package org.inkhorn.search.invariant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * The current guess at one predicate's invariant: a conjunction with one part for each {@link
 * Region}. It holds at every point that was added, and adding a point can only weaken it.
 */
final class InvariantGuess {

  private final List<Var> parameters;

  private final List<Region> regions;
  private @Nullable List<Term> formulas;

  InvariantGuess(List<Var> parameters, InvariantTemplate shape) {
    this(parameters, shape.regions());
  }

  /** The guard of the first region is {@code true}. */
  InvariantGuess(List<Var> parameters, List<Region> regions) {
    this.parameters = parameters;
    this.regions = new ArrayList<>(regions);
  }

  /** Weakens the formula to hold of these arguments too. Returns whether it changed. */
  boolean add(List<? extends @Nullable Term> arguments) {
    Map<Var, Term> point = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      Term value = arguments.get(i);
      if (value != null) {
        point.put(parameters.get(i), value);
      }
    }
    boolean changed = false;
    for (Region region : regions) {
      changed |= region.add(point);
    }
    formulas = changed ? null : formulas;
    return changed;
  }

  /** Gives up on the predicate: its formula becomes {@code true}. */
  void clear() {
    regions.clear();
    formulas = List.of();
  }

  /** Gives up the formulas that are not linear. Returns whether there were any. */
  boolean dropNonLinear() {
    formulas = null;
    boolean dropped = false;
    for (Region region : regions) {
      dropped |= region.dropNonLinear();
    }
    return dropped;
  }

  /** The conjuncts of the formula. */
  List<Term> formulas() {
    if (formulas == null) {
      formulas = regions.isEmpty() ? List.of() : collectFormulas();
    }
    return formulas;
  }

  private List<Term> collectFormulas() {
    Set<Term> everywhere = regions.get(0).formulas();
    List<Term> all = new ArrayList<>(everywhere);
    if (everywhere.contains(Terms.FALSE)) {
      return all;
    }
    for (Region region : regions.subList(1, regions.size())) {
      Term guard = region.guard();
      for (Term formula : region.formulas()) {
        if (!everywhere.contains(formula) && !formula.equals(guard)) {
          all.add(
              formula.equals(Terms.FALSE)
                  ? Terms.not(guard)
                  : Terms.app(Op.IMPLIES, guard, formula));
        }
      }
    }
    return all;
  }
}
