package org.inkhorn.frontend.ocaml.execute;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.inkhorn.frontend.Identifiers;
import org.inkhorn.frontend.ocaml.typing.Binder;
import org.inkhorn.frontend.ocaml.typing.Constructor;
import org.inkhorn.frontend.ocaml.typing.Lambda;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.frontend.ocaml.typing.Pattern;
import org.inkhorn.frontend.ocaml.typing.Prelude;
import org.inkhorn.frontend.ocaml.typing.PrimitiveOp;
import org.inkhorn.frontend.ocaml.typing.TypeDefinition;
import org.inkhorn.frontend.ocaml.typing.TypedExpr;

/** Writes OCaml's {@code compare} for a type with constructors. */
final class StructuralCompare {
  private static final OcamlType INT = TypeDefinition.INT.of();

  private StructuralCompare() {}

  /** Constructors without fields come first, then the order is as declared, then field by field. */
  static Lambda of(OcamlType type) {
    List<Constructor> ranked = new ArrayList<>(type.definition().constructors);
    ranked.sort(Comparator.comparing(constructor -> !constructor.fields().isEmpty()));
    List<TypedExpr.Case> cases = new ArrayList<>();
    for (Constructor constructor : ranked) {
      List<Binder> left =
          constructor.fieldsAt(type).stream().map(field -> Binder.synthetic("", field)).toList();
      List<Binder> right = left.stream().map(binder -> Binder.synthetic("", binder.type)).toList();
      cases.add(both(pattern(constructor, left), pattern(constructor, right), fields(left, right)));
      cases.add(both(pattern(constructor, left), Pattern.ANY, TypedExpr.integer(-1)));
      cases.add(both(Pattern.ANY, pattern(constructor, right), TypedExpr.integer(1)));
    }
    List<Binder> operands = List.of(Binder.synthetic("", type), Binder.synthetic("", type));
    TypedExpr body =
        new TypedExpr.Match(
            TypedExpr.tuple(operands.stream().map(Binder::use).toList()),
            cases,
            List.of(),
            INT,
            Prelude.NOWHERE);
    return Lambda.helper(
        "compare_" + Identifiers.from(type.definition().name, "t"),
        operands,
        body,
        Prelude.NOWHERE);
  }

  private static Pattern pattern(Constructor constructor, List<Binder> fields) {
    return new Pattern.Built(constructor, fields.stream().map(Pattern::of).toList());
  }

  private static TypedExpr.Case both(Pattern left, Pattern right, TypedExpr body) {
    return new TypedExpr.Case(
        new Pattern.Built(Constructor.tuple(2), List.of(left, right)), null, body);
  }

  private static TypedExpr fields(List<Binder> left, List<Binder> right) {
    TypedExpr result = TypedExpr.integer(0);
    for (int i = left.size() - 1; i >= 0; i--) {
      List<TypedExpr> pair = List.of(left.get(i).use(), right.get(i).use());
      TypedExpr compared = new TypedExpr.Primitive(PrimitiveOp.COMPARE, pair, INT, Prelude.NOWHERE);
      result =
          i == left.size() - 1
              ? compared
              : new TypedExpr.If(
                  new TypedExpr.Primitive(
                      PrimitiveOp.EQ, pair, TypeDefinition.BOOL.of(), Prelude.NOWHERE),
                  result,
                  compared,
                  INT);
    }
    return result;
  }
}
