package org.inkhorn.frontend.ocaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.frontend.Problem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Evaluator;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The clauses, goals, explanations, notes and errors that a user reads. */
class OcamlReadingTest {
  private static final String THREE_VALUES = "assert (x = y || y = z || x = z)";

  private static final String MULT = "let rec mult x y = if y = 0 then 0 else x + mult x (y - 1)\n";

  private static List<String> counterexamples(String program) {
    return new ClauseRunner().counterexamples(Ocaml.read(program));
  }

  private static List<String> predicates(Problem problem) {
    return problem.theory().predicates().stream().map(Predicate::name).toList();
  }

  @Test
  void aFunctionIsThePapersPredicate() {
    assertThat(Ocaml.lines(MULT + "let main x y = assert (mult x y = mult y x)"))
        .containsExactly(
            "base: mult(x, 0, 0)",
            "step: mult(x, y, x + r) :- mult(x, y - 1, r), y != 0",
            "f.ml:2: mult(x, y, r), mult(y, x, r1) ==> r = r1");
  }

  @Test
  void booleansAreResultsAndUnitIsLeftOut() {
    assertThat(Ocaml.lines("let positive () x = x > 0\nlet skip (x : int) = ()"))
        .containsExactly(
            "x_gt_0: positive(x, true) :- x > 0",
            "x_le_0: positive(x, false) :- x <= 0",
            "def: skip(x)");
  }

  @Test
  void anAssertionFailsInACallThatNeverReturns() {
    assertThat(
            Ocaml.lines(
                "let rec count n : unit =\n assert (n <> 3); count (n + 1)\nlet main () = count 0"))
        .contains(
            "base: count_fails(3)",
            "step: count_fails(n) :- count_fails(n + 1), n != 3",
            "f.ml:2: count_fails(0) ==> false");
  }

  @Test
  void anAssertionAfterACallThatNeverReturnsRestsOnThatCall() {
    assertThat(
            Ocaml.lines(
                "let rec spin (n : int) : unit = spin n\nlet main n = spin n; assert false"))
        .containsExactly("def: spin(n) :- spin(n)", "f.ml:2: spin(n) ==> false");
  }

  @Test
  void knownFunctionsAreSpecialisedAndGrowingOnesAreData() {
    assertThat(
            predicates(
                Ocaml.read(
                    "let add x y = x + y\nlet rec repeat f a n = if n = 0 then a else repeat f (f a) (n - 1)\nlet main x = assert (repeat (add x) 0 x >= 0)")))
        .containsExactlyInAnyOrder("add", "repeat_add", "repeat");
    assertThat(
            Ocaml.lines(
                "let rec sum n k = if n = 0 then k 0 else sum (n - 1) (fun s -> k (n + s))\nlet main n = assert (sum n (fun s -> s) >= n)"))
        .contains(
            "step: sum(n, k, r) :- sum(n - 1, Fun1(n, k), r), n != 0",
            "fun1: apply(Fun1(n, k), s, r) :- apply(k, n + s, r)");
  }

  @Test
  void aHiddenFunctionLeavesItsNameToTheLaterOne() {
    assertThat(Ocaml.lines("let f x = x + 1\nlet g x = f x\nlet f x = x + 2"))
        .containsExactlyInAnyOrder(
            "def: f1(x, x + 1)", "def: g(x, r) :- f1(x, r)", "def: f(x, x + 2)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let f = let k = 2 in fun x -> x + k",
        "external f : int -> int = \"any\"",
        "module M = struct let f x = x + 2 end include M"
      })
  void aHiddenFunctionGivesUpItsNameThoughNoPredicateTakesIt(String later) {
    assertThat(predicates(Ocaml.read("let f x = x + 1\nlet g x = f x\n" + later)))
        .contains("f1")
        .doesNotContain("f");
  }

  @Test
  void importsShareTheirTypesAndKeepTheirHelpersApart() {
    Problem first = Ocaml.read("type t = A | B of t\nlet f l = (List.hd (List.rev l), Some A)");
    Problem second =
        new OcamlFrontend()
            .read(
                new Source(
                    "g.ml",
                    "type t = A | B of t\nexception E\nlet g l = if l = [] then raise E else (List.length (List.rev l), Some A)"),
                first.theory(),
                "");
    assertThat(
            second.theory().datatypes().stream()
                .filter(d -> !first.theory().datatypes().contains(d))
                .map(Datatype::name))
        .containsExactly("g.exn");
    assertThat(predicates(second))
        .contains("g", "g_raises")
        .doesNotContainAnyElementsOf(predicates(first));
  }

