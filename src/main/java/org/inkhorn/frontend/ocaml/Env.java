package org.inkhorn.frontend.ocaml;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The values of the variables, and of the type variables, at one point of a run. */
record Env(Map<Binder, Value> values, Map<Type.Variable, Type> types) {
  Env with(Binder binder, Value value) {
    Map<Binder, Value> more = new HashMap<>(values);
    more.put(binder, value);
    return new Env(more, types);
  }

  Env at(Map<Type.Variable, Type> instance) {
    Map<Type.Variable, Type> more = new HashMap<>(types);
    instance.forEach((variable, type) -> more.put(variable, type.ground(types)));
    return new Env(values, more);
  }

  Value get(Binder binder) {
    return Objects.requireNonNull(values.get(binder));
  }

  Type typeOf(Expr expr) {
    return expr.type().ground(types);
  }
}
