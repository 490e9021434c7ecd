package org.inkhorn.search.conjecture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;

/**
 * An atom with holes at some arguments, so that a relation of any arity can be read as a property
 * of one value, or as a relation between two.
 */
record Slots(Atom atom, List<Integer> positions) {
  /** One for each argument. */
  static List<Slots> singles(Atom atom) {
    return IntStream.range(0, atom.arguments().size())
        .mapToObj(i -> new Slots(atom, List.of(i)))
        .toList();
  }

  /** One for each two arguments of one sort. */
  static List<Slots> pairs(Atom atom) {
    List<Slots> pairs = new ArrayList<>();
    List<Sort> sorts = atom.predicate().sorts();
    for (int second = 0; second < sorts.size(); second++) {
      for (int first = 0; first < second; first++) {
        if (sorts.get(first).equals(sorts.get(second))) {
          pairs.add(new Slots(atom, List.of(first, second)));
        }
      }
    }
    return pairs;
  }

  /**
   * The ways to read the atom as a step from some arguments to as many others: the pairs, and
   * blocks side by side, as in {@code Step(c, s, c1, s1)}.
   */
  static List<Slots> steps(Atom atom) {
    List<Slots> steps = new ArrayList<>(pairs(atom));
    List<Sort> sorts = atom.predicate().sorts();
    for (int width = 2; 2 * width <= sorts.size(); width++) {
      for (int start = 0; start + 2 * width <= sorts.size(); start++) {
        int middle = start + width;
        if (sorts.subList(start, middle).equals(sorts.subList(middle, middle + width))) {
          steps.add(new Slots(atom, IntStream.range(start, middle + width).boxed().toList()));
        }
      }
    }
    return steps;
  }

  /** The arguments that stand in the holes now. */
  List<Term> terms() {
    return positions.stream().map(atom::argument).toList();
  }

  /** The arguments outside the holes. */
  List<Term> others() {
    return atom.arguments().stream().filter(term -> !terms().contains(term)).toList();
  }

  /** The sort of the first hole. */
  Sort sort() {
    return atom.argument(positions.get(0)).sort();
  }

  Atom at(Term... values) {
    return between(List.of(values), List.of());
  }

  Atom between(List<? extends Term> from, List<? extends Term> to) {
    List<Term> values = new ArrayList<>(from);
    values.addAll(to);
    List<Term> arguments = new ArrayList<>(atom.arguments());
    for (int i = 0; i < positions.size(); i++) {
      arguments.set(positions.get(i), values.get(i));
    }
    return new Atom(atom.predicate(), arguments);
  }
}
