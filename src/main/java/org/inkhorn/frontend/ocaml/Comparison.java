package org.inkhorn.frontend.ocaml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.inkhorn.frontend.Identifiers;

/** Writes OCaml's {@code compare} for a type with constructors. */
final class Comparison {
  private static final Type INT = Family.INT.of();

  private Comparison() {}

  /** Constructors without fields come first, then the order is as declared, then field by field. */
  static Lambda of(Type type) {
    List<Constructor> ranked = new ArrayList<>(type.family().constructors);
    ranked.sort(Comparator.comparing(constructor -> !constructor.fields().isEmpty()));
    List<Expr.Case> cases = new ArrayList<>();
    for (Constructor constructor : ranked) {
      List<Binder> left =
          constructor.fieldsAt(type).stream().map(field -> Binder.synthetic("", field)).toList();
      List<Binder> right = left.stream().map(binder -> Binder.synthetic("", binder.type)).toList();
      cases.add(both(pattern(constructor, left), pattern(constructor, right), fields(left, right)));
      cases.add(both(pattern(constructor, left), Pattern.ANY, Expr.integer(-1)));
      cases.add(both(Pattern.ANY, pattern(constructor, right), Expr.integer(1)));
    }
    List<Binder> operands = List.of(Binder.synthetic("", type), Binder.synthetic("", type));
    Expr body =
        new Expr.Match(
            Expr.tuple(operands.stream().map(Binder::use).toList()),
            cases,
            List.of(),
            INT,
            Prelude.NOWHERE);
    return Lambda.helper(
        "compare_" + Identifiers.from(type.family().name, "t"), operands, body, Prelude.NOWHERE);
  }

  private static Pattern pattern(Constructor constructor, List<Binder> fields) {
    return new Pattern.Built(constructor, fields.stream().map(Pattern::of).toList());
  }

  private static Expr.Case both(Pattern left, Pattern right, Expr body) {
    return new Expr.Case(new Pattern.Built(Constructor.tuple(2), List.of(left, right)), null, body);
  }

  private static Expr fields(List<Binder> left, List<Binder> right) {
    Expr result = Expr.integer(0);
    for (int i = left.size() - 1; i >= 0; i--) {
      List<Expr> pair = List.of(left.get(i).use(), right.get(i).use());
      Expr compared = new Expr.Primitive(Builtin.COMPARE, pair, INT, Prelude.NOWHERE);
      result =
          i == left.size() - 1
              ? compared
              : new Expr.If(
                  new Expr.Primitive(Builtin.EQ, pair, Family.BOOL.of(), Prelude.NOWHERE),
                  result,
                  compared,
                  INT);
    }
    return result;
  }
}
