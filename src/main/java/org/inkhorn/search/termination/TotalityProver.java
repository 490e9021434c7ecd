package org.inkhorn.search.termination;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Graphs;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.Oracle;
import org.inkhorn.search.plan.Budget;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Job;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.termination.Contracts.Contract;
import org.inkhorn.search.termination.SymbolicRun.Induction;
import org.inkhorn.search.testing.ClauseRunner;
import org.inkhorn.smt.Solver;
import org.inkhorn.smt.Z3Solver;
import org.jspecify.annotations.Nullable;

/**
 * Finds the steps that prove a claim of the form {@code φ ==> exists results. calls}, with a
 * totality lemma for each function on the way.
 *
 * <p>A recursive function is proved total by well-founded induction along a lexicographic {@link
 * Ranking}; the guesses are tried in a fixed order. The other functions of its group are first run
 * in place, and then taken into a simultaneous induction. Last come measures on {@link Sizes}, with
 * lemmas that a function's result is no larger than its arguments, and then with a {@link
 * SizeEquation} for each function. Where no guess works, the function's lemma is the single step
 * {@code sorry}, so that the caller sees exactly what is missing.
 *
 * <p>Within a search nothing is assumed, and a function need only return where the goal calls it.
 * So the first guess there is the precondition, postcondition and ranking from {@link Contracts}.
 */
public final class TotalityProver {
  /** How the name of a lemma that is not proved ends, after that of its function. */
  public static final String TERMINATES = " terminates";

  private static final int MOST_JOINT_GUESSES = 64;
  private static final Duration NO_LIMIT = Duration.ofDays(365);

  /** As quick as a search's questions, but ended by counted steps on any machine. */
  static final Z3Solver.Effort COUNTED =
      new Z3Solver.Effort(Job.QUICK.incremental(), 0, Z3Solver.Effort.THOROUGH.backstop());

  private final Job job;
  private final Library library;
  private final Oracle oracle;
  private final Runnable checkpoint;
  private final Map<Predicate, List<Claim>> lemmas = new HashMap<>();
  private final Set<Predicate> tried = new HashSet<>();
  private final List<Sizes> measures = Stream.of(Sizes.Kind.values()).map(Sizes::new).toList();
  private final Map<Predicate, Optional<Claim>> sizeEquations = new HashMap<>();
  private final Occurrences occurrences = new Occurrences();
  private final Set<Claim> conditional = new HashSet<>();

  /** Whether the job knows every function beneath the goal, so that tests can run them. */
  private boolean mayTest = true;

  private @Nullable ClauseRunner runner;
  private final Map<List<Object>, Optional<Claim>> sizeBounds = new HashMap<>();

  /** The measures that the user gave, which are tried first. */
  private final Map<Predicate, Ranking> given;

  private final CallLayout layout;

  /** Null outside a search. */
  private final @Nullable Contracts contracts;

  private final Map<Contract, Optional<Claim>> contractLemmas = new HashMap<>();

  private TotalityProver(
      Job job, Oracle oracle, Map<Predicate, Ranking> given, Runnable checkpoint) {
    this(job, oracle, given, checkpoint, CallLayout.ONE_RESULT, null);
  }

  private TotalityProver(
      Job job,
      Oracle oracle,
      Map<Predicate, Ranking> given,
      Runnable checkpoint,
      CallLayout layout,
      @Nullable Contracts contracts) {
    this.layout = layout;
    this.contracts = contracts;
    this.oracle = oracle;
    this.given = given;
    this.job = job;
    this.checkpoint = checkpoint;
    library = job.library();
    job.task().lemmas().stream().filter(this::isTotality).forEach(this::learn);
  }

