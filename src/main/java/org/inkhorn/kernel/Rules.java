package org.inkhorn.kernel;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.inkhorn.kernel.Refusal.Reason;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.logic.collections.Chunked;
import org.inkhorn.smt.Solver;

/**
 * The inference rules. Each takes a goal to the goals above the line, or throws a {@link Refusal}.
 */
public final class Rules {
  private static final int MOST_HEAD_MATCHES = 4096;

  private final Solver solver;

  public Rules(Solver solver) {
    this.solver = solver;
  }

  /**
   * {@code lemmas} finds the lemmas of Γ by name. The two steps that span a proof are not taken
   * here.
   */
  public List<Judgment> apply(Judgment goal, Step step, Function<String, Optional<Claim>> lemmas) {
    return step.accept(
        new Step.Visitor<>(
            (Step.Induct s) -> induct(List.of(goal), List.of(s.atom())),
            (Step.InductTogether s) -> onlyInAProof(s),
            (Step.Unfold s) -> unfold(goal, goal.atom(s.atom())),
            (Step.Apply s) -> List.of(use(goal, hypothesis(goal, s, lemmas), s.to(), s.with())),
            (Step.Fold s) -> List.of(use(goal, clause(s), s.to(), s.with())),
            (Step.Valid s) -> {
              valid(goal, s);
              return List.of();
            },
            (Step.Weaken s) -> List.of(weaken(goal, s)),
            (Step.Cases s) -> cases(goal, s.formula()),
            (Step.AddDomain s) -> List.of(domain(goal, s.term())),
            (Step.Cut s) -> cut(goal, s.head()),
            (Step.Sorry s) -> onlyInAProof(s)));
  }

  private static List<Judgment> onlyInAProof(Step step) {
    throw new IllegalArgumentException("only a proof can take " + step);
  }

  private static Hypothesis hypothesis(
      Judgment goal, Step.Apply s, Function<String, Optional<Claim>> lemmas) {
    return goal.hypothesis(s.hypothesis())
        .or(() -> lemmas.apply(s.hypothesis()).map(Hypothesis::of))
        .orElseThrow(() -> new Refusal(Reason.NO_SUCH_HYPOTHESIS, s.hypothesis()));
  }

  private static Hypothesis clause(Step.Fold s) {
    return s.predicate().clauses().stream()
        .filter(c -> c.label().equals(s.label()))
        .findFirst()
        .map(Hypothesis::of)
        .orElseThrow(() -> new Refusal(Reason.NO_SUCH_CLAUSE, s.predicate().name(), s.label()));
  }

  //   Γ, (A with a marked α; φ ⇒ h);  A with a subscripted α;  φ ⊢ h      α fresh
  //   ─────────────────────────────────────────────────────────────────────────── Induct
  //   Γ; A; φ ⊢ h
  //
  // Several goals, all with no hypothesis yet, share α and each gets the hypotheses of all.
  static List<Judgment> induct(List<Judgment> goals, List<String> atoms) {
    int alpha = goals.get(0).hypotheses().size() + 1;
    List<Hypothesis> hypotheses = new ArrayList<>();
    List<Judgment> bounded = new ArrayList<>();
    for (int i = 0; i < goals.size(); i++) {
      Judgment goal = goals.get(i);
      Premise a = goal.atom(atoms.get(i));
      if (a.subscript() != Premise.NONE) {
        throw new Refusal(Reason.ALREADY_INDUCTED, a.name());
      }
      List<Premise> premises =
          goal.replacing(new Premise(a.name(), a.atom(), Premise.NONE, a.marksWith(alpha))).atoms();
      hypotheses.add(
          new Hypothesis(
              "IH" + (alpha + i), alpha, premises, Terms.and(goal.formula()), goal.head()));
      bounded.add(goal.replacing(new Premise(a.name(), a.atom(), alpha, a.marks())));
    }
    return bounded.stream().map(goal -> goal.assuming(hypotheses)).toList();
  }

