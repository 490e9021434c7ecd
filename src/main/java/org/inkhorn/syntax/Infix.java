package org.inkhorn.syntax;

import java.util.HashMap;
import java.util.Map;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Symbol;
import org.jspecify.annotations.Nullable;

/** The operators that stand between their operands, for both reading and printing. */
enum Infix {
  IFF(Op.EQ, Level.IFF, "<=>", "⇔"),
  IMPLIES(Op.IMPLIES, Level.IMPLIES, "=>", "⇒"),
  OR(Op.OR, Level.OR, "||", "∨"),
  AND(Op.AND, Level.AND, "&&", "∧"),
  UNEQUAL(Op.EQ, Level.COMPARISON, "!=", "≠"),
  EQUAL(Op.EQ, Level.COMPARISON, "=", "="),
  LESS(Op.LT, Level.COMPARISON, "<", "<"),
  AT_MOST(Op.LE, Level.COMPARISON, "<=", "≤"),
  GREATER(Op.GT, Level.COMPARISON, ">", ">"),
  AT_LEAST(Op.GE, Level.COMPARISON, ">=", "≥"),
  PLUS(Op.ADD, Level.SUM, "+", "+"),
  MINUS(Op.SUB, Level.SUM, "-", "-"),
  TIMES(Op.MUL, Level.PRODUCT, "*", "*"),
  OVER(Op.REAL_DIV, Level.PRODUCT, "/", "/"),
  DIV(Op.DIV, Level.PRODUCT, "div", "div"),
  MOD(Op.MOD, Level.PRODUCT, "mod", "mod");

  private static final Map<String, Infix> BY_SPELLING = new HashMap<>();
  private static final Map<Symbol, Infix> BY_SYMBOL = new HashMap<>();

  static {
    BY_SPELLING.put("and", AND);
    BY_SPELLING.put("or", OR);
    for (Infix infix : values()) {
      BY_SPELLING.put(infix.ascii, infix);
      BY_SYMBOL.put(infix.op, infix);
    }
    BY_SYMBOL.put(Op.EQ, EQUAL);
  }

  final Op op;
  final Level level;
  final String ascii;
  final String unicode;

  Infix(Op op, Level level, String ascii, String unicode) {
    this.op = op;
    this.level = level;
    this.ascii = ascii;
    this.unicode = unicode;
  }

  static @Nullable Infix of(Token token) {
    return token.is(token.text()) ? BY_SPELLING.get(token.text()) : null;
  }

  static @Nullable Infix of(Symbol symbol) {
    return BY_SYMBOL.get(symbol);
  }

  /** Whether {@code a + b + c} is one application to three arguments. */
  boolean isVariadic() {
    return this == OR || this == AND || this == PLUS || this == TIMES;
  }

  boolean orders() {
    return level == Level.COMPARISON && op != Op.EQ;
  }
}
