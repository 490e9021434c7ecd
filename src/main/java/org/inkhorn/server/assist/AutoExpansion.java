package org.inkhorn.server.assist;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.render.text.GoalText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.server.assist.script.Change;
import org.inkhorn.server.assist.script.Cursor;
import org.inkhorn.server.assist.script.ScriptLayout;
import org.inkhorn.server.assist.script.StepIndentation;
import org.inkhorn.server.assist.script.TextSplice;
import org.inkhorn.server.assist.script.WrittenProof;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.shell.GoalView;
import org.inkhorn.source.InputError;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.tactic.instance.TheoremInstances;
import org.inkhorn.workspace.files.SingleSteps;
import org.inkhorn.workspace.interpreter.Interpreter;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Transition;

/**
 * Replaces a line that searched by the steps that it found. Its lemmas are stated above the
 * statement if the proof replays that way, and else just before the steps.
 */
final class AutoExpansion {
  private final ScriptLayout script;
  private final Interpreter interpreter;
  private final int index;
  private final WrittenProof proof;
  private final State before;
  private final List<Command> lemmas;
  private final List<Command> steps;

  private AutoExpansion(Cursor cursor, Interpreter interpreter) {
    this.script = cursor.script();
    this.interpreter = interpreter;
    this.index = cursor.line().orElseThrow();
    this.proof = cursor.before().proof();
    this.before = script.sentence(index).before().orElseThrow();
    List<Command> all = withoutSearch(script.sentence(index));
    int end =
        IntStream.range(0, all.size()).filter(i -> all.get(i).startsWith("qed")).max().orElse(-1)
            + 1;
    this.lemmas = all.subList(0, end);
    this.steps = all.subList(end, all.size());
  }

  /** Whether a search in the line has closed a goal or refuted the claim. */
  static boolean hasSearched(Sentence sentence) {
    return outcome(sentence).filter(outcome -> !outcome.techniques().isEmpty()).isPresent();
  }

  private static Optional<Outcome> outcome(Sentence sentence) {
    return sentence.event().orElse(null) instanceof Transition.Stepped stepped
        ? Optional.of(stepped.outcome())
        : Optional.empty();
  }

  /**
   * A search need not find the same lemmas twice, so an earlier one whose lemmas these steps use is
   * replaced as well.
   */
  static Change of(Cursor cursor, Interpreter interpreter) {
    if (cursor.sentence().filter(AutoExpansion::hasSearched).isEmpty()) {
      throw new ActionUnavailable("There is no `auto` with an answer on this line.");
    }
    ScriptLayout script = cursor.script();
    int index = cursor.line().orElseThrow();
    List<Integer> lines = new ArrayList<>();
    Set<Theorem> needed = new HashSet<>();
    for (int i = index; i >= 0; i--) {
      Outcome outcome = outcome(script.sentence(i)).orElse(null);
      if (outcome != null
          && (i == index
              || (hasSearched(script.sentence(i))
                  && !Collections.disjoint(outcome.lemmas(), needed)))) {
        lines.add(0, i);
        needed.addAll(used(script.sentence(i), outcome));
      }
    }
    List<TextSplice> splices = new ArrayList<>();
    for (int line : lines) {
      splices.addAll(
          new AutoExpansion(cursor.after(line), interpreter)
              .splices()
              .orElseThrow(
                  () ->
                      new ActionUnavailable(
                          line == lines.get(0)
                              ? "The steps that `auto` found do not replay when they are written out here."
                              : "These steps rest on what an earlier `auto` found. Replace that one first.")));
    }
    return Change.of(splices, Change.moved(script.span(index).end(), splices));
  }

  private static List<Theorem> used(Sentence sentence, Outcome outcome) {
    int earlier =
        sentence.before().flatMap(State::unfinished).orElseThrow().proof().inferences().size();
    Stream<Theorem> theorems =
        Stream.concat(
            outcome.lemmas().stream(),
            Stream.ofNullable(outcome.attempt().refutation())
                .flatMap(found -> found.theorems().stream()));
    return Stream.concat(
            outcome.attempt().proof().inferences().stream().skip(earlier),
            theorems
                .flatMap(lemma -> lemma.proof().stream())
                .flatMap(each -> each.inferences().stream()))
        .flatMap(inference -> Stream.ofNullable(inference.lemma()))
        .map(TheoremInstances::general)
        .toList();
  }

  /** The command, or the steps that it found if it searched. */
  private static List<Command> withoutSearch(Sentence sentence) {
    boolean searched =
        outcome(sentence)
            .filter(outcome -> !outcome.techniques().isEmpty() || !outcome.lemmas().isEmpty())
            .isPresent();
    String steps =
        searched
            ? SingleSteps.of(
                sentence.before().orElseThrow(),
                new Transition(sentence.after().orElseThrow(), sentence.event().orElseThrow()))
            : null;
    return steps == null
        ? List.of(sentence.command())
        : StepIndentation.commands(steps.stripIndent());
  }

  private Optional<List<TextSplice>> splices() {
    return (lemmas.isEmpty() || !proof.isStatedHere()
            ? Optional.<List<TextSplice>>empty()
            : replaying(this::withLemmasAbove))
        .or(() -> replaying(this::inPlace));
  }

  private static Optional<List<TextSplice>> replaying(Supplier<Optional<List<TextSplice>>> edit) {
    try {
      return edit.get();
    } catch (InputError | FailedStep refused) {
      return Optional.empty();
    }
  }

  /** The steps before this one gain lemmas, which {@code saturate} may pick, so they run again. */
  private Optional<List<TextSplice>> withLemmasAbove() {
    int opening = proof.opening();
    StepIndentation layout =
        new StepIndentation(
            interpreter, script.sentence(opening).before().orElseThrow(), proof.indentationUnit());
    List<String> above = new ArrayList<>();
    for (String line : layout.write(lemmas, script.indentation(opening))) {
      if (!above.isEmpty()
          && script.indentation(opening).isEmpty()
          && (line.startsWith("lemma ") || line.startsWith("inductive "))) {
        above.add("");
      }
      above.add(line);
    }
    IntStream.range(opening, index)
        .forEach(line -> layout.pass(withoutSearch(script.sentence(line))));
    return replacement(layout, steps).map(splice -> List.of(script.above(opening, above), splice));
  }

  private Optional<List<TextSplice>> inPlace() {
    StepIndentation layout = new StepIndentation(interpreter, before, proof.indentationUnit());
    return replacement(layout, Stream.concat(lemmas.stream(), steps.stream()).toList())
        .map(List::of);
  }

  /** Empty unless the commands leave what the search left. */
  private Optional<TextSplice> replacement(StepIndentation layout, List<Command> commands) {
    String indentation =
        script.opensLine(index)
            ? script.indentation(index)
            : script.indentation(index) + proof.indentationUnit();
    List<String> lines = layout.write(commands, indentation);
    return lines.isEmpty()
            || !left(layout.state()).equals(left(script.sentence(index).after().orElseThrow()))
        ? Optional.empty()
        : Optional.of(script.inPlaceOf(index, lines));
  }

  /** As text, since each replay has predicates of its own. */
  private static List<String> left(State state) {
    ProofAttempt attempt = state.current().orElseThrow().attempt();
    GoalText text = new GoalText(state, TextStyle.PLAIN.viewing(() -> GoalView.PLAIN));
    return attempt.refutation() != null
        ? List.of("refuted")
        : IntStream.range(0, attempt.proof().open().size()).mapToObj(text::withoutLemmas).toList();
  }
}
