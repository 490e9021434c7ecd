package org.inkhorn.frontend;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/** Labels for the clauses of one predicate, and names for goals. */
public final class Labels {
  private Labels() {}

  /** The clauses, where those that share a label are numbered and an empty label is made up. */
  public static List<Clause> distinct(List<Clause> clauses) {
    List<String> labels =
        numbered(clauses.stream().map(c -> c.label().isEmpty() ? describe(c) : c.label()).toList());
    List<Clause> labelled = new ArrayList<>();
    for (Clause clause : clauses) {
      labelled.add(
          new Clause(
              labels.get(labelled.size()), clause.head(), clause.body(), clause.constraint()));
    }
    return labelled;
  }

  /** The names, with each one that is repeated numbered from 1: {@code base, step1, step2}. */
  public static List<String> numbered(List<String> wanted) {
    Map<String, Integer> counts = new HashMap<>();
    wanted.forEach(name -> counts.merge(name, 1, Integer::sum));
    FreshNames names = new FreshNames(counts.keySet());
    return wanted.stream()
        .map(name -> counts.getOrDefault(name, 1) == 1 ? name : names.fresh(name))
        .toList();
  }

  /** The goals of a program in the order of their places, each named after its file and line. */
  public static List<Problem.Goal> byPlace(List<Problem.Goal> goals, String prefix) {
    List<Problem.Goal> sorted = new ArrayList<>(goals);
    sorted.sort(
        Comparator.comparingInt((Problem.Goal goal) -> goal.place().line())
            .thenComparingInt(goal -> goal.place().column()));
    Iterator<String> names =
        numbered(sorted.stream().map(goal -> prefix + goal.place().brief()).toList()).iterator();
    return sorted.stream().map(goal -> goal.named(names.next())).toList();
  }

  /** The first constructors in the head, short of its last argument, which is often a result. */
  private static String describe(Clause clause) {
    List<Term> arguments = clause.head().arguments();
    String patterns =
        arguments.stream()
            .limit(Math.max(1, arguments.size() - 1))
            .map(Terms::constructor)
            .filter(Objects::nonNull)
            .filter(c -> c.sort().constructors().size() > 1)
            .limit(2)
            .map(c -> Identifiers.from(Identifiers.unqualified(c.name()), "c"))
            .collect(Collectors.joining("_"));
    return !patterns.isEmpty() ? patterns : clause.body().isEmpty() ? "base" : "step";
  }
}
