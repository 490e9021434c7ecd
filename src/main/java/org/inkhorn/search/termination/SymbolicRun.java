package org.inkhorn.search.termination;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Linear;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.branch.Alignment;
import org.inkhorn.search.branch.Branch;
import org.inkhorn.search.branch.BranchAtom;
import org.inkhorn.search.branch.NormalForm;
import org.inkhorn.search.branch.Oracle;
import org.inkhorn.search.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * One try at proving that the calls in a goal's head return, by symbolic execution. Each call gets
 * its result from a lemma, from an induction hypothesis, or by running its clauses. Where the next
 * clause depends on something unknown, the goal is split, and each case goes on from there.
 */
final class SymbolicRun {
  private static final int MOST_STEPS = 4000;
  private static final int MOST_SPLITS = 60;

  /** What a run may take for granted. */
  interface Lemmas {
    /** A totality lemma for the call, whose precondition holds on the branch; null if none. */
    @Nullable Claim about(Atom call, Branch branch);

    /**
     * Whether the function gives a size, which is to be computed as far as its argument is known.
     */
    boolean isSize(Predicate function);

    /** Whether to run the clauses once before a lemma is used, which may show a strict decrease. */
    boolean peels(Atom call);

    /** Whether the function is one of {@link Occurrences}, which follows each split of a size. */
    boolean isCount(Predicate function);

    /** Whether the lemma has a condition that can be checked only once the sizes are known. */
    boolean isConditional(Claim lemma);

    /** How many runs of the function's clauses may be under way at once. */
    int unrollings(Predicate function);
  }

  /** An induction on one rank. The {@code fixed} atoms stay as they are when it is applied. */
  record Induction(Ranking ranking, int level, Hypothesis hypothesis, List<String> fixed) {}

  private final CallLayout layout;
  private final Oracle oracle;
  private final Lemmas lemmas;
  private final Runnable checkpoint;
  private int steps;

  SymbolicRun(CallLayout layout, Oracle oracle, Lemmas lemmas, Runnable checkpoint) {
    this.layout = layout;
    this.oracle = oracle;
    this.lemmas = lemmas;
    this.checkpoint = checkpoint;
  }

  /** Opens an induction for each rank from that level on, and then proves the head. */
  @Nullable Plan induct(Branch start, Ranking ranking, int level, List<Induction> outer) {
    if (level == ranking.ranks().size() || start.isClosed()) {
      return establish(start, outer, 0);
    }
    Branch branch = start.copy();
    List<String> fixed = branch.nodes().stream().map(BranchAtom::name).toList();
    String domain = branch.add(new Step.AddDomain(ranking.subject(level))).name();
    List<Induction> all = new ArrayList<>(outer);
    all.add(new Induction(ranking, level, branch.induct(domain), fixed));
    return split(branch, new Step.Unfold(domain), each -> induct(each, ranking, level + 1, all));
  }

  @Nullable Plan split(Branch branch, Step step, Function<Branch, @Nullable Plan> prove) {
    Plan plan = branch.proveCases(step, prove);
    return plan == null ? null : branch.then(plan);
  }

  @Nullable Plan establish(Branch start, List<Induction> inductions, int splits) {
    if (start.isClosed()) {
      return Plan.VALID;
    }
    Branch branch = start.copy();
    unfoldCounts(branch);
    Path path = new Path(branch, inductions);
    Step closing = path.closing();
    if (closing != null) {
      return branch.then(new Plan(closing, List.of()));
    }
    if (branch.isClosed()) {
      return branch.then(Plan.VALID);
    }
    Step question = path.question;
    if (question == null || splits == MOST_SPLITS || steps > MOST_STEPS) {
      return oracle.excludes(start, Terms.TRUE) ? Plan.VALID : null;
    }
    return split(branch, question, each -> establish(each, inductions, splits + 1));
  }

  /** Gives the counts for the parts of each container whose constructor has become known. */
  private void unfoldCounts(Branch branch) {
    for (BranchAtom node : List.copyOf(branch.nodes())) {
      if (node.isLive() && lemmas.isCount(node.predicate()) && !branch.isClosed()) {
        Symbol.Constructor constructor = Terms.constructor(node.atom().argument(0));
        if (constructor != null) {
          branch.unfoldOnly(node, constructor.index());
        }
      }
    }
  }

  /** The values by name, as a step takes them. */
  static Map<String, Term> byName(Map<Var, Term> values) {
    Map<String, Term> named = new TreeMap<>();
    values.forEach((variable, value) -> named.put(variable.name(), value));
    return named;
  }

