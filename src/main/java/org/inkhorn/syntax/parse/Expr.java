package org.inkhorn.syntax.parse;

import java.math.BigInteger;
import java.util.List;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.jspecify.annotations.Nullable;

/** A term, atom or sort as written, before its names are looked up. Its token is its first. */
public sealed interface Expr {
  Token token();

  /**
   * {@code name@qualifier(arguments)}. The qualifier may be empty, and {@code applied} is false
   * without parentheses.
   */
  record Name(Token token, String qualifier, boolean applied, List<Expr> arguments)
      implements Expr {
    Name with(List<Expr> given) {
      return new Name(token, qualifier, applied, given);
    }
  }

  /** A whole number, which may turn out to be an integer or a real. */
  record Numeral(Token token, BigInteger value) implements Expr {}

  /** Any other constant. */
  record Literal(Token token, Term value) implements Expr {}

  /** {@code T#0}. */
  record Element(Token token, int number) implements Expr {}

  /** An operator with its operands. */
  record Operation(Token token, Op op, List<Expr> operands) implements Expr {}

  /** {@code (inner)} or {@code (inner : sort)}. */
  record Group(Token token, Expr inner, @Nullable Expr sort) implements Expr {}

  /** {@code inner is Constructor}. */
  record Test(Token token, Expr inner, Token constructor) implements Expr {}

  /** {@code forall} or {@code exists}. */
  record Quantifier(Token token, List<Binder> binders, Expr body) implements Expr {}

  /** A variable that a quantifier binds. */
  record Binder(Token name, @Nullable Expr sort) {}
}
