package org.inkhorn.logic;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A well-sorted term or formula. It holds no predicate: those stand in {@link Atom}s. {@code
 * toString} is for debugging; users see what the syntax package prints.
 */
public sealed interface Term
    permits Var, App, Term.Truth, Term.Num, Term.Bits, Term.Element, Term.Quantified {
  Sort sort();

  /** The number of nodes, counted as a tree and capped well below overflow. */
  default int size() {
    return 1;
  }

  /** {@code true} or {@code false}. */
  enum Truth implements Term {
    FALSE,
    TRUE;

    @Override
    public Sort sort() {
      return Sort.BOOL;
    }
  }

  /** An integer or a real number. */
  record Num(Rational value, Sort sort) implements Term {
    public Num {
      if (!sort.isNumeric() || (sort.equals(Sort.INT) && !value.isInteger())) {
        throw new IllFormed(value + " is not of that sort");
      }
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Num num && value.equals(num.value) && sort.equals(num.sort);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }

    @Override
    public String toString() {
      return value.toString();
    }
  }

  /** A bit-vector, read as an unsigned number. Any other number wraps round. */
  record Bits(BigInteger value, int width) implements Term {
    public Bits {
      value = value.mod(BigInteger.ONE.shiftLeft(new Sort.BitVec(width).width()));
    }

    public BigInteger signed() {
      return value.testBit(width - 1) ? value.subtract(BigInteger.ONE.shiftLeft(width)) : value;
    }

    @Override
    public Sort sort() {
      return new Sort.BitVec(width);
    }
  }

  /**
   * A member of an opaque sort. A counterexample may take different numbers to be different
   * members; a proof may not.
   */
  record Element(Sort.Opaque sort, int number) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Element e && number == e.number && sort.equals(e.sort);
    }

    @Override
    public int hashCode() {
      return number;
    }
  }

  /** A quantified formula. */
  record Quantified(boolean universal, List<Var> variables, Term body) implements Term {
    public Quantified {
      variables = List.copyOf(variables);
      if (variables.isEmpty() || !body.sort().equals(Sort.BOOL)) {
        throw new IllFormed("a quantifier needs a variable and a formula");
      }
    }

    @Override
    public Sort sort() {
      return Sort.BOOL;
    }

    @Override
    public int size() {
      return body.size() + 1;
    }
  }
}
