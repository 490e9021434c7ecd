/**
 * Turns functions into predicates, once, for {@code def} and for the TIP reader. A body is a term
 * in which calls are applications, and {@code Form} adds the constructs that the logic lacks.
 * {@code Branching} decides where a body splits, and {@code BodyPaths} writes a clause for each
 * path. A {@code def} comes as {@code FunctionEquations}: start at {@code EquationTranslator},
 * which has {@code FirstFit} take out their overlaps. {@code Specialiser} removes function
 * arguments by making copies. {@code UniquenessProof} has the kernel check that the predicates are
 * functions.
 */
@NullMarked
package org.inkhorn.functions;

import org.jspecify.annotations.NullMarked;
