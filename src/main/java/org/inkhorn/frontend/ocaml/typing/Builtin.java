package org.inkhorn.frontend.ocaml.typing;

/** The operations that the prelude declares as {@code external … = "%name"}. */
public enum Builtin {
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

  boolean isArithmetic() {
    return this == ADD || this == SUB || this == MUL || this == NEG;
  }

  boolean divides() {
    return this == DIV || this == MOD || this == FLOAT_DIV;
  }
}
