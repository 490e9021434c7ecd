package org.inkhorn.frontend.c.parse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.Spelling;

/** The variables in scope while a file is parsed. */
final class BlockScopes {
  /** What a name stands for: a variable, or the value of a global constant. */
  record Binding(Term value, boolean constant) {}

  private static final Binding POINTER = new Binding(new Var("*", Sort.INT), true);

  private final Deque<Map<String, Binding>> scopes = new ArrayDeque<>(List.of(new HashMap<>()));
  private final Set<String> functions;

  /** {@code functions} is a view of those defined so far. */
  BlockScopes(Set<String> functions) {
    this.functions = functions;
  }

  <T> T scoped(Supplier<T> parser) {
    scopes.push(new HashMap<>());
    T parsed = parser.get();
    scopes.pop();
    return parsed;
  }

  void bind(CToken name, Binding binding) {
    if (scopes.getFirst().put(name.text(), binding) != null) {
      throw name.error(name.text() + " is already declared");
    }
  }

  /** The name hides any outer one, and cannot be used. */
  void bindPointer(CToken name) {
    scopes.getFirst().putIfAbsent(name.text(), POINTER);
  }

  Optional<Binding> find(CToken name) {
    return scopes.stream().flatMap(scope -> Stream.ofNullable(scope.get(name.text()))).findFirst();
  }

  Binding resolve(CToken name) {
    Optional<Binding> found = find(name);
    if (found.filter(POINTER::equals).isPresent()) {
      throw name.refusal("pointers");
    }
    return found.orElseThrow(() -> undeclared(name));
  }

  private InputError undeclared(CToken name) {
    if (functions.contains(name.text())) {
      return name.refusal("function pointers");
    }
    List<String> known = scopes.stream().flatMap(s -> s.keySet().stream()).sorted().toList();
    return name.error(name.text() + " is not declared" + Spelling.suggestion(name.text(), known));
  }
}
