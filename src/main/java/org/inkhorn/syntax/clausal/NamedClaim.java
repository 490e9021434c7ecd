package org.inkhorn.syntax.clausal;

import java.util.Map;
import org.inkhorn.logic.Claim;

/**
 * A claim with the names that {@code as} gave to its premises.
 *
 * @param premises from each name to the index of its atom
 */
public record NamedClaim(Claim claim, Map<String, Integer> premises) {}
