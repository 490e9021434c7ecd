package org.inkhorn.frontend.c.parse;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;

/** The functions and globals of a file. */
public final class CProgram {
  public static final Comparator<Var> BY_DECLARATION =
      Comparator.comparingInt(v -> Integer.parseInt(v.name().substring(v.name().indexOf('!') + 1)));

  public final Map<String, CFunction> functions = new LinkedHashMap<>();

  final Set<Var> globals = new LinkedHashSet<>();

  /** A global that is only {@code extern} has none. */
  public final Map<Var, Term> initialValues = new HashMap<>();

  private int variables;

  public Var variable(String name, Sort sort) {
    return new Var(name + "!" + ++variables, sort);
  }

  public static String nameOf(Var variable) {
    return variable.name().substring(0, variable.name().indexOf('!'));
  }

  public List<CFunction> callees(CFunction caller) {
    return caller.calls.stream().flatMap(name -> Stream.ofNullable(functions.get(name))).toList();
  }

  /** The function and all that it may call, directly or not. */
  public Set<CFunction> reachedFrom(CFunction start) {
    Set<CFunction> reached = new LinkedHashSet<>(List.of(start));
    for (Deque<CFunction> waiting = new ArrayDeque<>(reached); !waiting.isEmpty(); ) {
      callees(waiting.pop()).stream().filter(reached::add).forEach(waiting::add);
    }
    return reached;
  }

  public boolean isCalled(CFunction function) {
    return functions.values().stream()
        .anyMatch(caller -> caller.calls.contains(function.name.text()));
  }

  /** {@code main}, or else the functions that are called only from their own recursion. */
  public List<CFunction> entries() {
    CFunction main = functions.get("main");
    if (main != null) {
      return List.of(main);
    }
    Set<CFunction> entries = new LinkedHashSet<>(functions.values());
    for (List<CFunction> group : Graphs.components(List.copyOf(entries), this::callees)) {
      group.stream()
          .flatMap(member -> callees(member).stream())
          .filter(callee -> !group.contains(callee))
          .forEach(callee -> entries.removeAll(reachedFrom(callee)));
    }
    return List.copyOf(entries);
  }

  /** Gives each function the globals of its callees too, in order of declaration. */
  void link() {
    for (CFunction function : functions.values()) {
      Set<CFunction> reached = reachedFrom(function);
      gather(function, reached, r -> r.globalsUsed);
      gather(function, reached, r -> r.globalsChanged);
    }
  }

  /**
   * Widens one of a function's sets of globals to all that the reached functions have in theirs.
   */
  private void gather(
      CFunction function, Set<CFunction> reached, Function<CFunction, Set<Var>> set) {
    Set<Var> all = new HashSet<>();
    reached.forEach(callee -> all.addAll(set.apply(callee)));
    set.apply(function).clear();
    globals.stream().filter(all::contains).forEach(set.apply(function)::add);
  }
}
