package org.inkhorn.cli.commands;

import com.google.gson.Gson;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.inkhorn.search.Auto;
import org.inkhorn.tactic.Engine;

/**
 * A deputy's process: an entry for each order, a line of JSON each, until its parent's pipe closes.
 */
final class BatchWorkerMain {
  private BatchWorkerMain() {}

  public static void main(String[] arguments) throws IOException {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          failure.printStackTrace();
          Runtime.getRuntime().halt(1);
        });
    Engine engine = new Engine(news -> {});
    engine.warmUp(Auto.Host.SHARED);
    Gson gson = new Gson();
    Executor thread = Executors.newSingleThreadExecutor(Engine::deepThread);
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      ProveOrder order = gson.fromJson(line, ProveOrder.class);
      thread.execute(
          () -> {
            System.out.writeBytes(
                (gson.toJson(order.carryOut(engine)) + "\n").getBytes(StandardCharsets.UTF_8));
            System.out.flush();
          });
    }
    Runtime.getRuntime().halt(0);
  }
}
