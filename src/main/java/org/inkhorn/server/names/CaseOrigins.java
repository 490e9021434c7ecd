package org.inkhorn.server.names;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inkhorn.kernel.Proof;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Sort;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.server.names.index.Entity;
import org.inkhorn.server.names.index.FileIndex;
import org.inkhorn.server.names.index.Occurrence;
import org.inkhorn.shell.NameKind;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.workspace.state.State;

/**
 * Tells which clause, constructor or claim a label after {@code case} names, where several are
 * called alike. The goal that the line turned to has the label in its path, and the step that added
 * it there says where it came from.
 */
final class CaseOrigins {
  private final Occurrence label;
  private final FileIndex file;
  private final Scope scope;
  private final Proof proof;
  private final List<String> path;

  private CaseOrigins(Occurrence label, FileIndex file, Scope scope, Proof proof) {
    this.label = label;
    this.file = file;
    this.scope = scope;
    this.proof = proof;
    this.path = proof.open().get(0).judgment().path();
  }

  /** The one candidate that is meant, or none of them; empty if that cannot be told. */
  static Optional<List<Entity>> of(Occurrence label, FileIndex file, Snapshot snapshot) {
    return snapshot
        .sentenceAt(label.span().start())
        .filter(sentence -> sentence.status() == Sentence.Status.DONE)
        .flatMap(Sentence::after)
        .flatMap(state -> of(label, file, state));
  }

  static Optional<List<Entity>> of(Occurrence label, FileIndex file, State after) {
    return after
        .current()
        .map(statement -> statement.attempt().proof())
        .filter(proof -> !proof.open().isEmpty())
        .flatMap(proof -> new CaseOrigins(label, file, after.scope(), proof).origin());
  }

  private Optional<List<Entity>> origin() {
    String whole = label.token().text();
    int end = whole.indexOf('.', label.to());
    String written = whole.substring(label.from(), end < 0 ? whole.length() : end);
    List<Integer> positions =
        IntStream.range(0, path.size()).filter(i -> path.get(i).equals(written)).boxed().toList();
    // If the name ends with the last label, its parts are counted from there.
    if (!path.isEmpty() && ("." + whole).endsWith("." + path.get(path.size() - 1))) {
      int later =
          (int)
              Stream.of(whole.substring(label.from()).split("\\.")).filter(written::equals).count();
      positions =
          later <= positions.size() ? List.of(positions.get(positions.size() - later)) : List.of();
    }
    Set<Optional<List<Entity>>> origins = new HashSet<>();
    positions.forEach(position -> origins.add(originAt(position)));
    return origins.size() == 1 ? origins.iterator().next() : Optional.empty();
  }

  private Optional<List<Entity>> originAt(int position) {
    List<String> before = path.subList(0, position);
    for (Proof.Inference inference : proof.inferences()) {
      if (inference.goal().judgment().path().equals(before)
          && inference.subgoals().stream()
              .anyMatch(goal -> goal.judgment().path().equals(path.subList(0, position + 1)))) {
        return inference.step() instanceof Step.Unfold unfold
            ? among(inference.goal().judgment().atom(unfold.atom()).atom().predicate())
            : Optional.of(List.of());
      }
    }
    return Optional.of(
        label.candidates().stream().filter(claim -> claim.kind() == NameKind.LEMMA).toList());
  }

  /** A copy of a function has the labels of the original, which the scope does not tell. */
  private Optional<List<Entity>> among(Predicate unfolded) {
    boolean isDomain = Domain.is(unfolded);
    Object owner =
        isDomain && unfolded.sorts().get(0) instanceof Sort.Data data
            ? data.datatype()
            : unfolded.general();
    Scope.Kind kind = isDomain ? Scope.Kind.TYPE : Scope.Kind.PREDICATE;
    List<Entity> found = new ArrayList<>(label.candidates());
    found.removeIf(
        candidate ->
            candidate.owner().stream()
                    .flatMap(entity -> file.names().namesOf(entity).stream())
                    .flatMap(name -> scope.find(name, kind).stream())
                    .noneMatch(entry -> entry.meaning().equals(owner))
                || (candidate.kind() == NameKind.CONSTRUCTOR) != isDomain);
    boolean mayBeCopy =
        label.candidates().stream()
            .flatMap(c -> c.owner().stream())
            .anyMatch(Entity::takesFunctions);
    return found.size() > 1 || (found.isEmpty() && !isDomain && mayBeCopy)
        ? Optional.empty()
        : Optional.of(found);
  }
}
