package org.inkhorn.frontend.c;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.inkhorn.logic.Graphs;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;

/** The functions and globals of a file. */
final class Program {
  static final Comparator<Var> BY_DECLARATION =
      Comparator.comparingInt(v -> Integer.parseInt(v.name().substring(v.name().indexOf('!') + 1)));

  final Map<String, Routine> routines = new LinkedHashMap<>();

  final Set<Var> globals = new LinkedHashSet<>();

  /** A global that is only {@code extern} has none. */
  final Map<Var, Term> initialValues = new HashMap<>();

  private int variables;

  Var variable(String name, Sort sort) {
    return new Var(name + "!" + ++variables, sort);
  }

  static String nameOf(Var variable) {
    return variable.name().substring(0, variable.name().indexOf('!'));
  }

  List<Routine> callees(Routine caller) {
    return caller.calls.stream().flatMap(name -> Stream.ofNullable(routines.get(name))).toList();
  }

  /** The routine and all that it may call, directly or not. */
  Set<Routine> reachedFrom(Routine start) {
    Set<Routine> reached = new LinkedHashSet<>(List.of(start));
    for (Deque<Routine> waiting = new ArrayDeque<>(reached); !waiting.isEmpty(); ) {
      callees(waiting.pop()).stream().filter(reached::add).forEach(waiting::add);
    }
    return reached;
  }

  boolean isCalled(Routine routine) {
    return routines.values().stream()
        .anyMatch(caller -> caller.calls.contains(routine.name.text()));
  }

  /** {@code main}, or else the functions that are called only from their own recursion. */
  List<Routine> entries() {
    Routine main = routines.get("main");
    if (main != null) {
      return List.of(main);
    }
    Set<Routine> entries = new LinkedHashSet<>(routines.values());
    for (List<Routine> group : Graphs.components(List.copyOf(entries), this::callees)) {
      group.stream()
          .flatMap(member -> callees(member).stream())
          .filter(callee -> !group.contains(callee))
          .forEach(callee -> entries.removeAll(reachedFrom(callee)));
    }
    return List.copyOf(entries);
  }

  /** Gives each routine the globals of its callees too, in order of declaration. */
  void link() {
    for (Routine routine : routines.values()) {
      Set<Routine> reached = reachedFrom(routine);
      gather(routine, reached, r -> r.globalsUsed);
      gather(routine, reached, r -> r.globalsChanged);
    }
  }

  private void gather(Routine routine, Set<Routine> reached, Function<Routine, Set<Var>> set) {
    List<Var> all =
        globals.stream()
            .filter(global -> reached.stream().anyMatch(r -> set.apply(r).contains(global)))
            .toList();
    set.apply(routine).clear();
    set.apply(routine).addAll(all);
  }
}
