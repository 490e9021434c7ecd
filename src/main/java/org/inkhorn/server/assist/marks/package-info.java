/**
 * Verdicts on the assertions of a program or an SMT-LIB file. Its text comes in, and a mark for
 * each assertion goes out. Start at {@link org.inkhorn.server.assist.marks.AssertionMarks}.
 */
@NullMarked
package org.inkhorn.server.assist.marks;

import org.jspecify.annotations.NullMarked;
