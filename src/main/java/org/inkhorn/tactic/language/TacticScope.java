package org.inkhorn.tactic.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.Provers;

/** What the names in a tactic stand for: tactics, and the parameters and picks around it. */
record TacticScope(TacticDefinitions definitions, Map<String, TacticScope.Value> values) {
  /** An argument, with the scope at the place where it was written. */
  record Value(List<Token> tokens, TacticScope scope) {}

  TacticScope(TacticDefinitions definitions) {
    this(definitions, Map.of());
  }

  TacticScope with(String name, Value value) {
    Map<String, Value> all = new HashMap<>(values);
    all.put(name, value);
    return new TacticScope(definitions, all);
  }

  /** The tokens with each bound name replaced, except the variable before a {@code :=}. */
  List<Token> expand(List<Token> tokens, Provers provers) {
    provers.checkpoint();
    List<Token> expanded = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      boolean target = i + 1 < tokens.size() && tokens.get(i + 1).is(":=");
      Value value = token.isName() && !target ? values.get(token.text()) : null;
      expanded.addAll(
          value == null ? List.of(token) : value.scope().expand(value.tokens(), provers));
    }
    return expanded;
  }
}
