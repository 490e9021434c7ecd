package org.inkhorn.workspace.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.print.Printer;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Orders the lines of a session for saving, with each typed proof under its statement. Lines that
 * came from a file keep their order.
 *
 * <p>A proof that moves up loses the lemmas and definitions that it passes, and the proofs that it
 * passes gain a lemma, which a bare {@code apply} may then choose. So an order is taken only if it
 * replays to the same results and the same open goals. A proof that cannot move stays where it was
 * typed.
 */
final class ProofPlacement {
  /** The lines to write, and the statements whose proofs could not move. */
  record Placed(List<TypedLine> lines, List<String> stayed) {
    List<String> notes() {
      return stayed.stream()
          .map(
              name ->
                  "The proof of "
                      + Spelling.name(name)
                      + " stays further down, since the file would not replay with it under its statement.")
          .toList();
    }
  }

  private final List<TypedLine> typed;
  private final State wanted;
  private final BiFunction<State, TypedLine, State> replay;

  /** The lines, less the {@code goal} commands that a new order makes anew. */
  private final List<TypedLine> lines = new ArrayList<>();

  /** By the number of a line that may move, the statement whose proof it is part of. */
  private final Map<Integer, String> proofs = new HashMap<>();

  /** By a lemma that interrupts a proof, the outermost statement that it helps. */
  private final Map<String, String> hosts = new HashMap<>();

  /** By statement, the number of the line that its typed proof should follow. */
  private final Map<String, Integer> anchors = new HashMap<>();

  /** The latest replay, whose start the next one need not repeat. */
  private final List<TypedLine> replayed = new ArrayList<>();

  private final List<State> reached = new ArrayList<>();

  /** The proof in which the latest replay failed, if it was one that may move. */
  private @Nullable String failedProof;

  /** {@code typed} leads to {@code wanted}, and {@code replay} runs one line. */
  ProofPlacement(List<TypedLine> typed, State wanted, BiFunction<State, TypedLine, State> replay) {
    this.typed = typed;
    this.wanted = wanted;
    this.replay = replay;
    for (int i = 0; i < typed.size(); i++) {
      if (!typed.get(i).isBareGoal() || leadsIntoLoadedProof(i)) {
        lines.add(typed.get(i));
      }
    }
    findProofs();
  }

  private boolean leadsIntoLoadedProof(int goal) {
    return typed.get(goal).fromFile()
        && typed.stream()
            .skip(goal + 1L)
            .filter(TypedLine::isCommand)
            .findFirst()
            .filter(TypedLine::fromFile)
            .isPresent();
  }

