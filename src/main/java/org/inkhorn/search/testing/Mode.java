package org.inkhorn.search.testing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;

/**
 * A guess, from tests, that a predicate is a function: its arguments from {@code firstOutput} up to
 * {@code endOfOutputs} are determined by the others. Nothing may rest on it until it is proved.
 *
 * @param signed the inputs, counted from 0, that may be negative although the coverage is natural
 */
public record Mode(
    int arity, int firstOutput, int endOfOutputs, Coverage coverage, Set<Integer> signed) {
  public Mode(int arity, int firstOutput, int endOfOutputs, Coverage coverage) {
    this(arity, firstOutput, endOfOutputs, coverage, Set.of());
  }

  /** The inputs on which tests gave a result. */
  public enum Coverage {
    SOME,
    /** Those whose integers are at least 0, as where integers stand for natural numbers. */
    NATURAL,
    ALL
  }

  public boolean total() {
    return coverage == Coverage.ALL;
  }

  /** Whether a call can be made once its {@link #precondition} is known. */
  public boolean isCallable() {
    return coverage != Coverage.SOME;
  }

  public Term precondition(List<Term> inputs) {
    return coverage == Coverage.NATURAL
        ? areNatural(
            IntStream.range(0, inputs.size())
                .filter(i -> !signed.contains(i))
                .mapToObj(inputs::get)
                .toList())
        : Terms.TRUE;
  }

  private static Term areNatural(List<Term> terms) {
    return Terms.and(
        terms.stream()
            .filter(term -> term.sort().equals(Sort.INT))
            .map(term -> Terms.app(Op.GE, term, Terms.integer(0)))
            .toList());
  }

  public List<Term> outputs(Atom atom) {
    return outputs(atom.arguments());
  }

  public <T> List<T> outputs(List<T> arguments) {
    return arguments.subList(firstOutput, endOfOutputs);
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

  /** The same call, with new names for the variables in its results. */
  public Atom withOtherResults(Atom call) {
    Set<String> taken = new HashSet<>();
    Terms.variables(call.arguments()).forEach(variable -> taken.add(variable.name()));
    Map<Var, Term> apart = new HashMap<>();
    for (Var result : Terms.variables(outputs(call))) {
      Var fresh = result.fresh(taken);
      taken.add(fresh.name());
      apart.put(result, fresh);
    }
    return call.substitute(apart);
  }

  BitSet inputPositions() {
    BitSet positions = new BitSet();
    positions.set(0, arity);
    positions.clear(firstOutput, endOfOutputs);
    return positions;
  }
}
