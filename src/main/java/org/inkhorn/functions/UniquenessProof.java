package org.inkhorn.functions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refusal;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;

/**
 * Proves that two calls with equal arguments have equal results, by induction on the first call and
 * a case for each pair of clauses. It needs no search: two clauses make the same calls until a test
 * parts them, so once the results of those calls are known to agree, either the tests contradict
 * each other or the clauses are one.
 */
public final class UniquenessProof {
  public static final String SUFFIX = ".unique";

  private final Solver solver;
  private final Map<String, Theorem> lemmas = new HashMap<>();

  /** For each function that is called: the lemma or hypothesis that it is unique. */
  private final Map<Predicate, String> reasons = new HashMap<>();

  private UniquenessProof(Solver solver) {
    this.solver = solver;
  }

  /**
   * A theorem for each of the mutually recursive functions, or else a {@link Refusal}.
   *
   * @param unique gives the uniqueness theorem of any other function that they call
   */
  public static List<Theorem> of(
      List<Predicate> group, Function<Predicate, Theorem> unique, Solver solver) {
    UniquenessProof prover = new UniquenessProof(solver);
    Proof proof = Proof.of(group.stream().map(UniquenessProof::claim).toList());
    if (group.size() > 1) {
      proof = prover.take(proof, new Step.InductTogether(Collections.nCopies(group.size(), "a1")));
    } else if (group.get(0).callees().contains(group.get(0))) {
      proof = prover.take(proof, new Step.Induct("a1"));
    }
    for (int i = 0; i < group.size(); i++) {
      prover.reasons.put(group.get(i), "IH" + (i + 1));
    }
    for (Predicate function : group) {
      for (Predicate callee : function.callees()) {
        if (!prover.reasons.containsKey(callee)) {
          prover.learn(callee, unique.apply(callee));
        }
      }
    }
    for (Predicate function : group) {
      proof = prover.everyPair(function, proof);
    }
    return proof.qed();
  }

  /** Two instances, or two imports, may have theorems of one name. */
  private void learn(Predicate callee, Theorem theorem) {
    String name = theorem.claim().name();
    while (lemmas.containsKey(name) || reasons.containsValue(name)) {
      name += "'";
    }
    lemmas.put(name, theorem);
    reasons.put(callee, name);
  }

  public static Claim claim(Predicate function) {
    List<Term> first = new ArrayList<>();
    int last = function.arity() - 1;
    for (int i = 0; i < last; i++) {
      first.add(new Var("x" + (i + 1), function.sorts().get(i)));
    }
    List<Term> second = new ArrayList<>(first);
    first.add(new Var("r1", function.sorts().get(last)));
    second.add(new Var("r2", function.sorts().get(last)));
    return Claim.implying(
        function.name() + SUFFIX,
        List.of(new Atom(function, first), new Atom(function, second)),
        Terms.TRUE,
        Terms.eq(first.get(last), second.get(last)));
  }

  private Proof everyPair(Predicate function, Proof start) {
    Proof proof = take(start, new Step.Unfold("a1"));
    for (Clause one : function.clauses()) {
      proof = take(proof, new Step.Unfold("a2"));
      for (Clause other : function.clauses()) {
        proof = close(proof, one, other);
      }
    }
    return proof;
  }

  private Proof close(Proof start, Clause one, Clause other) {
    List<Term> patterns = one.head().arguments();
    if (clash(patterns.subList(0, patterns.size() - 1), other.head().arguments())) {
      return take(start, Step.Valid.PLAIN);
    }
    Judgment goal = start.open().get(0).judgment();
    int middle = 2 + one.body().size();
    List<Premise> first = goal.atoms().subList(2, middle);
    List<Premise> second = goal.atoms().subList(middle, goal.atoms().size());
    Proof proof = start;
    for (int i = 0; i < Math.min(first.size(), second.size()); i++) {
      proof = merging(proof, first.get(i), second.get(i));
    }
    try {
      return take(proof, Step.Valid.PLAIN);
    } catch (Refusal outOfStep) {
      // A narrower pattern has made two calls of one clause the same, so that it has only one.
      for (Premise call : first) {
        for (Premise twin : second) {
          proof = merging(proof, call, twin);
        }
      }
      return take(proof, Step.Valid.PLAIN);
    }
  }

  /** Learns that the two calls have one result, if they are the same call. */
  private Proof merging(Proof proof, Premise call, Premise twin) {
    String reason = reasons.get(call.atom().predicate());
    if (reason == null || !call.atom().predicate().equals(twin.atom().predicate())) {
      return proof;
    }
    try {
      return take(proof, new Step.Apply(reason, List.of(call.name(), twin.name()), Map.of()));
    } catch (Refusal otherArguments) {
      return proof;
    }
  }

  /** Whether the patterns have different constructors at some position. */
  private static boolean clash(List<Term> some, List<Term> others) {
    for (int i = 0; i < some.size(); i++) {
      Term one = some.get(i);
      Term other = others.get(i);
      if (Terms.constructor(one) != null
          && Terms.constructor(other) != null
          && (!Terms.is(other, ((App) one).symbol())
              || clash(Terms.arguments(one), Terms.arguments(other)))) {
        return true;
      }
    }
    return false;
  }

  private Proof take(Proof proof, Step step) {
    return proof.step(step, lemmas, solver);
  }
}
