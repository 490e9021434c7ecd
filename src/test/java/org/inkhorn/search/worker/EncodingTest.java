package org.inkhorn.search.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.Problems;
import org.inkhorn.search.plan.Finding;
import org.junit.jupiter.api.Test;

/** What a finding brings with it across the pipe. */
class EncodingTest {
  private static final Var N = new Var("n", Sort.INT);

  private final Encoder.Table here = new Encoder.Table();

  /** The lemma that a worker makes of the claim's goal, as it arrives back. */
  private Claim sentBack(byte[] task, Function<Judgment, Atom> conclusion) {
    Encoder.Table there = new Encoder.Table();
    Judgment goal = new Decoder(task, there).task(Duration.ZERO).goal();
    Claim lemma = new Claim("found", List.of(), Terms.TRUE, Head.of(conclusion.apply(goal)));
    Finding.Lemma found = new Finding.Lemma(List.of(lemma), List.of());
    byte[] reply = new Encoder(there).finding(new Finding.Proved(List.of(found), List.of(), ""));
    Encoder.Table lane =
        new Encoder.Table(new ArrayList<>(here.datatypes()), new ArrayList<>(here.predicates()));
    Finding.Proved proved = (Finding.Proved) new Decoder(reply, lane).finding();
    return proved.lemmas().get(0).claims().get(0);
  }

  private static Atom wrapped(String name, Atom atom) {
    Predicate wrapper = new Predicate(name, List.of(Sort.INT));
    wrapper.define(List.of(new Clause("only", wrapper.of(N), List.of(atom), Terms.TRUE)));
    return wrapper.of(N);
  }

  @Test
  void eachFindingDefinesItsOwnPredicates() {
    Claim claim = Problems.claim("Even(n)");
    byte[] task = new Encoder(here).task(Problems.task(claim, Duration.ZERO));
    for (String name : List.of("First", "Second")) {
      Claim lemma =
          sentBack(task, goal -> wrapped(name, wrapped("Inner", goal.head().atoms().get(0))));
      Predicate outer = lemma.head().atoms().get(0).predicate();
      Predicate inner = outer.callees().iterator().next();
      assertThat(outer.clauses().get(0).head().predicate().name()).isEqualTo(name);
      assertThat(inner.callees()).isEqualTo(claim.predicates());
    }
  }

  @Test
  void aDisjunctionStaysTheOneThatTheUserWouldWrite() {
    Claim claim = Problems.claim("Even(n) && Odd(n)");
    byte[] task = new Encoder(here).task(Problems.task(claim, Duration.ZERO));
    Claim lemma =
        sentBack(
            task,
            goal ->
                Disjunction.of(
                    Head.of(goal.head().atoms().get(0)), Head.of(goal.head().atoms().get(1))));
    assertThat(lemma.head()).isEqualTo(Problems.claim("Even(n) || Odd(n)").head());
  }
}
