package org.inkhorn.tactic.kept;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Theory;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.syntax.scope.Scope;

/** The predicates that a search has defined, and that therefore have no name in a scope. */
public final class HelperPredicates {
  private HelperPredicates() {}

  /** Those that these lemmas speak of, in order. */
  public static Theory of(Collection<Claim> lemmas, Scope scope) {
    return beneath(lemmas.stream().flatMap(lemma -> lemma.predicates().stream()).toList(), scope);
  }

  /** The scope with a name for each helper: its own, or else {@code v2.name} and so on. */
  public static Scope naming(Theory helpers, Scope scope) {
    Scope named = scope;
    for (List<Predicate> group : helpers.predicateGroups()) {
      Scope own = Scope.of(new Theory(List.of(), List.of(), List.of(), group));
      String prefix = "";
      for (int version = 2; isTaken(prefix, group, named); version++) {
        prefix = "v" + version + ".";
      }
      named = named.plus(own.prefixed(prefix), null);
    }
    return named;
  }

  private static boolean isTaken(String prefix, List<Predicate> group, Scope scope) {
    return group.stream().anyMatch(each -> scope.predicate(prefix + each.name()).isPresent());
  }

  /** Those among and beneath these predicates. */
  static Theory beneath(Collection<Predicate> roots, Scope scope) {
    List<Predicate> helpers =
        Graphs.components(roots, each -> isNamed(each, scope) ? List.of() : each.callees()).stream()
            .flatMap(List::stream)
            .filter(each -> !isNamed(each, scope) && !Disjunction.isGenerated(each))
            .map(Predicate::general)
            .distinct()
            .toList();
    return new Theory(List.of(), List.of(), List.of(), helpers);
  }

  /** The scope with the helpers of earlier searches that a goal and some lemmas speak of. */
  static Scope inherited(Judgment goal, Collection<Theorem> lemmas, Scope scope) {
    List<Predicate> roots = new ArrayList<>();
    goal.atoms().forEach(atom -> roots.add(atom.atom().predicate()));
    goal.head().atoms().forEach(atom -> roots.add(atom.predicate()));
    goal.hypotheses().forEach(hypothesis -> roots.addAll(hypothesis.claim().predicates()));
    lemmas.forEach(lemma -> roots.addAll(lemma.claim().predicates()));
    return naming(beneath(roots, scope), scope);
  }

  private static boolean isNamed(Predicate predicate, Scope scope) {
    return Domain.is(predicate)
        || scope.firstName(predicate).isPresent()
        || scope.firstName(predicate.general()).isPresent();
  }
}
