/**
 * Sorts, terms, atoms, clauses and theories; substitution; ground evaluation. The busiest records
 * spell out {@code equals} and {@code hashCode}, since generated ones are slow to link at first
 * use.
 */
@NullMarked
package org.inkhorn.logic;

import org.jspecify.annotations.NullMarked;
