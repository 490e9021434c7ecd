package org.inkhorn.frontend.c;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** A function that the file defines. */
final class Routine {
  final Token name;
  final List<Var> parameters = new ArrayList<>();
  final @Nullable Var result;
  Statement body = Statement.nothing();

  // The parser notes what the body itself does; Program.link adds what its callees do.
  final Set<String> calls = new LinkedHashSet<>();
  final Set<Var> globalsUsed = new LinkedHashSet<>();
  final Set<Var> globalsChanged = new LinkedHashSet<>();

  Routine(Token name, @Nullable Sort result) {
    this.name = name;
    this.result = result == null ? null : new Var("result!0", result);
  }

  boolean isMain() {
    return name.is("main");
  }

  /** The first arguments of its predicate. To {@code main}, globals are like locals. */
  List<Var> inputs() {
    return isMain()
        ? parameters
        : Stream.concat(parameters.stream(), globalsUsed.stream()).toList();
  }

  /** The remaining arguments of its predicate. */
  List<Var> outputs() {
    return Stream.concat(
            isMain() ? Stream.empty() : globalsChanged.stream(), Stream.ofNullable(result))
        .toList();
  }
}
