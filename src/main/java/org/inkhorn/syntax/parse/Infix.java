package org.inkhorn.syntax.parse;

import java.util.HashMap;
import java.util.Map;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Symbol;
import org.jspecify.annotations.Nullable;

/** The operators that stand between their operands, for both reading and printing. */
public enum Infix {
  IFF(Op.EQ, Precedence.IFF, "<=>", "⇔"),
  IMPLIES(Op.IMPLIES, Precedence.IMPLIES, "=>", "⇒"),
  OR(Op.OR, Precedence.OR, "||", "∨"),
  AND(Op.AND, Precedence.AND, "&&", "∧"),
  UNEQUAL(Op.EQ, Precedence.COMPARISON, "!=", "≠"),
  EQUAL(Op.EQ, Precedence.COMPARISON, "=", "="),
  LESS(Op.LT, Precedence.COMPARISON, "<", "<"),
  AT_MOST(Op.LE, Precedence.COMPARISON, "<=", "≤"),
  GREATER(Op.GT, Precedence.COMPARISON, ">", ">"),
  AT_LEAST(Op.GE, Precedence.COMPARISON, ">=", "≥"),
  PLUS(Op.ADD, Precedence.SUM, "+", "+"),
  MINUS(Op.SUB, Precedence.SUM, "-", "-"),
  TIMES(Op.MUL, Precedence.PRODUCT, "*", "*"),
  OVER(Op.REAL_DIV, Precedence.PRODUCT, "/", "/"),
  DIV(Op.DIV, Precedence.PRODUCT, "div", "div"),
  MOD(Op.MOD, Precedence.PRODUCT, "mod", "mod");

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

  public final Op op;
  public final Precedence level;
  public final String ascii;
  public final String unicode;

  Infix(Op op, Precedence level, String ascii, String unicode) {
    this.op = op;
    this.level = level;
    this.ascii = ascii;
    this.unicode = unicode;
  }

  static @Nullable Infix of(Token token) {
    return token.is(token.text()) ? BY_SPELLING.get(token.text()) : null;
  }

  public static @Nullable Infix of(Symbol symbol) {
    return BY_SYMBOL.get(symbol);
  }

  /** Whether {@code a + b + c} is one application to three arguments. */
  public boolean isVariadic() {
    return this == OR || this == AND || this == PLUS || this == TIMES;
  }

  boolean orders() {
    return level == Precedence.COMPARISON && op != Op.EQ;
  }
}
