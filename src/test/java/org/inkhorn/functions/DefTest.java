package org.inkhorn.functions;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.inkhorn.render.json.ReportJson;
import org.inkhorn.render.picture.Picture;
import org.inkhorn.render.reply.ReplyText;
import org.inkhorn.render.text.ReportText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.shell.Shell;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.batch.FileRun;
import org.inkhorn.workspace.batch.Report;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.verdict.Verdict;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefTest {
  private static final Engine ENGINE = new Engine(news -> {});
  private static final String LIST = "type List(a) = Nil | Cons(head: a, tail: List(a)).\n";
  private static final String FIRST = "def first(List(Int)): Int | first(x :: _) = x.\n";
  private static final String MAP =
      """
      def map(a -> b, List(a)): List(b) | map(f, []) = [] | map(f, x :: xs) = f(x) :: map(f, xs).
      def double(Int): Int | double(x) = 2 * x.
      """;

  @TempDir Path folder;

  @AfterAll
  static void close() {
    ENGINE.close();
  }

  private Report check(String text) {
    return FileRun.check(
        "d.ih", () -> Input.of(folder.resolve("d.ih"), Sources.of("d.ih", LIST + text)), ENGINE);
  }

  private State load(String text) {
    Report report = check(text);
    assertThat(report.failure()).isNull();
    return report.state();
  }

  private String verdicts(String text) {
    Report report = check(text);
    assertThat(report.failure()).isNull();
    return ReportText.inFull(report, false, TextStyle.PLAIN);
  }

  private List<String> remarks(String text) {
    return load(text).warnings().stream().map(Diagnostic::toString).toList();
  }

  private List<String> clauses(String text, String function) {
    State state = load(text);
    Printer printer = new Printer(state.scope(), Printer.Style.ASCII).withNotation();
    return state.scope().predicate(function).orElseThrow().clauses().stream()
        .map(printer::clause)
        .toList();
  }

  private String typing(String text) {
    StringBuilder said = new StringBuilder();
    ReplyText words = new ReplyText(TextStyle.PLAIN, false);
    new Shell(
            new Session(ENGINE, folder),
            ENGINE,
            Picture.EXPORTS,
            false,
            reply -> said.append(reply.accept(words)).append('\n'))
        .enter(Sources.of(Shell.TYPED, LIST + text), 1);
    return said.toString();
  }

  @Test
  void clausesKeepTheLabelsPatternsAndVariablesOfTheEquations() {
    String merge =
        """
        def merge(List(Int), List(Int)): List(Int)
          | left: merge(x :: xs, y :: ys) = x :: merge(xs, y :: ys) if x <= y
          | merge(x :: xs, y :: ys) = y :: merge(x :: xs, ys)
          | merge([], ys) = ys
          | merge(zs, _) = zs.
        """;
    assertThat(clauses(merge, "merge"))
        .containsExactly(
            "left: merge(x :: xs, y :: ys, x :: r1) :- merge(xs, y :: ys, r1), x <= y",
            "c2: merge(x :: xs, y :: ys, y :: r1) :- merge(x :: xs, ys, r1), x > y",
            "c3: merge([], ys, ys)",
            "c4: merge(x :: xs, [], x :: xs)");
    assertThat(load(merge).lemmas()).containsOnlyKeys("merge.unique", "merge.total");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "def f(Int): Bool | f(n) = n <= 0 || g(n - 1) with g(Int): Bool | g(n) = n > 0 && f(n - 1).",
        "def f(Int, Int): Int | f(m, n) = n if m <= 0 | f(m, n) = f(m - 1, 1) if n <= 0 | f(m, n) = f(m - 1, f(m, n - 1)).",
        "def f(Int, Int): Int | f(a, b) = 0 if a < 1 || b < 1 | f(a, b) = f(b - 1, a) decreasing a + b.",
        "def f(Int, Int): Int | f(a, b) = 0 if a + 2 * b < 0 || a = 7 | f(a, b) = f(a + 1, b - 1) decreasing a + 2 * b.",
        "def f(Int, List(a)): Int | f(n, _ :: xs) = f(n, xs) | f(n, []) = 0 if n < 0 | f(n, xs) = f(n - 1, xs) decreasing n, xs.",
        "def g(List(Int)): Int | g(x :: _) = x with f(List(Int)): Int | f([]) = 0 | f(xs) = g(xs).",
        "def c: Int | c = 3. def f(Int): Int | f(x) = c + c() + x.",
      })
  void isTotal(String text) {
    assertThat(load(text).lemmas()).containsKey("f.total");
    assertThat(remarks(text)).noneMatch(remark -> remark.contains("warning"));
  }

  @Test
  void aBodyWithTooManyPathsHasItsPartsLifted() {
    StringBuilder sum = new StringBuilder("0");
    for (int i = 0; i < 8; i++) {
      sum.append(" + (if x > ").append(i).append(" then g(x + ").append(i).append(") else 0)");
    }
    assertThat(
            typing("def g(Int): Int | g(x) = x.\ndef f(Int): Int | f(x) = " + sum + ".\neval f(3)"))
        .contains("f.part1", "12")
        .doesNotContain("partial");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "def f(List(a)): Int | f([_]) = 1 | f([]) = 0. # 2:5: note: f is partial: no equation fits f(",
        "def f(Int): Int | f(n) = 1 if n > 0 | f(0) = 0. # no equation fits f(n) if n <= 0 && n != 0.",
        "def g(Int): Bool | g(n) = n > 0. def f(Int): Int | f(n) = 1 if g(n). # fits f(n) if !g(n).",
        "def f(Int): Int | f(0) = 0 | f(n) = f(n + 1). # 2:30: note: f is partial: the call f(n + 1) is not shown to shrink",
        "def f(Int): Int | f(n) = 0 if n < 0 | f(n) = f(n) decreasing n. # 2:39: note: f is partial: the call f(n) is not shown to shrink the measure",
        "def f(Int): Int | f(n) = 0 if n < 0 | f(n) = f(n - 1) decreasing 0 - n. # 2:39: warning: the call f(n - 1) is not shown to shrink the measure",
        "def g(Int): Int | g(0) = 0. def f(Int): Int | f(n) = g(g(n)). # f is partial: the call g(n) is not shown to return",
        "def f(List(a)): Int | f(xs) = 1 | f([]) = 0. # 2:35: warning: this equation is never reached",
        "def f(Int): Int | f(n) = 1 if n > 0 | f(n) = 2 if n > 5 | f(_) = 0. # 2:39: warning: this equation is never reached",
      })
  void remarks(String text, String expected) {
    assertThat(remarks(text)).anyMatch(remark -> remark.contains(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "def f(Int): Int | f(count) = cout. # 2:30: there is no variable cout in the equation's patterns; did you mean count",
        "def f(Int): Int | f(n) = _. # 2:26: '_' stands only in a pattern",
        "def f(Int): Int | f(n + 1) = n. # 2:21: a pattern is made of",
        "def f(Int, Int): Int | f(n, n) = n. # 2:29: n stands twice",
        "def f(Int): Int | f(n) = true. # 2:26: expected a term of type Int",
        "def f(Int): Int | g(n) = n. # 2:19: an equation of f must start with f",
        "def f(Int): Int | f(n, m) = n. # f takes 1 argument, but has 2",
        "def f(n: Int): Int | f(n) = n. # the equations name the parameters",
        "def f(Int) | f(n) = n. # ':' and the type of the result",
        "def f(Int): Int. # expected an equation",
        "def f(Int): Int | a: f(0) = 1 | a: f(n) = 2. # already has an equation labelled a",
        "def f(Int): Int | f(n) = n decreasing n > 0. # a measure is an integer",
        "def f(Int): Int | f(n) = n decreasing m. # 2:39: there is no variable m",
        "inductive P(Int) | P(0). def f(Int): Int | f(n) = 1 if P(n). # P",
        "inductive R(Int, Int) | R(x, y). def f(Int): Int | f(n) = R(n). # R is a relation",
        "def f(a): Int | f(x) = f([x]). # endless copies",
        "theorem t: (fun x -> x) = y. # 'fun' can stand only as an argument of a def",
        "def same(Int -> Int): Bool | same(f) = f = f. theorem t: same(fun x -> x). # no copy can be made",
        "def g(Int -> Int, Int): Int | g(f, n) = g(fun x -> f(f(x)), n). # no copy can be made",
        "def at(Int -> Int): Int | at(f) = f(0). theorem t: att(p) = 0. # 2:52: unknown name att; did you mean at",
      })
  void refuses(String text, String expected) {
    assertThat(check(text).failure()).hasMessageContaining(expected);
  }

  @Test
  void aClaimAboutAPartialFunctionSaysSo() {
    String claim = FIRST + "theorem t: first([]) = 7.\n unfold a1; valid\nqed\n";
    assertThat(verdicts(claim))
        .contains("t: proved, whenever `first` returns")
        .endsWith("result: proved, whenever `first` returns");
    assertThat(ReportJson.of(check(claim))).contains("\"whenever\":[\"first\"]");
    assertThat(verdicts(claim + "assume first.total: exists r. first(xs, r)."))
        .contains("whenever");
  }

  @Test
  void aConditionalTotalityServesWhereItsConditionHolds() {
    String text =
        FIRST
            + """
            theorem bare: first(xs) = head(xs).
              unfold a1; valid
            qed
            theorem guarded: xs != [] ==> first(xs) = head(xs).
              unfold a1; valid
            qed
            lemma first.total: xs != [] ==> exists r. first(xs, r).
              fold first.c1 with x := head(xs), _1 := tail(xs)
              valid
            qed
            """;
    assertThat(verdicts(text).lines())
        .contains("bare: proved, whenever `first` returns", "guarded: proved");
  }

  @Test
  void aTotalityThatIsProvedLaterLiftsTheProviso() {
    String text =
        """
        def f(Int): Int | f(n) = 0 if n * n >= 0 || n * n * n * n > 5.
        theorem t: f(n) = 0.
          unfold a1; valid
        qed
        """;
    assertThat(verdicts(text)).contains("whenever");
    String later = text + "lemma f.total: exists r. f(n, r).\n fold f.c1 with n := n\n valid\nqed";
    assertThat(verdicts(later)).endsWith("result: proved").doesNotContain("whenever");
    assertThat(ReportJson.of(check(later))).doesNotContain("partial");
  }

  @Test
  void aTacticMayStillBeCalledDef() {
    String text =
        """
        inductive P(Int) | P(0).
        tactic def a = unfold a.
        def f(Int): Int | f(def) = def.
        theorem t: P(x) ==> x = 0.
          def a1
          valid
        qed
        """;
    assertThat(check(text).verdict()).isEqualTo(Verdict.PROVED);
  }

  @Test
  void pickPassesOverTheGeneratedLemmas() {
    String text = MAP + "theorem t: double(1) = 3.\n pick l from lemmas in apply l to a1 a1";
    assertThat(check(text).failure()).isNotNull();
    assertThat(
            check(text.replace("pick l from lemmas in apply l", "apply double.unique")).failure())
        .isNull();
  }

  @Test
  void aFunctionArgumentMakesOneCopy() {
    String text =
        MAP
            + """
            theorem a: map(double, [1]) = [2].
            theorem b: map(fun y -> double(y), xs) = map(fun x -> x + k, xs).
            theorem c: map(fun k -> k + xs, ys) = ys.
            """;
    assertThat(load(text).lemmas().keySet().stream().filter(name -> name.endsWith(".total")))
        .containsExactly("map.total", "double.total", "map_double.total", "map_fun.total");
    assertThat(clauses(text, "map_fun"))
        .containsExactly(
            "c1: map_fun(k, [], [])", "c2: map_fun(k, x :: xs, x + k :: r1) :- map_fun(k, xs, r1)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "map(double, [1, 2]); [2, 4]",
        "shift(10, [1, 2]); [11, 12]",
        "map(fun xs -> map(fun x -> x + head(xs), xs), [[1, 2], [3]]); [[2, 3], [6]]",
        "twice(fun x -> 3 * x, [1, 2]); [9, 18]",
        "twice(double, [1]); [4]",
        "fold(Cons, [7], [1, 2]); [1, 2, 7]",
        "fold(fun x, y -> x - y, 0, [5, 2]); 3",
        "map(fun x -> if x > 0 then first([x]) else first([]), [4]); [4]",
        "size(Node([Node([]), Node([Node([])])])); 4",
      })
  void copiesCompute(String call, String value) {
    String text =
        MAP
            + FIRST
            + """
            def shift(Int, List(Int)): List(Int) | shift(x, xs) = map(fun f -> f + x, xs).
            def twice(a -> a, List(a)): List(a) | twice(double, xs) = map(fun x -> double(double(x)), xs).
            def fold((a, b) -> b, b, List(a)): b | fold(f, z, []) = z | fold(f, z, x :: xs) = f(x, fold(f, z, xs)).
            type Rose = Node(List(Rose)).
            def size(Rose): Int | size(Node(ts)) = fold(fun t n -> size(t) + n, 1, ts).
            """;
    assertThat(typing(text + "eval " + call).lines()).contains(value);
  }

  @Test
  void saysWhyALemmaDoesNotFitACopy() {
    String text =
        MAP
            + "assume empty: map(f, xs) = [] ==> xs = [].\nlemma t: map(double, xs) = [] ==> xs = [].\n";
    assertThat(check(text + "apply empty to a1").failure())
        .hasMessageContaining("does not apply to its copy map_double");
  }

  @Test
  void aPolymorphicCopyServesItsInstances() {
    String text =
        MAP + "lemma a: map(fun x -> [x], xs) != [[]].\nlemma b: map(fun x -> [x], [1]) != [].";
    assertThat(load(text).lemmas())
        .containsKey("map_fun.total")
        .doesNotContainKey("map_fun2.total");
  }

  @Test
  void showsTheEquationsAndTheClauses() {
    assertThat(typing(FIRST + "show first"))
        .contains(FIRST, "c1: first(x :: _1, x)", "note: first is partial");
  }

  @Test
  void worksUnderAPrefixAndInAnExport() throws IOException {
    Files.writeString(folder.resolve("m.ih"), LIST + MAP + FIRST);
    String said =
        typing(
            """
            import "m.ih" as m.
            def quad(Int): Int | quad(x) = m.double(m.double(x)).
            theorem t: m.map(quad, m.Cons(1, m.Nil)) = m.Cons(4, m.Nil).
              simp
            qed
            theorem u: m.first(m.Nil) = 0.
              unfold a1; valid
            qed
            export "out.ih"
            save "saved.ih"
            """);
    assertThat(said).contains("t: proved\n", "u: proved, whenever `m.first` returns");
    for (String name : List.of("out.ih", "saved.ih")) {
      Report report = FileRun.check(name, () -> Input.read(folder.resolve(name)), ENGINE);
      assertThat(report.verdict()).as(name).isEqualTo(Verdict.PROVED);
    }
  }
}