  //   Γ; A, Aᵢ marked M ∪ {α}; φ ∧ t̄ = t̄ᵢ ∧ φᵢ ⊢ h      for each clause P(t̄ᵢ) ⇐ Aᵢ ∧ φᵢ
  //   ──────────────────────────────────────────────────────────────────────────────── Unfold
  //   Γ; A; φ ⊢ h      with P(t̄) in A, marked M, subscripted α (which it loses)
  private static List<Judgment> unfold(Judgment goal, Premise a) {
    Judgment spent = goal.replacing(new Premise(a.name(), a.atom(), Premise.NONE, a.marks()));
    List<Judgment> cases = new ArrayList<>();
    for (Clause clause : a.atom().predicate().clauses()) {
      Map<Var, Term> sigma =
          new HashMap<>(
              new Matcher(Map.of())
                  .match(clause.head().arguments(), a.atom().arguments())
                  .bindings());
      List<Var> fresh = goal.bindFresh(clause.variables(), sigma);
      Term same = Terms.allEqual(a.atom().arguments(), clause.head().substitute(sigma).arguments());
      Term fact =
          Simplifier.simplify(Terms.and(same, Terms.substitute(clause.constraint(), sigma)));
      cases.add(
          spent
              .declaring(fresh)
              .inCase(clause.label())
              .learning(instances(clause.body(), sigma), a.marksWith(a.subscript()), fact));
    }
    return cases;
  }

  //   (A′; φ′ ⇒ ⊥) in Γ    φ ⇒ σA′ ⊆ A    Γ; A; φ ∧ ∀x̄.¬σφ′ ⊢ h
  //   ───────────────────────────────────────────────────────── Apply⊥
  //   Γ; A; φ ⊢ h
  //
  //   (A′; φ′ ⇒ ∃ȳ. B ∧ ψ) in Γ or D    φ ⇒ σA′ ⊆ A    φ ⇒ ∃x̄.σφ′    Γ; A, σB; φ ∧ σψ ⊢ h
  //   ─────────────────────────────────────────────────────────────────────── ApplyP, Fold
  //   Γ; A; φ ⊢ h                                        ȳ fresh
  //
  // x̄ are the variables that σ leaves out. An atom stands for a premise only if it meets its
  // annotations.
  private Judgment use(Judgment goal, Hypothesis used, List<String> to, Map<String, Term> with) {
    List<Atom> premises = used.atoms();
    List<Atom> offered = offered(goal, used.name(), used.premises(), to);
    Set<Var> variables = used.claim().variables();
    Matcher matcher =
        new Matcher(given(goal, used.name(), variables, with))
            .match(Atom.argumentsOf(premises), Atom.argumentsOf(offered));
    Map<Var, Term> sigma =
        new HashMap<>(matcher.guess(used.constraint(), goal.formula()).bindings());
    Set<Var> needed = Terms.variables(Atom.argumentsOf(premises));
    needed.addAll(used.head().variables());
    for (Var variable : needed) {
      if (!sigma.containsKey(variable)) {
        throw new Refusal(Reason.UNDETERMINED, variable, used.name());
      }
    }
    for (int i = 0; i < premises.size(); i++) {
      Atom wanted = Simplifier.simplify(premises.get(i).substitute(sigma));
      require(
          goal,
          Terms.allEqual(wanted.arguments(), offered.get(i).arguments()),
          Reason.PREMISE_MISMATCH,
          i + 1,
          used.name(),
          wanted,
          to.get(i),
          offered.get(i));
    }
    List<Var> leftOut = goal.bindFresh(variables, sigma);
    Term condition = Simplifier.simplify(Terms.substitute(used.constraint(), sigma));
    if (used.head().isBottom()) {
      return goal.learning(List.of(), Set.of(), Terms.forall(leftOut, Terms.not(condition)));
    }
    require(
        goal,
        Terms.exists(leftOut, condition),
        Reason.CONDITION_NOT_IMPLIED,
        used.name(),
        Terms.exists(leftOut, condition));
    List<Var> witnesses = goal.bindFresh(used.head().witnesses(), sigma);
    Term fact = Simplifier.simplify(Terms.substitute(used.head().constraint(), sigma));
    return goal.declaring(witnesses)
        .learning(instances(used.head().atoms(), sigma), Set.of(), fact);
  }

