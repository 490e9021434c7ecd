package org.inkhorn.frontend.ocaml.execute;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.inkhorn.frontend.ocaml.typing.Binder;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.frontend.ocaml.typing.TypedExpr;

/** The values of the variables, and of the type variables, at one point of a run. */
public record Env(Map<Binder, Value> values, Map<OcamlType.Variable, OcamlType> types) {
  Env with(Binder binder, Value value) {
    Map<Binder, Value> more = new HashMap<>(values);
    more.put(binder, value);
    return new Env(more, types);
  }

  public Env at(Map<OcamlType.Variable, OcamlType> instance) {
    Map<OcamlType.Variable, OcamlType> more = new HashMap<>(types);
    instance.forEach((variable, type) -> more.put(variable, type.ground(types)));
    return new Env(values, more);
  }

  Value get(Binder binder) {
    return Objects.requireNonNull(values.get(binder));
  }

  OcamlType typeOf(TypedExpr expr) {
    return expr.type().ground(types);
  }
}
