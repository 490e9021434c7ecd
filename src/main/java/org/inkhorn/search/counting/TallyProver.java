package org.inkhorn.search.counting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.branch.Oracle;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.testing.ClauseRunner;
import org.jspecify.annotations.Nullable;

/**
 * Proves a goal from the laws of the functions that it calls, and each law by induction along the
 * function's own calls. No call of a recursive function is evaluated, so it does not matter how the
 * arguments of a recursive call were computed.
 */
final class TallyProver {
  private static final int MOST_ELEMENTS = 4;

  private final Job job;
  private final Tallies tallies;
  private final TallyLemmas lemmas;
  private final TallyLaws guesses;
  private final ClauseRunner runner;
  private final Oracle oracle;

  /** The laws that are proved, by the functions that they are about. */
  private final Map<List<Predicate>, List<Hypothesis>> laws = new HashMap<>();

  TallyProver(Job job, Tallies tallies, ClauseRunner runner, Oracle oracle) {
    this.job = job;
    this.tallies = tallies;
    this.runner = runner;
    this.oracle = oracle;
    lemmas = new TallyLemmas(job, tallies);
    guesses = new TallyLaws(tallies, runner);
  }

  @Nullable Plan prove(Judgment goal) {
    Branch branch = start(goal);
    for (Term part : Terms.subterms(branch.knowledge().conditions()).distinct().toList()) {
      List<Term> sides = Terms.arguments(part);
      Tally value = Terms.is(part, Op.EQ) ? tallies.value(sides.get(0).sort()) : null;
      if (value != null && !branch.isClosed()) {
        Term none = Tallies.ZERO;
        BranchAtom left = tallied(branch, value.of(none, sides.get(0), none));
        lemmas.compare(branch, left, tallied(branch, value.of(none, sides.get(1), none)));
      }
    }
    return close(branch, null);
  }

  private Branch start(Judgment goal) {
    Set<Var> inputs = new LinkedHashSet<>();
    goal.atoms().stream()
        .map(Premise::atom)
        .filter(atom -> !tallies.has(atom.predicate()))
        .forEach(call -> inputs.addAll(Terms.variables(runner.inputs(call))));
    return new Branch(job, goal, inputs);
  }

  private List<Hypothesis> lawsOf(Predicate function) {
    if (!laws.containsKey(List.of(function))) {
      List<Predicate> group = job.group(function);
      group.forEach(member -> laws.put(List.of(member), List.of()));
      List<List<Claim>> guessed = group.stream().map(guesses::about).toList();
      if (guessed.stream().noneMatch(List::isEmpty)
          && learn(guessed.stream().map(each -> each.get(0)).toList())
          && group.size() == 1) {
        guessed.get(0).stream().skip(1).forEach(claim -> learn(List.of(claim)));
      }
    }
    return laws.getOrDefault(List.of(function), List.of());
  }

  private List<Hypothesis> lawsOf(Predicate one, Predicate other) {
    if (laws.putIfAbsent(List.of(one, other), List.of()) == null) {
      List<Claim> claims = new ArrayList<>(guesses.aboutPair(one, other).stream().toList());
      // If they call each other, the hypothesis is needed with the two the other way round.
      if (job.group(one).contains(other)) {
        laws.put(List.of(other, one), List.of());
        guesses.aboutPair(other, one).ifPresent(claims::add);
      }
      if (!claims.isEmpty()) {
        learn(claims);
      }
    }
    return laws.getOrDefault(List.of(one, other), List.of());
  }

  /** Proves the claims together, each by induction on its first call. */
  private boolean learn(List<Claim> claims) {
    boolean joint = claims.size() > 1;
    Step opening =
        joint
            ? new Step.InductTogether(Collections.nCopies(claims.size(), "a1"))
            : new Step.Induct("a1");
    List<Plan> plans = new ArrayList<>();
    for (Judgment goal : Library.goals(claims, opening)) {
      Claim claim = claims.get(plans.size());
      Plan plan = unfolding(start(goal), functionsOf(claim.atoms()).size(), elementOf(claim));
      if (plan == null) {
        return false;
      }
      plans.add(plan);
    }
    List<Claim> named = claims.stream().map(this::named).toList();
    if (joint) {
      job.library().add(named, opening, plans);
    } else {
      job.library().add(named.get(0), Plan.of(opening, plans.get(0)));
    }
    for (Claim law : named) {
      job.report("counting, " + law.name() + " proved");
      laws.merge(
          functionsOf(law.atoms()),
          List.of(Hypothesis.of(law)),
          (earlier, more) -> Stream.concat(earlier.stream(), more.stream()).toList());
    }
    return true;
  }

  private Claim named(Claim law) {
    String kind = !law.head().isBottom() ? "differs" : elementOf(law) == null ? "law" : "counts";
    return law.named(job.library().name(functionsOf(law.atoms()), kind));
  }

