package org.inkhorn.search.induction;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Library;
import org.inkhorn.search.plan.Plan;
import org.inkhorn.search.testing.Mode;
import org.jspecify.annotations.Nullable;

/**
 * Restates a lemma about functions as an equation between calls, each with a result of its own
 * (purification). {@code Rev(xs, ys) ==> Rev(ys, xs)} becomes {@code Rev(xs, ys), Rev(ys, r) ==> r
 * = xs}. In that form it applies in either direction, whatever is known of the results. A numeral
 * in a premise gives way to a variable too, so that the solver decides whether it fits.
 */
final class EquationalForm {
  private final ProverContext context;
  private final Claim lemma;
  private final Set<String> names = new HashSet<>();
  private final Set<Var> bound = new HashSet<>();
  private final List<Atom> calls = new ArrayList<>();

  private EquationalForm(ProverContext context, Claim lemma) {
    this.context = context;
    this.lemma = lemma;
    lemma.variables().forEach(variable -> names.add(variable.name()));
    lemma.head().witnesses().forEach(witness -> names.add(witness.name()));
  }

  /** Adds the new form to the library, with its proof. Null if the lemma has no better form. */
  static @Nullable Claim derive(ProverContext context, Claim lemma) {
    Claim equation = new EquationalForm(context, lemma).restated();
    Plan plan = equation == null || context.recall(equation, false) ? null : proof(context, lemma);
    if (equation == null || plan == null) {
      return null;
    }
    Library library = context.job.library();
    Claim named = equation.named(library.name(List.of(), lemma.name() + "_eq"));
    library.add(named, plan);
    return named;
  }

  private @Nullable Claim restated() {
    Head head = lemma.head();
    List<Term> conditions = new ArrayList<>();
    for (Atom premise : lemma.atoms()) {
      bound.addAll(Terms.variables(context.inputs(premise)));
      Atom call =
          context.functions.isCallable(premise.predicate())
              ? purified(premise, conditions)
              : premise.map(
                  argument ->
                      head.isBottom() && argument instanceof Term.Num
                          ? named(argument, conditions)
                          : argument);
      bound.addAll(Terms.variables(call.arguments()));
      calls.add(call);
    }
    if (head.atoms().isEmpty() && (conditions.isEmpty() || !head.isBottom())) {
      return null;
    }
    bound.addAll(lemma.variables());
    List<Term> concluded = new ArrayList<>();
    for (Atom atom : head.atoms()) {
      if (context.runner.mode(atom.predicate()) == null
          || !bound.containsAll(Terms.variables(context.inputs(atom)))) {
        return null;
      }
      calls.add(purified(atom, concluded));
    }
    concluded.add(head.constraint());
    if (!bound.containsAll(head.witnesses()) || Terms.and(concluded).equals(Terms.TRUE)) {
      return null;
    }
    conditions.add(lemma.constraint());
    return head.isBottom()
        ? new Claim("", calls, Terms.and(conditions), Head.BOTTOM)
        : Claim.implying("", calls, Terms.and(conditions), Terms.and(concluded));
  }

  /** The call with a new variable for each result that is not one, and equations for those. */
  private Atom purified(Atom call, List<Term> equations) {
    Mode mode = context.runner.mode(call.predicate());
    if (mode == null) {
      return call;
    }
    List<Term> outputs = new ArrayList<>();
    for (Term output : mode.outputs(call)) {
      if (output instanceof Var own && bound.add(own)) {
        outputs.add(own);
      } else {
        outputs.add(named(output, equations));
      }
    }
    return new Atom(call.predicate(), mode.arguments(mode.inputs(call), outputs));
  }

  private Var named(Term value, List<Term> equations) {
    Var variable = new Var("r", value.sort()).fresh(names);
    names.add(variable.name());
    equations.add(Terms.eq(variable, value));
    return variable;
  }

  /** Applies the lemma, and then determinacy to each call that it concludes. */
  private static @Nullable Plan proof(ProverContext context, Claim lemma) {
    int premises = lemma.atoms().size();
    List<Atom> concluded = lemma.head().atoms();
    Map<String, Term> itself = new LinkedHashMap<>();
    lemma.variables().forEach(variable -> itself.put(variable.name(), variable));
    List<Step> steps = new ArrayList<>();
    steps.add(
        new Step.Apply(
            lemma.name(),
            IntStream.range(0, premises).mapToObj(EquationalForm::atom).toList(),
            itself));
    for (int i = 0; i < concluded.size(); i++) {
      Optional<String> unique = context.functions.uniqueness(concluded.get(i).predicate());
      if (unique.isEmpty()) {
        return null;
      }
      List<String> twins = List.of(atom(premises + i), atom(premises + concluded.size() + i));
      steps.add(new Step.Apply(unique.get(), twins, Map.of()));
    }
    return Plan.chain(steps, Plan.VALID);
  }

  private static String atom(int index) {
    return "a" + (index + 1);
  }
}
