package org.inkhorn.server.document;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryUsage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.inkhorn.render.text.GoalText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.document.text.TextEdit;
import org.inkhorn.workspace.interpreter.FileAccess;
import org.inkhorn.workspace.verdict.GoalStatus;
import org.inkhorn.workspace.verdict.Verdict;

/**
 * Measures a document at work, and exits with 1 if it misses a target. {@code .ci/editing} runs it.
 * Each edit is made in a proof chosen at random, and no two have the same text, so that no earlier
 * run can stand in.
 */
public final class EditingSpeed {
  private static final int PROOFS = 100;
  private static final int TIMED_EDITS = 60;
  private static final int MEMORY_EDITS = 5000;
  private static final String EDITED = "    cases x > ";

  private final Random random = new Random(1);
  private final Document document;
  private final int proofs;
  private int edits;

  private EditingSpeed(Documents documents, int proofs) {
    this.proofs = proofs;
    document = documents.open(Path.of("speed" + proofs + ".ih"), 0, script(proofs));
    requireProved();
  }

  /** Twenty lines to a proof. Each ten share a predicate, and each uses the one before it. */
  private static String script(int proofs) {
    String predicate =
        """
        inductive Mult@(Int, Int, Int)
          | zero: Mult@(x, 0, 0)
          | step: Mult@(x, y, x + r) :- Mult@(x, y - 1, r), y != 0.
        """;
    String proof =
        """

        -- A product of naturals has r ≥ 0, and so is above any negative number.
        theorem above#: Mult@(x, y, r), x >= 0 ==> r >= -#.
          induct a1
          unfold a1
          case zero
            valid
          case step
            cases x > 1000000
            -- The large ones.
            apply %1$s to a2
            valid
            -- The small ones.
            apply %1$s to a2
            valid
        qed

        """;
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < proofs; i++) {
      boolean isFirst = i % 10 == 0;
      text.append(
          ((isFirst ? predicate : "--\n--\n--\n")
                  + proof.formatted(isFirst ? "IH1" : "above" + (i - 1)))
              .replace("-#", String.valueOf(-(i % 10)))
              .replace("#", String.valueOf(i))
              .replace("@", String.valueOf(i / 10)));
    }
    return text.toString();
  }

  private void requireProved() {
    Snapshot snapshot = document.whenChecked().join();
    long proved =
        GoalStatus.of(snapshot.lastState()).stream()
            .filter(goal -> goal.verdict() == Verdict.PROVED)
            .count();
    if (proved != proofs || !snapshot.messages().isEmpty()) {
      throw new IllegalStateException(proved + " are proved: " + snapshot.messages());
    }
  }

  /**
   * Changes the number in a {@code cases}. Gives the milliseconds until the goal is laid out that
   * stands one step further on, since that step takes the solver.
   */
  private double edit() {
    String text = document.snapshot().text();
    int theorem = text.indexOf("theorem above" + random.nextInt(proofs) + ":");
    int start = text.indexOf(EDITED, theorem) + EDITED.length();
    int cursor = text.indexOf(" to a2", start) + " to a2".length();
    String number = String.valueOf(1000000 + ++edits);
    long begun = System.nanoTime();
    document.edit(edits, List.of(new TextEdit(new Span(start, start + number.length()), number)));
    String goal = goalAt(document.reaching(cursor).join(), cursor);
    while (goal.isEmpty()) {
      goal = goalAt(document.reaching(cursor).join(), cursor);
    }
    double time = (System.nanoTime() - begun) / 1e6;
    if (!goal.contains(number)) {
      throw new IllegalStateException("this is not the new goal: " + goal);
    }
    return time;
  }

  private static String goalAt(Snapshot snapshot, int offset) {
    return snapshot
        .stateAt(offset)
        .map(state -> new GoalText(state, TextStyle.PLAIN).current())
        .orElse("");
  }

  private double moveCursor() {
    int offset = random.nextInt(document.snapshot().text().length());
    long begun = System.nanoTime();
    document
        .snapshot()
        .stateAt(offset)
        .filter(state -> state.current().isPresent())
        .ifPresent(state -> goalAt(document.snapshot(), offset));
    return (System.nanoTime() - begun) / 1e6;
  }

  /** The heap after a collection, and what else the process holds, in MiB. */
  private static double[] memory() throws IOException {
    System.gc();
    MemoryUsage heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage();
    long resident =
        Files.readAllLines(Path.of("/proc/self/status")).stream()
            .filter(line -> line.startsWith("VmRSS:"))
            .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
            .sum();
    return new double[] {
      heap.getUsed() / 1048576.0, (resident * 1024 - heap.getCommitted()) / 1048576.0
    };
  }

  private static boolean report(String what, double value, double most) {
    System.out.printf(
        Locale.ROOT,
        "%-58s %7.2f  (at most %.2f)%s%n",
        what,
        value,
        most,
        value <= most ? "" : "  MISSED");
    return value <= most;
  }

  private static boolean measureTimes(Documents documents) {
    EditingSpeed small = new EditingSpeed(documents, PROOFS);
    EditingSpeed large = new EditingSpeed(documents, 10 * PROOFS);
    double[] smallTimes = new double[TIMED_EDITS];
    double[] largeTimes = new double[TIMED_EDITS];
    // In turns, so that the compiler and the machine's load treat both alike.
    for (int i = 0; i < TIMED_EDITS; i++) {
      smallTimes[i] = small.edit();
      small.document.whenChecked().join();
      largeTimes[i] = large.edit();
      large.document.whenChecked().join();
    }
    small.requireProved();
    large.requireProved();
    Arrays.sort(smallTimes);
    Arrays.sort(largeTimes);
    double median = smallTimes[TIMED_EDITS / 2];
    boolean met = report("edit to goal, 2,000 lines, median ms", median, 100);
    met &= report("edit to goal, 20,000 lines, median ms", largeTimes[TIMED_EDITS / 2], 2 * median);
    double[] moves = DoubleStream.generate(large::moveCursor).limit(1000).sorted().toArray();
    met &= report("cursor move, 20,000 lines, median ms", moves[500], 20);
    return report("cursor move, 20,000 lines, 99th percentile ms", moves[990], 20) && met;
  }

  private static boolean measureMemory(Documents documents) throws IOException {
    EditingSpeed typist = new EditingSpeed(documents, PROOFS);
    List<double[]> sizes = new ArrayList<>();
    for (int i = 1; i <= MEMORY_EDITS; i++) {
      typist.edit();
      if (i % 1000 == 0) {
        typist.requireProved();
        double[] size = memory();
        sizes.add(size);
        System.out.printf(
            Locale.ROOT,
            "after %d edits: heap %.1f MiB, outside the heap %.1f MiB%n",
            i,
            size[0],
            size[1]);
      }
    }
    double[] first = sizes.get(0);
    double[] last = sizes.get(sizes.size() - 1);
    boolean met =
        report("growth of the heap after the first 1,000 edits, MiB", last[0] - first[0], 5);
    return report("growth outside the heap, with Z3, MiB", last[1] - first[1], 30) && met;
  }

  public static void main(String[] arguments) throws IOException {
    boolean met;
    try (Documents documents = new Documents(FileAccess.ANYWHERE)) {
      // As an editor's would, a listener reads the messages of each snapshot.
      documents.listen(Snapshot::messages);
      met =
          List.of(arguments).contains("memory")
              ? measureMemory(documents)
              : measureTimes(documents);
    }
    System.exit(met ? 0 : 1);
  }
}
