/**
 * Runs attempts in child processes, so that a crash or a hang in Z3 costs only that attempt. A task
 * and a schedule come in, and one finding goes out. Start at {@link
 * org.inkhorn.search.worker.LaneRunner}, which hands the attempts out. {@code SearchWorker} makes
 * them, and {@code Encoder} and {@code Decoder} carry tasks and findings between the two.
 */
@NullMarked
package org.inkhorn.search.worker;

import org.jspecify.annotations.NullMarked;