  /** Solves a pattern such as {@code 2 * k + 1} for its variable, as nearly as integers allow. */
  private static void bindQuotient(Term pattern, Term target, Map<Var, Term> values) {
    if (!pattern.sort().equals(Sort.INT) || Terms.isBound(pattern, values)) {
      return;
    }
    Linear sum = Linear.of(pattern);
    if (sum.coefficients().size() == 1
        && sum.coefficients().keySet().iterator().next() instanceof Var unknown) {
      Term multiple = Terms.app(Op.SUB, target, new Term.Num(sum.constant(), Sort.INT));
      Term factor = new Term.Num(sum.coefficients().values().iterator().next(), Sort.INT);
      values.put(unknown, NormalForm.of(Terms.app(Op.DIV, multiple, factor)));
    }
  }

  /** The run within one case. It ends at the first question that the case does not answer. */
  private final class Path {
    private final Branch branch;
    private final List<Induction> inductions;
    private final List<Predicate> running = new ArrayList<>();
    private @Nullable Step question;

    Path(Branch branch, List<Induction> inductions) {
      this.branch = branch;
      this.inductions = inductions;
    }

    @Nullable Step closing() {
      Head head = branch.goal().head();
      Map<Var, Term> values = new HashMap<>();
      head.variables().forEach(free -> values.put(free, branch.knowledge().normal(free)));
      List<String> calls = body(List.of(), List.of(), head.atoms(), head.constraint(), values);
      return calls == null ? null : new Step.Valid(calls, Map.of());
    }

    /** The atoms for the calls of a clause, if it applies to the arguments. */
    private @Nullable List<String> body(
        List<Term> patterns,
        List<Term> arguments,
        List<Atom> calls,
        Term constraint,
        Map<Var, Term> values) {
      List<Term> conditions = new ArrayList<>(Terms.conjuncts(constraint));
      if (!match(patterns, arguments, conditions, values)) {
        return null;
      }
      Map<Atom, String> made = new LinkedHashMap<>();
      while (!made.keySet().containsAll(calls)) {
        Atom next =
            calls.stream()
                .filter(c -> !made.containsKey(c) && Terms.isBound(layout.inputs(c), values))
                .findFirst()
                .orElse(null);
        BranchAtom node = next == null ? null : call(next.map(term -> NormalForm.of(term, values)));
        if (next == null
            || node == null
            || !match(layout.results(next), layout.results(node.atom()), conditions, values)) {
          return null;
        }
        made.put(next, node.name());
      }
      return conditions.isEmpty() ? calls.stream().map(made::get).toList() : null;
    }

    /** Binds the patterns, and takes out each condition that can then be decided. */
    private boolean match(
        List<Term> patterns, List<Term> arguments, List<Term> conditions, Map<Var, Term> values) {
      Alignment aligned = Alignment.of(patterns, arguments);
      if (aligned == null || aligned.blocked().stream().anyMatch(this::asksForShape)) {
        return false;
      }
      List<Term> leaves = aligned.leaves();
      List<Term> parts = aligned.parts();
      Matcher matcher = new Matcher(values).match(leaves, parts);
      matcher
          .guess(Terms.and(conditions), List.of())
          .bindings()
          .forEach((variable, value) -> values.putIfAbsent(variable, NormalForm.of(value)));
      for (int i = 0; i < leaves.size(); i++) {
        bindQuotient(leaves.get(i), parts.get(i), values);
      }
      if (!Terms.isBound(leaves, values)) {
        return false;
      }
      List<Term> due = conditions.stream().filter(part -> Terms.isBound(part, values)).toList();
      conditions.removeAll(due);
      Term condition =
          NormalForm.of(
              Terms.and(
                  Terms.allEqual(Terms.substitute(leaves, values), parts),
                  Terms.substitute(Terms.and(due), values)));
      if (holds(condition)) {
        return true;
      }
      if (!oracle.excludes(branch, condition)) {
        question = new Step.Cases(condition);
      }
      return false;
    }

    private boolean holds(Term condition) {
      return oracle.implies(branch, branch.knowledge().normal(condition));
    }

    /** Asks which constructor built the value, if it is a variable. */
    private boolean asksForShape(Term value) {
      if (!(value instanceof Var)) {
        return false;
      }
      BranchAtom domain = domainOf(value, Set.of());
      if (domain == null) {
        // Unfolding a size gives the sizes of the parts too.
        domain =
            branch.find(n -> lemmas.isSize(n.predicate()) && n.atom().argument(0).equals(value));
      }
      question =
          new Step.Unfold((domain == null ? branch.add(new Step.AddDomain(value)) : domain).name());
      return true;
    }

    /** A Domain atom with these marks; for any integer, if the value is one. */
    private @Nullable BranchAtom domainOf(Term value, Set<Integer> marks) {
      Predicate domain = Domain.of(value.sort());
      return branch.find(
          node ->
              node.predicate().equals(domain)
                  && node.premise().marks().containsAll(marks)
                  && (value.sort().isNumeric() || node.atom().argument(0).equals(value)));
    }

