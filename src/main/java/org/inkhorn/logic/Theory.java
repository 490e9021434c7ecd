package org.inkhorn.logic;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inkhorn.logic.collections.Graphs;

/** Declarations, each list in an order in which they can be declared. */
public record Theory(
    List<Sort.Opaque> opaqueSorts,
    List<Datatype> datatypes,
    List<Symbol.Uninterpreted> functions,
    List<Predicate> predicates) {
  public static final Theory EMPTY = new Theory(List.of(), List.of(), List.of(), List.of());

  public Theory {
    opaqueSorts = List.copyOf(opaqueSorts);
    datatypes = List.copyOf(datatypes);
    functions = List.copyOf(functions);
    predicates = List.copyOf(predicates);
  }

  /** These declarations, then those of the other theory that are new. */
  public Theory plus(Theory other) {
    return new Theory(
        union(opaqueSorts, other.opaqueSorts),
        union(datatypes, other.datatypes),
        union(functions, other.functions),
        union(predicates, other.predicates));
  }

  /** The predicates in mutually recursive groups, each group after those that it uses. */
  public List<List<Predicate>> predicateGroups() {
    Set<Predicate> declared = new HashSet<>(predicates);
    return inDeclaredOrder(
        predicates,
        Graphs.components(
            predicates,
            user ->
                user.callees().stream().map(p -> declared.contains(p) ? p : p.general()).toList()));
  }

  /** The datatypes in mutually recursive groups, each group after those that it uses. */
  public List<List<Datatype>> datatypeGroups() {
    return inDeclaredOrder(datatypes, Graphs.components(datatypes, Datatype::mentioned));
  }

  private static <T> List<List<T>> inDeclaredOrder(List<T> declared, List<List<T>> groups) {
    Map<T, Integer> positions = new HashMap<>();
    declared.forEach(member -> positions.put(member, positions.size()));
    Comparator<T> order = Comparator.comparing(member -> positions.getOrDefault(member, 0));
    return groups.stream()
        .map(group -> group.stream().filter(positions::containsKey).sorted(order).toList())
        .filter(group -> !group.isEmpty())
        .toList();
  }

  private static <T> List<T> union(List<T> first, List<T> second) {
    if (second.isEmpty()) {
      return first;
    }
    Set<T> all = new LinkedHashSet<>(first);
    all.addAll(second);
    return List.copyOf(all);
  }
}
