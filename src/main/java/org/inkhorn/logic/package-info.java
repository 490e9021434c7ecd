/** Sorts, terms, atoms, clauses and theories; substitution; ground evaluation. */
@NullMarked
package org.inkhorn.logic;

import org.jspecify.annotations.NullMarked;
