package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.testing.ClaimTester;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.search.testing.Mode;

/**
 * Generalises a stuck goal into a lemma that an induction can prove. It drops atoms and conditions,
 * turns compound arguments into variables, and renames occurrences of a variable apart. Each move
 * is kept only if random tests find no counterexample, and each result implies the goal.
 *
 * <p>Calls are atoms here, so dropping an atom turns its result into a free variable. That is Boyer
 * and Moore's generalisation of a common subterm.
 */
final class Generaliser {
  private static final int QUICK_TESTS = 30;
  private static final int CAREFUL_TESTS = 150;
  private static final int MOST_OCCURRENCES = 6;

  private static final int MOST_FREED = 10;

  /** Stands for the count of tests passed, once one has failed. */
  private static final int FAILED = -1;

  private final ClauseRunner runner;
  private final ClaimTester tester;
  private final Map<Conjecture, Integer> testsPassed = new HashMap<>();
  private int tests = QUICK_TESTS;

  Generaliser(ClauseRunner runner) {
    this.runner = runner;
    tester = new ClaimTester(runner);
  }

  boolean isPlausible(Conjecture conjecture) {
    return passes(conjecture, CAREFUL_TESTS);
  }

  boolean passesQuickTests(Conjecture conjecture) {
    return passes(conjecture, QUICK_TESTS);
  }

  boolean hasFailed(Conjecture conjecture) {
    return testsPassed.getOrDefault(conjecture.key(), 0) == FAILED;
  }

  void reject(Conjecture conjecture) {
    testsPassed.put(conjecture.key(), FAILED);
  }

  /** Conjectures that would each close the branch, the most general first. */
  List<Supplier<Conjecture>> candidates(Branch branch) {
    Conjecture whole = withoutIdleAtoms(Conjecture.of(branch));
    List<Atom> rewritten =
        branch.nodes().stream()
            .filter(node -> node.status() == BranchAtom.Status.REWRITTEN)
            .map(BranchAtom::atom)
            .toList();
    List<Atom> innermostFirst = new ArrayList<>(whole.inOrderOfEvaluation(runner));
    List<Atom> outermostFirst = new ArrayList<>(innermostFirst);
    Collections.reverse(outermostFirst);
    List<Supplier<Conjecture>> candidates = new ArrayList<>();
    for (List<Atom> order : List.of(innermostFirst, outermostFirst)) {
      order.sort(Comparator.comparing(atom -> !rewritten.contains(atom)));
      candidates.add(() -> carefully(() -> apart(withFreeArguments(minimal(whole, order)))));
    }
    candidates.add(() -> carefully(() -> minimal(whole, innermostFirst)));
    candidates.add(() -> whole);
    return candidates;
  }

  /** Quick tests guide the way, unless they lead to something false. */
  private Conjecture carefully(Supplier<Conjecture> way) {
    Conjecture result = way.get();
    for (tests = QUICK_TESTS; tests <= CAREFUL_TESTS && !isPlausible(result); result = way.get()) {
      tests *= 3;
    }
    tests = QUICK_TESTS;
    return result;
  }

  private boolean passes(Conjecture conjecture, int count) {
    Conjecture key = conjecture.key();
    int passed = testsPassed.getOrDefault(key, 0);
    if (passed != FAILED && passed < count) {
      passed = tester.passes(conjecture.plain(), count) ? count : FAILED;
      testsPassed.put(key, passed);
    }
    return passed != FAILED;
  }

  /** A total function whose result nothing looks at says nothing. */
  private Conjecture withoutIdleAtoms(Conjecture conjecture) {
    for (Atom atom : conjecture.atoms()) {
      Mode mode = runner.mode(atom.predicate());
      if (mode != null
          && mode.total()
          && mode.outputs(atom).stream()
              .allMatch(
                  output -> output instanceof Var result && occurrences(conjecture, result) == 1)) {
        return withoutIdleAtoms(conjecture.without(atom));
      }
    }
    return conjecture;
  }

  private Conjecture minimal(Conjecture start, List<Atom> order) {
    Conjecture current = start;
    for (Atom atom : order) {
      if (current.atoms().contains(atom)) {
        current = ifTrue(withoutIdleAtoms(current.without(atom)), current);
      }
    }
    for (Term condition : start.conditions()) {
      current = ifTrue(withoutIdleAtoms(current.without(condition)), current);
    }
    return current;
  }

  private Conjecture ifTrue(Conjecture bolder, Conjecture otherwise) {
    return !bolder.atoms().isEmpty() && passes(bolder, tests) ? bolder : otherwise;
  }

  /** Turns arguments such as {@code Cons(x, xs)} or {@code 0} into variables. */
  private Conjecture withFreeArguments(Conjecture start) {
    Set<Term> compound = new LinkedHashSet<>();
    for (Atom atom : start.atoms()) {
      runner.inputs(atom).forEach(input -> Terms.visit(input, compound::add));
    }
    compound.removeIf(Var.class::isInstance);
    Conjecture current = start;
    for (Term part :
        compound.stream()
            .sorted(Comparator.comparing(term -> -term.size()))
            .limit(MOST_FREED)
            .toList()) {
      Var fresh =
          fresh(current, new Var(part.sort() instanceof Sort.Data ? "t" : "n", part.sort()));
      Conjecture everywhere = current.map(term -> replace(term, part, () -> fresh));
      if (!everywhere.equals(current)) {
        current = ifTrue(everywhere, current);
      }
    }
    return current;
  }

  /** Gives some occurrences of a variable a new name. */
  private Conjecture apart(Conjecture conjecture) {
    Set<Term> results = new HashSet<>();
    conjecture.atoms().forEach(atom -> results.addAll(runner.outputs(atom)));
    for (Var variable : conjecture.plain().variables()) {
      int count = occurrences(conjecture, variable);
      if (count < 3 || count > MOST_OCCURRENCES || (count == 3 && results.contains(variable))) {
        continue;
      }
      Var fresh = fresh(conjecture, variable);
      for (int chosen = 1; chosen < 1 << (count - 1); chosen++) {
        Iterator<Term> names = choices(chosen, count, variable, fresh).iterator();
        Conjecture split = conjecture.map(term -> replace(term, variable, names::next));
        if (passes(split, tests)) {
          return apart(split);
        }
      }
    }
    return conjecture;
  }

  private static List<Term> choices(int bits, int count, Var old, Var fresh) {
    return IntStream.range(0, count)
        .<Term>mapToObj(i -> (bits >> i & 1) == 1 ? fresh : old)
        .toList();
  }

  private static Term replace(Term term, Term part, Supplier<Term> replacement) {
    return term.equals(part)
        ? replacement.get()
        : term instanceof App app
            ? app.map(argument -> replace(argument, part, replacement))
            : term;
  }

  private static int occurrences(Conjecture conjecture, Var variable) {
    return (int) Terms.subterms(conjecture.terms()).filter(variable::equals).count();
  }

  private static Var fresh(Conjecture conjecture, Var like) {
    return like.fresh(
        conjecture.plain().variables().stream().map(Var::name).collect(Collectors.toSet()));
  }
}
