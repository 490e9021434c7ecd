package org.inkhorn.tactic.kept;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Theory;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.syntax.print.ScriptWriter;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.instance.InferenceText;

/** Writes what the kernel accepted of one {@code auto}, as {@link AnswerReplay} reads it. */
final class AnswerWriter {
  private final List<Proof> lemmas;
  private final List<Proof.Inference> closing;
  private final ProofAttempt start;
  private final Outcome outcome;
  private final List<String> lines = new ArrayList<>();

  AnswerWriter(ProofAttempt start, Outcome outcome) {
    this.start = start;
    this.outcome = outcome;
    this.lemmas = proofs(outcome.lemmas());
    Refutation refutation = outcome.attempt().refutation();
    this.closing =
        refutation == null
            ? outcome.attempt().proof().inferences().stream()
                .skip(start.proof().inferences().size())
                .toList()
            : inferences(proofs(refutation.theorems())).toList();
  }

  /** {@code known} has the lemmas that the search was given. */
  String write(Map<String, Theorem> known, Scope scope) {
    Map<String, Theorem> used = used(known);
    Printer outer = new Printer(scope, Printer.Style.ASCII);
    used.forEach((name, lemma) -> lines.add(UsedLemmas.line(name, lemma, outer)));

    Scope inherited = HelperPredicates.inherited(start.goal(), used.values(), scope);
    Theory helpers = HelperPredicates.beneath(predicates(), inherited);
    Printer printer = new Printer(HelperPredicates.naming(helpers, inherited), Printer.Style.ASCII);
    helpers.predicateGroups().forEach(group -> lines.add(printer.inductive(group)));
    for (Proof lemma : lemmas) {
      lines.add(printer.statement("lemma", lemma.claims()));
      steps(lemma.inferences(), 1, printer);
      lines.add("qed");
    }
    Refutation refutation = outcome.attempt().refutation();
    if (refutation != null) {
      lines.addAll(printer.refutation(refutation));
    }
    steps(closing, 0, printer);
    return String.join("\n", lines);
  }

  private Map<String, Theorem> used(Map<String, Theorem> known) {
    Map<String, Theorem> used = new TreeMap<>();
    for (Proof.Inference inference : allInferences()) {
      if (inference.lemma() != null
          && inference.step() instanceof Step.Apply apply
          && known.containsKey(apply.hypothesis())) {
        used.put(apply.hypothesis(), Objects.requireNonNull(known.get(apply.hypothesis())));
      }
    }
    if (outcome.attempt().refutation() != null) {
      used.putAll(UsedLemmas.assumed(known));
    }
    return used;
  }

  private List<Predicate> predicates() {
    List<Predicate> mentioned = new ArrayList<>();
    outcome.lemmas().forEach(lemma -> mentioned.addAll(lemma.claim().predicates()));
    for (Proof.Inference inference : allInferences()) {
      if (inference.step() instanceof Step.Fold fold) {
        mentioned.add(fold.predicate());
      } else if (inference.step() instanceof Step.Cut cut) {
        cut.head().atoms().forEach(atom -> mentioned.add(atom.predicate()));
      }
    }
    return mentioned;
  }

  /** Each step acts on the first open goal, so the cases are named only for the reader. */
  private void steps(List<Proof.Inference> inferences, int outermost, Printer printer) {
    Map<Proof.Goal, Integer> depths = new HashMap<>();
    Map<Proof.Goal, String> headings = new HashMap<>();
    boolean inducted = false;
    for (Proof.Inference inference : inferences) {
      // An induction on a group is one step, with an inference for each claim.
      boolean together = inference.step() instanceof Step.InductTogether;
      if (together && inducted) {
        continue;
      }
      inducted |= together;
      int depth = depths.getOrDefault(inference.goal(), outermost);
      String heading = headings.get(inference.goal());
      if (heading != null) {
        lines.add(ScriptWriter.indentation(depth - 1) + "-- case " + heading);
      }
      lines.add(ScriptWriter.indentation(depth) + InferenceText.of(inference, printer));
      List<Proof.Goal> subgoals = inference.subgoals();
      for (int i = 0; i < subgoals.size(); i++) {
        boolean opensCase =
            subgoals.size() > 1 && !(inference.step() instanceof Step.Cut && i == 1);
        depths.put(subgoals.get(i), opensCase ? depth + 1 : depth);
        List<String> path = subgoals.get(i).judgment().path();
        if (opensCase) {
          headings.put(subgoals.get(i), GoalKey.oneLine(printer.name(path.get(path.size() - 1))));
        }
      }
    }
  }

  private List<Proof.Inference> allInferences() {
    return Stream.concat(inferences(lemmas), closing.stream()).toList();
  }

  private static Stream<Proof.Inference> inferences(List<Proof> proofs) {
    return proofs.stream().flatMap(proof -> proof.inferences().stream());
  }

  private static List<Proof> proofs(List<Theorem> theorems) {
    return theorems.stream().flatMap(theorem -> theorem.proof().stream()).distinct().toList();
  }
}
