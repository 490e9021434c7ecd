package org.inkhorn.server.assist;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.render.text.LeadText;
import org.inkhorn.server.assist.script.CaseLines;
import org.inkhorn.server.assist.script.Change;
import org.inkhorn.server.assist.script.Cursor;
import org.inkhorn.server.assist.script.ScriptLayout;
import org.inkhorn.server.assist.script.StepInsertion;
import org.inkhorn.server.assist.script.TextSplice;
import org.inkhorn.server.assist.script.WrittenProof;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.workspace.state.State;

/** Lists what can be done at a position, at once: it asks no solver. */
public final class Actions {
  private Actions() {}

  public static List<OfferedAction> at(Snapshot snapshot, int offset) {
    Cursor cursor = Cursor.at(snapshot, offset);
    List<OfferedAction> actions = new ArrayList<>(lemmas(cursor, offset));
    if (cursor.sentence().filter(AutoExpansion::hasSearched).isPresent()) {
      actions.add(
          new OfferedAction(
              OfferedAction.Kind.EXPAND, "Replace `auto` by its steps", offset, null));
    }
    cases(
            cursor
                .line()
                .filter(
                    line ->
                        cursor.goal().isPresent()
                            && line == cursor.behind() + 1
                            && splits(cursor, line))
                .map(cursor::after)
                .orElse(cursor))
        .ifPresent(
            change ->
                actions.add(
                    new OfferedAction(
                        OfferedAction.Kind.CASES, "Insert the `case` lines", offset, change)));
    if (cursor.goal().isPresent()) {
      if (cursor
          .proof()
          .lineOn(cursor.goal().get())
          .filter(line -> cursor.script().startsWith(line, "auto"))
          .isEmpty()) {
        actions.add(
            new OfferedAction(
                OfferedAction.Kind.AUTO,
                "Run `auto` here",
                offset,
                new StepInsertion(cursor).ofAuto()));
      }
      actions.add(new OfferedAction(OfferedAction.Kind.HINT, "Insert a hint", offset, null));
    }
    return actions;
  }

  private static boolean splits(Cursor cursor, int line) {
    return cursor
        .proof()
        .moveOn(cursor.goal().orElseThrow())
        .filter(move -> move.index() == line && move.made().size() > 1)
        .isPresent();
  }

  /** For the goals of one split that nothing is written for, here or else at the proof's end. */
  private static Optional<Change> cases(Cursor cursor) {
    if (cursor.goal().isEmpty()) {
      return Optional.empty();
    }
    return cases(cursor, cursor.proof())
        .or(() -> cases(cursor.after(cursor.proof().last()), cursor.proof()));
  }

  private static Optional<Change> cases(Cursor cursor, WrittenProof proof) {
    ProofAttempt attempt = cursor.state().flatMap(State::unfinished).orElse(null);
    if (attempt == null) {
      return Optional.empty();
    }
    Proof.Goal first = attempt.proof().open().get(0);
    List<Proof.Goal> siblings = proof.siblings(first);
    List<String> all = CaseLines.of(siblings, attempt.proof());
    List<Proof.Goal> bare =
        attempt.proof().open().stream()
            .takeWhile(
                goal ->
                    siblings.contains(goal)
                        && proof.lineOn(goal).isEmpty()
                        && proof.caseLine(goal).isEmpty())
            .toList();
    if (all.isEmpty() || bare.isEmpty()) {
      return Optional.empty();
    }
    ScriptLayout script = cursor.script();
    String indentation =
        siblings.stream()
            .flatMap(goal -> proof.caseLine(goal).stream())
            .findFirst()
            .map(script::indentation)
            .orElseGet(() -> proof.indentationOf(first));
    List<String> lines = bare.stream().map(goal -> all.get(siblings.indexOf(goal))).toList();
    TextSplice splice =
        script.below(
            cursor.behind(), CaseLines.postponing(lines, indentation, proof.indentationUnit()));
    return Optional.of(
        Change.of(
            Stream.concat(
                    Stream.of(splice), StepInsertion.ending(proof, bare, cursor.behind()).stream())
                .toList(),
            splice.from() + StepInsertion.firstSorry(splice.insert(), 0)));
  }

  /** The lemmas that a failed search on the goal suggests. */
  private static List<OfferedAction> lemmas(Cursor cursor, int offset) {
    return cursor
        .goal()
        .flatMap(goal -> cursor.proof().lineOn(goal))
        .flatMap(line -> cursor.script().sentence(line).error())
        .map(error -> LeadText.shown(error.cause()))
        .orElse(List.of())
        .stream()
        .flatMap(lead -> lead.lemma().stream())
        .map(lemma -> stating(lemma, cursor, offset))
        .toList();
  }

  /** The lemma comes with {@code sorry} for its proof, so that the search can use it at once. */
  static OfferedAction stating(String suggested, Cursor cursor, int offset) {
    WrittenProof proof = cursor.proof();
    ScriptLayout script = cursor.script();
    String lemma = withFreeName(suggested, script);
    int below =
        proof.isStatedHere()
            ? proof.opening()
            : proof.lineOn(cursor.goal().orElseThrow()).orElseThrow();
    String indentation = script.indentation(below);
    TextSplice splice =
        script.above(
            below,
            List.of(
                indentation + lemma,
                indentation + proof.indentationUnit() + "sorry",
                indentation + "qed"));
    return new OfferedAction(
        OfferedAction.Kind.LEMMA,
        "State above: " + lemma,
        offset,
        Change.of(List.of(splice), splice.from() + StepInsertion.firstSorry(splice.insert(), 0)));
  }

  /** The search knows the names above it, but not those that the script states further down. */
  private static String withFreeName(String lemma, ScriptLayout script) {
    Token name = new CommandSplitter(new Source("", lemma)).next().tokens().get(1);
    Set<String> stated =
        IntStream.range(0, script.size())
            .filter(index -> script.startsWith(index, "lemma", "theorem", "assume"))
            .mapToObj(index -> script.sentence(index).command().declaredNames())
            .flatMap(List::stream)
            .collect(Collectors.toSet());
    String free = name.text();
    for (int number = 2; stated.contains(free); number++) {
      free = name.text() + "_" + number;
    }
    return lemma.substring(0, name.start()) + Spelling.name(free) + lemma.substring(name.end());
  }
}