  /**
   * Empty if the claim does not follow even from the totality of every function.
   *
   * @param known lemmas that steps may apply; those that say a function has a result are used
   * @param checkpoint is run often, and may throw to end the work
   */
  public static Optional<Finding.Proved> prove(
      Claim claim, List<Claim> known, Set<String> takenNames, Runnable checkpoint) {
    Judgment goal = Judgment.of(claim);
    Task task = new Task(claim.name(), goal, known, null, takenNames, Task.Strategy.FULL, NO_LIMIT);
    try (Budget budget = new Budget(NO_LIMIT)) {
      Job job = new Job(task, budget, news -> {}, () -> {});
      return new TotalityProver(job, new Oracle(budget), Map.of(), checkpoint).establish(goal);
    }
  }

  /**
   * The same for a function that has just been defined. A file may have thousands, so this looks
   * only at the groups given, and asks the caller's solver what is easy.
   */
  static Optional<Finding.Proved> prove(
      Claim claim,
      List<Claim> known,
      List<List<Predicate>> groups,
      Map<Predicate, Ranking> given,
      Solver solver,
      Runnable checkpoint) {
    Judgment goal = Judgment.of(claim);
    Task task = new Task(claim.name(), goal, known, null, Set.of(), Task.Strategy.FULL, NO_LIMIT);
    try (Budget budget = new Budget(NO_LIMIT);
        Solver counted = new Z3Solver(COUNTED)) {
      Job job = new Job(task, groups, budget, news -> {}, () -> {});
      Oracle oracle = new Oracle(counted, solver);
      TotalityProver prover = new TotalityProver(job, oracle, given, checkpoint);
      prover.mayTest = false;
      return prover.establish(goal);
    }
  }

  /**
   * A prover for a search, whose lemmas go into the job's library. The goal shows which arguments
   * are results, and which conditions are worth a guess.
   */
  public static TotalityProver forSearch(Job job, Judgment goal, ClauseRunner runner) {
    CallLayout layout = CallLayout.forRunning(goal.head(), job, runner);
    Budget budget = job.budget();
    Contracts contracts = new Contracts(job, goal, layout);
    TotalityProver prover =
        new TotalityProver(job, new Oracle(budget), Map.of(), budget::check, layout, contracts);
    prover.runner = runner;
    return prover;
  }

  /** The plan that makes the calls in the goal's head, and shows what it says of their results. */
  public @Nullable Plan plan(Judgment goal) {
    return run(List.of(), 1, true).establish(start(goal), List.of(), 0);
  }

  /** The arguments that the prover takes for the results of the call. */
  public List<Term> results(Atom call) {
    return layout.results(call);
  }

  private Optional<Finding.Proved> establish(Judgment goal) {
    return Optional.ofNullable(plan(goal)).map(plan -> job.proved(plan, "totality"));
  }

  private boolean isTotality(Claim claim) {
    Head head = claim.head();
    if (!claim.atoms().isEmpty()
        || head.atoms().size() != 1
        || head.atoms().get(0).arguments().isEmpty()
        || (contracts == null && !head.constraint().equals(Terms.TRUE))) {
      return false;
    }
    Atom call = head.atoms().get(0);
    return head.witnesses().equals(layout.results(call))
        && List.copyOf(Terms.variables(call.arguments())).equals(call.arguments())
        && head.variables().containsAll(claim.variables());
  }

  private void learn(Claim lemma) {
    lemmas
        .computeIfAbsent(lemma.head().atoms().get(0).predicate(), unused -> new ArrayList<>())
        .add(lemma);
  }

  private Branch start(Judgment goal) {
    return new Branch(job, goal, goal.head().variables());
  }

  /** A run in the proof about this group, whose members may each be unrolled so many times. */
  private SymbolicRun run(List<Predicate> group, int unrollings, boolean mayAssume) {
    return new SymbolicRun(
        layout, oracle, new Totalities(group, unrollings, mayAssume), checkpoint);
  }

  /** Gives totality lemmas, and proves them when they are first needed. */
  private class Totalities implements SymbolicRun.Lemmas {
    final List<Predicate> group;
    private final int unrollings;
    private final boolean mayAssume;

