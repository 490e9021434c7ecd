package org.inkhorn.frontend.c;

import java.util.List;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** An expression of C. A variable is a {@link Var} that no other declaration shares. */
sealed interface Expr {
  Token token();

  /** A variable or a constant. */
  record Leaf(Token token, Term term) implements Expr {}

  record Text(Token token) implements Expr {}

  /** To {@code void} if there is no sort. */
  record Cast(Token token, @Nullable Sort sort, Expr operand) implements Expr {}

  record Unary(Token token, Expr operand) implements Expr {}

  record Binary(Token token, Expr left, Expr right) implements Expr {}

  record Choice(Token token, Expr condition, Expr yes, Expr no) implements Expr {}

  /** Plain or compound; {@code x++} adds 1 and yields the old value. */
  record Assignment(Token token, Var target, Expr value, boolean yieldsOld) implements Expr {}

  record Call(Token token, List<Expr> arguments) implements Expr {}
}
