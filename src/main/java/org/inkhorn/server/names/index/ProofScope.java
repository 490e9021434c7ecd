package org.inkhorn.server.names.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.server.names.index.Entity.Trait;
import org.inkhorn.shell.NameKind;
import org.jspecify.annotations.Nullable;

/** The names that belong to one proof. It has no claims where the text does not tell its goal. */
final class ProofScope {
  final List<Entity> claims;

  /** From the names that {@code as} and {@code have} have given. One that is given again is one. */
  final Map<String, Entity> atoms = new HashMap<>();

  /** After {@code disprove}, the goals no longer have the variables of the claim. */
  boolean disproving;

  /** Whether the steps stand under their statement, and not after a {@code goal}. */
  boolean followsStatement;

  ProofScope(List<Entity> claims) {
    this.claims = claims;
    for (Entity claim : claims) {
      claim.members.stream()
          .filter(member -> member.kind() == NameKind.ATOM)
          .forEach(premise -> atoms.putIfAbsent(premise.name(), premise));
    }
  }

  @Nullable Entity statement() {
    return claims.isEmpty() ? null : claims.get(0);
  }

  /** The variables of this name that the claims are known to give to their goals. */
  List<Entity> variables(String name) {
    List<Entity> found = new ArrayList<>();
    claims.forEach(claim -> found.addAll(variablesOf(claim, name)));
    return found;
  }

  static List<Entity> variablesOf(Entity rule, String name) {
    return rule.members(NameKind.VARIABLE, name).stream().filter(v -> !v.is(Trait.INNER)).toList();
  }

  /** Whether each goal has all those variables, so that no step can have reused their names. */
  boolean isWhole() {
    return Optional.ofNullable(statement()).filter(claim -> !claim.is(Trait.SPLIT)).isPresent();
  }
}
