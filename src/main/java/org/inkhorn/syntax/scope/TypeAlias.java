package org.inkhorn.syntax.scope;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.logic.Sort;

/**
 * Another name for a type, which is gone once a declaration has been read. It is equal only to
 * itself, so that two names for one type stay two entries of a scope.
 */
public final class TypeAlias {
  private final List<String> parameters;
  private final Sort meaning;

  public TypeAlias(List<String> parameters, Sort meaning) {
    this.parameters = List.copyOf(parameters);
    this.meaning = meaning;
  }

  public List<String> parameters() {
    return parameters;
  }

  public Sort meaning() {
    return meaning;
  }

  int arity() {
    return parameters.size();
  }

  Sort at(List<Sort> arguments) {
    Map<String, Sort> values = new HashMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      values.put(parameters.get(i), arguments.get(i));
    }
    return values.isEmpty() ? meaning : meaning.instantiate(values);
  }
}
