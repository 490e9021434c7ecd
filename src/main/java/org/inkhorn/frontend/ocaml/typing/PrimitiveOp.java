package org.inkhorn.frontend.ocaml.typing;

/**
 * The operations that the prelude declares as {@code external ... = "%name"}, where the name is
 * that of a constant here in lower case.
 *
 * <p>To add a function to the library, write it in OCaml in {@code prelude.ml} if you can. That
 * file lies in this package under {@code src/main/resources}. If it needs a new operation:
 *
 * <ol>
 *   <li>add a constant here;
 *   <li>declare it in {@code prelude.ml}, with its type;
 *   <li>give its meaning in {@code execute.Primitives.apply}, which does not compile until you do.
 * </ol>
 *
 * <p>Either way, take the name out of {@link UnreadNames}, list it in {@code docs/ocaml.md}, and
 * give it a line in {@code src/test/resources/ocaml/meanings.txt}, which is run against the real
 * OCaml.
 */
public enum PrimitiveOp {
  ADD,
  SUB,
  MUL,
  NEG,
  ABS,
  MIN,
  MAX,
  DIV,
  MOD,
  FLOAT_DIV,
  TO_FLOAT,
  TRUNCATE,
  FLOOR,
  NOT,
  AND,
  OR,
  EQ,
  NE,
  SAME,
  NOT_SAME,
  LT,
  LE,
  GT,
  GE,
  COMPARE,
  RAISE,
  ASSERT,
  ASSUME,
  STOP,
  PIPE,
  APPLY;

  /** Whether a constant may be made with it, and so be computed afresh at each use. */
  boolean isArithmetic() {
    return this == ADD || this == SUB || this == MUL || this == NEG;
  }

  /**
   * Whether it can fail, and so needs the place of each use, even where it is passed as a value.
   */
  boolean divides() {
    return this == DIV || this == MOD || this == FLOAT_DIV;
  }
}
