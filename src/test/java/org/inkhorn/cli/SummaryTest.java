package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.inkhorn.logic.Claim;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.state.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the user sees of lemmas, and what becomes of the found ones. */
class SummaryTest {
  private static final String LISTS =
      """
      type List = Nil | Cons(head: Int, tail: List).
      inductive app(List, List, List) | nil: app(Nil, ys, ys) | cons: app(Cons(x, xs), ys, Cons(x, zs)) :- app(xs, ys, zs).
      inductive rev(List, List) | nil: rev(Nil, Nil) | cons: rev(Cons(x, xs), app(rev(xs), Cons(x, Nil))).
      inductive empty(List, Bool) | nil: empty(Nil, true) | cons: empty(Cons(x, xs), false).
      """;

  private static final String UNIQUE =
      """
      assume app_unique: app(xs, ys, a), app(xs, ys, b) ==> a = b.
      assume rev_unique: rev(xs, a), rev(xs, b) ==> a = b.
      assume empty_unique: empty(xs, a), empty(xs, b) ==> a = b.
      inductive within(List, Int) | within(Cons(x, xs), x) | within(Cons(x, xs), y) :- within(xs, y).
      """;

  @Test
  void theSummarySortsTheLemmasThatAreUsed() {
    String out = Invocation.of("prove", "--summary", "examples/sum-up-down.ih").out();
    assertThat(out)
        .containsSubsequence(
            "Invariants:\n  ordered: SumDown(x, y, s) ⟹ x ≤ y",
            "Relations:",
            "returns:",
            "down:",
            "up:",
            "At most one result: SumDown\n",
            "result: proved")
        .doesNotContain("Always a result");
  }

  @Test
  void theSummaryTellsWhatIsNotProved() {
    String out =
        Invocation.typing(
                LISTS
                    + """
        assume given: app(xs, ys, zs) ==> zs = zs.
        lemma gap: rev(xs, ys) ==> false.
        sorry
        qed
        theorem t: app(xs, ys, zs), rev(xs, ys) ==> false.
        apply given
        apply gap
        summary
        """)
            .out();
    assertThat(out)
        .containsSubsequence("Assumed:\n  given:", "Not proved, because of sorry:\n  gap:")
        .doesNotContain("Invariants");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "app(xs, ys, a), rev(a, b), rev(xs, c), rev(ys, d), app(d, c, e) ==> b = e | rev(app(xs, ys)) = app(rev(ys), rev(xs))",
        "empty(xs, true), rev(xs, ys), empty(ys, false) ==> false | empty(xs) ==> empty(rev(xs))",
        "rev(xs, a), rev(xs, b) ==> a = b | rev(xs, a), rev(xs, b) ==> a = b",
        "rev(a, b), rev(b, a) ==> false | rev(rev(a), a) ==> false",
        "rev(xs, r1), app(r1, r1, r2) ==> r2 = xs | app(rev(xs), rev(xs)) = xs",
        "rev(xs, a), rev(a, r1), app(r1, r1, r2) ==> r2 = xs | rev(rev(xs), r1) ==> app(r1, r1) = xs",
        "rev(xs, ys), within(ys, y) ==> y > 0 | within(rev(xs), y) ==> y > 0",
        "rev(xs, ys) ==> rev(ys, xs) | rev(rev(xs), xs)"
      })
  void aClaimIsWrittenWithCallsAndCanBePasted(String plain, String written) {
    try (Engine engine = new Engine(news -> {})) {
      Session session = new Session(engine);
      for (CommandSplitter commands =
              new CommandSplitter(new Source("", LISTS + UNIQUE + "lemma it: " + plain + "."));
          commands.hasNext(); ) {
        session.run(commands.next());
      }
      List<Claim> claims = session.state().current().orElseThrow().claims();
      String text =
          new Printer(session.state().scope(), Printer.Style.ASCII)
              .claimWithCalls(
                  claims.get(0), new FunctionFacts(session.state().lemmas())::isFunction);
      assertThat(text).isEqualTo(written);
      String line = "lemma pasted: " + text + ".";
      session.run(new CommandSplitter(new Source("", line)).next());
      assertThat(session.state().current().orElseThrow().claims().get(0).atoms())
          .hasSameSizeAs(claims.get(0).atoms());
    }
  }

  @Test
  void anAutoIsWrittenOutOnceItsLemmasAreUsed(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("saved.ih");
    try (Engine engine = new Engine(news -> {})) {
      Session session = new Session(engine);
      Consumer<String> type =
          text -> {
            for (CommandSplitter commands = new CommandSplitter(new Source("", text));
                commands.hasNext(); ) {
              session.run(commands.next());
            }
          };
      type.accept(LISTS + "theorem twice: rev(rev(xs)) = xs.\n-- why\nauto 60\nqed");
      session.save(file);
      assertThat(Files.readString(file)).contains("\n  auto 60\n");
      Claim found =
          session.state().results(Result.Origin.FOUND).stream()
              .map(Result::claim)
              .filter(claim -> claim.head().isBottom())
              .findFirst()
              .orElseThrow();
      var printer = new Printer(session.state().scope(), Printer.Style.ASCII);
      type.accept(
          printer.statement("theorem", List.of(found.named("again")))
              + "\napply "
              + found.name()
              + "\nvalid\nqed");
      session.save(file);
    }
    assertThat(Files.readString(file))
        .contains("-- why\n  -- auto 60\n")
        .doesNotContainPattern("\n *auto");
    assertThat(Invocation.of("check", file).lastLine()).isEqualTo("result: proved");
  }
}
