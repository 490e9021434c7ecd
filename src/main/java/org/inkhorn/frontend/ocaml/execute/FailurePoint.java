package org.inkhorn.frontend.ocaml.execute;

import java.util.List;
import org.inkhorn.frontend.ocaml.typing.Constructor;
import org.inkhorn.frontend.ocaml.typing.TypeDefinition;
import org.inkhorn.logic.Terms;
import org.inkhorn.source.Place;

/** A place where a run can fail without a {@code raise}. */
public record FailurePoint(Kind kind, Place place) {
  public enum Kind {
    ASSERTION,
    MATCH,
    DIVISION,
    /** OCaml goes on with an infinity or nan, which no real stands for. Nothing catches this. */
    FLOAT_DIVISION
  }

  Value.Built exception() {
    Value location =
        new Value.Unknown(
            Terms.integer(((long) place.line() << 20) + place.column()),
            TypeDefinition.LOCATION.of());
    return switch (kind) {
      case ASSERTION ->
          new Value.Built(Constructor.ASSERT_FAILURE, List.of(location), TypeDefinition.EXN.of());
      case MATCH ->
          new Value.Built(Constructor.MATCH_FAILURE, List.of(location), TypeDefinition.EXN.of());
      case DIVISION, FLOAT_DIVISION ->
          new Value.Built(Constructor.DIVISION_BY_ZERO, List.of(), TypeDefinition.EXN.of());
    };
  }
}