  //   φ ⇒ ⊥                    φ ⇒ ∃ȳ. B ⊆ A ∧ ψ
  //   ─────────── Valid⊥       ───────────────────── ValidP
  //   Γ; A; φ ⊢ ⊥              Γ; A; φ ⊢ ∃ȳ. B ∧ ψ
  private void valid(Judgment goal, Step.Valid step) {
    Head head = goal.head();
    Map<Var, Term> given = given(goal, "the head", head.witnesses(), step.with());
    head.variables().forEach(variable -> given.put(variable, variable));
    List<List<Atom>> choices =
        step.to().isEmpty()
            ? choices(goal)
            : List.of(
                offered(goal, "the head", Judgment.numbered(head.atoms(), 0, Set.of()), step.to()));
    List<Term> patterns = Atom.argumentsOf(head.atoms());
    List<Term> ways = new ArrayList<>();
    for (List<Atom> choice : choices) {
      List<Term> targets = Atom.argumentsOf(choice);
      Map<Var, Term> sigma =
          new HashMap<>(
              new Matcher(given)
                  .match(patterns, targets)
                  .guess(head.constraint(), goal.formula())
                  .bindings());
      List<Var> leftOut = goal.bindFresh(head.witnesses(), sigma);
      ways.add(
          Terms.exists(
              leftOut,
              Terms.and(
                  Terms.allEqual(Terms.substitute(patterns, sigma), targets),
                  Terms.substitute(head.constraint(), sigma))));
    }
    require(goal, Terms.or(ways), head.isBottom() ? Reason.SATISFIABLE : Reason.HEAD_NOT_IMPLIED);
  }

  //   A′ ⊆ A, with no more annotations    φ ⇒ ψ    Γ; A′; ψ ⊢ h
  //   ───────────────────────────────────────────────────────── Weaken
  //   Γ; A; φ ⊢ h
  private Judgment weaken(Judgment goal, Step.Weaken step) {
    Judgment weaker = goal;
    for (String name : step.unmark()) {
      weaker = weaker.replacing(Premise.plain(name, goal.atom(name).atom()));
    }
    List<Premise> kept = new ArrayList<>(weaker.atoms());
    for (String name : step.drop()) {
      kept.remove(weaker.atom(name));
    }
    Term formula = step.formula();
    if (formula == null) {
      return weaker.knowingOnly(kept, goal.formula());
    }
    require(goal, formulaOf(goal, formula), Reason.NOT_WEAKER, formula);
    return weaker.knowingOnly(kept, Terms.conjuncts(formula));
  }

  //   Γ; A; φ ∧ ψ ⊢ h    Γ; A; φ ∧ ¬ψ ⊢ h
  //   ─────────────────────────────────── Cases
  //   Γ; A; φ ⊢ h
  private static List<Judgment> cases(Judgment goal, Term formula) {
    return List.of(
        goal.inCase("yes").learning(List.of(), Set.of(), formulaOf(goal, formula)),
        goal.inCase("no").learning(List.of(), Set.of(), Terms.not(formula)));
  }

  //   t is of a datatype, or φ ⇒ t ≥ 0    Γ; A, Domain(t); φ ⊢ h
  //   ────────────────────────────────────────────────────────── Domain
  //   Γ; A; φ ⊢ h
  private Judgment domain(Judgment goal, Term term) {
    if (!Domain.exists(termOf(goal, term).sort())) {
      throw new Refusal(Reason.NO_DOMAIN, term);
    }
    if (term.sort().equals(Sort.INT)) {
      require(goal, Terms.app(Op.GE, term, Terms.integer(0)), Reason.MAY_BE_NEGATIVE, term);
    }
    return goal.learning(List.of(Domain.of(term.sort()).of(term)), Set.of(), Terms.TRUE);
  }

  //   Γ; A; φ ⊢ ∃ȳ. B ∧ ψ    Γ; A, B; φ ∧ ψ ⊢ h
  //   ───────────────────────────────────────── Cut
  //   Γ; A; φ ⊢ h      ȳ new to the branch
  //
  // No variable of a branch has the name of a witness of its head, or Induct would confuse them.
  private static List<Judgment> cut(Judgment goal, Head head) {
    Set<String> names = new HashSet<>();
    for (Var witness : head.witnesses()) {
      if (goal.variables().containsKey(witness.name()) || !names.add(witness.name())) {
        throw new Refusal(Reason.WITNESS_NOT_NEW, witness);
      }
    }
    head.variables().forEach(variable -> termOf(goal, variable));
    Map<Var, Term> sigma = new HashMap<>();
    List<Var> witnesses = goal.bindFresh(head.witnesses(), sigma);
    Term fact = Simplifier.simplify(Terms.substitute(head.constraint(), sigma));
    return List.of(
        goal.inCase("prove").concluding(head),
        goal.inCase("use")
            .declaring(witnesses)
            .learning(instances(head.atoms(), sigma), Set.of(), fact));
  }

