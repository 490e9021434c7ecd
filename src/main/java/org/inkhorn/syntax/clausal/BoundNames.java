package org.inkhorn.syntax.clausal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Var;

/**
 * Keeps the quantified variables of one claim apart while their quantifiers move, and gives them
 * their written names back at the end.
 */
public final class BoundNames {
  private final Predicate<String> isWritten;
  private final Map<String, String> written = new HashMap<>();

  /** The test is for names that the claim or its goal has, which a provisional name must avoid. */
  public BoundNames(Predicate<String> isWritten) {
    this.isWritten = isWritten;
  }

  /** A variable that is like no other, for one that was written with this name. */
  public Var apart(String name, Sort sort) {
    String provisional = "'" + written.size();
    while (isWritten.test(provisional)) {
      provisional += "'";
    }
    written.put(provisional, name);
    return new Var(provisional, sort);
  }

  String written(Var variable) {
    return written.getOrDefault(variable.name(), variable.name());
  }

  /** The final name of each provisional variable among these. Any other keeps its own. */
  Map<Var, Var> restoring(Set<Var> variables, Set<String> reserved) {
    Set<String> taken = new HashSet<>(reserved);
    variables.forEach(variable -> taken.add(variable.name()));
    Map<Var, Var> names = new LinkedHashMap<>();
    for (Var variable : variables) {
      if (written.containsKey(variable.name())) {
        Var named = new Var(written(variable), variable.sort()).fresh(taken);
        taken.add(named.name());
        names.put(variable, named);
      }
    }
    return names;
  }
}
