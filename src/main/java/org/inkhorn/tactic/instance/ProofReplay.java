package org.inkhorn.tactic.instance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Instantiation;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.logic.Var;
import org.inkhorn.smt.Solver;

/**
 * Takes the steps of a finished proof again, at other sorts.
 *
 * <p>Each goal of the copy has the atoms of its original, in order, and nearly always under the
 * same names. The exception is {@code Domain(List(a))} at a type that itself holds such lists:
 * unfolding it gives an atom for the element too. That atom is dropped at once, and later names are
 * translated.
 */
final class ProofReplay {
  /** A goal of the copy, with its names for the variables that the original calls otherwise. */
  private record Copy(Proof.Goal goal, Map<String, String> renamed) {}

  private final Instantiation sorts;
  private final Solver solver;
  private final UnaryOperator<Theorem> lemmaInstance;
  private final Map<Proof.Goal, Copy> copies = new HashMap<>();

  ProofReplay(Instantiation sorts, Solver solver, UnaryOperator<Theorem> lemmaInstance) {
    this.sorts = sorts;
    this.solver = solver;
    this.lemmaInstance = lemmaInstance;
  }

  Proof of(Proof original) {
    Proof proof = Proof.of(original.claims().stream().map(sorts::claim).toList());
    List<Proof.Inference> inferences = original.inferences();
    List<Proof.Goal> starts = original.roots();
    if (inferences.get(0).step() instanceof Step.InductTogether together) {
      proof = proof.step(together, Map.of(), solver);
      starts = inferences.stream().limit(starts.size()).map(i -> i.subgoals().get(0)).toList();
      inferences = inferences.subList(starts.size(), inferences.size());
    }
    for (int i = 0; i < starts.size(); i++) {
      copies.put(starts.get(i), new Copy(proof.open().get(i), Map.of()));
    }
    for (Proof.Inference inference : inferences) {
      proof = take(proof, inference);
    }
    return proof;
  }

  private Proof take(Proof before, Proof.Inference inference) {
    Copy copy = Objects.requireNonNull(copies.remove(inference.goal()));
    Theorem lemma = inference.lemma();
    Step step = step(inference, copy);
    Proof proof =
        focused(before, copy.goal())
            .step(
                step,
                lemma != null && step instanceof Step.Apply apply
                    ? Map.of(apply.hypothesis(), lemmaInstance.apply(lemma))
                    : Map.of(),
                solver);
    List<Proof.Goal> subgoals = List.copyOf(proof.open().subList(0, inference.subgoals().size()));
    for (int i = 0; i < subgoals.size(); i++) {
      Judgment original = inference.subgoals().get(i).judgment();
      Proof.Goal subgoal = subgoals.get(i);
      if (subgoal.judgment().atoms().size() > original.atoms().size()) {
        Step drop = new Step.Weaken(surplus(original, subgoal.judgment()), List.of(), null);
        proof = focused(proof, subgoal).step(drop, Map.of(), solver);
        subgoal = proof.open().get(0);
      }
      copies.put(
          inference.subgoals().get(i),
          new Copy(subgoal, renamed(original, subgoal.judgment(), copy.renamed())));
    }
    return proof;
  }

  private static Proof focused(Proof proof, Proof.Goal goal) {
    int index = proof.open().indexOf(goal);
    return index == 0 ? proof : proof.focus(index);
  }

