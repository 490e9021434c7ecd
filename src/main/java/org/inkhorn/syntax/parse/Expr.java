package org.inkhorn.syntax.parse;

import java.math.BigInteger;
import java.util.List;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.jspecify.annotations.Nullable;

/** A term, atom or sort as written, before its names are looked up. */
public sealed interface Expr {
  /** The first token. */
  Token token();

  /** The place of the last token. */
  Place end();

  /** An error about the whole expression, to throw. */
  default InputError error(String problem) {
    return new InputError(token().place(), end(), problem);
  }

  /**
   * {@code name@qualifier(arguments)}. The qualifier may be empty, and {@code applied} is false
   * without parentheses.
   */
  record Name(Token token, String qualifier, boolean applied, List<Expr> arguments, Place end)
      implements Expr {
    Name with(List<Expr> given, Place closing) {
      return new Name(token, qualifier, applied, given, closing);
    }
  }

  /** A whole number, which may turn out to be an integer or a real. */
  record Numeral(Token token, BigInteger value, Place end) implements Expr {}

  /** Any other constant. */
  record Literal(Token token, Term value, Place end) implements Expr {}

  /** {@code T#0}. */
  record Element(Token token, int number, Place end) implements Expr {}

  /** An operator with its operands. */
  record Operation(Token token, Op op, List<Expr> operands, Place end) implements Expr {}

  /** {@code (inner)} or {@code (inner : sort)}. */
  record Group(Token token, Expr inner, @Nullable Expr sort, Place end) implements Expr {}

  /** {@code [a, b]}, or {@code a :: b :: rest}. */
  record Sequence(Token token, List<Expr> elements, @Nullable Expr rest, Place end)
      implements Expr {}

  /** {@code inner is Constructor}. */
  record Test(Token token, Expr inner, Token constructor, Place end) implements Expr {}

  /** {@code forall} or {@code exists}. */
  record Quantifier(Token token, List<Binder> binders, Expr body, Place end) implements Expr {}

  /** {@code fun x -> body}. */
  record Lambda(Token token, Binder parameter, Expr body, Place end) implements Expr {}

  /** A variable that a quantifier or {@code fun} binds. */
  record Binder(Token name, @Nullable Expr sort) {}
}