  private List<Predicate> functionsOf(List<Atom> atoms) {
    return atoms.stream().map(Atom::predicate).filter(p -> !tallies.has(p)).toList();
  }

  /** The variable for the element whose counts are among the premises. */
  private @Nullable Var elementOf(Claim law) {
    return law.atoms().stream()
        .filter(this::isCount)
        .map(atom -> (Var) atom.argument(0))
        .findFirst()
        .orElse(null);
  }

  private boolean isCount(Atom atom) {
    return tallies.has(atom.predicate()) && tallies.of(atom.predicate()).counts();
  }

  /** Unfolds each of the first so many atoms once. */
  private @Nullable Plan unfolding(Branch branch, int calls, @Nullable Term element) {
    return calls == 0 || branch.isClosed()
        ? close(branch, element)
        : branch.proveCases(new Step.Unfold("a" + calls), b -> unfolding(b, calls - 1, element));
  }

  /** {@code element} is the one to count; if it is null, a few are tried. */
  private @Nullable Plan close(Branch branch, @Nullable Term element) {
    job.budget().check();
    if (branch.isClosed()) {
      return branch.then(Plan.VALID);
    }
    BranchAtom plain = branch.find(node -> node.isLive() && !job.isRecursive(node.predicate()));
    if (plain != null) {
      Plan cases = branch.proveCases(new Step.Unfold(plain.name()), each -> close(each, element));
      return cases == null ? null : branch.then(cases);
    }
    List<Term> elements = element == null ? elementsToTry(branch) : List.of(element);
    if (elements.isEmpty()) {
      return byLaws(branch, null);
    }
    for (Term each : elements) {
      Plan plan = byLaws(branch.copy(), each);
      if (plan != null) {
        return branch.then(plan);
      }
    }
    return null;
  }

  /** The elements in whose counts the laws say that containers differ; then any at hand. */
  private List<Term> elementsToTry(Branch branch) {
    Set<Term> elements = new LinkedHashSet<>();
    for (BranchAtom call : calls(branch)) {
      for (Hypothesis law : applicable(branch, call, List.of(call.predicate()))) {
        if (!law.head().isBottom() && call.atom().arguments().contains(Terms.FALSE)) {
          Atom count =
              branch.add(new Step.Apply(law.name(), List.of(call.name()), Map.of())).atom();
          elements.add(count.argument(0));
        }
      }
    }
    Terms.subterms(Atom.argumentsOf(branch.nodes().stream().map(BranchAtom::atom).toList()))
        .filter(part -> tallies.isElement(part.sort()))
        .forEach(elements::add);
    return elements.stream().limit(MOST_ELEMENTS).toList();
  }

  private List<BranchAtom> calls(Branch branch) {
    return branch.nodes().stream()
        .filter(node -> node.isLive() && !tallies.has(node.predicate()))
        .toList();
  }

  /** The hypotheses and the laws about just these functions, of which the call is the first. */
  private List<Hypothesis> applicable(Branch branch, BranchAtom call, List<Predicate> functions) {
    List<Hypothesis> found = new ArrayList<>();
    for (Hypothesis hypothesis : branch.goal().hypotheses()) {
      // The goal may bring hypotheses of the user's, which have no tallies.
      if (!job.task().goal().hypotheses().contains(hypothesis)
          && functionsOf(hypothesis.atoms()).equals(functions)
          && call.premise().meets(hypothesis.premises().get(0))) {
        found.add(hypothesis);
      }
    }
    found.addAll(
        functions.size() == 1
            ? lawsOf(functions.get(0))
            : lawsOf(functions.get(0), functions.get(1)));
    return found;
  }

  /** Without an element, only the laws about numerals apply. */
  private @Nullable Plan byLaws(Branch branch, @Nullable Term element) {
    List<BranchAtom> calls = calls(branch);
    settle(branch);
    for (BranchAtom call : calls) {
      List<Hypothesis> own = applicable(branch, call, List.of(call.predicate()));
      own.forEach(law -> apply(branch, law, List.of(call), element));
      for (BranchAtom other : calls) {
        if (own.stream().allMatch(law -> elementOf(law.claim()) == null)
            && areSiblings(call, other)) {
          applicable(branch, call, List.of(call.predicate(), other.predicate()))
              .forEach(law -> apply(branch, law, List.of(call, other), element));
        }
      }
    }
    return byArithmetic(branch, element, true);
  }

