package org.inkhorn.syntax.scope;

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
public record SymbolType(List<InferredSort> parameters, InferredSort result) {
  static SymbolType of(List<Sort> parameters, Sort result) {
    Map<String, InferredSort> instance = new HashMap<>();
    return new SymbolType(
        parameters.stream().map(sort -> InferredSort.of(sort, instance)).toList(),
        InferredSort.of(result, instance));
  }

  /**
   * A constructor, selector, tester or constant array counts at every instance of its sort. {@code
   * count} matters to variadic operators.
   */
  public static SymbolType of(Symbol symbol, int count) {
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
    InferredSort any = InferredSort.unknown();
    if (symbol instanceof Symbol.Indexed indexed) {
      return indexed.kind() == Symbol.Indexed.Kind.INT2BV
          ? of(List.of(Sort.INT), new Sort.BitVec(indexed.first()))
          : new SymbolType(List.of(any), InferredSort.unknown());
    }
    return new SymbolType(List.of(any), InferredSort.array(InferredSort.unknown(), any));
  }

  /** Whether the result's width is worked out from the arguments', which a signature cannot say. */
  public static boolean computesWidth(Symbol symbol) {
    return symbol == Op.CONCAT || symbol instanceof Symbol.Indexed;
  }

  /** For such a symbol: fills in the result, or answers false if an argument is still unknown. */
  public boolean computeWidth(Symbol symbol) {
    if (parameters.stream().anyMatch(InferredSort::isUnknown)) {
      return false;
    }
    Sort sort = symbol.result(parameters.stream().map(InferredSort::sort).toList());
    if (sort != null) {
      result.unify(InferredSort.of(sort));
    }
    return true;
  }

  private static Sort generic(Symbol.Constructor constructor) {
    return constructor.sort().datatype().generic();
  }

  private static SymbolType operator(Op op, int count) {
    InferredSort any = InferredSort.unknown();
    InferredSort other = InferredSort.unknown();
    InferredSort number = InferredSort.number();
    InferredSort bool = InferredSort.of(Sort.BOOL);
    return switch (op) {
      case NOT, AND, OR, IMPLIES -> alike(count, bool, bool);
      case ITE -> new SymbolType(List.of(bool, any, any), any);
      case ADD, SUB, MUL, NEG -> alike(count, number, number);
      case ABS -> alike(1, number, number);
      case DIV, MOD -> of(List.of(Sort.INT, Sort.INT), Sort.INT);
      case REAL_DIV -> of(List.of(Sort.REAL, Sort.REAL), Sort.REAL);
      case LT, LE, GT, GE -> alike(2, number, bool);
      case TO_REAL -> of(List.of(Sort.INT), Sort.REAL);
      case TO_INT -> of(List.of(Sort.REAL), Sort.INT);
      case SELECT -> new SymbolType(List.of(InferredSort.array(any, other), any), other);
      case STORE ->
          new SymbolType(
              List.of(InferredSort.array(any, other), any, other), InferredSort.array(any, other));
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
      case CONCAT -> new SymbolType(List.of(any, other), InferredSort.unknown());
      case BV2NAT -> alike(1, any, InferredSort.of(Sort.INT));
    };
  }

  private static SymbolType alike(int count, InferredSort each, InferredSort result) {
    return new SymbolType(Collections.nCopies(count, each), result);
  }
}
