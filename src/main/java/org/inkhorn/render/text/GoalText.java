package org.inkhorn.render.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Term;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.tactic.CasePaths;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.instance.DeferredTheorems;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;

/** The judgment that the user is working on. */
public final class GoalText extends StateWriter {
  private static final int LEMMAS_IN_FULL = 4;
  private static final int WIDEST_ALIGNED_ATOM = 44;

  /** A goal line by line, with the conclusion last. */
  public record Rows(boolean inTerms, List<JudgmentRow> rows) {}

  public GoalText(State state, TextStyle style) {
    super(state, style);
  }

  /** The first open goal, or what to do when there is none. Empty if nothing has been stated. */
  public String current() {
    if (state.current().isEmpty()) {
      List<String> open = state.open().stream().map(s -> printer.name(s.name())).toList();
      return open.isEmpty()
          ? ""
          : "Still unproved: " + Words.list(open) + ". `goal NAME` takes one up.";
    }
    Statement statement = state.current().get();
    ProofAttempt attempt = statement.attempt();
    if (attempt.refutation() != null) {
      boolean inDoubt = state.doubt(attempt.refutation()).isPresent();
      return (inDoubt
              ? "`qed` records the counterexample, and the claim stays unknown; "
              : "`qed` records the refutation; ")
          + (state.isHelper(statement) ? "`abort` withdraws the lemma." : "`undo` goes back.");
    }
    List<Proof.Goal> open = attempt.proof().open();
    if (open.isEmpty()) {
      return "No goals are left in " + printer.name(statement.name()) + ". End with `qed`.";
    }
    CasePaths paths = new CasePaths(attempt.proof());
    List<String> others =
        IntStream.range(1, open.size()).mapToObj(i -> caseName(paths, open, i)).toList();
    return Words.lines(
        heading(statement, 0),
        judgment(attempt, 0, true),
        others.isEmpty() ? "" : style.faint("Other open cases: " + Words.list(others)));
  }

  /** The answer to {@code view}: the goal, or what the view will do once there is one. */
  public String inChosenView() {
    if (state.unfinished().isPresent()) {
      return current();
    }
    return switch (style.view().get()) {
      case AUTO -> "Goals about functions will be shown in terms, and others as plain judgments.";
      case TERMS -> "Goals will be shown in terms.";
      case PLAIN -> "Goals will be shown as plain judgments.";
    };
  }

  /** Every open case of the current proof. */
  String allCases() {
    Statement statement = state.current().orElse(null);
    if (statement == null || statement.attempt().isFinished()) {
      return current();
    }
    List<Proof.Goal> open = statement.attempt().proof().open();
    return IntStream.range(0, open.size())
        .mapToObj(i -> heading(statement, i) + "\n" + judgment(statement.attempt(), i, true))
        .collect(Collectors.joining("\n"));
  }

  /** One open goal of the current proof, for an editor, where the lemmas are in plain sight. */
  public String withoutLemmas(int index) {
    Statement statement = state.current().orElseThrow();
    return heading(statement, index) + "\n" + judgment(statement.attempt(), index, false);
  }

  /** Any goal of the attempt, open or not. The notes hold the names that {@code as} gave. */
  public Rows rows(ProofAttempt attempt, Proof.Goal at) {
    Judgment goal = at.judgment();
    Printer beside = printer.beside(attempt.names().all(goal));
    Map<String, String> given = attempt.names().in(goal);
    Optional<List<JudgmentRow>> inTerms =
        terms.unmarked(attempt.proof(), at, beside.withNotation());
    return new Rows(
        inTerms.isPresent(),
        inTerms.orElseGet(() -> JudgmentRow.of(goal, goal, beside)).stream()
            .map(
                row ->
                    new JudgmentRow(
                        row.part(),
                        row.name(),
                        inTerms.isEmpty() && row.part() == JudgmentRow.Part.HEAD
                            ? TermRows.conclusion(goal.head(), beside)
                            : row.text(),
                        notes(row, given),
                        false))
            .toList());
  }

  private String heading(Statement statement, int index) {
    List<Proof.Goal> open = statement.attempt().proof().open();
    String path = new CasePaths(statement.attempt().proof()).of(open.get(index).judgment());
    String names = Words.list(statement.writtenNames().stream().map(printer::name).toList());
    return style.strong(
        "Goal "
            + (index + 1)
            + " of "
            + open.size()
            + " in "
            + (statement.attempt().disproving() == null
                ? names
                : "the disproof of " + printer.name(statement.attempt().claim().name()))
            + (path.isEmpty() ? "" : ", case " + printer.name(path)));
  }

  /** A goal in no case goes by its number. */
  private String caseName(CasePaths paths, List<Proof.Goal> open, int index) {
    String path = paths.of(open.get(index).judgment());
    return path.isEmpty() ? String.valueOf(index + 1) : printer.name(path);
  }

  private String judgment(ProofAttempt attempt, int index, boolean withLemmas) {
    Proof proof = attempt.proof();
    Judgment goal = proof.open().get(index).judgment();
    Printer beside = printer.beside(attempt.names().all(goal));
    Map<String, String> given = attempt.names().in(goal);
    // Only colour shows what is new, and finding that out doubles the work.
    return (style.colour()
            ? terms.of(proof, proof.open().get(index), beside.withNotation())
            : terms.unmarked(proof, proof.open().get(index), beside.withNotation()))
        .map(rows -> inTerms(rows, given))
        .orElseGet(
            () ->
                plain(
                    goal,
                    JudgmentRow.before(proof, proof.open().get(index)),
                    given,
                    beside,
                    withLemmas));
  }

