package org.inkhorn.frontend;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;

/** Labels for the clauses of one predicate. */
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