    Totalities(List<Predicate> group, int unrollings, boolean mayAssume) {
      this.group = group;
      this.unrollings = unrollings;
      this.mayAssume = mayAssume && contracts == null;
    }

    @Override
    public @Nullable Claim about(Atom call, Branch branch) {
      Predicate function = call.predicate();
      Claim lemma = group.contains(function) ? null : byContract(call, branch);
      lemma = lemma == null ? fitting(call, branch) : lemma;
      if (lemma != null || group.contains(function)) {
        return lemma;
      }
      if (contracts != null && !hasOtherRankings(function)) {
        return null;
      }
      if (tried.add(function)) {
        proveTotal(function);
        return about(call, branch);
      }
      return mayAssume && job.isRecursive(function) && !isSize(function) ? assume(function) : null;
    }

    @Override
    public boolean isSize(Predicate function) {
      return !group.contains(function) && isMeasure(function);
    }

    @Override
    public boolean peels(Atom call) {
      return false;
    }

    @Override
    public boolean isCount(Predicate function) {
      return !group.contains(function) && occurrences.has(function);
    }

    @Override
    public boolean isConditional(Claim lemma) {
      return conditional.contains(lemma);
    }

    @Override
    public int unrollings(Predicate function) {
      return group.contains(function) ? unrollings : job.isRecursive(function) ? 0 : 1;
    }
  }

  /** Prefers lemmas that also bound the size of a result. */
  private class SizedTotalities extends Totalities {
    private final Sizes sizes;
    private final boolean peeling;

    SizedTotalities(Predicate function, Sizes sizes, boolean peeling) {
      super(groupOf(function), 1, true);
      this.sizes = sizes;
      this.peeling = peeling;
    }

    @Override
    public @Nullable Claim about(Atom call, Branch branch) {
      Predicate function = call.predicate();
      if (group.contains(function)
          || (!job.isRecursive(function)
              && layout.results(call).stream()
                  .anyMatch(result -> result.sort() instanceof Sort.Data))) {
        return null;
      }
      return sizeBound(function, sizes).orElseGet(() -> super.about(call, branch));
    }

    @Override
    public boolean peels(Atom call) {
      return peeling
          && !group.contains(call.predicate())
          && layout.inputs(call).stream().anyMatch(input -> Terms.constructor(input) != null)
          && sizeBound(call.predicate(), sizes).isPresent();
    }
  }

  /** Prefers lemmas that give the size of a result exactly. */
  private final class ExactTotalities extends SizedTotalities {
    ExactTotalities(Predicate function) {
      super(function, sizes(Sizes.Kind.SIZE), false);
    }

    @Override
    public @Nullable Claim about(Atom call, Branch branch) {
      Predicate function = call.predicate();
      return group.contains(function) || isMeasure(function) || !job.isRecursive(function)
          ? super.about(call, branch)
          : sizeEquation(function).orElseGet(() -> super.about(call, branch));
    }
  }

  private Sizes sizes(Sizes.Kind kind) {
    return measures.get(List.of(Sizes.Kind.values()).indexOf(kind));
  }

  /**
   * The lemma that the result exists, and has the size that tests or {@link Occurrences} suggest.
   */
  private Optional<Claim> sizeEquation(Predicate function) {
    Optional<Claim> lemma = sizeEquations.get(function);
    if (lemma == null) {
      runner = runner == null ? new ClauseRunner(job) : runner;
      Sizes sizes = sizes(Sizes.Kind.SIZE);
      List<SizeEquation> guesses =
          SizeEquation.guess(function, layout, sizes, runner)
              .map(List::of)
              .orElseGet(() -> occurrences.guesses(function, layout, sizes));
      lemma = guesses.stream().flatMap(guess -> proved(guess).stream()).findFirst();
      sizeEquations.put(function, lemma);
    }
    return lemma;
  }

