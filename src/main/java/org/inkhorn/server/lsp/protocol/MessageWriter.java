package org.inkhorn.server.lsp.protocol;

import java.io.OutputStream;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.inkhorn.runtime.Threads;

/**
 * Writes messages in order, on a thread of its own. An editor may stop reading while it sends a
 * large text, and the two would wait for each other if the server stopped reading too.
 */
public final class MessageWriter implements MessageConsumer, AutoCloseable {
  private static final int SECONDS_TO_DRAIN = 2;

  private final ExecutorService thread = Executors.newSingleThreadExecutor(Threads::deep);
  private final MessageConsumer stream;
  private final Runnable whenBroken;

  public MessageWriter(OutputStream out, MessageJsonHandler json, Runnable whenBroken) {
    this.stream = new StreamMessageConsumer(out, json);
    this.whenBroken = whenBroken;
  }

  @Override
  public void consume(Message message) {
    try {
      thread.execute(() -> write(message));
    } catch (RejectedExecutionException closed) {
      // Work that ends after the server has nobody to tell.
    }
  }

  private void write(Message message) {
    try {
      stream.consume(message);
    } catch (JsonRpcException clientGone) {
      whenBroken.run();
    }
  }

  /** Waits a little for what is still to be written. */
  @Override
  public void close() {
    thread.shutdown();
    try {
      thread.awaitTermination(SECONDS_TO_DRAIN, TimeUnit.SECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
