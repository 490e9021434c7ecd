package org.inkhorn.tactic;

import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.syntax.elaborate.Scope;

/**
 * What a tactic may use.
 *
 * @param lemmas the theorems of Γ, by the names that they go by here
 * @param takenNames the names of all statements, proved or not
 */
public record TacticContext(
    Scope scope, Map<String, Theorem> lemmas, Supplier<Set<String>> takenNames, Provers provers) {}