    /** The atom for the call. Only the inputs of {@code wanted} count. */
    private @Nullable BranchAtom call(Atom wanted) {
      Predicate function = wanted.predicate();
      List<Term> inputs = layout.inputs(wanted);
      BranchAtom known =
          branch.find(
              n -> n.predicate().equals(function) && layout.inputs(n.atom()).equals(inputs));
      if (known != null) {
        return known;
      }
      checkpoint.run();
      if (++steps > MOST_STEPS) {
        return null;
      }
      if (lemmas.isSize(function)
          ? Terms.constructor(inputs.get(0)) != null
          : !running.contains(function) && lemmas.peels(wanted)) {
        return run(function, inputs);
      }
      Claim lemma = lemmas.about(wanted, branch);
      if (lemma != null) {
        Map<Var, Term> values = Matcher.forced(layout.inputs(lemma.head().atoms().get(0)), inputs);
        List<String> sizes = body(List.of(), List.of(), lemma.atoms(), Terms.TRUE, values);
        // What is left open is the bound on the sizes.
        Term bound = Terms.substitute(Sizes.sum(lemma.atoms()), values);
        lemma.variables().forEach(variable -> values.putIfAbsent(variable, bound));
        return sizes == null
                || (lemmas.isConditional(lemma)
                    && !holds(NormalForm.of(lemma.constraint(), values)))
            ? null
            : after(new Step.Apply(lemma.name(), sizes, byName(values)), lemma.head());
      }
      for (Induction induction : inductions) {
        Step step =
            question == null && induction.ranking().function().equals(function)
                ? applying(induction, inputs)
                : null;
        if (step != null) {
          return after(step, induction.hypothesis().head());
        }
      }
      return Collections.frequency(running, function) < lemmas.unrollings(function)
          ? run(function, inputs)
          : null;
    }

    private @Nullable BranchAtom run(Predicate function, List<Term> inputs) {
      running.add(function);
      BranchAtom result = null;
      for (Clause clause : function.clauses()) {
        if (result != null || question != null || branch.isClosed()) {
          break;
        }
        Map<Var, Term> values = new HashMap<>();
        List<String> calls =
            body(layout.inputs(clause.head()), inputs, clause.body(), clause.constraint(), values);
        if (calls != null && values.keySet().containsAll(clause.variables())) {
          // The kernel reads these off the premises, and needs no solver to compare them then.
          clause.body().forEach(atom -> atom.arguments().forEach(values.keySet()::remove));
          Step fold = new Step.Fold(function, clause.label(), calls, byName(values));
          result = after(fold, Head.of(clause.head()));
        }
      }
      running.remove(running.size() - 1);
      return result;
    }

    /** The step that applies the hypothesis, if the call is smaller in its sense. */
    private @Nullable Step applying(Induction induction, List<Term> inputs) {
      Ranking ranking = induction.ranking();
      Hypothesis hypothesis = induction.hypothesis();
      Var subject = ranking.subject(induction.level());
      Map<Var, Term> values = ranking.instance(inputs, induction.level() + 1);
      Term argument = values.getOrDefault(subject, subject);
      BranchAtom smaller = domainOf(argument, Set.of(hypothesis.identifier()));
      if (smaller == null) {
        Term whole = argument;
        while (whole instanceof App app && app.symbol() instanceof Symbol.Selector) {
          whole = app.argument(0);
        }
        if (!whole.equals(argument)) {
          asksForShape(whole);
        }
        return null;
      }
      List<String> sizes = body(List.of(), List.of(), ranking.sizes(), Terms.TRUE, values);
      if (sizes == null) {
        return null;
      }
      values.put(subject, smaller.premise().atom().argument(0));
      Set<Var> variables = hypothesis.claim().variables();
      variables.forEach(variable -> values.putIfAbsent(variable, variable));
      values.keySet().retainAll(variables);
      List<String> to = new ArrayList<>(sizes.isEmpty() ? induction.fixed() : sizes);
      to.add(smaller.name());
      Term fits =
          Terms.allEqual(
              Terms.substitute(Atom.argumentsOf(hypothesis.atoms()), values),
              Atom.argumentsOf(to.stream().map(name -> branch.goal().atom(name).atom()).toList()));
      return holds(Terms.and(fits, Terms.substitute(hypothesis.constraint(), values)))
          ? new Step.Apply(hypothesis.name(), to, byName(values))
          : null;
    }

    /** The first of the atoms that the step concludes; null if it shows the case to be empty. */
    private @Nullable BranchAtom after(Step step, Head concluded) {
      branch.take(step, 0);
      List<BranchAtom> nodes = branch.nodes();
      return branch.isClosed() ? null : nodes.get(nodes.size() - concluded.atoms().size());
    }
  }
}
