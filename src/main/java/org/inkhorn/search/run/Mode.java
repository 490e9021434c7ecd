package org.inkhorn.search.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Term;

/**
 * A guess, from tests, that a predicate is a function: its arguments from {@code firstOutput} up to
 * {@code endOfOutputs} are determined by the others. Nothing may rest on it until it is proved.
 *
 * @param total whether it gave a result on every test
 */
public record Mode(int arity, int firstOutput, int endOfOutputs, boolean total) {

  public List<Term> outputs(Atom atom) {
    return atom.arguments().subList(firstOutput, endOfOutputs);
  }

  public List<Term> inputs(Atom atom) {
    return inputs(atom.arguments());
  }

  /** Outputs stand at one end, so the inputs are the other end. */
  public <T> List<T> inputs(List<T> arguments) {
    return firstOutput == 0
        ? arguments.subList(endOfOutputs, arity)
        : arguments.subList(0, firstOutput);
  }

  public List<Term> arguments(List<? extends Term> inputs, List<? extends Term> outputs) {
    List<Term> all = new ArrayList<>(inputs);
    all.addAll(firstOutput, outputs);
    return all;
  }

  BitSet inputPositions() {
    BitSet positions = new BitSet();
    positions.set(0, arity);
    positions.clear(firstOutput, endOfOutputs);
    return positions;
  }
}
