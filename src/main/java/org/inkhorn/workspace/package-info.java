/**
 * Immutable states, and what is kept on disk. Commands and files come in, and states go out. Start
 * in {@code state}, on which the other folders build: {@code interpreter} runs commands, {@code
 * verdict} says where each goal stands, {@code files} and {@code journal} keep a session, {@code
 * batch} works through a whole file, and {@code solve} answers as an SMT solver.
 */
@NullMarked
package org.inkhorn.workspace;

import org.jspecify.annotations.NullMarked;
