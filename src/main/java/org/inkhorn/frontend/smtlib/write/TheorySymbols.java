package org.inkhorn.frontend.smtlib.write;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.Op;
import org.jspecify.annotations.Nullable;

/**
 * The names of SMT-LIB's operations, with those that solvers add. A written file must not declare
 * one, and the reader gives each its meaning.
 */
public final class TheorySymbols {
  private static final Map<String, Op> OPS =
      new HashMap<>(
          Map.of(
              "implies",
              Op.IMPLIES,
              "iff",
              Op.EQ,
              "if",
              Op.ITE,
              "bv2int",
              Op.BV2NAT,
              "ubv_to_int",
              Op.BV2NAT));

  /** These have no operation of their own in the logic, and are written with others. */
  private static final Set<String> DERIVED =
      Set.of(
          "true",
          "false",
          "distinct",
          "xor",
          "is_int",
          "rem",
          "^",
          "bvcomp",
          "sbv_to_int",
          "bvnand",
          "bvnor",
          "bvxnor");

  static {
    for (Op op : Op.values()) {
      OPS.putIfAbsent(op.smtName(), op);
    }
    // Z3 prints these where the divisor is not zero.
    for (Op op : List.of(Op.BVUDIV, Op.BVUREM, Op.BVSDIV, Op.BVSREM, Op.BVSMOD)) {
      OPS.put(op.smtName() + "_i", op);
    }
  }

  private TheorySymbols() {}

  public static boolean has(String name) {
    return OPS.containsKey(name) || DERIVED.contains(name);
  }

  /** The operation of the logic that has this name, if one has. */
  public static @Nullable Op operation(String name) {
    return OPS.get(name);
  }
}
