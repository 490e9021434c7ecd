package org.inkhorn.search.testing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** A clause compiled for one choice of known arguments: instructions that fill numbered slots. */
final class CompiledClause {
  /** Computes a value from the slots; null where it is open. */
  interface Expression {
    @Nullable Term value(Term[] slots);
  }

  /** Checks a value against what is known, and fills slots from it. */
  interface Pattern {
    boolean match(Term value, Term[] slots);
  }

  /** One step of a routine. */
  sealed interface Instruction {}

  /** The value must match the pattern. */
  record Match(Expression value, Pattern pattern) implements Instruction {}

  /** Nothing determines the slot, so it gets a random value. */
  record Guess(int slot, Sort sort) implements Instruction {}

  /** Derives premise number {@code premise}, from the arguments at the {@code known} positions. */
  record Call(
      int premise,
      Predicate predicate,
      BitSet known,
      boolean function,
      List<Expression> given,
      List<Pattern> results)
      implements Instruction {}

  final Clause clause;
  final List<Pattern> parameters = new ArrayList<>();
  final List<Instruction> instructions = new ArrayList<>();
  final List<Expression> head = new ArrayList<>();
  final Map<Var, Expression> variables = new LinkedHashMap<>();
  int slotCount;

  CompiledClause(Clause clause) {
    this.clause = clause;
  }

  boolean guesses() {
    return instructions.stream()
        .anyMatch(
            i ->
                i instanceof Guess
                    || (i instanceof Call call
                        && !call.function()
                        && call.known().cardinality() < call.predicate().arity()));
  }

  Map<String, Term> values(Term[] slots) {
    Map<String, Term> values = new LinkedHashMap<>();
    variables.forEach(
        (variable, expression) ->
            values.put(variable.name(), Objects.requireNonNull(expression.value(slots))));
    return values;
  }
}
