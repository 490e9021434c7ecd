package org.inkhorn.frontend.c;

import java.util.List;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** A statement of C. */
sealed interface Statement {
  static Statement nothing() {
    return new Sequence(List.of());
  }

  record Sequence(List<Statement> parts) implements Statement {}

  record Declare(Token name, Var variable) implements Statement {}

  record Evaluate(Expr expr) implements Statement {}

  record If(Expr condition, Statement yes, Statement no) implements Statement {}

  record Loop(Expr condition, boolean testsFirst, Statement body, Statement step)
      implements Statement {}

  record Switch(Expr subject, List<Case> cases) implements Statement {}

  /** The {@code default} if there is no value. */
  record Case(Token token, @Nullable Expr value, Statement body) {}

  /** {@code break} or {@code continue}. */
  record Jump(Token token) implements Statement {}

  record Return(Token token, @Nullable Expr value) implements Statement {}

  /** The statements in order, out of their braces. */
  default List<Statement> flattened() {
    return this instanceof Sequence sequence
        ? sequence.parts().stream().flatMap(part -> part.flattened().stream()).toList()
        : List.of(this);
  }
}