  /** With {@code maySplit}, a container that is known to have length 0 may be taken apart. */
  private @Nullable Plan byArithmetic(Branch branch, @Nullable Term element, boolean maySplit) {
    settle(branch);
    Step closing = closing(branch, element);
    if (closing == null) {
      branch.nodes().stream()
          .filter(node -> node.isLive() && tallies.has(node.predicate()))
          .toList()
          .forEach(node -> lemmas.bound(branch, node));
      closing = closing(branch, element);
    }
    if (closing != null) {
      return branch.then(new Plan(closing, List.of()));
    }
    BranchAtom empty = maySplit ? branch.find(node -> isZeroLength(branch, node)) : null;
    Plan cases =
        empty == null
            ? null
            : branch.proveCases(
                new Step.Unfold(empty.name()), each -> byArithmetic(each, element, false));
    return cases == null ? null : branch.then(cases);
  }

  private boolean isZeroLength(Branch branch, BranchAtom node) {
    return node.isLive()
        && tallies.isLength(node.predicate())
        && oracle.implies(branch, NormalForm.of(Terms.eq(Tally.number(node.atom()), Tallies.ZERO)));
  }

  /**
   * Whether the calls may give two parts of one container. Unless they call each other, only one
   * order of them counts.
   */
  private boolean areSiblings(BranchAtom one, BranchAtom other) {
    int order =
        job.predicates().indexOf(other.predicate()) - job.predicates().indexOf(one.predicate());
    return (order > 0 || (order < 0 && job.group(one.predicate()).contains(other.predicate())))
        && one.predicate().sorts().equals(other.predicate().sorts())
        && runner.inputs(one.atom()).equals(runner.inputs(other.atom()))
        && runner.outputs(one.atom()).stream().anyMatch(r -> tallies.occurrences(r.sort()) != null);
  }

  private void apply(
      Branch branch, Hypothesis law, List<BranchAtom> calls, @Nullable Term element) {
    Var counted = elementOf(law.claim());
    if (branch.isClosed() || !law.head().isBottom() || (counted != null && element == null)) {
      return;
    }
    List<Atom> premises = law.atoms();
    Map<Var, Term> values =
        Matcher.forced(
            Atom.argumentsOf(premises.subList(0, calls.size())),
            Atom.argumentsOf(calls.stream().map(BranchAtom::atom).toList()));
    if (counted != null && element != null) {
      values.put(counted, element);
    }
    List<String> to = new ArrayList<>(calls.stream().map(BranchAtom::name).toList());
    for (Atom tally : premises.subList(calls.size(), premises.size())) {
      to.add(tallied(branch, tally.substitute(values)).name());
    }
    branch.take(new Step.Apply(law.name(), to, Map.of()), 0);
    settle(branch);
  }

  /** The atom with the inputs of the wanted one, which is made if it is not there. */
  private BranchAtom tallied(Branch branch, Atom wanted) {
    Atom normal = wanted.map(branch.knowledge()::normal);
    BranchAtom known = lookUp(branch, normal);
    return known == null ? lemmas.make(branch, normal) : known;
  }

  private static @Nullable BranchAtom lookUp(Branch branch, Atom tally) {
    return branch.find(
        node ->
            node.predicate().equals(tally.predicate())
                && Tally.inputs(node.atom()).equals(Tally.inputs(tally)));
  }

  /** Merges equal tallies, and evaluates each as far as its argument is known. */
  private void settle(Branch branch) {
    int next = 0;
    while (next < branch.nodes().size() && !branch.isClosed()) {
      BranchAtom node = branch.nodes().get(next++);
      BranchAtom first = tallies.has(node.predicate()) ? lookUp(branch, node.atom()) : null;
      if (first != null && !first.name().equals(node.name())) {
        lemmas.merge(branch, first, node);
        branch.forget(node);
        next--;
      } else if (first != null && node.isLive() && Tally.clauseIndex(node.atom()) >= 0) {
        branch.unfoldOnly(node, Tally.clauseIndex(node.atom()));
      }
    }
  }

  /** The step that ends the case, with the element for a witness if the head asks for one. */
  private @Nullable Step closing(Branch branch, @Nullable Term element) {
    Head head = branch.goal().head();
    if (branch.isClosed() || head.isBottom() || element == null) {
      return branch.isClosed() || oracle.excludes(branch, Terms.TRUE) ? Step.Valid.PLAIN : null;
    }
    Map<Var, Term> values = new HashMap<>(Map.of(head.witnesses().get(0), element));
    List<String> to = new ArrayList<>();
    for (Atom wanted : head.atoms()) {
      BranchAtom count = tallied(branch, wanted.substitute(values));
      values.put((Var) Tally.number(wanted), Tally.number(count.atom()));
      to.add(count.name());
    }
    settle(branch);
    Term claimed = branch.knowledge().normal(Terms.substitute(head.constraint(), values));
    return branch.isClosed() || oracle.implies(branch, claimed)
        ? new Step.Valid(to, Map.of())
        : null;
  }
}
