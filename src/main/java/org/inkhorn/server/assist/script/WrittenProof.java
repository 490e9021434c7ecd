package org.inkhorn.server.assist.script;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.tactic.CasePaths;
import org.inkhorn.tactic.Outcome;
import org.inkhorn.tactic.ProofAttempt;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.state.Transition;

/** The commands of a script that work on one statement, and the goals that each takes and makes. */
public final class WrittenProof {
  /**
   * A tactic line that did something to a goal.
   *
   * @param made the goals that it left in place of that one
   * @param after the proof as the line left it
   * @param postpones whether it closed a goal by {@code sorry}
   */
  public record Move(
      int index, Proof.Goal goal, List<Proof.Goal> made, Proof after, boolean postpones) {}

  private final ScriptLayout script;
  private final String name;
  private final int opening;
  private final ProofAttempt fresh;
  private final Map<Proof.Goal, Move> takers = new LinkedHashMap<>();
  private final Map<Proof.Goal, Move> makers = new HashMap<>();
  private final Map<Proof.Goal, Integer> caseLines = new HashMap<>();

  /** For a goal that no tactic has taken, the line that failed on it or is still at work. */
  private final Map<Proof.Goal, Integer> attempts = new HashMap<>();

  /** The last line after which each goal was the first. */
  private final Map<Proof.Goal, Integer> lastFirst = new HashMap<>();

  private int last;
  private ProofAttempt reached;
  private boolean ended;

  /** The statement is open after the command with this number. */
  WrittenProof(ScriptLayout script, int index, String name) {
    this.script = script;
    this.name = name;
    int start = index;
    while (start > 0 && !opens(script.sentence(start))) {
      start--;
    }
    opening = start;
    last = start;
    fresh =
        script.sentence(start).after().flatMap(state -> state.open(name)).orElseThrow().attempt();
    reached = fresh;
    // While a search runs, the rest of its proof is known only as text.
    int nesting = 0;
    for (int i = start + 1; i < script.size() && !ended; i++) {
      Optional<State> before = script.sentence(i).before();
      if (before.isPresent()) {
        read(i, before.get());
        nesting = attemptIn(before.get()).isPresent() ? 0 : Math.max(1, nesting);
      }
      nesting +=
          script.startsWith(i, "lemma", "theorem")
              ? 1
              : script.startsWith(i, "qed", "abort") ? -1 : 0;
      ended = nesting < 0;
    }
  }

  private boolean opens(Sentence sentence) {
    return sentence.before().filter(state -> state.open(name).isEmpty()).isPresent()
        || (sentence.event().orElse(null) instanceof Transition.Aborted aborted
            && aborted.name().equals(name));
  }

  private Optional<ProofAttempt> attemptIn(State state) {
    return state
        .current()
        .filter(statement -> statement.name().equals(name))
        .map(Statement::attempt);
  }

  private void read(int index, State state) {
    Sentence sentence = script.sentence(index);
    Optional<ProofAttempt> before = attemptIn(state);
    if (before.isPresent() && script.isTactic(index)) {
      last = index;
      if (sentence.event().orElse(null) instanceof Transition.Stepped stepped) {
        reached = stepped.outcome().attempt();
        step(index, before.get(), stepped.outcome());
      } else {
        first(before.get()).ifPresent(goal -> attempts.putIfAbsent(goal, index));
      }
    } else if (script.startsWith(index, "goal")) {
      sentence
          .after()
          .flatMap(this::attemptIn)
          .flatMap(WrittenProof::first)
          .ifPresent(goal -> lastFirst.put(goal, index));
    }
  }

  private void step(int index, ProofAttempt before, Outcome outcome) {
    ProofAttempt after = outcome.attempt();
    // Counting walks the whole proof, so it is kept for the lines that may hide a sorry.
    boolean postpones =
        script.startsWith(index, "sorry")
            || (outcome.remark() instanceof Outcome.Ran
                && sorries(after.proof()) > sorries(before.proof()));
    first(after)
        .ifPresent(
            goal -> (script.startsWith(index, "case") ? caseLines : lastFirst).put(goal, index));
    for (Move move : moves(index, before, after, postpones)) {
      takers.put(move.goal(), move);
      move.made().forEach(goal -> makers.put(goal, move));
    }
  }

  /**
   * One for each goal that the line took. Only the induction of a group and a disproof take
   * several.
   */
  private static List<Move> moves(
      int index, ProofAttempt before, ProofAttempt after, boolean postpones) {
    Proof proof = after.proof();
    if (after.refutation() != null) {
      return before.proof().open().stream()
          .limit(1)
          .map(goal -> new Move(index, goal, List.of(), proof, false))
          .toList();
    }
    List<Proof.Goal> taken = without(before.proof().open(), proof.open());
    List<Proof.Goal> made = without(proof.open(), before.proof().open());

    boolean pairwise =
        taken.size() > 1 && taken.size() == made.size() && after.disproving() == null;
    List<Move> moves = new ArrayList<>();
    for (int i = 0; i < taken.size(); i++) {
      List<Proof.Goal> own =
          pairwise ? List.of(counterpart(taken.get(i), made)) : i == 0 ? made : List.of();
      moves.add(new Move(index, taken.get(i), own, proof, postpones));
    }
    return moves;
  }

