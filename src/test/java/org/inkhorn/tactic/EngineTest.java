package org.inkhorn.tactic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.inkhorn.logic.Terms;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.smt.Solver;
import org.junit.jupiter.api.Test;

class EngineTest {
  @Test
  void workThatIgnoresTheDeadlineIsLeftBehind() {
    Semaphore never = new Semaphore(0);
    try (Engine engine = new Engine(news -> {})) {
      assertThatThrownBy(
              () ->
                  engine.run(
                      Deadline.after(Duration.ZERO),
                      tools -> {
                        never.acquireUninterruptibly();
                        return "late";
                      }))
          .isInstanceOf(Stopped.class)
          .hasMessage("out of time");
      String next = engine.run(Deadline.never(), tools -> "next");
      assertThat(next).isEqualTo("next");
    } finally {
      never.release();
    }
  }

  @Test
  void anInterruptStopsOnlyTheRunningWork() {
    try (Engine engine = new Engine(news -> {})) {
      Function<Provers, Solver.Answer> ask = tools -> tools.solver().check(List.of(Terms.FALSE));
      assertThatThrownBy(
              () ->
                  engine.run(
                      Deadline.never(),
                      tools -> {
                        engine.interrupt();
                        return ask.apply(tools);
                      }))
          .isInstanceOf(Stopped.class)
          .hasMessage("interrupted");
      engine.interrupt();
      assertThat(engine.run(Deadline.never(), ask)).isEqualTo(Solver.Answer.UNSAT);
    }
  }
}