  @Test
  void anUnknownTypeIsArbitraryUnlessItIsOrdered() {
    assertThat(Ocaml.read("let main x y = assert (x = y)").theory().opaqueSorts())
        .containsExactly(new Sort.Opaque("a", true));
    Problem ordered = Ocaml.read("let main x y = assert ([x] <= [y])");
    assertThat(ordered.theory().opaqueSorts()).isEmpty();
    assertThat(ordered.notes()).anyMatch(note -> note.contains("taken as int"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let id x = x let main = id (fun x y -> assert (x = y))",
        "let main = let k = 1 in fun x y -> assert (x = y)",
        "let same = Fun.id (fun x y -> x = y) let main x y = assert (same x y)"
      })
  void aWeakTypeVariableOfMainIsArbitraryToo(String program) {
    assertThat(Ocaml.read(program).theory().opaqueSorts())
        .containsExactly(new Sort.Opaque("a", true));
    assertThat(Ocaml.read(program.replace("x = y", "x <= y")).notes())
        .anyMatch(note -> note.contains("taken as int"));
  }

  /** Of three Booleans two are equal, but OCaml lets each of these take integers too. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "let main = let k = 1 in fun x y z -> CHECK let () = main true true true",
        "let (main, _) = ((fun x y z -> CHECK), 0) let () = main () () ()",
        "let main x y z = let id = if true then Fun.id else Fun.id in ignore (id x, id true); CHECK",
        "let main x y z = let l = List.rev [] in ignore (x :: l, true :: l); CHECK",
        "let main x y z = match [] with l -> ignore (x :: l, true :: l); CHECK",
        "let main x y z = match [true] with [] as l -> ignore (x :: l); CHECK | _ -> CHECK"
      })
  void aMainThatWouldBeCheckedAtANarrowerTypeIsRefused(String program) {
    assertThatThrownBy(() -> Ocaml.read("\n" + program.replace("CHECK", THREE_VALUES)))
        .hasMessageContainingAll(
            "f.ml:2:", "OCaml may give main the type 'a -> 'a -> 'a -> unit", "annotate main");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let main = Fun.id (fun x y z -> CHECK) let () = main true true true",
        "let main = let k = 1 in fun (x : bool) y z -> CHECK let () = main true true true",
        "let main x y z = let l = List.rev [] in ignore (1 :: l); if x then CHECK",
        "let main x y z = match [x] with _ :: _ as l -> ignore (true :: l); CHECK | _ -> ()"
      })
  void aMainThatOcamlNarrowsTooIsRead(String program) {
    assertThat(Ocaml.read(program.replace("CHECK", THREE_VALUES)).goals()).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let () = exit 1 let main () = assert false",
        "let main x = if x < 0 then exit 1; assert (x >= 0)"
      })
  void aNoteSaysThatExitIsNoFailure(String program) {
    assertThat(Ocaml.read(program).notes()).anyMatch(note -> note.startsWith("exit ends a run"));
  }

  @Test
  void aFloatDivisionByZeroIsAGoalThatEvaluationCannotRefute() {
    Problem problem = Ocaml.read("let main x = try ignore (1. /. x) with _ -> ()");
    Claim claim = problem.goals().get(0).claim();
    assertThat(Evaluator.evaluate(claim.constraint(), Map.of())).isNull();
    assertThat(claim.variables()).isEmpty();
    assertThat(problem.notes()).anyMatch(note -> note.contains("never divided by zero"));
  }

  @Test
  void notesSayWhatIsAssumedAndSkipped() {
    assertThat(Ocaml.read("[@@@types \"]\"]\nlet f x = assert (x > 0) [@@inline]").notes())
        .containsExactly(
            "attributes are skipped; the first is at f.ml:1",
            "OCaml's int is taken as unbounded, and float as real",
            "neither main nor the top level reaches the assertion at f.ml:2, so it is not checked");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      let main x l =~assert (x <> 3 || l <> [1; 2]) # main 3 [1; 2] fails the assertion at f.ml:2
      type t = A of int * t option | B~let main (t, b) () = assert (t <> A (-1, Some B) || b) # main (A (-1, Some B), false) () fails the assertion at f.ml:2
      type p = { x : float; y : int }~let main p = assert (p <> { x = -0.25; y = 1 }) # main {x = -0.25; y = 1} fails the assertion at f.ml:2
      let main (f : int -> bool) = assert (f 1) # main (fun _ -> false) fails the assertion at f.ml:1
      let f x =~if x = 1 then failwith "one"~let main x = f x # main 1 raises Failure "one" at f.ml:2
      let f l =~List.find (fun x -> x > 0) l~let main () = f [0] # main () raises Not_found at f.ml:2
      let main x =~1 / x # main 0 raises Division_by_zero at f.ml:2
      let main x =~match x with true -> () # main false raises Match_failure at f.ml:2
      let d () = Random.int 3~let main () = assert (d () - d () < 2) # main () fails the assertion at f.ml:2, when Random.int gives 0, then Random.int gives 2
      let main () = assert (Random.int 0 <> -7) # main () fails the assertion at f.ml:1, when Random.int gives -7
      external any : unit -> bool = "any"~let () = assert (any ()) # the top level fails the assertion at f.ml:2, when any gives false
      let n = read_int ()~let () = if n < 0 then exit 0~let f x = x + n~let main () = assert (f 1 > 1) # main () fails the assertion at f.ml:4, when read_int gives 0
      let main x = assert (x <> 1)~let () = exit 0 # main 1 fails the assertion at f.ml:1
      """)
  void aCounterexampleIsToldAsARun(String program, String run) {
    assertThat(counterexamples(program.replace('~', '\n'))).containsExactly(run);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '^',
      textBlock =
          """
      let x = ref 0 # 1:9: references ('ref') are outside
      let f r = r := 1 # 1:13: references (':=') are outside
      let f r = !r # 1:11: references ('!') are outside
      type t = { mutable x : int } # 1:12: mutable fields
      let f () = while true do () done # 1:12: loops
      let f () = (); for i = 1 to 2 do () done # 1:16: loops
      module F (X : S) = struct end # 1:10: functors
      module M = Map.Make (Int) # 1:12: functors
      let a = Array.make 1 0 # 1:9: arrays
      let f ~x = x # 1:7: labelled and optional arguments
      let f (a :: b [@x] :: c) = a # 1:20: attributes before the :: of a pattern
      let c = 'c' # 1:9: characters
      let v = `A # 1:9: polymorphic variants
      let f x = match x with exception Exit | _ -> 0 # 1:39: exception patterns inside other
      let zero = 5 let z = Int.(zero) # 1:27: an open or include of a library module hides the earlier zero
      let merge a = a open List let m = merge 1 # 1:35: an open or include
      module L = struct let sort l = l include List end let s = L.sort [] # 1:59: an open or include of a library module hides the earlier L.sort
      exception Stack_overflow open Stdlib let e = Stack_overflow # 1:46: an open or include
      type t = bool open Int let main (x : t) = () # 1:38: an open or include
      let n = 0x7FFFFFFFFFFFFFFF # 1:9: literals in other bases that set the sign bit
      let f a b = a let g = f 1e0001 # 1:25: this number is malformed
      let rec l = 1 :: l # 1:13: recursive values
      external id : 'a -> 'a = "%identity" # 1:10: compiler primitives
      let main () = assert (List.mem succ [succ]) # 1:23: comparisons of values that can hold functions
      let main (l : int list) = assert (l == l) # 1:37: physical comparisons
      let main (f : (int -> int) -> int) = () # 1:5: parameters of main
      let f x = x + true # 1:15: type error: this expression has type bool but int is expected
      let f x = x x # 1:13: type error: this expression has type 'a -> 'b but 'a is expected
      let f x = succ x x # 1:11: type error: this has type int -> int and is applied to too many
      let f g = (g 1, g true) # 1:19: type error
      let f = function [] -> 0 | Some _ -> 1 # 1:28: type error: this pattern has type 'a option but 'b list
      let f l = List.lenght l # 1:11: unknown value List.lenght; did you mean length?
      let f = function x, x -> x # 1:21: the variable x is bound twice
      let f = function Some x | None -> x # 1:18: both sides of this | must bind
      let f x = (x + 1 # 1:17: expected ')' for the '(' of line 1 but found the end of the file
      let f x = (* x # 1:11: this comment is never closed
      type t = A of t # 1:6: the type t has no finite value
      type t = t list # 1:6: the abbreviation t is cyclic
      """)
  void badInputIsRefusedByNameAtItsPlace(String program, String message) {
    assertThatThrownBy(() -> Ocaml.read(program))
        .isInstanceOf(InputError.class)
        .hasMessageStartingWith("f.ml:" + message);
  }

  @Test
  void damagedProgramsAreReadOrRefusedButNeverCrash() {
    Random random = new Random(1);
    int refused = 0;
    for (int seed = 0; seed < 150; seed++) {
      StringBuilder text = new StringBuilder(new RandomOcaml(seed).text());
      int at = random.nextInt(text.length());
      text.replace(
          at, at + random.nextInt(4), String.valueOf(text.charAt(random.nextInt(text.length()))));
      try {
        Ocaml.read(text.toString());
      } catch (InputError error) {
        assertThat(error.getMessage()).matches("(?s)f\\.ml:\\d+:\\d+: .*");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void pathsAndTermsDoNotMultiply() {
    String pairs =
        IntStream.range(0, 12).mapToObj(i -> "a" + i + ", b" + i).collect(Collectors.joining(", "));
    String cases =
        IntStream.range(0, 12)
            .mapToObj(
                i ->
                    "| " + "_, _, ".repeat(i) + "true, true" + ", _, _".repeat(11 - i) + " -> " + i)
            .collect(Collectors.joining());
    String wide =
        "let f ("
            + pairs
            + ") = match "
            + pairs
            + " with "
            + cases
            + " | _ -> -1\nlet main x = f ("
            + "true, false, ".repeat(11)
            + "true, x = 1)";
    for (String program :
        List.of(
            wide,
            "let main x = "
                + "let x = if x > 9 then x - 1 else x + x in ".repeat(40)
                + "assert (x <> 1)",
            "let main x = " + "let x = x * x + x in ".repeat(40) + "assert (x <> 1)",
            "type t = L | N of t * t let main t = "
                + "let t = N (t, t) in ".repeat(40)
                + "assert (t <> L)",
            "let a = 1 " + "let a = a + a ".repeat(40) + "let main x = assert (x <> a)")) {
      assertThat(String.join("", Ocaml.lines(program)).length()).as(program).isLessThan(400_000);
    }
    assertThat(Ocaml.ends(Ocaml.read(wide), new ClauseRunner(), 1)).containsExactly("11");
  }
}