  private static Proof.Goal counterpart(Proof.Goal root, List<Proof.Goal> made) {
    return made.stream()
        .filter(goal -> goal.judgment().path().equals(root.judgment().path()))
        .findFirst()
        .orElse(made.get(0));
  }

  public static long sorries(Proof proof) {
    return proof.inferences().stream()
        .filter(inference -> inference.step() instanceof Step.Sorry)
        .count();
  }

  public static List<Proof.Goal> without(List<Proof.Goal> goals, List<Proof.Goal> others) {
    Set<Proof.Goal> dropped = new HashSet<>(others);
    return goals.stream().filter(goal -> !dropped.contains(goal)).toList();
  }

  static Optional<Proof.Goal> first(ProofAttempt attempt) {
    return attempt.isFinished() ? Optional.empty() : Optional.of(attempt.proof().open().get(0));
  }

  public ScriptLayout script() {
    return script;
  }

  /** The command that states the claim, imports it, or opens it anew. */
  public int opening() {
    return opening;
  }

  public boolean isStatedHere() {
    return script.startsWith(opening, "lemma", "theorem");
  }

  /** The last tactic line, or else the opening. */
  public int last() {
    return last;
  }

  /** What the last tactic line leaves. */
  ProofAttempt reached() {
    return reached;
  }

  /** Whether the script has its {@code qed} or {@code abort}. */
  public boolean isEnded() {
    return ended;
  }

  public List<Proof.Goal> roots() {
    return fresh.proof().open();
  }

  public Optional<Move> moveOn(Proof.Goal goal) {
    return Optional.ofNullable(takers.get(goal));
  }

  public Optional<Move> maker(Proof.Goal goal) {
    return Optional.ofNullable(makers.get(goal));
  }

  public List<Proof.Goal> children(Proof.Goal goal) {
    return moveOn(goal).map(Move::made).orElse(List.of());
  }

  /** The goal with those that were made along with it. */
  public List<Proof.Goal> siblings(Proof.Goal goal) {
    // The induction of a group takes all its claims in one line.
    return maker(goal)
        .map(
            move ->
                takers.values().stream()
                    .filter(other -> other.index() == move.index())
                    .flatMap(other -> other.made().stream())
                    .toList())
        .orElseGet(this::roots);
  }

  /** The line that is written for the goal, whether or not it succeeds. */
  public Optional<Integer> lineOn(Proof.Goal goal) {
    return moveOn(goal).map(Move::index).or(() -> Optional.ofNullable(attempts.get(goal)));
  }

  public Optional<Integer> caseLine(Proof.Goal goal) {
    return Optional.ofNullable(caseLines.get(goal));
  }

  /** The name of the case that starts with this goal; empty if it goes on in its parent's. */
  public String label(Proof.Goal goal) {
    Optional<Move> maker = maker(goal);
    CasePaths paths = new CasePaths(maker.map(Move::after).orElse(fresh.proof()));
    String path = paths.of(goal.judgment());
    String outer = maker.map(move -> paths.of(move.goal().judgment())).orElse("");
    return path.equals(outer)
        ? ""
        : path.startsWith(outer + ".") ? path.substring(outer.length() + 1) : path;
  }

  /** Where a cursor shows an open goal, if only among others. */
  public Span placeOf(Proof.Goal goal) {
    if (attempts.containsKey(goal)) {
      return script.span(attempts.get(goal));
    }
    int line = caseLines.getOrDefault(goal, lastFirst.getOrDefault(goal, last));
    return new Span(script.span(line).end(), script.span(line).end());
  }

  /** The lines that close a goal by {@code sorry}, in order. */
  List<Move> postponed() {
    return takers.values().stream()
        .filter(Move::postpones)
        .sorted(Comparator.comparingInt(Move::index))
        .toList();
  }

  /** That of the tactic that made the goal; deeper for what a {@code have} is to prove. */
  public String indentationOf(Proof.Goal goal) {
    return maker(goal)
        .filter(move -> script.opensLine(move.index()))
        .map(
            move ->
                script.indentation(move.index())
                    + (script.startsWith(move.index(), "have", "cut")
                            && move.made().size() > 1
                            && move.made().get(0).equals(goal)
                        ? indentationUnit()
                        : ""))
        .orElseGet(() -> script.indentation(opening) + indentationUnit());
  }

  /** One level of indentation, as this proof has it. */
  public String indentationUnit() {
    String outer = script.indentation(opening);
    String inner = last > opening ? script.indentation(opening + 1) : outer;
    return inner.length() > outer.length() && inner.startsWith(outer)
        ? inner.substring(outer.length())
        : "  ";
  }
}
