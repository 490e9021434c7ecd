package org.inkhorn.syntax;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;

/**
 * What one use of a symbol says of its arguments and result. The reader infers sorts from these,
 * and the printer does the same to see where inference needs help.
 */
record Signature(List<Type> parameters, Type result) {
  static Signature of(List<Sort> parameters, Sort result) {
    Map<String, Type> instance = new HashMap<>();
    return new Signature(
        parameters.stream().map(sort -> Type.of(sort, instance)).toList(),
        Type.of(result, instance));
  }

  /**
   * A constructor, selector, tester or constant array counts at every instance of its sort. {@code
   * count} matters to variadic operators.
   */
  static Signature of(Symbol symbol, int count) {
    if (symbol instanceof Op op) {
      return operator(op, count);
    }
    if (symbol instanceof Symbol.Constructor c) {
      return of(c.variant().fields().stream().map(Datatype.Field::sort).toList(), generic(c));
    }
    if (symbol instanceof Symbol.Selector s) {
      return of(
          List.of(generic(s.constructor())),
          s.constructor().variant().fields().get(s.field()).sort());
    }
    if (symbol instanceof Symbol.Tester t) {
      return of(List.of(generic(t.constructor())), Sort.BOOL);
    }
    if (symbol instanceof Symbol.Uninterpreted f) {
      return of(f.parameters(), f.sort());
    }
    Type any = Type.unknown();
    if (symbol instanceof Symbol.Indexed indexed) {
      return indexed.kind() == Symbol.Indexed.Kind.INT2BV
          ? of(List.of(Sort.INT), new Sort.BitVec(indexed.first()))
          : new Signature(List.of(any), Type.unknown());
    }
    return new Signature(List.of(any), Type.array(Type.unknown(), any));
  }

  /** Whether the result's width is worked out from the arguments', which a signature cannot say. */
  static boolean computesWidth(Symbol symbol) {
    return symbol == Op.CONCAT || symbol instanceof Symbol.Indexed;
  }

  /** For such a symbol: fills in the result, or answers false if an argument is still unknown. */
  boolean computeWidth(Symbol symbol) {
    if (parameters.stream().anyMatch(Type::isUnknown)) {
      return false;
    }
    Sort sort = symbol.result(parameters.stream().map(Type::sort).toList());
    if (sort != null) {
      result.unify(Type.of(sort));
    }
    return true;
  }

  private static Sort generic(Symbol.Constructor constructor) {
    return constructor.sort().datatype().generic();
  }

  private static Signature operator(Op op, int count) {
    Type any = Type.unknown();
    Type other = Type.unknown();
    Type number = Type.number();
    Type bool = Type.of(Sort.BOOL);
    return switch (op) {
      case NOT, AND, OR, IMPLIES -> alike(count, bool, bool);
      case ITE -> new Signature(List.of(bool, any, any), any);
      case ADD, SUB, MUL, NEG -> alike(count, number, number);
      case ABS -> alike(1, number, number);
      case DIV, MOD -> of(List.of(Sort.INT, Sort.INT), Sort.INT);
      case REAL_DIV -> of(List.of(Sort.REAL, Sort.REAL), Sort.REAL);
      case LT, LE, GT, GE -> alike(2, number, bool);
      case TO_REAL -> of(List.of(Sort.INT), Sort.REAL);
      case TO_INT -> of(List.of(Sort.REAL), Sort.INT);
      case SELECT -> new Signature(List.of(Type.array(any, other), any), other);
      case STORE ->
          new Signature(List.of(Type.array(any, other), any, other), Type.array(any, other));
      case BVNOT, BVNEG -> alike(1, any, any);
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
          alike(2, any, any);
      case EQ, BVULT, BVULE, BVUGT, BVUGE, BVSLT, BVSLE, BVSGT, BVSGE -> alike(2, any, bool);
      case CONCAT -> new Signature(List.of(any, other), Type.unknown());
      case BV2NAT -> alike(1, any, Type.of(Sort.INT));
    };
  }

  private static Signature alike(int count, Type each, Type result) {
    return new Signature(Collections.nCopies(count, each), result);
  }
}