  private List<String> surplus(Judgment original, Judgment copy) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < copy.atoms().size(); i++) {
      int twin = i - names.size();
      Premise atom = copy.atoms().get(i);
      if (twin >= original.atoms().size()
          || !sorts
              .predicate(original.atoms().get(twin).atom().predicate())
              .equals(atom.atom().predicate())) {
        names.add(atom.name());
      }
    }
    return names;
  }

  /** Reads the names of the variables off the places where they stand in both goals. */
  private static Map<String, String> renamed(
      Judgment original, Judgment copy, Map<String, String> earlier) {
    if (original.atomsNamed() == copy.atomsNamed()) {
      return earlier;
    }
    Map<String, String> renamed = new HashMap<>(earlier);
    for (int i = 0; i < Math.min(original.atoms().size(), copy.atoms().size()); i++) {
      align(
          original.atoms().get(i).atom().arguments(),
          copy.atoms().get(i).atom().arguments(),
          renamed);
    }
    align(original.formula(), copy.formula(), renamed);
    return renamed;
  }

  private static void align(List<Term> originals, List<Term> copies, Map<String, String> renamed) {
    for (int i = 0; i < Math.min(originals.size(), copies.size()); i++) {
      if (originals.get(i) instanceof Var original && copies.get(i) instanceof Var copy) {
        renamed.putIfAbsent(original.name(), copy.name());
      }
      align(Terms.arguments(originals.get(i)), Terms.arguments(copies.get(i)), renamed);
    }
  }

  private Step step(Proof.Inference inference, Copy copy) {
    Judgment original = inference.goal().judgment();
    Judgment goal = copy.goal().judgment();
    UnaryOperator<String> atom =
        name -> goal.atoms().get(original.atoms().indexOf(original.atom(name))).name();
    UnaryOperator<List<String>> atoms = names -> names.stream().map(atom).toList();
    return inference
        .step()
        .accept(
            new Step.Visitor<Step>(
                (Step.Induct s) -> new Step.Induct(atom.apply(s.atom())),
                (Step.InductTogether s) -> s,
                (Step.Unfold s) -> new Step.Unfold(atom.apply(s.atom())),
                (Step.Apply s) ->
                    new Step.Apply(
                        s.hypothesis(),
                        atoms.apply(s.to()),
                        with(
                            s.with(), inference.lemma() == null ? copy.renamed() : Map.of(), copy)),
                (Step.Fold s) ->
                    new Step.Fold(
                        sorts.predicate(s.predicate()),
                        s.label(),
                        atoms.apply(s.to()),
                        with(s.with(), Map.of(), copy)),
                (Step.Valid s) ->
                    new Step.Valid(atoms.apply(s.to()), with(s.with(), Map.of(), copy)),
                (Step.Weaken s) ->
                    new Step.Weaken(
                        atoms.apply(s.drop()),
                        atoms.apply(s.unmark()),
                        s.formula() == null ? null : term(s.formula(), copy)),
                (Step.Cases s) -> new Step.Cases(term(s.formula(), copy)),
                (Step.AddDomain s) -> new Step.AddDomain(term(s.term(), copy)),
                (Step.Cut s) -> new Step.Cut(head(s.head(), copy)),
                (Step.Sorry s) -> s));
  }

  /** An induction hypothesis has the variables of the goal, so its {@code keys} are renamed too. */
  private Map<String, Term> with(Map<String, Term> with, Map<String, String> keys, Copy copy) {
    Map<String, Term> values = new LinkedHashMap<>();
    with.forEach((name, value) -> values.put(keys.getOrDefault(name, name), term(value, copy)));
    return values;
  }

  private Head head(Head original, Copy copy) {
    Head head = sorts.head(original);
    Map<Var, Term> names = renaming(head.variables(), copy);
    return names.isEmpty()
        ? head
        : new Head(
            head.witnesses(),
            head.atoms().stream().map(atom -> atom.substitute(names)).toList(),
            Terms.substitute(head.constraint(), names));
  }

  private Term term(Term original, Copy copy) {
    Term term = sorts.term(original);
    return copy.renamed().isEmpty()
        ? term
        : Terms.substitute(term, renaming(Terms.variables(term), copy));
  }

  private static Map<Var, Term> renaming(Iterable<Var> variables, Copy copy) {
    Map<Var, Term> names = new HashMap<>();
    for (Var variable : variables) {
      String name = copy.renamed().get(variable.name());
      if (name != null) {
        names.put(variable, new Var(name, variable.sort()));
      }
    }
    return names;
  }
}
