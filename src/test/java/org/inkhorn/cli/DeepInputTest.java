package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.frontend.smtlib.write.SmtLibWriter;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Var;
import org.inkhorn.render.text.GoalText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.print.ScriptWriter;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.state.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Work grows in proportion to nesting. It is counted in bytes allocated, and never in seconds. */
class DeepInputTest {
  private static final String DECLARATIONS =
      "type L(a) = Nil | Cons(a, L(a)).\ninductive p(Int, Int) | same: p(x, x).\n";

  @TempDir Path folder;

  /**
   * The second and fourth parts between the @ signs are repeated, with each level's number for #.
   */
  private static String nested(String shape, int depth) {
    String[] parts = shape.split("@", -1);
    return parts[0] + repeated(parts[1], depth) + parts[2] + repeated(parts[3], depth) + parts[4];
  }

  private static String repeated(String part, int times) {
    return IntStream.range(0, times)
        .mapToObj(level -> part.replace("#", String.valueOf(level)))
        .collect(Collectors.joining());
  }

  /** What it takes to read the claim, show it, translate it both ways and simplify it. */
  private static long work(String claim) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Source source = new Source("deep.ih", DECLARATIONS + "theorem t: " + claim + ".");
    try (Engine engine = new Engine(news -> {})) {
      return engine.run(
          Deadline.never(),
          tools -> {
            long before = threads.getCurrentThreadAllocatedBytes();
            State state = Input.of(Path.of("deep.ih"), source).replay(tools, reached -> {});
            List<Claim> claims = state.open().get(0).claims();
            assertThat(new GoalText(state, TextStyle.PLAIN).current()).startsWith("Goal 1");
            assertThat(
                    new Printer(state.scope(), Printer.Style.ASCII)
                        .claimWithCalls(claims.get(0), any -> true))
                .isNotEmpty();
            assertThat(new ScriptWriter().add(claims.get(0)).write()).contains("theorem t");
            assertThat(SmtLibWriter.horn(state.scope().theory(), claims)).contains("check-sat");
            assertThat(Simplifier.simplify(claims.get(0).constraint()).sort()).isEqualTo(Sort.BOOL);
            return threads.getCurrentThreadAllocatedBytes() - before;
          });
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      @@x@ - x#@ <= x
      @x# + (@x@)@ <= x
      @x > # && (@x = x@)@
      @p(@x@)@ = x
      (@if x = # then # else @x@@) = x
      (@forall y#. y# > x || @x = x@@) ==> false
      (@exists y#. @x@ + y#@ = 0) ==> false
      (x : @L(@Int@)@) = x
      (x : @Array(Int, @Int@)@) = x
      @Cons(@1@, Nil)@ != x
      @@a@[0]@ = 1
      """)
  void fourTimesTheDepthIsAboutFourTimesTheWork(String shape) {
    long shallow = work(nested(shape, 500));
    assertThat(work(nested(shape, 2000))).isLessThan(6 * shallow);
  }

  /** Each garbage collection scans the whole stack, so recursion alone would be quadratic. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      @abs(@x@)@
      @@x@ - 1@
      @x - (@x - 1@)@
      @-(@-x@)@
      @!(@!(x > 0)@)@
      @x > # => @true@@
      @if x = # then # else @x@@
      """)
  void termsAreReadAndPrintedOnASmallStack(String shape) throws Exception {
    String text = nested(shape, 10_000);
    FutureTask<String> printing =
        new FutureTask<>(
            () ->
                new Printer(Scope.EMPTY, Printer.Style.ASCII)
                    .term(
                        StepParts.term(
                            new CommandSplitter(new Source("", text)).next().cursor(),
                            Scope.EMPTY,
                            Map.of("x", new Var("x", Sort.INT)),
                            null)));
    new Thread(null, printing, "small", 256 << 10).start();
    assertThat(printing.get().equals(text)).isTrue();
  }

  @Test
  void typesAreReadOnASmallStack() throws Exception {
    Source source = new Source("", nested("@Array(Int, @Bool@)@", 10_000));
    FutureTask<Sort> reading =
        new FutureTask<>(
            () -> StepParts.sort(new CommandSplitter(source).next().cursor(), Scope.EMPTY));
    new Thread(null, reading, "small", 256 << 10).start();
    Sort sort = reading.get();
    for (int level = 0; level < 10_000; level++) {
      sort = ((Sort.Array) sort).element();
    }
    assertThat(sort).isEqualTo(Sort.BOOL);
  }

  @Test
  void aLongSumKeepsItsValueInTheSolver() throws IOException {
    String shape = "theorem t: @@x@ - 2 * y - 1@ = x - 6000 * y - %d.\nvalid\nqed";
    assertThat(
            Invocation.of("check", write("right.ih", nested(shape.formatted(3000), 3000))).code())
        .isZero();
    assertThat(
            Invocation.of("check", write("wrong.ih", nested(shape.formatted(2999), 3000))).code())
        .isEqualTo(3);
  }

  @Test
  void chainsThatDoubleAtEachLevelAreRefused() throws IOException {
    String shape = "theorem t: @0 <= (if @b@ then 1 else 0) <= 1@.";
    assertThat(Invocation.of("check", write("few.ih", nested(shape, 5))).err()).isEmpty();
    Invocation many = Invocation.of("check", write("many.ih", nested(shape, 18)));
    assertThat(many.err()).contains("many.ih:1:", "chains of comparisons are nested too deeply");
    assertThat(many.code()).isEqualTo(3);
  }

  @Test
  void translateTakesNoStepOfAProof() throws IOException {
    write("other.ih", "theorem imported: x > 0.\nvalid\nqed");
    Path file =
        write(
            "main.ih",
            """
        import "other.ih".
        theorem outer: x > 1.
          lemma withdrawn: x > 2.
            unfold a9
          abort
          lemma helper: x > 3.
            valid
          qed
          apply helper
        qed
        theorem one: x > 4 and two: x > 5.
          refute with x := 0
        qed
        goal two
          refute with x := 0
        qed
        theorem left: x > 6.
        """);
    Invocation run = Invocation.of("translate", "--to", "ih", file);
    assertThat(run.err()).isEmpty();
    assertThat(run.out().lines().filter(line -> line.startsWith("theorem")))
        .containsExactly(
            "theorem imported: x > 0.",
            "theorem helper: x > 3.",
            "theorem outer: x > 1.",
            "theorem one: x > 4.",
            "theorem two: x > 5.",
            "theorem left: x > 6.");
    assertThat(Invocation.of("check", file).code()).isEqualTo(3);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
