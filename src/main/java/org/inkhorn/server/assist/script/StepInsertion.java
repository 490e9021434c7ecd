package org.inkhorn.server.assist.script;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.logic.collections.Chunked;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.tactic.ProofAttempt;

/**
 * Writes a tactic for the goal at a cursor into the script. It goes under the goal's {@code case}
 * line if there is one, and takes the place of a {@code sorry} or of an {@code auto} that gave no
 * answer. Nothing else that the user wrote is touched.
 */
public final class StepInsertion {
  private static final String SORRY = "sorry";

  private final Cursor cursor;
  private final WrittenProof proof;
  private final ScriptLayout script;
  private final Proof.Goal goal;
  private final String unit;

  /** The line that is written for the goal already. */
  private final Optional<Integer> written;

  private final Optional<Integer> placeholder;

  /** The cursor must have a goal. */
  public StepInsertion(Cursor cursor) {
    this.cursor = cursor;
    this.proof = cursor.proof();
    this.script = cursor.script();
    this.goal = cursor.goal().orElseThrow();
    this.unit = proof.indentationUnit();
    this.written = proof.lineOn(goal);
    this.placeholder = written.filter(this::isPlaceholder);
  }

  private boolean isPlaceholder(int line) {
    Sentence.Status status = script.sentence(line).status();
    return script.isJust(line, SORRY)
        || (script.isJust(line, "auto")
            && (status == Sentence.Status.FAILED || status == Sentence.Status.STOPPED));
  }

  /** Whether the user has yet to write anything for the goal that is worth keeping. */
  boolean isVacant() {
    return written.isEmpty() || placeholder.isPresent();
  }

  /** The cursor stays on it, to show what the search says. */
  public Change ofAuto() {
    return change("auto", List.of(), List.of(), false);
  }

  /** For a tactic that has been tried on the goal, and left this. */
  public Change of(String tactic, ProofAttempt after) {
    List<Proof.Goal> before = cursor.statement().orElseThrow().attempt().proof().open();
    List<Proof.Goal> made = WrittenProof.without(after.proof().open(), before);
    // The induction of a group takes the other claims too, and their lines are for those.
    boolean isForOne = WrittenProof.without(before, after.proof().open()).size() == 1;
    return change(
        tactic,
        isForOne || made.isEmpty() ? made : made.subList(0, 1),
        isForOne ? CaseLines.of(made, after.proof()) : List.of(),
        true);
  }

  private Change change(
      String tactic, List<Proof.Goal> made, List<String> caseLines, boolean movesOn) {
    List<String> lines = new ArrayList<>();
    String indentation = indentation();
    Optional<String> ownCaseLine = missingCaseLine();
    if (ownCaseLine.isPresent()) {
      lines.add(ownCaseLine.get());
      indentation = ownCaseLine.get().substring(0, ownCaseLine.get().indexOf("case")) + unit;
    }
    lines.add(indentation + tactic);
    boolean postpones =
        isVacant() && !made.isEmpty() && (placeholder.isPresent() || made.size() > 1);
    if (postpones) {
      lines.addAll(
          caseLines.isEmpty()
              ? Collections.nCopies(made.size(), indentation + SORRY)
              : CaseLines.postponing(caseLines, indentation, unit));
    }
    int line = placeholder.orElseGet(this::anchor);
    Optional<TextSplice> ending =
        isVacant() && (made.isEmpty() || postpones)
            ? ending(proof, List.of(goal), line)
            : Optional.empty();
    Optional<TextSplice> onBlankLine =
        placeholder.isPresent()
            ? Optional.empty()
            : script.onBlankLine(
                cursor.offset(),
                line,
                line < proof.last() || ending.isEmpty()
                    ? lines
                    : Chunked.concat(lines, List.of(qed(proof))));
    TextSplice splice =
        onBlankLine.orElseGet(
            () ->
                placeholder.isPresent()
                    ? script.inPlaceOf(line, lines)
                    : script.below(line, lines));
    List<TextSplice> splices = new ArrayList<>(List.of(splice));
    ending.filter(qed -> onBlankLine.isEmpty() || line < proof.last()).ifPresent(splices::add);
    int end =
        splice
                .insert()
                .indexOf(
                    tactic,
                    ownCaseLine
                        .map(own -> splice.insert().indexOf("case") + own.strip().length())
                        .orElse(0))
            + tactic.length();
    int here = splice.from() + (postpones ? firstSorry(splice.insert(), end) : end);
    return Change.of(splices, made.isEmpty() && movesOn ? nextPlace(splice).orElse(here) : here);
  }

