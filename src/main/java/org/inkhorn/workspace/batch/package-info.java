/**
 * Works through a file with no user at hand. An input comes in and a {@link Report} goes out. Start
 * at {@link FileRun}; {@link GoalScheduler} shares the time among the goals.
 */
@NullMarked
package org.inkhorn.workspace.batch;

import org.jspecify.annotations.NullMarked;
