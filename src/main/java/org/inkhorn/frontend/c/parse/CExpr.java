package org.inkhorn.frontend.c.parse;

import java.util.List;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** An expression of C. A variable is a {@link Var} that no other declaration shares. */
public sealed interface CExpr {
  CToken token();

  /** A variable or a constant. */
  record Leaf(CToken token, Term term) implements CExpr {}

  record Text(CToken token) implements CExpr {}

  /** To {@code void} if there is no sort. */
  record Cast(CToken token, @Nullable Sort sort, CExpr operand) implements CExpr {}

  record Unary(CToken token, CExpr operand) implements CExpr {}

  record Binary(CToken token, CExpr left, CExpr right) implements CExpr {}

  record Choice(CToken token, CExpr condition, CExpr yes, CExpr no) implements CExpr {}

  /** Plain or compound; {@code x++} adds 1 and yields the old value. */
  record Assignment(CToken token, Var target, CExpr value, boolean yieldsOld) implements CExpr {}

  record Call(CToken token, List<CExpr> arguments) implements CExpr {}
}