  public static int firstSorry(String inserted, int from) {
    return Pattern.compile("(?m)^[ \\t]*(sorry)$")
        .matcher(inserted)
        .results()
        .mapToInt(found -> found.start(1))
        .filter(start -> start >= from)
        .findFirst()
        .orElseThrow();
  }

  /** The {@code qed} for a proof that has none, once these goals are seen to. */
  public static Optional<TextSplice> ending(WrittenProof proof, List<Proof.Goal> seenTo, int line) {
    ScriptLayout script = proof.script();
    return proof.isEnded()
            || !WrittenProof.without(proof.reached().proof().open(), seenTo).isEmpty()
        ? Optional.empty()
        : Optional.of(script.below(Math.max(line, proof.last()), List.of(qed(proof))));
  }

  private static String qed(WrittenProof proof) {
    return proof.script().indentation(proof.opening()) + "qed";
  }

  /** The next {@code sorry} of the proof, going round to its start, unless a goal is still open. */
  private Optional<Integer> nextPlace(TextSplice splice) {
    List<Integer> starts =
        proof.postponed().stream()
            .filter(move -> !move.goal().equals(goal) && script.isJust(move.index(), SORRY))
            .map(move -> script.span(move.index()).start())
            .toList();
    Optional<Proof.Goal> open =
        WrittenProof.without(proof.reached().proof().open(), List.of(goal)).stream().findFirst();
    return starts.stream()
        .filter(start -> start > splice.from())
        .findFirst()
        .or(
            () ->
                open.map(other -> proof.placeOf(other).start())
                    .filter(start -> start > splice.to()))
        .or(() -> open.isPresent() ? Optional.empty() : starts.stream().findFirst())
        .map(start -> Change.moved(start, List.of(splice)));
  }

  /** The command below which the tactic goes. */
  private int anchor() {
    if (written.isPresent()) {
      return written.get() - 1;
    }
    int behind = cursor.behind();
    // The step was tried with what is declared at the cursor, so it may not move above any of that.
    return proof
        .caseLine(goal)
        .filter(
            line ->
                line > behind
                    || (IntStream.rangeClosed(line, behind).allMatch(script::isTactic)
                        && turnsAway(line, behind)))
        .orElse(behind);
  }

  private boolean turnsAway(int caseLine, int behind) {
    return caseLine < behind && script.startsWith(caseLine + 1, "case");
  }

  private String indentation() {
    Optional<Integer> own = written.filter(script::opensLine);
    if (own.isPresent()) {
      return script.indentation(own.get());
    }
    return proof
        .caseLine(goal)
        .map(line -> script.indentation(line) + unit)
        .orElseGet(() -> proof.indentationOf(goal));
  }

  /** Where the goal's siblings have {@code case} lines, it gets one too. */
  private Optional<String> missingCaseLine() {
    if (written.isPresent() || proof.caseLine(goal).isPresent()) {
      return Optional.empty();
    }
    List<Proof.Goal> siblings = proof.siblings(goal);
    List<String> lines = CaseLines.of(siblings, cursor.statement().orElseThrow().attempt().proof());
    return siblings.stream()
        .flatMap(sibling -> proof.caseLine(sibling).stream())
        .findFirst()
        .filter(line -> !lines.isEmpty())
        .map(line -> script.indentation(line) + lines.get(siblings.indexOf(goal)));
  }
}
