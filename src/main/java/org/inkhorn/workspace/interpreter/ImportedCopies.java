package org.inkhorn.workspace.interpreter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.functions.UniquenessProof;
import org.inkhorn.logic.Predicate;
import org.inkhorn.search.termination.TotalityTheorems;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.workspace.state.State;

/**
 * Each file names its copies of a {@code def} on its own, so two files may both have a {@code
 * map_fun}. Nobody chose that name, so the copy that arrives later gives way.
 */
final class ImportedCopies {
  private static final List<String> LEMMAS =
      List.of(UniquenessProof.SUFFIX, TotalityTheorems.SUFFIX);

  private ImportedCopies() {}

  /** The module, with other names for the generated functions whose names the importer uses. */
  static State apart(State importer, State module) {
    Scope scope = module.scope();
    Map<String, String> functions = new HashMap<>();
    for (String name : scope.names(Scope.Kind.DEF)) {
      Optional<Predicate> generated =
          scope
              .predicate(name)
              .filter(p -> scope.source(p).filter(s -> s.text().isEmpty()).isPresent());
      if (generated.isEmpty() || importer.scope().predicate(name).equals(generated)) {
        continue;
      }
      // One that arrives by a second route keeps the name that it got on the first.
      Optional<String> known = importer.scope().firstName(generated.get());
      if (isUsed(importer, name)) {
        functions.put(
            name,
            known
                .filter(first -> !isUsed(module, first) && !functions.containsValue(first))
                .orElseGet(() -> free(name, importer, module, functions)));
      }
    }
    if (functions.isEmpty()) {
      return module;
    }
    Map<String, String> lemmas = new HashMap<>();
    functions.forEach((old, now) -> LEMMAS.forEach(end -> lemmas.put(old + end, now + end)));
    return module.declaring(scope.renamingPredicates(functions)).renamingResults(lemmas);
  }

  private static String free(String name, State importer, State module, Map<String, String> given) {
    String stem = name.replaceFirst("[0-9]+$", "");
    for (int number = 2; ; number++) {
      String next = stem + number;
      if (!isUsed(importer, next) && !isUsed(module, next) && !given.containsValue(next)) {
        return next;
      }
    }
  }

  private static boolean isUsed(State state, String name) {
    return !state.scope().values(name).isEmpty()
        || LEMMAS.stream().anyMatch(end -> state.hasName(name + end));
  }
}
