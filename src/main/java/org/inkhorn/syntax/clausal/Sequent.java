package org.inkhorn.syntax.clausal;

import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.logic.Term;

/**
 * A claim on its way to clausal form. It says that the atoms, the conditions and the formulas to
 * assume imply one of the conclusions or of the formulas to show.
 *
 * @param pending the formulas that are still to be taken apart, the next one first
 * @param conclusions each can be a head
 */
record Sequent(
    String name,
    List<Formula.Atomic> atoms,
    List<Term> conditions,
    List<Formula> conclusions,
    List<Pending> pending) {
  /**
   * A formula to assume or to show.
   *
   * @param premise whether it was written among the premises, where a part without atoms is always
   *     a condition
   */
  record Pending(Formula formula, boolean assumed, boolean premise) {
    Pending assume(Formula part) {
      return new Pending(part, true, premise);
    }

    Pending show(Formula part) {
      return new Pending(part, false, premise);
    }
  }

  /** Without the first pending formula, and with these in its place. */
  Sequent then(Pending... parts) {
    List<Pending> rest = Stream.concat(Stream.of(parts), pending.stream().skip(1)).toList();
    return new Sequent(name, atoms, conditions, conclusions, rest);
  }

  Sequent inCase(String label) {
    return new Sequent(name + "." + label, atoms, conditions, conclusions, pending);
  }

  Sequent withAtom(Formula.Atomic atom) {
    return new Sequent(name, plus(atoms, atom), conditions, conclusions, pending);
  }

  Sequent withCondition(Term condition) {
    return new Sequent(name, atoms, plus(conditions, condition), conclusions, pending);
  }

  Sequent withConclusion(Formula conclusion) {
    return new Sequent(name, atoms, conditions, plus(conclusions, conclusion), pending);
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
