package org.inkhorn.frontend.c.parse;

import java.util.List;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** A statement of C. */
public sealed interface CStatement {
  static CStatement nothing() {
    return new Sequence(List.of());
  }

  record Sequence(List<CStatement> parts) implements CStatement {}

  record Declare(CToken name, Var variable) implements CStatement {}

  record Evaluate(CExpr expr) implements CStatement {}

  record If(CExpr condition, CStatement yes, CStatement no) implements CStatement {}

  record Loop(CExpr condition, boolean testsFirst, CStatement body, CStatement step)
      implements CStatement {}

  record Switch(CExpr subject, List<Case> cases) implements CStatement {}

  /** The {@code default} if there is no value. */
  record Case(CToken token, @Nullable CExpr value, CStatement body) {}

  /** {@code break} or {@code continue}. */
  record Jump(CToken token) implements CStatement {}

  record Return(CToken token, @Nullable CExpr value) implements CStatement {}

  /** The statements in order, out of their braces. */
  default List<CStatement> flattened() {
    return this instanceof Sequence sequence
        ? sequence.parts().stream().flatMap(part -> part.flattened().stream()).toList()
        : List.of(this);
  }
}
