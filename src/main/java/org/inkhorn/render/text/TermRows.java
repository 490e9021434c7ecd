package org.inkhorn.render.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Proof;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Terms;
import org.inkhorn.render.view.CallTerms;
import org.inkhorn.render.view.HypothesisReading;
import org.inkhorn.render.view.TermGoal;
import org.inkhorn.render.view.TermReading;
import org.inkhorn.shell.GoalView;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.FunctionFacts;
import org.inkhorn.workspace.state.State;

/** Writes goals and claims in terms, where the user's view asks for that. */
public final class TermRows {
  private final TextStyle style;
  private final CallTerms calls;

  public TermRows(State state, TextStyle style) {
    this.style = style;
    this.calls = new CallTerms(new FunctionFacts(state.lemmas()));
  }

  /** Empty if the goal is to be shown as the plain judgment. */
  public Optional<List<JudgmentRow>> of(Proof proof, Proof.Goal goal, Printer printer) {
    return unmarked(proof, goal, printer).map(rows -> marked(rows, proof, goal, printer));
  }

  /** As {@link #of}, with no row marked as added. */
  Optional<List<JudgmentRow>> unmarked(Proof proof, Proof.Goal goal, Printer printer) {
    // The claims count too, so that the view stays when the last call has been dropped.
    Stream<Atom> atoms =
        Stream.of(
                proof.claims().stream().flatMap(TermRows::atoms),
                goal.judgment().atoms().stream().map(Premise::atom),
                goal.judgment().head().atoms().stream())
            .flatMap(each -> each);
    if (!isWanted(atoms) || !TermGoal.suits(goal.judgment())) {
      return Optional.empty();
    }
    return Optional.of(rows(proof, goal, printer.withCalls(calls.functions())));
  }

  private List<JudgmentRow> marked(
      List<JudgmentRow> rows, Proof proof, Proof.Goal goal, Printer printer) {
    Proof.Goal parent = JudgmentRow.parent(proof, goal);
    if (parent.equals(goal) || !TermGoal.suits(parent.judgment())) {
      return rows;
    }
    Set<String> old = new HashSet<>();
    rows(proof, parent, printer.withCalls(calls.functions())).forEach(row -> old.add(row.named()));
    return rows.stream()
        .map(
            row ->
                new JudgmentRow(
                    row.part(), row.name(), row.text(), row.note(), !old.contains(row.named())))
        .toList();
  }

  /** A claim about functions in terms, and any other as it is held. */
  public String claim(Claim claim, Printer printer) {
    if (style.view().get() == GoalView.PLAIN
        || !calls.occurIn(atoms(claim))
        || !TermGoal.suits(claim)) {
      return printer.claim(claim);
    }
    TermReading reading = HypothesisReading.of(claim, calls).reading();
    // In terms, the lemma that makes a predicate a function would say only f(x) = f(x).
    return isIdentity(reading.conclusion().constraint())
        ? printer.claim(claim)
        : implication(reading, printer.withCalls(calls.functions()));
  }

  /** Whether the goal has a call, which a step that sees only φ knows nothing about. */
  boolean hasCall(Judgment goal) {
    return calls.occurIn(goal.atoms().stream().map(Premise::atom));
  }

  private static boolean isIdentity(Term formula) {
    return Terms.is(formula, Op.EQ) && Terms.arguments(formula).stream().distinct().count() == 1;
  }

  private boolean isWanted(Stream<Atom> atoms) {
    GoalView view = style.view().get();
    return view == GoalView.TERMS || (view == GoalView.AUTO && calls.occurIn(atoms));
  }

  private static Stream<Atom> atoms(Claim claim) {
    return Stream.concat(claim.atoms().stream(), claim.head().atoms().stream());
  }

  private List<JudgmentRow> rows(Proof proof, Proof.Goal at, Printer printer) {
    Judgment judgment = at.judgment();
    TermGoal goal = TermGoal.of(proof, at, calls);
    List<JudgmentRow> rows = new ArrayList<>();
    for (HypothesisReading hypothesis : goal.hypotheses()) {
      String general =
          hypothesis.general().isEmpty()
              ? ""
              : hypothesis.general().stream()
                  .map(printer::term)
                  .collect(Collectors.joining(", ", style.ascii() ? "forall " : "∀", ". "));
      rows.add(
          new JudgmentRow(
              JudgmentRow.Part.HYPOTHESIS,
              hypothesis.name(),
              general + implication(hypothesis.reading(), printer),
              use(hypothesis, printer),
              false));
    }
    List<JudgmentRow> formulas = new ArrayList<>();
    for (TermReading.Line line : goal.reading().premises()) {
      Premise source = line.source();
      String text = text(line, printer);
      if (source == null) {
        formulas.add(new JudgmentRow(JudgmentRow.Part.FORMULA, "", text, "", false));
      } else {
        String note = GoalText.annotations(source, judgment);
        rows.add(new JudgmentRow(JudgmentRow.Part.ATOM, source.name(), text, note, false));
      }
    }
    rows.addAll(formulas);
    String head = conclusion(goal.reading().conclusion(), printer);
    rows.add(new JudgmentRow(JudgmentRow.Part.HEAD, "", head, "", false));
    return rows.stream().distinct().toList();
  }

  /** The atoms that the hypothesis is specialised to, or else what it still asks for. */
  private static String use(HypothesisReading hypothesis, Printer printer) {
    List<String> on =
        hypothesis.on().stream()
            .filter(atom -> !Domain.is(atom.atom().predicate()))
            .map(Premise::name)
            .toList();
    List<String> wanted = new ArrayList<>();
    for (TermReading.Line line : hypothesis.reading().premises()) {
      Premise source = line.source();
      if (source != null && (source.subscript() != Premise.NONE || !source.marks().isEmpty())) {
        wanted.add(
            (source.marks().isEmpty() ? "a no larger " : "a smaller ")
                + (line instanceof TermReading.Returns returns
                    ? printer.term(returns.call())
                    : text(line, printer)));
      }
    }
    return !on.isEmpty()
        ? "on " + String.join(" ", on)
        : wanted.isEmpty() ? "" : "for " + Words.list(wanted);
  }

  private String implication(TermReading reading, Printer printer) {
    String premises =
        reading.premises().stream()
            .map(line -> premise(line, printer))
            .collect(Collectors.joining(", "));
    return (premises.isEmpty() ? "" : premises + (style.ascii() ? " ==> " : " ⟹ "))
        + conclusion(reading.conclusion(), printer);
  }

  static String premise(TermReading.Line line, Printer printer) {
    return line instanceof TermReading.Fact fact && Terms.isQuantified(fact.formula())
        ? "(" + text(line, printer) + ")"
        : text(line, printer);
  }

  private static String text(TermReading.Line line, Printer printer) {
    return line instanceof TermReading.Related related
        ? printer.atom(related.atom())
        : printer.term(line.terms().get(0))
            + (line instanceof TermReading.Returns ? " returns" : "");
  }

  /** Without the empty ∃ that a script needs to tell a formula in the head from one in φ. */
  static String conclusion(Head head, Printer printer) {
    return head.witnesses().isEmpty() && head.atoms().isEmpty() && !head.isBottom()
        ? printer.term(head.constraint())
        : printer.head(head);
  }
}
