package org.inkhorn.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WorkerPoolTest {
  private final WorkerPool pool = new WorkerPool(Echo.class, List.of("-XX:TieredStopAtLevel=1"));

  /** Replies with the request, after doing what it says. */
  static final class Echo {
    public static void main(String[] arguments) {
      RequestLoop.serveParent(() -> {}, Echo::serve);
    }

    static void serve(byte[] request, long at, BooleanSupplier cancelled, Consumer<byte[]> reply) {
      String order = new String(request, UTF_8);
      if (order.equals("crash")) {
        throw new IllegalStateException();
      }
      if (order.equals("fill")) {
        throw new OutOfMemoryError();
      }
      while (order.equals("wait") && !cancelled.getAsBoolean()) {
        LockSupport.parkNanos(1_000_000);
      }
      reply.accept(request);
    }
  }

  @AfterEach
  void close() {
    pool.close();
  }

  private WorkerPool.News next() throws InterruptedException {
    WorkerPool.Mail mail = null;
    while (mail == null) {
      mail = pool.receive(100);
    }
    return mail.news();
  }

  private WorkerPool.News ask(String request) throws Exception {
    pool.send(0, request.getBytes(UTF_8));
    return next();
  }

  private static String text(WorkerPool.News news) {
    return new String(((WorkerPool.Replied) news).bytes(), UTF_8);
  }

  @Test
  void aDeathIsReportedWithItsCauseAndTheNextRequestGetsANewProcess() throws Exception {
    assertThat(ask("crash")).isEqualTo(new WorkerPool.Died(1, false));
    assertThat(ask("fill")).isEqualTo(new WorkerPool.Died(3, true));
    String longerThanAPipe = "é".repeat(200_000);
    assertThat(text(ask(longerThanAPipe))).isEqualTo(longerThanAPipe);
  }

  @Test
  void aBusyProcessHearsACancellation() throws Exception {
    pool.send(0, "wait".getBytes(UTF_8));
    pool.cancel(0);
    assertThat(text(next())).isEqualTo("wait");
  }

  @Test
  void theReplyOfAStoppedWorkerIsNotTakenForItsSuccessors() throws Exception {
    pool.startThread(0, Echo::serve);
    pool.send(0, "old".getBytes(UTF_8));
    while (!pool.hasMail()) {
      Thread.sleep(1);
    }
    pool.startThread(0, Echo::serve);
    assertThat(text(ask("new"))).isEqualTo("new");
    assertThat(ask("crash")).isEqualTo(new WorkerPool.Died(1, false));
  }
}
