package org.inkhorn.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Sort;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.elaborate.AtomPattern;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.elaborate.StepParts;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.Parser;
import org.inkhorn.syntax.scope.Scope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
  private static final Reading BASE =
      Reading.of(
          """
      type List(a) = Nil | Cons(head: a, tail: List(a)).
      inductive Length(List(Int), Int) | nil: Length(Nil, 0) | cons: Length(Cons(x, xs), Length(xs) + 1).
      inductive Mult(Int, Int, Int) | Mult(x, 0, 0).
      inductive even(Int, Bool).
      inductive Done.
      """);

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      quoteCharacter = '"',
      textBlock =
          """
      Length(Cons(x, xs)) > Length(xs) ~ Length(Cons(x, xs), r1), Length(xs, r2) ==> r1 > r2
      Mult(Mult(x, y), r1) = Mult(x, y) ~ Mult(x, y, r2), Mult(r2, r1, r3) ==> r3 = r2
      x > 0, Mult(x, Length(l), _), Done ==> even(x) ~ Length(l, r1), Mult(x, r1, _1), Done, even(x, r2), x > 0 ==> r2
      Done ∧ x ≠ 0 ⟹ ⊥ ~ Done ==> x = 0
      x >= 0 ==> exists r. Mult(x, x, r), Length(l) < Mult(r, r) ~ Length(l, r1), x >= 0 ==> exists r, r2. Mult(x, x, r), Mult(r, r, r2), r1 < r2
      forall X: Real. X < 1 ==> X * 2 < 2 ~ ?X < 1.0 ==> ?X * 2.0 < 2.0
      forall x: Real, y. x < y ==> x <= y ~ (x : Real) < y ==> x <= y
      0 <= i < n ==> a[i := 1/3][i] != 0.5 ~ 0 <= i, i < n ==> a[i := 1/3][i] != 0.5
      (Nil : List(Bool)) = xs ==> xs is Nil ~ (Nil : List(Bool)) = xs ==> xs is Nil
      Domain(xs), head(xs) ==> false ~ Domain(xs) ==> !head(xs)
      ((a - b) - (c - d)) * (e) = -(1) - -1 ~ (a - b - (c - d)) * e = -(1) - -1
      not p or q and r -> (p <=> q) ~ !p || q && r => p = q
      0 < _ < 1, 0 < Length(_) < _ ==> false ~ Length(_2, r1), 0 < _1 && _1 < 1, 0 < r1 && r1 < _3 ==> false
      exists y.y > x ~ exists y. y > x
      extract(3, 0, concat(x, #xf)) = #xf ==> x = #b1 ~ extract(3, 0, concat(x, #xf)) = #xf ==> x = #b1
      """)
  void readsAClaimAs(String written, String printed) {
    Claim claim = Reading.of(BASE.scope, "lemma l: " + written + ".").claims.get("l");
    assertThat(BASE.printer().claim(claim)).isEqualTo(printed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      quoteCharacter = '"',
      textBlock =
          """
      lemma l: Lenght(xs) > 0. ~ 10: unknown name Lenght; did you mean Length?
      lemma l: N > 0. ~ 10: unknown name N; a variable starts with a small letter
      lemma l: True. ~ 10: unknown name True; did you mean true?
      lemma l: Mult(x) = 0. ~ 10: Mult takes 3 arguments (or 2 as a call), but has 1
      lemma l: Cons = x. ~ 10: Cons takes 2 arguments, but has 0
      lemma l: Length(3, n). ~ 17: expected a term of type List(Int), but this is a number
      lemma l: Mult(x, y) ==> false. ~ 10: expected a formula, but Mult(...) is a term of type Int: without its last argument, it stands for that argument
      lemma l: x = Cons(x, Nil). ~ 14: Cons(...) would have to contain its own type
      inductive L | L :- Done || x > 0. ~ 20: the predicate Done cannot stand inside a formula
      lemma l: (forall x. even(x)). ~ 21: a call cannot depend on a variable that a formula quantifies
      lemma l: y > 0 ==> exists y. Mult(y, y, y). ~ 7: y is bound by exists and also occurs outside it
      lemma l: exists y. y > 0, y < 0 ==> false. ~ 10: put this quantified formula in parentheses
      lemma l: a = b = c. ~ 16: '=' and '!=' do not chain
      lemma l: bvadd(x, y) = z. ~ 10: bvadd cannot be applied to Int and Int
      lemma l: x > 0 auto ~ 16: expected a full stop, but found 'auto'
      lemma l: x > `y. ~ 14: the closing ` is missing from this line
      lemma l: x – 1 > 0. ~ 12: the character U+2013 (en dash) has no meaning here
      lemma x > 0. ~ 7: a claim starts with a name and a colon
      lemma l: p and l: q. ~ 16: the name l is used twice
      inductive Mult(Int). ~ 11: the predicate Mult is already declared; all its clauses must stand in that declaration
      inductive P | a: Done. ~ 18: a clause of P must conclude P
      inductive P | a: P | a: P. ~ 22: P already has a clause labelled a
      inductive P(int). ~ 13: unknown type int; did you mean Int?
      inductive P(List). ~ 13: List takes 1 argument, but has 0
      type S = S(S). ~ 1: S has no finite value
      type T = Nil. ~ 10: the constructor Nil is already declared
      type U = Done. lemma l: x = Done. ~ 29: Done has several meanings; write Done@predicate or Done@constructor
      format 3. ~ 8: this file is in format 3, but this Inkhorn reads only up to format 2
      """)
  void refusesAtItsPlace(String text, String message) {
    assertThatThrownBy(() -> Reading.of(BASE.scope, text))
        .isInstanceOf(InputError.class)
        .hasMessageStartingWith("t.ih:1:" + message);
  }

  @Test
  void splitsCommandsAndKeepsTheirText() {
    String text =
        "-- top\nlemma l: exists y.\n  y > 0.5. -- why\n\n  try (valid; auto) | x -- how\nload ../a b$.ih\nqed.";
    List<Command> commands = Reading.commands(text);
    assertThat(commands)
        .extracting(c -> c.place().toString())
        .containsExactly("t.ih:2:1", "t.ih:5:3", "t.ih:6:1", "t.ih:7:1");
    assertThat(commands)
        .extracting(Command::isDeclaration)
        .containsExactly(true, false, false, false);
    assertThat(commands.stream().map(Command::text).collect(Collectors.joining("\n")))
        .isEqualTo(text);
    assertThat(commands.get(2).cursor().rest()).isEqualTo("load ../a b$.ih");
  }

  @Test
  void knowsWhenADeclarationIsUnfinished() {
    assertThat(
            List.of("lemma l: x > 0", "lemma l: exists y.", "lemma l: p -- yes.", "auto\ntype T"))
        .allMatch(CommandSplitter::isIncomplete);
    assertThat(
            List.of(
                "",
                "auto",
                "lemma l: p.",
                "lemma l: forall x, P(x).",
                "lemma l: exists y, y > 0.",
                "import \"a.ih",
                "apply ("))
        .noneMatch(CommandSplitter::isIncomplete);
  }

  @Test
  void anUnfinishedQuantifierEndsWithItsCommand() {
    assertThat(Reading.commands("help forall\nfold Mult.step").get(1).cursor().names())
        .containsExactly("fold", "Mult.step");
  }

  @Test
  void readsImportsAndGoalNames() {
    assertThat(
            Declaration.read(Reading.commands("import \"C:\\a b.ml\" as m.").get(0), Scope.EMPTY))
        .isEqualTo(new Declaration.Import("C:\\a b.ml", "m."));
    assertThat(Reading.cursor("f.ml:12 `a b`, c to d").names())
        .containsExactly("f.ml:12", "a b", "c");
  }

  @Test
  void aScopeDoesNotSeeWhatExtendsIt() {
    Scope first = Reading.of(BASE.scope, "inductive P(Int).").scope;
    Scope second = Reading.of(BASE.scope, "inductive P(Bool).").scope;
    assertThat(BASE.scope.predicate("P")).isEmpty();
    assertThat(first.predicate("P").orElseThrow().sorts()).containsExactly(Sort.INT);
    assertThat(second.predicate("P").orElseThrow().sorts()).containsExactly(Sort.BOOL);
    assertThat(first.plus(BASE.scope.theory(), null).theory()).isEqualTo(first.theory());
    assertThatThrownBy(() -> first.plus(second.theory(), new Place("f", 1, 2)))
        .hasMessageStartingWith("f:1:2: the predicate P is already declared");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~ ",
      textBlock =
          """
      Mult ~ 0 1
      Mult(x, y - 1, _) ~ 1
      Mult(_, -1 + y, _) ~ 1
      Mult(_, _ - 1, _) ~ 1
      Length(Cons(_, _), _) ~ 2
      Domain(_) ~ 3
      Domain(Cons(_, _)) ~ 3
      """)
  void patternsPickAtoms(String written, String positions) {
    Claim claim =
        Reading.of(
                BASE.scope,
                "lemma l: Mult(x, y, r), Mult(x, y - 1, 0), Length(Cons(x, l), r), Domain(Cons(true, Nil)) ==> false.")
            .claims
            .get("l");
    AtomPattern pattern =
        StepParts.pattern(Reading.cursor(written), BASE.scope, Judgment.of(claim).variables());
    assertThat(
            IntStream.range(0, 4)
                .filter(i -> pattern.matches(claim.atoms().get(i)))
                .mapToObj(Integer::toString))
        .containsExactly(positions.split(" ", -1));
  }

  @Test
  void deepNestingIsReadAndIsRefusedBeyondTheLimit() throws Exception {
    FutureTask<Void> task =
        new FutureTask<>(
            () -> {
              int deep = 25_000;
              String claim = "xs = " + "Cons(1, ".repeat(deep) + "Nil" + ")".repeat(deep);
              assertThat(
                      BASE.printer()
                          .claim(Reading.of(BASE.scope, "lemma l: " + claim + ".").claims.get("l")))
                  .isEqualTo(claim);
              for (String opening : List.of("(", "!", "1 - ", "p => ", "a[0][", "List(")) {
                assertThatThrownBy(
                        () ->
                            Reading.of(
                                (opening.equals("List(") ? "function f: " : "lemma l: ")
                                    + opening.repeat(Parser.MOST_NESTING + 1)
                                    + "x."))
                    .hasMessageMatching(
                        "t.ih:1:\\d+: this is nested deeper than the limit of 250000 levels");
              }
            },
            null);
    new Thread(null, task, "deep", 512L << 20).start();
    task.get();
  }

  @Test
  void readsAndWritesTenThousandClauses() {
    String text =
        IntStream.range(0, 5000)
            .mapToObj(
                i ->
                    "inductive P"
                        + i
                        + "(Int)\n  | a: P"
                        + i
                        + "(0)\n  | b: P"
                        + i
                        + "(x) :- P"
                        + i / 2
                        + "(x - 1), x > 0.")
            .collect(Collectors.joining("\n\n"));
    Reading reading = Reading.of(text);
    assertThat(reading.printer().theory(reading.scope.theory())).isEqualTo(text);
  }
}
