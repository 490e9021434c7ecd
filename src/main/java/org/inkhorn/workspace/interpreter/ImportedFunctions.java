package org.inkhorn.workspace.interpreter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.functions.UniquenessProof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.search.termination.TotalityTheorems;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.tactic.Provers;
import org.inkhorn.workspace.state.Result;

/**
 * Has the kernel prove {@code f.unique} and {@code f.total} for the functions of an OCaml or TIP
 * file, as it does for a {@code def}. Where it cannot, the predicate stays a relation: an OCaml
 * function may read input, and so have several results.
 */
final class ImportedFunctions {
  /** Uniqueness has a case for each pair of clauses, and an import must stay quick. */
  private static final int MOST_PAIRS = 2500;

  private final Provers provers;
  private final Map<Predicate, Theorem> unique = new HashMap<>();
  private final Map<Predicate, Theorem> total = new HashMap<>();
  private long pairs;

  private ImportedFunctions(Provers provers) {
    this.provers = provers;
  }

  /** The lemmas, under the names that the functions go by in the scope. */
  static List<Result> lemmas(List<Predicate> functions, Scope scope, Provers provers) {
    ImportedFunctions proofs = new ImportedFunctions(provers);
    Set<Predicate> candidates = Set.copyOf(functions);
    Graphs.components(functions, Predicate::callees).stream()
        .filter(candidates::containsAll)
        .forEach(proofs::prove);
    List<Result> lemmas = new ArrayList<>();
    for (String name : scope.names(Scope.Kind.PREDICATE)) {
      Predicate function = scope.predicate(name).orElseThrow();
      Stream.ofNullable(proofs.unique.get(function))
          .forEach(theorem -> lemmas.add(lemma(name + UniquenessProof.SUFFIX, theorem)));
      Stream.ofNullable(proofs.total.get(function))
          .forEach(theorem -> lemmas.add(lemma(name + TotalityTheorems.SUFFIX, theorem)));
    }
    return lemmas;
  }

  private static Result lemma(String name, Theorem theorem) {
    return new Result.Established(name, theorem, Result.Origin.IMPORTED, List.of());
  }

  private void prove(List<Predicate> group) {
    long cases = group.stream().mapToLong(f -> f.clauses().size()).map(n -> n * n).sum();
    boolean callsFunctions =
        group.stream()
            .flatMap(function -> function.callees().stream())
            .allMatch(callee -> group.contains(callee) || unique.containsKey(callee));
    if (!callsFunctions || pairs + cases > MOST_PAIRS) {
      return;
    }
    pairs += cases;
    try {
      List<Theorem> theorems = UniquenessProof.of(group, unique::get, provers.solver());
      for (int i = 0; i < group.size(); i++) {
        unique.put(group.get(i), theorems.get(i));
      }
    } catch (Refusal severalResults) {
      return;
    }
    for (Predicate function : group) {
      TotalityTheorems.prove(
              function,
              callee -> Stream.ofNullable(total.get(callee)).toList(),
              provers.solver(),
              provers::checkpoint)
          .ifPresent(theorem -> total.put(function, theorem));
    }
  }
}