  private Optional<Claim> proved(SizeEquation guess) {
    Ranking ranking = guess.ranking();
    Optional<Claim> lemma =
        bySize(ranking, guess.head(), new ExactTotalities(ranking.function()))
            .map(bounded -> ranking.sizes().isEmpty() ? generalised(ranking, bounded) : bounded);
    lemma.filter(unused -> guess.isConditional()).ifPresent(conditional::add);
    return lemma;
  }

  private boolean isMeasure(Predicate function) {
    return occurrences.has(function) || measures.stream().anyMatch(sizes -> sizes.has(function));
  }

  /** The job does not know the size functions. */
  private List<Predicate> groupOf(Predicate function) {
    if (!isMeasure(function)) {
      return job.group(function);
    }
    List<List<Predicate>> groups = Graphs.components(List.of(function), Predicate::callees);
    return groups.get(groups.size() - 1);
  }

  /**
   * The lemma that the results exist, and together are no larger than the arguments of their sort.
   */
  private Optional<Claim> sizeBound(Predicate function, Sizes sizes) {
    List<Object> key = List.of(function, sizes);
    Optional<Claim> lemma = sizeBounds.get(key);
    if (lemma == null) {
      SizedTotalities within = new SizedTotalities(function, sizes, false);
      lemma =
          SizeBound.guesses(function, layout, sizes, contracts != null).stream()
              .flatMap(guess -> bySize(guess.ranking(), guess.head(), within).stream())
              .findFirst();
      sizeBounds.put(key, lemma);
    }
    return lemma;
  }

  /** Tries the size of each parameter of a datatype, and then that of all together. */
  private boolean shrinks(Predicate function) {
    List<Var> data =
        layout.parameters(function).stream().filter(p -> p.sort() instanceof Sort.Data).toList();
    List<List<Var>> choices = new ArrayList<>(data.stream().map(List::of).toList());
    if (data.size() > 1) {
      choices.add(data);
    }
    for (boolean peeling : List.of(false, true)) {
      for (Sizes.Kind kind : List.of(Sizes.Kind.SIZE, Sizes.Kind.WEIGHT)) {
        if (shrinks(function, choices, new SizedTotalities(function, sizes(kind), peeling))) {
          return true;
        }
      }
    }
    if (data.stream().anyMatch(parameter -> Sizes.branches(parameter.sort()))) {
      for (Sizes.Kind kind : List.of(Sizes.Kind.LEFT_WEIGHT, Sizes.Kind.RIGHT_WEIGHT)) {
        if (shrinks(function, choices, new SizedTotalities(function, sizes(kind), false))) {
          return true;
        }
      }
    }
    if (!mayTest || data.isEmpty()) {
      return false;
    }
    // A function that recurs on its own results needs the law about itself as its hypothesis.
    Optional<Claim> exact = sizeEquation(function).filter(lemma -> !conditional.contains(lemma));
    exact.ifPresent(this::learn);
    return exact.isPresent() || shrinks(function, choices, new ExactTotalities(function));
  }

  private boolean shrinks(Predicate function, List<List<Var>> choices, SizedTotalities within) {
    for (List<Var> choice : choices) {
      Ranking ranking = Ranking.bySize(function, layout.parameters(function), choice, within.sizes);
      Optional<Claim> lemma =
          bySize(ranking, bounded(ranking, List.of(), Terms.TRUE).head(), within);
      if (lemma.isPresent()) {
        learn(lemma.get());
        return true;
      }
    }
    return false;
  }

  private Optional<Claim> bySize(Ranking ranking, Head head, SizedTotalities bounds) {
    Claim claim =
        new Claim("", ranking.sizes(), Terms.and(ranking.precondition(), ranking.bounded()), head);
    Plan plan =
        new SymbolicRun(layout, oracle, bounds, checkpoint)
            .induct(start(Judgment.of(claim)), ranking, 0, List.of());
    if (plan == null) {
      return Optional.empty();
    }
    String suffix = head.atoms().size() > 1 ? "size" : "bounded";
    Claim lemma = claim.named(library.name(List.of(ranking.function()), suffix));
    library.add(lemma, plan);
    return Optional.of(lemma);
  }