  private void findProofs() {
    List<Integer> preamble = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      TypedLine line = lines.get(i);
      String subject = line.subject();
      String stated = line.stated();
      if (!line.fromFile() && (!line.isCommand() || line.startsWith("tactic"))) {
        preamble.add(i);
        continue;
      }
      boolean inProof = !line.fromFile() && subject != null && (stated == null || isHelper(line));
      if (inProof && subject != null) {
        String host = hosts.getOrDefault(subject, subject);
        preamble.add(i);
        preamble.forEach(number -> proofs.put(number, host));
        if (stated != null) {
          hosts.put(stated, host);
        }
      } else if (stated != null) {
        anchors.put(stated, i);
      } else if (subject != null) {
        anchors.put(subject, i);
      }
      preamble.clear();
    }
    // The statements of an import have no line here, and no proof goes down the file.
    proofs
        .entrySet()
        .removeIf(proof -> anchors.getOrDefault(proof.getValue(), lines.size()) > proof.getKey());
  }

  /** Whether it is a lemma that interrupts a proof, and is not left for another statement. */
  private boolean isHelper(TypedLine statement) {
    return statement.startsWith("lemma")
        && typed.stream()
            .skip(typed.indexOf(statement) + 1L)
            .takeWhile(
                line ->
                    !Objects.equals(line.subject(), statement.stated())
                        || !(line.startsWith("qed") || line.startsWith("abort")))
            .noneMatch(line -> line.startsWith("goal"));
  }

  Placed place() {
    List<TypedLine> filled = SorryFilling.of(typed);
    if (!filled.equals(typed)) {
      ProofPlacement inPlace = new ProofPlacement(filled, wanted, replay);
      Placed placed = inPlace.moveProofs();
      Optional<List<TypedLine>> script = inPlace.verified(placed.lines());
      if (script.isPresent()) {
        return new Placed(script.get(), placed.stayed());
      }
    }
    return moveProofs();
  }

  private Placed moveProofs() {
    Set<String> all =
        proofs.keySet().stream()
            .sorted()
            .map(proofs::get)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    if (order(all).equals(lines)) {
      return new Placed(asTyped(), List.of());
    }
    // Mostly a proof that cannot move fails itself, and the replay goes on from just before it.
    Set<String> moving = new HashSet<>(all);
    do {
      Optional<List<TypedLine>> script = verified(order(moving));
      if (script.isPresent()) {
        return new Placed(script.get(), stayed(all, moving));
      }
    } while (moving.remove(failedProof));
    return oneByOne(all);
  }

  /** Finds the proofs whose move breaks another, at the cost of a replay for each. */
  private Placed oneByOne(Set<String> all) {
    List<TypedLine> best = asTyped();
    Set<String> moved = new HashSet<>();
    for (String name : all) {
      moved.add(name);
      Optional<List<TypedLine>> script = verified(order(moved));
      if (script.isEmpty()) {
        moved.remove(name);
      }
      best = script.orElse(best);
    }
    return new Placed(best, stayed(all, moved));
  }

  /** Of the proofs that were not moved, those that are not in place anyway. */
  private List<String> stayed(Set<String> all, Set<String> moved) {
    List<TypedLine> order = order(moved);
    return all.stream()
        .filter(name -> !moved.contains(name))
        .filter(
            name ->
                !order(Stream.concat(moved.stream(), Stream.of(name)).collect(Collectors.toSet()))
                    .equals(order))
        .toList();
  }

  /** Less a last {@code goal} that opening the file would repeat. */
  private List<TypedLine> asTyped() {
    int last = typed.size() - 1;
    return last >= 0
            && !typed.get(last).fromFile()
            && typed.get(last).isBareGoal()
            && opensAtCurrent()
        ? typed.subList(0, last)
        : typed;
  }

  private boolean opensAtCurrent() {
    return Session.firstUntouched(wanted)
        .map(Statement::name)
        .equals(wanted.current().map(Statement::name));
  }

  /** The lines, with the proofs of these statements moved. */
  private List<TypedLine> order(Set<String> moved) {
    Map<Integer, List<TypedLine>> places = new HashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      String proof = proofs.get(i);
      int place = proof != null && moved.contains(proof) ? anchors.getOrDefault(proof, i) : i;
      places.computeIfAbsent(place, empty -> new ArrayList<>()).add(lines.get(i));
    }
    return places.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .flatMap(place -> place.getValue().stream())
        .toList();
  }

  /** The lines with the {@code goal} commands that they need, if they lead to the wanted state. */
  private Optional<List<TypedLine>> verified(List<TypedLine> order) {
    List<TypedLine> script = new ArrayList<>();
    State state = State.EMPTY;
    try {
      for (TypedLine line : order) {
        failedProof = line.fromFile() ? null : hosts.getOrDefault(line.subject(), line.subject());
        boolean needsSubject =
            !line.startsWith("goal")
                && (line.stated() == null || (!line.fromFile() && isHelper(line)));
        state = run(turnTo(needsSubject ? line.subject() : null, state, script), line, script);
      }
      failedProof = null;
      if (!opensAtCurrent()) {
        state = turnTo(wanted.current().map(Statement::name).orElse(null), state, script);
      }
      return outcome(state).equals(outcome(wanted)) ? Optional.of(script) : Optional.empty();
    } catch (Stopped interrupted) {
      throw interrupted;
    } catch (RuntimeException | VirtualMachineError doesNotReplay) {
      // Whatever the cause, the work must still be saved.
      return Optional.empty();
    }
  }

  private State turnTo(@Nullable String name, State state, List<TypedLine> script) {
    return name == null || state.current().filter(now -> now.name().equals(name)).isPresent()
        ? state
        : run(state, TypedLine.plain("goal " + Spelling.name(name), Path.of("")), script);
  }

  private State run(State state, TypedLine line, List<TypedLine> script) {
    int number = script.size();
    script.add(line);
    if (number >= replayed.size() || !replayed.get(number).equals(line)) {
      replayed.subList(number, replayed.size()).clear();
      reached.subList(number, reached.size()).clear();
      reached.add(replay.apply(state, line));
      replayed.add(line);
    }
    return reached.get(number);
  }

  private static Set<String> names(Set<Theorem> theorems, State state) {
    return theorems.stream().map(state::nameOf).collect(Collectors.toSet());
  }

  /** What is settled and what is open, as text: each replay has predicates of its own. */
  private static Set<List<Object>> outcome(State state) {
    Printer printer = new Printer(state.scope(), Printer.Style.ASCII);
    Stream<List<Object>> settled =
        state.results().stream()
            .map(
                result ->
                    List.of(
                        result.name(),
                        printer.claim(result.claim()),
                        result instanceof Result.Established proved
                            ? List.of(
                                names(proved.theorem().sorries(), state),
                                names(proved.theorem().assumptions(), state))
                            : "refuted"));
    Stream<List<Object>> open =
        state.open().stream()
            .map(
                statement ->
                    List.of(
                        printer.statement("theorem", statement.claims()),
                        statement.attempt().proof().open().size(),
                        statement.attempt().proof().inferences().stream()
                            .map(inference -> printer.step(inference.step()))
                            .toList()));
    return Stream.concat(settled, open).collect(Collectors.toSet());
  }
}
