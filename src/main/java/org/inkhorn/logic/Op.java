package org.inkhorn.logic;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The built-in operations, with SMT-LIB's meaning. {@code AND}, {@code OR}, {@code ADD} and {@code
 * MUL} take two or more arguments; every other has a fixed number.
 */
public enum Op implements Symbol {
  NOT("not"),
  AND("and"),
  OR("or"),
  IMPLIES("=>"),
  EQ("="),
  ITE("ite"),
  ADD("+"),
  SUB("-"),
  NEG("-"),
  MUL("*"),
  DIV("div"),
  MOD("mod"),
  REAL_DIV("/"),
  ABS("abs"),
  LT("<"),
  LE("<="),
  GT(">"),
  GE(">="),
  TO_REAL("to_real"),
  TO_INT("to_int"),
  SELECT("select"),
  STORE("store"),
  BVNOT("bvnot"),
  BVNEG("bvneg"),
  BVAND("bvand"),
  BVOR("bvor"),
  BVXOR("bvxor"),
  BVADD("bvadd"),
  BVSUB("bvsub"),
  BVMUL("bvmul"),
  BVUDIV("bvudiv"),
  BVUREM("bvurem"),
  BVSDIV("bvsdiv"),
  BVSREM("bvsrem"),
  BVSMOD("bvsmod"),
  BVSHL("bvshl"),
  BVLSHR("bvlshr"),
  BVASHR("bvashr"),
  BVULT("bvult"),
  BVULE("bvule"),
  BVUGT("bvugt"),
  BVUGE("bvuge"),
  BVSLT("bvslt"),
  BVSLE("bvsle"),
  BVSGT("bvsgt"),
  BVSGE("bvsge"),
  CONCAT("concat"),
  BV2NAT("bv2nat");

  private final String smtName;

  Op(String smtName) {
    this.smtName = smtName;
  }

  public String smtName() {
    return smtName;
  }

  @Override
  public @Nullable Sort result(List<Sort> arguments) {
    int count = arguments.size();
    if (count == 0) {
      return null;
    }
    Sort first = arguments.get(0);
    boolean alike = Collections.frequency(arguments, first) == count;
    boolean pair = count == 2 && alike;
    boolean truths = alike && first.equals(Sort.BOOL);
    boolean bits = first instanceof Sort.BitVec;
    return switch (this) {
      case NOT -> when(count == 1 && truths, first);
      case AND, OR -> when(count >= 2 && truths, first);
      case IMPLIES -> when(pair && truths, first);
      case EQ -> when(pair, Sort.BOOL);
      case ITE ->
          count == 3 && first.equals(Sort.BOOL)
              ? when(arguments.get(1).equals(arguments.get(2)), arguments.get(1))
              : null;
      case ADD, MUL -> when(count >= 2 && alike && first.isNumeric(), first);
      case SUB -> when(pair && first.isNumeric(), first);
      case NEG, ABS -> when(count == 1 && first.isNumeric(), first);
      case DIV, MOD -> when(pair && first.equals(Sort.INT), first);
      case REAL_DIV -> when(pair && first.equals(Sort.REAL), first);
      case LT, LE, GT, GE -> when(pair && first.isNumeric(), Sort.BOOL);
      case TO_REAL -> when(count == 1 && first.equals(Sort.INT), Sort.REAL);
      case TO_INT -> when(count == 1 && first.equals(Sort.REAL), Sort.INT);
      case SELECT ->
          first instanceof Sort.Array a
              ? when(arguments.equals(List.of(a, a.index())), a.element())
              : null;
      case STORE ->
          first instanceof Sort.Array a
              ? when(arguments.equals(List.of(a, a.index(), a.element())), a)
              : null;
      case BVNOT, BVNEG -> when(count == 1 && bits, first);
      case BVAND,
          BVOR,
          BVXOR,
          BVADD,
          BVSUB,
          BVMUL,
          BVUDIV,
          BVUREM,
          BVSDIV,
          BVSREM,
          BVSMOD,
          BVSHL,
          BVLSHR,
          BVASHR ->
          when(pair && bits, first);
      case BVULT, BVULE, BVUGT, BVUGE, BVSLT, BVSLE, BVSGT, BVSGE -> when(pair && bits, Sort.BOOL);
      case CONCAT ->
          count == 2
                  && first instanceof Sort.BitVec high
                  && arguments.get(1) instanceof Sort.BitVec low
              ? new Sort.BitVec(high.width() + low.width())
              : null;
      case BV2NAT -> when(count == 1 && bits, Sort.INT);
    };
  }

  private static @Nullable Sort when(boolean fits, Sort result) {
    return fits ? result : null;
  }
}
