package org.inkhorn.frontend.ocaml;

import java.util.List;
import java.util.Map;

/** A function's text at one choice of its type variables. */
record Code(Lambda lambda, Map<Type.Variable, Type> types) {
  /** How many values a call needs: those captured, then the arguments. */
  int width() {
    return lambda.captured().size() + lambda.parameters.size();
  }

  Type result() {
    return lambda.body.type().ground(types);
  }

  /** The pattern that takes the value at this position of a call. */
  Pattern pattern(int position) {
    List<Binder> captured = lambda.captured();
    return position < captured.size()
        ? Pattern.of(captured.get(position))
        : lambda.parameters.get(position - captured.size());
  }
}
