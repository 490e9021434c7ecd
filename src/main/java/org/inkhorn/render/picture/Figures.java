package org.inkhorn.render.picture;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Refutation;
import org.inkhorn.kernel.Step;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.render.text.CounterexampleText;
import org.inkhorn.render.text.JudgmentRow;
import org.inkhorn.render.text.ResultText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.render.text.Words;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.Disproving;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.verdict.GoalStatus;
import org.inkhorn.workspace.verdict.Verdict;
import org.jspecify.annotations.Nullable;

/** Turns the proofs and counterexamples of a state into figures. */
final class Figures {
  private record Pending(Proof.Goal goal, Judgment before, @Nullable FigureNode parent) {}

  private final State state;
  private final Printer printer;
  private final Proof.@Nullable Goal current;
  private final Map<Theorem, String> names = new HashMap<>();
  private final Set<String> taken;
  private final Set<Theorem> used = new HashSet<>();
  private final Deque<Theorem> waiting = new ArrayDeque<>();

  Figures(State state, TextStyle style) {
    this.state = state.concludingFinished();
    this.printer = style.printer(state.scope()).withNotation();
    this.current =
        state.current().flatMap(s -> s.attempt().proof().open().stream().findFirst()).orElse(null);
    this.taken = this.state.names();
    this.state.lemmas().forEach((name, theorem) -> names.putIfAbsent(theorem, name));
  }

  /** Every statement, the latest first, and then the lemmas that they use, directly or not. */
  List<Figure> all() {
    Map<String, Figure> figures = new LinkedHashMap<>();
    List<GoalStatus> statuses = new ArrayList<>(GoalStatus.of(state));
    Collections.reverse(statuses);
    statuses.forEach(status -> figures.put(status.name(), of(status)));
    while (!waiting.isEmpty()) {
      Theorem lemma = waiting.remove();
      figures.computeIfAbsent(
          name(lemma),
          name ->
              of(
                  GoalStatus.of(
                      new Result.Established(name, lemma, Result.Origin.FOUND, List.of()), state)));
    }
    return List.copyOf(figures.values());
  }

  /** A statement, or a lemma that a search found. */
  Optional<GoalStatus> statusOf(String name) {
    return Stream.concat(
            GoalStatus.of(state).stream(),
            state.results().stream().map(result -> GoalStatus.of(result, state)))
        .filter(s -> s.name().equals(name))
        .findFirst();
  }

  Figure of(GoalStatus status) {
    Result result = status.result().orElse(null);
    String qualified =
        status.verdict().word()
            + (status.reason().isEmpty() ? "" : " (" + status.reason() + ")")
            + Words.whenever(status.whenever(state))
            + ResultText.assuming(status.assumptions());
    List<String> remarks = new ArrayList<>();
    Verdict verdict = status.verdict();
    Claim claim;
    List<FigureNode> nodes = List.of();
    if (result instanceof Result.Refuted refuted) {
      claim = refuted.claim();
      nodes = derivation(refuted.refutation());
      refuted.explanation().ifPresent(text -> remarks.addAll(text.lines().toList()));
    } else if (result instanceof Result.Established established) {
      claim = established.theorem().claim();
      Optional<Proof> proof = established.theorem().proof();
      if (proof.isPresent()) {
        nodes = tree(proof.get(), claim);
      } else {
        qualified = "assumed";
        verdict = Verdict.UNKNOWN;
      }
    } else {
      Statement open = state.open(status.name()).orElseThrow();
      claim = open.claim(status.name()).orElseThrow();
      nodes = underWay(open.attempt(), claim);
    }
    state.notes().forEach(note -> remarks.add("note: " + note));
    return new Figure(
        printer.name(status.name()),
        printer.claim(claim),
        verdict,
        Words.visible(qualified),
        remarks.stream().map(Words::visible).toList(),
        nodes);
  }

  /** A lemma from inside an imported file may have no name here. */
  private String name(Theorem lemma) {
    return names.computeIfAbsent(
        lemma,
        unnamed -> {
          String name = unnamed.claim().name();
          while (!taken.add(name)) {
            name += "'";
          }
          return name;
        });
  }

  private List<FigureNode> underWay(ProofAttempt attempt, Claim claim) {
    Disproving disproving = attempt.disproving();
    if (disproving == null) {
      return tree(attempt.proof(), claim);
    }
    if (!disproving.target().equals(claim)) {
      return tree(Proof.of(attempt.claims()), claim);
    }
    List<FigureNode> nodes =
        new ArrayList<>(
            List.of(
                new FigureNode(
                    1,
                    FigureNode.Kind.FACT,
                    "",
                    "counterexample",
                    "disprove",
                    () -> grounds(JudgmentRow.Part.CLAIM, printer.claim(claim), Map.of()))));
    attempt.proof().claims().forEach(obligation -> addTree(attempt.proof(), obligation, nodes));
    return nodes;
  }

  private List<FigureNode> tree(Proof proof, Claim claim) {
    List<FigureNode> nodes = new ArrayList<>();
    addTree(proof, claim, nodes);
    return nodes;
  }

