package org.inkhorn.workspace.interpreter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.inkhorn.frontend.Frontend;
import org.inkhorn.frontend.Problem;
import org.inkhorn.logic.Sort;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.scope.Scope;

/**
 * A file in another language, read for the {@code outer} scope to import. The logic tells functions
 * and types without constructors apart by a name of their own, which the scope need not show. Where
 * that name is in use for something else, the file's things get one with a version before it.
 */
record ForeignImport(Problem problem, Scope scope, Scope outer) {
  static ForeignImport of(Frontend frontend, Source source, Scope outer, String prefix) {
    Problem problem = frontend.read(source, outer.theory(), prefix);
    return new ForeignImport(problem, Scope.of(problem.theory()), outer);
  }

  /** Whether a type, and no function, would be taken for one that goes by another name. */
  boolean mayShareTypes() {
    return !confusedTypes().isEmpty() && !confusesFunctions();
  }

  /** Leaves those types as they are, and says so. */
  ForeignImport sharingTypes(Path file) {
    List<String> notes = new ArrayList<>(problem.notes());
    for (Sort.Opaque sort : confusedTypes()) {
      notes.add(
          "the type "
              + Spelling.name(sort.name())
              + " of "
              + file.getFileName()
              + " is taken to be an earlier type that was declared under that name, since the script does not load otherwise");
    }
    return new ForeignImport(
        new Problem(
            problem.theory(),
            problem.assumptions(),
            problem.goals(),
            notes,
            problem.polymorphic(),
            problem.functions()),
        scope,
        outer);
  }

  /** The same file under the same names, with nothing that could be taken for something else. */
  ForeignImport apart(Frontend frontend, Source source, String prefix) {
    ForeignImport read = this;
    String version = "";
    for (int n = 2; read.confusesFunctions() || !read.confusedTypes().isEmpty(); n++) {
      version = "v" + n + ".";
      read = of(frontend, source, outer, version + prefix);
    }
    return version.isEmpty() ? this : read.without(version);
  }

  private ForeignImport without(String version) {
    return new ForeignImport(
        new Problem(
            problem.theory(),
            problem.assumptions().stream()
                .map(claim -> claim.named(without(version, claim.name())))
                .toList(),
            problem.goals().stream().map(g -> g.named(without(version, g.claim().name()))).toList(),
            problem.notes(),
            problem.polymorphic().stream().map(name -> without(version, name)).toList(),
            problem.functions()),
        scope.unprefixed(version, outer),
        outer);
  }

  private static String without(String version, String name) {
    return name.startsWith(version) ? name.substring(version.length()) : name;
  }

  private List<Sort.Opaque> confusedTypes() {
    return problem.theory().opaqueSorts().stream()
        .filter(sort -> outer.goesByAnother(sort.name(), sort))
        .toList();
  }

  private boolean confusesFunctions() {
    return problem.theory().functions().stream().anyMatch(f -> outer.goesByAnother(f.name(), f));
  }
}