  private @Nullable Claim fitting(Atom call, Branch branch) {
    for (Claim lemma : lemmas.getOrDefault(call.predicate(), List.of())) {
      Map<Var, Term> values =
          Matcher.forced(layout.inputs(lemma.head().atoms().get(0)), layout.inputs(call));
      // Every value has a size, and every size a bound.
      Term needed = Terms.substitute(lemma.constraint(), values);
      if (!lemma.atoms().isEmpty() || oracle.implies(branch, branch.knowledge().normal(needed))) {
        return lemma;
      }
    }
    return null;
  }

  /** The lemma for the contract that suits this call, proved when it is first needed. */
  private @Nullable Claim byContract(Atom call, Branch branch) {
    if (contracts == null || !job.isRecursive(call.predicate()) || isMeasure(call.predicate())) {
      return null;
    }
    Contract contract = contracts.of(call, branch.knowledge().conditions());
    if (contract.isTrivial() && fitting(call, branch) != null) {
      return null;
    }
    Optional<Claim> lemma = contractLemmas.get(contract);
    if (lemma == null) {
      lemma =
          contracts.rankings(contract).stream()
              .flatMap(ranking -> Stream.ofNullable(along(ranking, contract.postcondition(), 1)))
              .findFirst();
      contractLemmas.put(contract, lemma);
    }
    return lemma.orElse(null);
  }

  /** Whether more is worth a try than a contract: sizes, or a simultaneous induction. */
  private boolean hasOtherRankings(Predicate function) {
    return job.isRecursive(function)
        && (job.group(function).size() > 1
            || layout.parameters(function).stream().anyMatch(p -> p.sort() instanceof Sort.Data));
  }

  private Claim assume(Predicate function) {
    Claim lemma =
        totality(function.name() + TERMINATES, function, List.of(), Terms.TRUE, Terms.TRUE);
    library.add(lemma, new Plan(new Step.Sorry(), List.of()));
    learn(lemma);
    return lemma;
  }

  private void proveTotal(Predicate function) {
    List<Var> parameters = layout.parameters(function);
    if (!function.callees().contains(function)
        && alone(new Ranking(function, parameters, List.of(), Terms.TRUE), 1)) {
      return;
    }
    // A function without recursion or a lemma is run in place, where more is known of its inputs.
    if (!job.isRecursive(function)) {
      return;
    }
    List<Ranking> guesses =
        Stream.concat(
                Stream.ofNullable(given.get(function)),
                Ranking.guesses(function, parameters).stream())
            .toList();
    // A second unrolling serves a function that swaps its arguments.
    if (guesses.stream().anyMatch(guess -> alone(guess, 1))
        || jointGuesses(groupOf(function)).stream().anyMatch(this::together)
        || guesses.stream().anyMatch(guess -> guess.ranks().size() == 1 && alone(guess, 2))
        || isMeasure(function)
        || shrinks(function)) {
      return;
    }
    Ranking.conditionalGuesses(function, parameters).forEach(guess -> alone(guess, 1));
  }

  private boolean alone(Ranking ranking, int unrollings) {
    Claim lemma = along(ranking, Terms.TRUE, unrollings);
    if (lemma != null) {
      learn(lemma);
    }
    return lemma != null;
  }

  /** The lemma that the function returns with that postcondition, if the ranking proves it. */
  private @Nullable Claim along(Ranking ranking, Term postcondition, int unrollings) {
    Predicate function = ranking.function();
    Claim claim = bounded(ranking, List.of(), postcondition);
    Plan plan =
        run(groupOf(function), unrollings, job.isRecursive(function))
            .induct(start(Judgment.of(claim)), ranking, 0, List.of());
    if (plan == null) {
      return null;
    }
    boolean general = ranking.bounded().equals(Terms.TRUE);
    Claim lemma = claim.named(library.name(List.of(function), general ? "total" : "bounded"));
    library.add(lemma, plan);
    return general ? lemma : generalised(ranking, lemma);
  }

