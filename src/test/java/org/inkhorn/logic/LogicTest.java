package org.inkhorn.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inkhorn.logic.Samples.LIST;
import static org.inkhorn.logic.Samples.N;
import static org.inkhorn.logic.Samples.NAT;
import static org.inkhorn.logic.Samples.NIL;
import static org.inkhorn.logic.Samples.X;
import static org.inkhorn.logic.Samples.Y;
import static org.inkhorn.logic.Samples.clause;
import static org.inkhorn.logic.Samples.constant;
import static org.inkhorn.logic.Samples.gt;
import static org.inkhorn.logic.Samples.n;
import static org.inkhorn.logic.Samples.plus;
import static org.inkhorn.logic.Samples.predicate;
import static org.inkhorn.logic.Samples.store;
import static org.inkhorn.logic.Samples.variant;
import static org.inkhorn.logic.Terms.FALSE;
import static org.inkhorn.logic.Terms.TRUE;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LogicTest {
  private static void illFormed(Runnable attempt, String message) {
    assertThat(assertThrows(IllFormed.class, attempt::run)).hasMessage(message);
  }

  private static void define(Datatype datatype, Datatype.Variant... variants) {
    Datatype.define(Map.of(datatype, List.of(variants)));
  }

  @Test
  void substitutionIsSimultaneousAndAvoidsCapture() {
    assertThat(Terms.substitute(gt(X, Y), Map.of(X, Y, Y, X))).isEqualTo(gt(Y, X));
    Var y1 = new Var("y1", Sort.INT);
    assertThat(Terms.substitute(Terms.exists(List.of(Y), gt(Y, X)), Map.of(X, Y, Y, N)))
        .isEqualTo(Terms.exists(List.of(y1), gt(y1, Y)));
  }

  @Test
  void aFreshNameCountsOnFromTheStem() {
    assertThat(X.fresh(Set.of("y")).name()).isEqualTo("x");
    assertThat(X.fresh(Set.of("x", "x1")).name()).isEqualTo("x2");
    assertThat(new Var("r2", Sort.INT).fresh(Set.of("r2")).name()).isEqualTo("r1");
  }

  @Test
  void aPredicateIsDefinedOnceByItsOwnClauses() {
    Clause more = clause("more", NAT.of(n(-1)), TRUE);
    illFormed(
        () -> NAT.define(List.of(more)), "all the clauses of Nat must stand in its declaration");
    illFormed(
        () -> predicate("P", Sort.INT).define(List.of(more)), "the clause more must conclude P");
    illFormed(() -> predicate("P").clauses(), "P is not defined yet");
  }

  @Test
  void termsAndClaimsAreWellFormed() {
    illFormed(() -> plus(X, TRUE), "wrong number or sorts of arguments for +");
    illFormed(() -> NAT.of(NIL), "wrong number or sorts of arguments for Nat");
    illFormed(
        () -> new Claim("c", List.of(NAT.of(X)), new Var("x", Sort.BOOL), Head.BOTTOM),
        "the variable x has two sorts");
    illFormed(
        () -> new Claim("c", List.of(NAT.of(X)), TRUE, new Head(List.of(X), List.of(), TRUE)),
        "x is bound by exists and also occurs outside it");
  }

  @Test
  void aDatatypeMustBeWellFounded() {
    Datatype t = new Datatype("T", List.of());
    illFormed(() -> define(t, variant("More", t.sort())), "T has no finite value");
    Sort set = new Sort.Array(t.sort(), Sort.BOOL);
    for (Sort field : List.of(set, LIST.datatype().sort(set), new Sort.Array(Sort.INT, t.sort()))) {
      illFormed(
          () -> define(t, variant("Leaf"), variant("Node", field)),
          "T recurs through an array or a function, which is not supported");
    }
    Datatype nest = new Datatype("Nest", List.of("a"));
    illFormed(
        () -> define(nest, variant("End"), variant("Deeper", nest.sort(nest.generic()))),
        "Nest recurs with growing type arguments, which is not supported");
  }

  @Test
  void theDomainOfANestedDatatypeDescendsThroughTheNesting() {
    Datatype tree = new Datatype("Tree", List.of());
    illFormed(() -> Domain.of(tree.sort()), "Tree is not defined yet");
    Sort forest = LIST.datatype().sort(tree.sort());
    define(tree, variant("Node", Sort.INT, forest));
    assertThat(Domain.of(tree.sort()).callees()).containsExactly(Domain.of(forest));
    assertThat(Domain.of(forest).callees())
        .containsExactly(Domain.of(tree.sort()), Domain.of(forest));
  }

  @Test
  void anOpenPartMattersOnlyWhereItDecides() {
    Term open = gt(Terms.app(Op.DIV, n(1), n(0)), n(0));
    assertThat(Evaluator.evaluate(Terms.app(Op.OR, open, TRUE), Map.of())).isEqualTo(TRUE);
    assertThat(Evaluator.evaluate(Terms.app(Op.AND, open, TRUE), Map.of())).isNull();
    assertThat(Evaluator.evaluate(Terms.app(Op.ITE, FALSE, open, FALSE), Map.of()))
        .isEqualTo(FALSE);
  }

  @Test
  void arraysOverAnOpaqueSortMayHaveNoSpareIndex() {
    Sort.Opaque sort = new Sort.Opaque("U", true);
    assertThat(
            Values.equal(
                store(constant(sort, n(0)), new Term.Element(sort, 0), n(1)), constant(sort, n(1))))
        .isNull();
  }
}
