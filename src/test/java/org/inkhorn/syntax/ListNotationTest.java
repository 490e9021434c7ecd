package org.inkhorn.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Random;
import org.inkhorn.logic.Claim;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.scope.Scope;
import org.junit.jupiter.api.Test;

/** Lists that are written with constructors, and printed with brackets, read back the same. */
class ListNotationTest {
  private static final Scope SCOPE =
      Reading.of(
              """
              type List(a) = Nil | Cons(a, List(a)).
              type Ints = Push(Int, Ints) | Empty.
              type Stack(a) = Bottom | On(a, Stack(a)).
              type Tree = Leaf | Node(Tree, Tree).
              """)
          .scope;
  private static final List<String> SORTS =
      List.of("List(Int)", "List(Real)", "Ints", "Stack(Bool)", "List(Ints)", "Stack(List(Real))");

  @Test
  void randomListsReadBackTheSame() {
    Printer printer = new Printer(SCOPE, Printer.Style.ASCII).withNotation();
    for (int seed = 0; seed < 1000; seed++) {
      Random random = new Random(seed * 7919L);
      Claim claim = claim(equation(random) + " ==> " + equation(random));
      String text = printer.claim(claim);
      assertFalse(text.matches(".*(Cons|Nil|Push|Empty|On|Bottom).*"), text);
      assertEquals(claim, claim(text), text);
    }
  }

  @Test
  void aListIsAscribedOnlyWhereItMustBe() {
    Printer printer = new Printer(SCOPE, Printer.Style.ASCII).withNotation();
    String text = "([1, 2] : Ints) = x + 1 :: y :: ys ==> Node(Leaf, t) = t";
    assertEquals(text, printer.claim(claim(text)));
  }

  private static Claim claim(String text) {
    return Reading.of(SCOPE, "lemma t: " + text + ".").claims.get("t");
  }

  private static String equation(Random random) {
    String sort = SORTS.get(random.nextInt(SORTS.size()));
    return term(sort, 3, random) + " = " + term(sort, 3, random);
  }

  private static String term(String sort, int depth, Random random) {
    String variable = "v" + sort.replaceAll("\\W", "") + random.nextInt(2);
    boolean isList = sort.equals("Ints") || sort.contains("(");
    String text;
    if (random.nextInt(4) == 0) {
      text = variable;
    } else if (!isList) {
      text = sort.equals("Bool") ? "n < 1" : random.nextBoolean() ? "-1" : variable + " + 2";
    } else {
      String element =
          sort.equals("Ints") ? "Int" : sort.substring(sort.indexOf('(') + 1, sort.length() - 1);
      int kind = "LIS".indexOf(sort.charAt(0));
      text =
          depth == 0 || random.nextInt(3) == 0
              ? List.of("Nil", "Empty", "Bottom").get(kind)
              : List.of("Cons(", "Push(", "On(").get(kind)
                  + term(element, depth - 1, random)
                  + ", "
                  + term(sort, depth - 1, random)
                  + ")";
    }
    return "(" + text + " : " + sort + ")";
  }
}