  /** If there are nodes already, the tree goes beneath the first, as a case. */
  private void addTree(Proof proof, Claim claim, List<FigureNode> nodes) {
    Map<Proof.Goal, Proof.Inference> steps = new HashMap<>();
    proof.inferences().forEach(inference -> steps.put(inference.goal(), inference));
    // The claims of a group rest on one another.
    state.lemmas().values().stream()
        .filter(t -> t.proof().equals(Optional.of(proof)))
        .forEach(this::use);
    Proof.Goal root = proof.roots().get(proof.claims().indexOf(claim));
    int top = nodes.size();
    Judgment before = top == 0 ? root.judgment() : Judgment.of(claim);
    Deque<Pending> stack = new ArrayDeque<>(List.of(new Pending(root, before, null)));
    while (!stack.isEmpty()) {
      Pending next = stack.pop();
      Proof.Inference inference = steps.get(next.goal());
      FigureNode node = node(nodes.size() + 1, next, inference);
      nodes.add(node);
      FigureNode parent = next.parent();
      if (parent != null) {
        parent.premises.add(node);
        node.extended = onlyAdds(next.before(), next.goal().judgment()) ? parent : null;
      }
      List<Proof.Goal> subgoals = inference == null ? List.of() : inference.subgoals();
      for (int i = subgoals.size() - 1; i >= 0; i--) {
        stack.push(new Pending(subgoals.get(i), next.goal().judgment(), node));
      }
    }
    if (top > 0) {
      nodes.get(0).premises.add(nodes.get(top));
    }
  }

  private void use(Theorem lemma) {
    if (used.add(lemma)) {
      waiting.add(lemma);
    }
  }

  private FigureNode node(int number, Pending at, Proof.@Nullable Inference inference) {
    Judgment goal = at.goal().judgment();
    List<String> path = goal.path();
    String label =
        path.size() > at.before().path().size() ? printer.name(path.get(path.size() - 1)) : "";
    Supplier<List<JudgmentRow>> rows = () -> JudgmentRow.of(goal, at.before(), printer);
    if (inference == null) {
      return new FigureNode(
          number,
          at.goal().equals(current) ? FigureNode.Kind.CURRENT : FigureNode.Kind.OPEN,
          label,
          "open",
          "open",
          rows);
    }
    FigureNode node =
        new FigureNode(
            number,
            inference.step() instanceof Step.Sorry ? FigureNode.Kind.SORRY : FigureNode.Kind.STEP,
            label,
            rule(inference),
            printer.step(inference.step()),
            rows);
    Theorem lemma = inference.lemma();
    if (lemma != null) {
      use(lemma);
      node.lemma = printer.name(name(lemma));
    }
    return node;
  }

  private static boolean onlyAdds(Judgment before, Judgment after) {
    return after.head().equals(before.head())
        && after.formula().containsAll(before.formula())
        && after.hypotheses().containsAll(before.hypotheses())
        && before.atoms().stream()
            .allMatch(
                old ->
                    after.atoms().stream()
                        .anyMatch(
                            a ->
                                a.name().equals(old.name()) && a.marks().containsAll(old.marks())));
  }

  private static String rule(Proof.Inference inference) {
    Step step = inference.step();
    Judgment goal = inference.goal().judgment();
    return step.accept(
        new Step.Visitor<>(
            (Step.Induct s) -> "Induct",
            (Step.InductTogether s) -> "Induct",
            (Step.Unfold s) -> "Unfold",
            (Step.Apply s) -> {
              Theorem lemma = inference.lemma();
              Head head =
                  lemma != null
                      ? lemma.claim().head()
                      : goal.hypothesis(s.hypothesis()).orElseThrow().head();
              return head.isBottom() ? "Apply⊥" : "ApplyP";
            },
            (Step.Fold s) -> "Fold",
            (Step.Valid s) -> goal.head().isBottom() ? "Valid⊥" : "ValidP",
            (Step.Weaken s) -> "Weaken",
            (Step.Cases s) -> "Cases",
            (Step.AddDomain s) -> "Domain",
            (Step.Cut s) -> "Cut",
            (Step.Sorry s) -> "Sorry"));
  }

  /** Breadth first, so that a drawing that stops early has the top of every branch. */
  private List<FigureNode> derivation(Refutation refutation) {
    String values = CounterexampleText.values(refutation.values(), printer);
    FigureNode root =
        new FigureNode(
            1,
            FigureNode.Kind.FACT,
            "",
            "counterexample",
            values.isEmpty() ? "the claim fails" : values,
            () ->
                grounds(
                    JudgmentRow.Part.CLAIM,
                    printer.claim(refutation.claim()),
                    refutation.values()));
    List<FigureNode> nodes = new ArrayList<>(List.of(root));
    List<List<Refutation.Derivation>> premises = new ArrayList<>(List.of(refutation.derivations()));
    Map<Refutation.Derivation, FigureNode> seen = new HashMap<>();
    for (int i = 0; i < nodes.size(); i++) {
      for (Refutation.Derivation premise : premises.get(i)) {
        FigureNode node = seen.get(premise);
        if (node == null) {
          node =
              new FigureNode(
                  nodes.size() + 1,
                  FigureNode.Kind.FACT,
                  "",
                  printer.clauseName(premise.atom().predicate(), premise.clause().label()),
                  CounterexampleText.atom(premise.atom(), printer),
                  () ->
                      grounds(
                          JudgmentRow.Part.CLAUSE,
                          printer.clause(premise.clause()),
                          premise.values()));
          seen.put(premise, node);
          nodes.add(node);
          premises.add(premise.premises());
        }
        nodes.get(i).premises.add(node);
      }
    }
    for (Theorem theorem : refutation.theorems()) {
      addTree(theorem.proof().orElseThrow(), theorem.claim(), nodes);
    }
    return nodes;
  }

  private List<JudgmentRow> grounds(JudgmentRow.Part part, String rule, Map<Var, Term> values) {
    return Stream.of(
            new JudgmentRow(part, "", rule, "", false),
            new JudgmentRow(
                JudgmentRow.Part.VALUES, "", CounterexampleText.values(values, printer), "", false))
        .filter(row -> !row.text().isEmpty())
        .toList();
  }
}
