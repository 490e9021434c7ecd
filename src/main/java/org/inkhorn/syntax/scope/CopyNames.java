package org.inkhorn.syntax.scope;

import java.util.List;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;

/**
 * Names for the monomorphic copies in an exported script. The type variable {@code a} becomes the
 * type {@code A}, and {@code rev} at {@code List(Int)} becomes {@code rev_List_Int}.
 */
public final class CopyNames {
  private CopyNames() {}

  static String of(Sort.Opaque sort) {
    String name = sort.name();
    return sort.variable() && !name.isEmpty()
        ? Character.toUpperCase(name.charAt(0)) + name.substring(1)
        : name;
  }

  static String of(Predicate predicate) {
    return predicate.name()
        + (predicate.general().equals(predicate) ? "" : suffix(predicate.typeArguments()));
  }

  /** What is put after a name for these type arguments. */
  public static String suffix(List<Sort> sorts) {
    StringBuilder suffix = new StringBuilder();
    for (Sort sort : sorts) {
      suffix.append('_').append(head(sort)).append(suffix(Sort.argumentsOf(sort)));
    }
    return suffix.toString();
  }

  private static String head(Sort sort) {
    if (sort instanceof Sort.Data data) {
      return data.datatype().name();
    }
    if (sort instanceof Sort.Opaque opaque) {
      return of(opaque);
    }
    if (sort instanceof Sort.BitVec bits) {
      return "BitVec" + bits.width();
    }
    return sort instanceof Sort.Array ? "Array" : new ScopedSpelling(Scope.EMPTY, true).sort(sort);
  }
}
