package org.inkhorn.search.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Matcher;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Simplifier;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * What the lemmas that conclude a formula say about some atoms and terms, as formulas without
 * quantifiers. Premises are matched with the atoms. A variable that they leave open is found as in
 * an SMT solver's E-matching, from a term that the solver knows nothing about, such as {@code
 * f(x)}.
 */
public final class LemmaFacts {
  private static final int MOST_OF_A_LEMMA = 24;
  private static final int MOST_MATCHES_TRIED = 2000;

  /** The step adds the formula to φ. */
  public record Consequence(Step.Apply step, Term formula) {}

  private final List<Hypothesis> lemmas;

  public LemmaFacts(List<Claim> lemmas) {
    this.lemmas =
        lemmas.stream().filter(lemma -> lemma.head().isBottom()).map(Hypothesis::of).toList();
  }

  public boolean isEmpty() {
    return lemmas.isEmpty();
  }

  /** The clause's constraint, and all that follows for its premises and its terms. */
  public Term strengthened(Clause clause) {
    if (lemmas.isEmpty()) {
      return clause.constraint();
    }
    List<Premise> premises = clause.body().stream().map(atom -> Premise.plain("", atom)).toList();
    List<Term> terms = new ArrayList<>(clause.head().arguments());
    terms.add(clause.constraint());
    return conjoin(clause.constraint(), consequences(lemmas, premises, terms));
  }

  /** The goal's formula, and all that follows for the goal. */
  public Term strengthened(Judgment goal) {
    return conjoin(Terms.and(goal.formula()), of(goal));
  }

  /** What follows for a goal, from the lemmas and from its own hypotheses. */
  public List<Consequence> of(Judgment goal) {
    List<Hypothesis> all = new ArrayList<>(goal.hypotheses());
    all.addAll(lemmas);
    return consequences(all, goal.atoms(), goal.formula());
  }

  private static Term conjoin(Term formula, List<Consequence> consequences) {
    List<Term> parts = new ArrayList<>(List.of(formula));
    consequences.forEach(consequence -> parts.add(consequence.formula()));
    return consequences.isEmpty() ? formula : Terms.and(parts);
  }

  /** The instances of those that conclude a formula, at the atoms and the terms within reach. */
  public static List<Consequence> consequences(
      List<Hypothesis> hypotheses, List<Premise> atoms, List<Term> terms) {
    List<Term> all = new ArrayList<>(terms);
    atoms.forEach(premise -> all.addAll(premise.atom().arguments()));
    List<Term> opaque = hypotheses.isEmpty() ? List.of() : opaqueTerms(all);
    List<Consequence> found = new ArrayList<>();
    for (Hypothesis hypothesis : hypotheses) {
      if (hypothesis.head().isBottom()) {
        Instances instances = new Instances(hypothesis, atoms, opaque);
        instances.matchPremises(List.of(), Map.of());
        found.addAll(instances.found.values());
      }
    }
    return found;
  }

  /**
   * The parts that mention no bound variable, and that the solver has no decision procedure for.
   */
  private static List<Term> opaqueTerms(List<Term> terms) {
    return Terms.subterms(
            terms.stream()
                .flatMap(term -> Terms.conjuncts(term).stream())
                .filter(term -> !Terms.isQuantified(term))
                .toList())
        .filter(LemmaFacts::isOpaque)
        .distinct()
        .toList();
  }

  private static boolean isOpaque(Term term) {
    return term instanceof App app
        && (app.symbol() instanceof Symbol.Uninterpreted
            || app.symbol() instanceof Symbol.Selector
            || List.<Symbol>of(Op.DIV, Op.MOD, Op.REAL_DIV).contains(app.symbol())
            || (app.symbol() == Op.MUL
                && Terms.arguments(term).stream().noneMatch(Term.Num.class::isInstance)));
  }

  /** The search for the instances of one hypothesis. */
  private static final class Instances {
    private final Hypothesis hypothesis;
    private final List<Premise> atoms;
    private final List<Term> targets;
    private final Map<Term, Consequence> found = new LinkedHashMap<>();
    private int tried;

    Instances(Hypothesis hypothesis, List<Premise> atoms, List<Term> targets) {
      this.hypothesis = hypothesis;
      this.atoms = atoms;
      this.targets = targets;
    }

    void matchPremises(List<String> to, Map<Var, Term> sigma) {
      if (to.size() == hypothesis.premises().size()) {
        matchTerms(to, new Matcher(sigma).guess(hypothesis.constraint(), List.of()).bindings());
        return;
      }
      Premise wanted = hypothesis.premises().get(to.size());
      for (Premise atom : atoms) {
        Map<Var, Term> more =
            atom.atom().predicate().equals(wanted.atom().predicate()) && atom.meets(wanted)
                ? match(wanted.atom().arguments(), atom.atom().arguments(), sigma)
                : null;
        if (more != null) {
          List<String> longer = new ArrayList<>(to);
          longer.add(atom.name());
          matchPremises(longer, more);
        }
      }
    }

    private void matchTerms(List<String> to, Map<Var, Term> sigma) {
      if (Terms.isBound(hypothesis.constraint(), sigma)) {
        add(to, sigma);
        return;
      }
      // The pattern that fixes most variables has the fewest instances.
      opaqueTerms(List.of(hypothesis.constraint())).stream()
          .filter(term -> !Terms.isBound(term, sigma))
          .max(Comparator.comparing(term -> Terms.variables(term).size()))
          .ifPresent(
              pattern -> {
                for (Term target : targets) {
                  Map<Var, Term> more = match(List.of(pattern), List.of(target), sigma);
                  if (more != null) {
                    matchTerms(to, more);
                  }
                }
              });
    }

    private void add(List<String> to, Map<Var, Term> sigma) {
      Term formula =
          Simplifier.simplify(Terms.not(Terms.substitute(hypothesis.constraint(), sigma)));
      Map<String, Term> with = new LinkedHashMap<>();
      for (Var variable : hypothesis.claim().variables()) {
        Term value = sigma.get(variable);
        boolean bare = Atom.argumentsOf(hypothesis.atoms()).contains(variable);
        if (value != null && !bare) {
          with.put(variable.name(), value);
        }
      }
      if (!formula.equals(Terms.TRUE)) {
        found.putIfAbsent(
            formula, new Consequence(new Step.Apply(hypothesis.name(), to, with), formula));
      }
    }

    private @Nullable Map<Var, Term> match(
        List<Term> patterns, List<Term> values, Map<Var, Term> given) {
      return found.size() < MOST_OF_A_LEMMA && tried++ < MOST_MATCHES_TRIED
          ? SyntacticMatch.of(patterns, values, given)
          : null;
    }
  }
}
