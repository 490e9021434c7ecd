package org.inkhorn.frontend.c.parse;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/** A function that the file defines. */
public final class CFunction {
  public final CToken name;
  public final List<Var> parameters = new ArrayList<>();
  public final @Nullable Var result;
  public CStatement body = CStatement.nothing();

  // The parser notes what the body itself does; CProgram.link adds what its callees do.
  final Set<String> calls = new LinkedHashSet<>();
  public final Set<Var> globalsUsed = new LinkedHashSet<>();
  public final Set<Var> globalsChanged = new LinkedHashSet<>();

  CFunction(CToken name, @Nullable Sort result) {
    this.name = name;
    this.result = result == null ? null : new Var("result!0", result);
  }

  public boolean isMain() {
    return name.is("main");
  }

  /** The first arguments of its predicate. To {@code main}, globals are like locals. */
  public List<Var> inputs() {
    return isMain()
        ? parameters
        : Stream.concat(parameters.stream(), globalsUsed.stream()).toList();
  }

  /** The remaining arguments of its predicate. */
  public List<Var> outputs() {
    return Stream.concat(
            isMain() ? Stream.empty() : globalsChanged.stream(), Stream.ofNullable(result))
        .toList();
  }
}
