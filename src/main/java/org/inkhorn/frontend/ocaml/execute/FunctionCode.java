package org.inkhorn.frontend.ocaml.execute;

import java.util.List;
import java.util.Map;
import org.inkhorn.frontend.ocaml.typing.Binder;
import org.inkhorn.frontend.ocaml.typing.Lambda;
import org.inkhorn.frontend.ocaml.typing.OcamlType;
import org.inkhorn.frontend.ocaml.typing.Pattern;

/** A function's text at one choice of its type variables. */
public record FunctionCode(Lambda lambda, Map<OcamlType.Variable, OcamlType> types) {
  /** How many values a call needs: those captured, then the arguments. */
  int width() {
    return lambda.captured().size() + lambda.parameters.size();
  }

  OcamlType result() {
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
