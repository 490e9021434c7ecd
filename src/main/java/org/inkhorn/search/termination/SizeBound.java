package org.inkhorn.search.termination;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * The conjecture that a function returns, with results that together are no larger than some of its
 * arguments together.
 *
 * @param ranking the size of those arguments, along which it is to be proved
 */
record SizeBound(Ranking ranking, Head head) {
  /**
   * The bound by all the arguments that have the sort of a result. With {@code sharp}, the bounds
   * by each one of them come first.
   */
  static List<SizeBound> guesses(
      Predicate function, CallLayout layout, Sizes sizes, boolean sharp) {
    List<Var> sources = ofSameData(layout.parameters(function), layout.resultVariables(function));
    Stream<List<Var>> single = sharp ? sources.stream().map(List::of) : Stream.empty();
    return Stream.concat(single, Stream.of(sources))
        .distinct()
        .filter(chosen -> !chosen.isEmpty())
        .map(chosen -> by(chosen, function, layout, sizes))
        .toList();
  }

  private static SizeBound by(
      List<Var> sources, Predicate function, CallLayout layout, Sizes sizes) {
    Ranking ranking = Ranking.bySize(function, layout.parameters(function), sources, sizes);
    List<Var> witnesses = new ArrayList<>(layout.resultVariables(function));
    List<Atom> counts = ofSameData(witnesses, sources).stream().map(sizes::of).toList();
    counts.forEach(count -> witnesses.add((Var) Ranking.result(count)));
    List<Atom> atoms = new ArrayList<>(counts);
    atoms.add(0, layout.generalCall(function));
    Term bound =
        Terms.and(
            Sizes.areNatural(counts), Terms.app(Op.LE, Sizes.sum(counts), ranking.ranks().get(0)));
    return new SizeBound(ranking, new Head(witnesses, atoms, bound));
  }

  /** The variables of a datatype that one of the others has too. */
  private static List<Var> ofSameData(List<Var> variables, List<Var> others) {
    return variables.stream()
        .filter(variable -> variable.sort() instanceof Sort.Data)
        .filter(variable -> others.stream().anyMatch(other -> other.sort().equals(variable.sort())))
        .toList();
  }
}