  /** One rank for each member of a mutually recursive group. */
  private List<List<Ranking>> jointGuesses(List<Predicate> group) {
    List<List<Ranking>> guesses = group.size() == 1 ? List.of() : List.of(List.of());
    for (Predicate member : group) {
      List<Ranking> own =
          Stream.concat(
                  Stream.ofNullable(given.get(member)).map(ranking -> ranking.ranks().get(0)),
                  Ranking.ranks(member, layout.parameters(member)).stream())
              .map(
                  rank -> new Ranking(member, layout.parameters(member), List.of(rank), Terms.TRUE))
              .toList();
      guesses =
          guesses.stream()
              .flatMap(
                  others ->
                      own.stream()
                          .map(next -> Stream.concat(others.stream(), Stream.of(next)).toList()))
              .limit(MOST_JOINT_GUESSES)
              .toList();
    }
    return guesses;
  }

  private boolean together(List<Ranking> rankings) {
    List<Claim> claims =
        rankings.stream()
            .map(
                r ->
                    bounded(
                        r, List.of(Domain.of(r.subject(0).sort()).of(r.subject(0))), Terms.TRUE))
            .toList();
    Step opening = new Step.InductTogether(Collections.nCopies(claims.size(), "a1"));
    List<Judgment> goals = Library.goals(claims, opening);
    List<Induction> inductions = new ArrayList<>();
    for (Hypothesis hypothesis : goals.get(0).hypotheses()) {
      inductions.add(new Induction(rankings.get(inductions.size()), 0, hypothesis, List.of()));
    }
    List<Plan> plans = new ArrayList<>();

    for (Judgment goal : goals) {
      SymbolicRun run = run(groupOf(rankings.get(0).function()), 1, true);
      Plan plan =
          run.split(start(goal), new Step.Unfold("a1"), each -> run.establish(each, inductions, 0));
      if (plan == null) {
        return false;
      }
      plans.add(plan);
    }
    List<Claim> named = new ArrayList<>();
    for (Claim claim : claims) {
      named.add(
          claim.named(library.name(List.of(claim.head().atoms().get(0).predicate()), "bounded")));
    }
    library.add(named, opening, plans);
    for (int i = 0; i < named.size(); i++) {
      learn(generalised(rankings.get(i), named.get(i)));
    }
    return true;
  }

  /** That the function has a result wherever the premises hold. A size is also not negative. */
  private Claim totality(
      String name, Predicate function, List<Atom> atoms, Term condition, Term postcondition) {
    List<Atom> call = List.of(layout.generalCall(function));
    Term more = isMeasure(function) ? Sizes.areNatural(call) : postcondition;
    return new Claim(
        name, atoms, condition, new Head(layout.resultVariables(function), call, more));
  }

  /** Totality for the arguments whose measures are within their bounds. */
  private Claim bounded(Ranking ranking, List<Atom> domains, Term postcondition) {
    return totality(
        ranking.function().name(),
        ranking.function(),
        domains,
        Terms.and(ranking.precondition(), ranking.bounded()),
        postcondition);
  }

  /** Every argument has some bound, so the lemma holds without one. */
  private Claim generalised(Ranking ranking, Claim bounded) {
    Predicate function = ranking.function();
    Map<Var, Term> values = ranking.instance(layout.parameters(function), 0);
    List<Step> steps = new ArrayList<>();
    for (Atom domain : bounded.atoms()) {
      steps.add(new Step.AddDomain(domain.substitute(values).argument(0)));
    }
    List<String> to = steps.isEmpty() ? List.of() : List.of("a1");
    steps.add(new Step.Apply(bounded.name(), to, SymbolicRun.byName(values)));
    Claim lemma =
        new Claim(
            library.name(List.of(function), "total"),
            List.of(),
            ranking.precondition(),
            bounded.head());
    library.add(lemma, Plan.chain(steps, Plan.VALID));
    return lemma;
  }
}
