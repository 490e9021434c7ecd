/**
 * The vocabulary of every later layer: sorts, terms, atoms, clauses and theories, with
 * substitution, matching and ground evaluation. Constructors refuse what is ill-formed, and the
 * kernel trusts this package. Start at {@link Term} and {@link Predicate}. The busiest records
 * spell out {@code equals} and {@code hashCode}, since generated ones are slow to link at first
 * use.
 */
@NullMarked
package org.inkhorn.logic;

import org.jspecify.annotations.NullMarked;
