package org.inkhorn.frontend.ocaml.emit;

import java.util.List;
import java.util.stream.Stream;
import org.inkhorn.frontend.ocaml.execute.PathEnd;
import org.inkhorn.frontend.ocaml.execute.Value;
import org.inkhorn.logic.Term;

/**
 * A way into the program, and the paths on which it fails.
 *
 * @param isMain false for the top level
 */
record EntryPoint(boolean isMain, List<Value> arguments, List<PathEnd.Thrown> failures) {
  /** The arguments that hold functions are taken apart, as no one term stands for them. */
  static List<Value> leaves(List<Value> values) {
    return values.stream()
        .flatMap(
            value ->
                value instanceof Value.Built built
                    ? leaves(built.fields()).stream()
                    : Stream.of(value))
        .toList();
  }

  List<Term> terms() {
    return leaves(arguments).stream()
        .map(value -> value instanceof Value.Table table ? table.term() : Value.scalar(value))
        .toList();
  }
}
