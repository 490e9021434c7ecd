package org.inkhorn.workspace.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.inkhorn.source.TextFormat;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.tactic.kept.KeptAnswers;
import org.inkhorn.tactic.kept.StepsText;
import org.inkhorn.workspace.interpreter.StepsFile;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;

/** Brings the file of kept steps beside a script up to date. */
public final class StepsWriting {
  private final StepsFile file;

  public StepsWriting(Path script) {
    this.file = StepsFile.beside(script);
  }

  public Path path() {
    return file.path();
  }

  /** Whether the user has such a file already, and so wants it written without asking again. */
  public boolean isInUse() {
    return file.exists() && file.whyNotOurs().isEmpty();
  }

  /** Refuses, before any work is done, a file that cannot or must not be written. */
  public void requireWritable() {
    SafeFiles.requireReplaceable(path());
    Optional<String> why = file.whyNotOurs();
    if (why.isPresent()) {
      throw SafeFiles.refusal(path(), why.get() + "; move it away first");
    }
  }

  /**
   * Writes the answers that a run of the script used, and those of the file that it may not have
   * reached. Returns whether the file changed, or throws {@link org.inkhorn.source.InputError}.
   *
   * @param state where the run ended
   * @param whole whether it took every command of the script
   */
  public boolean write(List<KeptAnswer> used, State state, boolean whole) {
    List<KeptAnswer> answers = new ArrayList<>(used);
    file.answers().stream().filter(unreached(used, state, whole)).forEach(answers::add);
    String text = StepsText.write(answers);
    if (file.text().filter(text::equals).isPresent()) {
      return false;
    }
    requireWritable();
    SafeFiles.replace(path(), TextFormat.of(path()).holding(text).encode(text), state, false);
    return true;
  }

  /**
   * An answer that was not used is stale if its claim was settled without it, or has a new answer
   * for the same goal. If its claim is gone, it may be that of an unfinished one under an old name,
   * unless its goal has been answered.
   */
  private static Predicate<KeptAnswer> unreached(
      List<KeptAnswer> used, State state, boolean whole) {
    Set<String> settled = new HashSet<>();
    boolean finished = whole && state.open().isEmpty();
    for (Result result : state.results()) {
      if (result instanceof Result.Established established
          && established.theorem().sorries().contains(established.theorem())) {
        finished = false;
      } else {
        settled.add(KeptAnswers.spelt(result.name()));
      }
    }
    if (finished) {
      return answer -> false;
    }
    Set<String> stated = new HashSet<>();
    state.names().forEach(name -> stated.add(KeptAnswers.spelt(name)));
    Set<String> goals = new HashSet<>();
    used.forEach(answer -> goals.add(answer.goal()));
    Set<List<String>> answered = new HashSet<>();
    used.forEach(answer -> answered.add(List.of(answer.claim(), answer.goal())));
    return answer ->
        !settled.contains(answer.claim())
            && !answered.contains(List.of(answer.claim(), answer.goal()))
            && !(whole && !stated.contains(answer.claim()) && goals.contains(answer.goal()));
  }
}
