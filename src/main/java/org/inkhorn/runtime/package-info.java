/**
 * What long work needs from the machine: time, a way to be cancelled, memory, threads and child
 * processes. It knows nothing of proofs, and uses no other package of Inkhorn. Requests go into a
 * {@link org.inkhorn.runtime.WorkerPool} as bytes, and replies come out, or the news that a worker
 * has died. Start there; {@link org.inkhorn.runtime.RequestLoop} is the worker's side.
 */
@NullMarked
package org.inkhorn.runtime;

import org.jspecify.annotations.NullMarked;
