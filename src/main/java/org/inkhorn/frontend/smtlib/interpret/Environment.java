package org.inkhorn.frontend.smtlib.interpret;

import java.util.List;
import org.inkhorn.frontend.smtlib.read.SExpr;
import org.jspecify.annotations.Nullable;

/** The local names that a term sees, innermost first. */
final class Environment {
  static final Environment NONE = new Environment("", null, null, false);

  /** Where the body of a polymorphic function starts. */
  static final Environment POLYMORPHIC = new Environment("", null, null, true);

  /**
   * What a name stands for: a value; a term that is evaluated when it is first needed; or, with
   * neither, a variable whose value is still sought.
   */
  static final class Cell {
    final @Nullable SExpr term;
    final Environment environment;
    @Nullable TextValue value;

    Cell(@Nullable TextValue value) {
      this.term = null;
      this.environment = NONE;
      this.value = value;
    }

    Cell(SExpr term, Environment environment) {
      this.term = term;
      this.environment = environment;
    }
  }

  /** Whether a sort's name may be a parameter here, whose instance is not known. */
  final boolean polymorphic;

  private final String name;
  private final @Nullable Cell cell;
  private final @Nullable Environment outer;

  private Environment(
      String name, @Nullable Cell cell, @Nullable Environment outer, boolean polymorphic) {
    this.name = name;
    this.cell = cell;
    this.outer = outer;
    this.polymorphic = polymorphic;
  }

  Environment with(String local, Cell meaning) {
    return new Environment(local, meaning, this, polymorphic);
  }

  /** Binds the names of {@code ((NAME SORT)...)}. */
  Environment with(List<SExpr> variables, List<TextValue> values) {
    Environment inner = this;
    for (int i = 0; i < variables.size(); i++) {
      inner = inner.with(variables.get(i).get(0).text(), new Cell(values.get(i)));
    }
    return inner;
  }

  @Nullable Cell find(String local, Allowance allowance) {
    int passed = 0;
    Environment at = this;
    while (at != null && !at.name.equals(local)) {
      at = at.outer;
      passed++;
    }
    allowance.spend(passed / 32);
    return at == null ? null : at.cell;
  }
}
