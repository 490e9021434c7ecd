/**
 * Answers SMT-LIB commands as a solver does. {@link SolverDialogue}, the place to start, reads
 * them, and {@link AnswerRouter} has each question answered by a proof or by Z3 alone, as a {@link
 * SolverAnswer}.
 */
@NullMarked
package org.inkhorn.workspace.solve;

import org.jspecify.annotations.NullMarked;