  /** The lemmas are left to {@code lemmas}, and a part with nothing in it is left out. */
  private String inTerms(List<JudgmentRow> rows, Map<String, String> given) {
    return Words.lines(
        Stream.of(JudgmentRow.Part.values())
            .map(
                part ->
                    section(
                        part.sign,
                        lines(rows.stream().filter(row -> row.part() == part).toList(), given)))
            .toArray(String[]::new));
  }

  private String plain(
      Judgment goal,
      Judgment before,
      Map<String, String> given,
      Printer beside,
      boolean withLemmas) {
    Set<Term> known = new HashSet<>(before.formula());
    List<String> gamma = withLemmas ? lemmas() : new ArrayList<>();
    for (Hypothesis hypothesis : goal.hypotheses()) {
      gamma.add(
          named(
              hypothesis.name(),
              marked(beside.claim(hypothesis.claim()), before.hypotheses().contains(hypothesis))));
      uses(hypothesis, goal, beside).forEach(use -> gamma.add("  " + style.faint(use)));
    }
    return Words.lines(
        section("Γ", gamma),
        section("A", lines(atoms(goal, before, beside), given)),
        section(
            "φ",
            goal.formula().isEmpty()
                ? List.of("true")
                : goal.formula().stream()
                    .distinct()
                    .map(f -> marked(beside.term(f), known.contains(f)))
                    .toList()),
        section("⊢", List.of(TermRows.conclusion(goal.head(), beside))));
  }

  private String marked(String text, boolean old) {
    return old ? text : style.added(text);
  }

  private List<String> lemmas() {
    Map<String, Theorem> lemmas = new LinkedHashMap<>(state.lemmas());
    lemmas.keySet().removeIf(state::isGenerated);
    lemmas.values().removeIf(DeferredTheorems::isStandIn);
    List<String> lines = new ArrayList<>();
    if (lemmas.size() > LEMMAS_IN_FULL) {
      lines.add(
          "lemmas "
              + Words.list(lemmas.keySet().stream().map(printer::name).toList())
              + style.faint("  (`show` prints them)"));
    } else {
      lemmas.forEach(
          (name, theorem) ->
              lines.add(
                  named(name, printer.claim(theorem.claim()))
                      + (theorem.sorries().isEmpty() ? "" : style.faint("  (rests on sorry)"))));
    }
    return lines;
  }

  /** For each premise that asks for annotations: the atoms that have them. */
  private List<String> uses(Hypothesis hypothesis, Judgment goal, Printer beside) {
    List<String> lines = new ArrayList<>();
    for (Premise wanted : hypothesis.premises()) {
      if (wanted.subscript() != Premise.NONE || !wanted.marks().isEmpty()) {
        List<String> fitting =
            goal.atoms().stream()
                .filter(
                    a -> a.atom().predicate().equals(wanted.atom().predicate()) && a.meets(wanted))
                .map(Premise::name)
                .toList();
        lines.add(
            "its "
                + beside.atom(wanted.atom())
                + (fitting.isEmpty()
                    ? " needs a smaller atom, and there is none yet"
                    : " may be used on " + Words.list(fitting)));
      }
    }
    return lines;
  }

  private static List<JudgmentRow> atoms(Judgment goal, Judgment before, Printer beside) {
    Set<String> old = before.atoms().stream().map(Premise::name).collect(Collectors.toSet());
    return goal.atoms().stream()
        .map(
            a ->
                new JudgmentRow(
                    JudgmentRow.Part.ATOM,
                    a.name(),
                    beside.atom(a.atom()),
                    annotations(a, goal),
                    !old.contains(a.name())))
        .toList();
  }

  /** The rows, with their notes in one column. */
  private List<String> lines(List<JudgmentRow> rows, Map<String, String> given) {
    int width =
        rows.stream()
            .mapToInt(row -> row.text().length())
            .filter(n -> n <= WIDEST_ALIGNED_ATOM)
            .max()
            .orElse(0);
    List<String> lines = new ArrayList<>();
    for (JudgmentRow row : rows) {
      String note = notes(row, given);
      String gap = " ".repeat(Math.max(0, width - row.text().length()) + 3);
      String text =
          marked(row.text(), !row.added()) + (note.isEmpty() ? "" : gap + style.faint(note));
      lines.add(row.name().isEmpty() ? text : named(row.name(), text));
    }
    return lines;
  }

  private String notes(JudgmentRow row, Map<String, String> given) {
    return Stream.concat(
            given.keySet().stream()
                .filter(name -> row.name().equals(given.get(name)))
                .map(name -> "as " + printer.name(name)),
            Stream.of(row.note()))
        .filter(note -> !note.isEmpty())
        .collect(Collectors.joining("; "));
  }

  static String annotations(Premise atom, Judgment goal) {
    List<String> notes = new ArrayList<>();
    if (atom.subscript() != Premise.NONE) {
      notes.add("inducted on by " + inductions(Set.of(atom.subscript()), goal));
    }
    if (!atom.marks().isEmpty()) {
      notes.add("smaller for " + inductions(atom.marks(), goal));
    }
    return String.join("; ", notes);
  }

  private static String inductions(Set<Integer> identifiers, Judgment goal) {
    return Words.list(
        goal.hypotheses().stream()
            .filter(h -> identifiers.contains(h.identifier()))
            .map(Hypothesis::name)
            .toList());
  }

  private String named(String name, String text) {
    return style.name(printer.name(name)) + ": " + text;
  }

  private String section(String sign, List<String> lines) {
    int width = style.spelt("Γ").length();
    return lines.isEmpty()
        ? ""
        : "  "
            + style.strong(Words.padded(style.spelt(sign), width))
            + "  "
            + String.join("\n" + " ".repeat(width + 4), lines);
  }
}