  /**
   * The atoms that {@code to} names, once each has the predicate and the annotations of its
   * premise.
   */
  private static List<Atom> offered(
      Judgment goal, String user, List<Premise> premises, List<String> to) {
    if (to.size() != premises.size()) {
      throw new Refusal(Reason.PREMISE_COUNT, user, premises.size(), to.size());
    }
    List<Atom> atoms = new ArrayList<>();
    for (int i = 0; i < to.size(); i++) {
      Premise wanted = premises.get(i);
      Premise a = goal.atom(to.get(i));
      if (!a.atom().predicate().equals(wanted.atom().predicate())) {
        throw new Refusal(
            Reason.WRONG_PREDICATE,
            i + 1,
            user,
            wanted.atom().predicate().name(),
            a.name(),
            a.atom());
      }
      if (!a.meets(wanted)) {
        Optional<Integer> missing =
            wanted.marks().stream().filter(mark -> !a.marks().contains(mark)).min(Integer::compare);
        throw new Refusal(
            missing.isPresent() ? Reason.NOT_SMALLER : Reason.NOT_WITHIN_BOUND,
            i + 1,
            user,
            missing.orElse(wanted.subscript()),
            a.name());
      }
      atoms.add(a.atom());
    }
    return atoms;
  }

  /** Every way to pick an atom of the goal for each atom of its head. */
  private static List<List<Atom>> choices(Judgment goal) {
    List<List<Atom>> choices = List.of(List.of());
    for (Atom wanted : goal.head().atoms()) {
      List<Atom> fitting =
          goal.atoms().stream()
              .map(Premise::atom)
              .filter(a -> a.predicate().equals(wanted.predicate()))
              .toList();
      if ((long) choices.size() * fitting.size() > MOST_HEAD_MATCHES) {
        throw new Refusal(Reason.TOO_MANY_CHOICES);
      }
      choices =
          choices.stream()
              .flatMap(choice -> fitting.stream().map(a -> Chunked.concat(choice, List.of(a))))
              .toList();
    }
    return choices;
  }

  static Map<Var, Term> given(
      Judgment goal, String owner, Collection<Var> variables, Map<String, Term> with) {
    Map<Var, Term> sigma = new HashMap<>();
    with.forEach(
        (name, term) -> {
          Var variable =
              variables.stream()
                  .filter(v -> v.name().equals(name))
                  .findFirst()
                  .orElseThrow(() -> new Refusal(Reason.NO_SUCH_VARIABLE, owner, name));
          if (!variable.sort().equals(term.sort())) {
            throw new Refusal(Reason.WRONG_SORT, term, variable);
          }
          sigma.put(variable, termOf(goal, term));
        });
    return sigma;
  }

  /** A stray variable could later be mistaken for a fresh one. */
  private static Term termOf(Judgment goal, Term term) {
    for (Var variable : Terms.variables(term)) {
      if (!variable.equals(goal.variables().get(variable.name()))) {
        throw new Refusal(Reason.NO_SUCH_VARIABLE, "this goal", variable);
      }
    }
    return term;
  }

  private static Term formulaOf(Judgment goal, Term term) {
    if (!term.sort().equals(Sort.BOOL)) {
      throw new Refusal(Reason.WRONG_SORT, term, "a formula");
    }
    return termOf(goal, term);
  }

  static List<Atom> instances(List<Atom> atoms, Map<Var, Term> sigma) {
    return atoms.stream().map(atom -> Simplifier.simplify(atom.substitute(sigma))).toList();
  }

  /** Refuses unless φ ⇒ {@code consequence}. Only the answer {@code UNSAT} counts. */
  private void require(Judgment goal, Term consequence, Reason otherwise, Object... details) {
    Term wanted = solver.audits() ? consequence : Simplifier.simplify(consequence);
    if (wanted.equals(Terms.TRUE)) {
      return;
    }
    List<Term> query = Chunked.concat(goal.formula(), List.of(Terms.not(wanted)));
    Solver.Answer answer = solver.check(query);
    if (answer != Solver.Answer.UNSAT) {
      boolean undecided = answer == Solver.Answer.UNKNOWN;
      throw new Refusal(
          otherwise,
          List.of(details),
          undecided ? Map.of() : solver.values(Terms.variables(query)),
          undecided ? solver.whyUnknown() : null);
    }
  }
}
