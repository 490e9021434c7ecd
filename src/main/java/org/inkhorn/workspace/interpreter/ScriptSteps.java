package org.inkhorn.workspace.interpreter;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.tactic.KeptSteps;
import org.inkhorn.tactic.Provers;
import org.inkhorn.tactic.kept.StepsInMemory;

/** A store as one piece of work sees it. It notes which answers that work has used. */
public final class ScriptSteps implements KeptSteps {
  private final KeptSteps store;
  private final Set<String> stated;
  private final List<KeptAnswer> used = new ArrayList<>();

  /** For commands that come from no script. */
  public ScriptSteps(KeptSteps store) {
    this(store, Set.of());
  }

  private ScriptSteps(KeptSteps store, Set<String> stated) {
    this.store = store;
    this.stated = stated;
  }

  /** For the commands of this file. The store gains the answers that are kept beside it. */
  public static ScriptSteps of(Input input, KeptSteps store) {
    StepsFile.beside(input.file()).answers().forEach(store::keep);
    return new ScriptSteps(store, statedIn(input));
  }

  /** The names that a script seems to give to its statements. */
  public static Set<String> statedIn(Input input) {
    Set<String> stated = new HashSet<>();
    if (input.frontend().isEmpty()) {
      for (CommandSplitter commands = new CommandSplitter(input.source()); commands.hasNext(); ) {
        Command command = commands.next();
        if (command.startsWith("lemma", "theorem", "assume")) {
          stated.addAll(command.declaredNames());
        }
      }
    }
    return stated;
  }

  /** The provers with the steps that are kept beside this file, if any, and no others. */
  public static Provers reading(Input input, Provers provers) {
    return reading(input, provers, FileAccess.ANYWHERE);
  }

  /**
   * A search in the background hands its answers over through a store of its own, which has those
   * too.
   */
  static Provers reading(Input input, Provers provers, FileAccess files) {
    StepsFile file = StepsFile.beside(input.file());
    boolean hasFile = files.allows(file.path()) && file.exists();
    KeptSteps beside = hasFile ? of(input, new StepsInMemory()) : null;
    return provers.keeping(
        provers
            .background()
            .map(search -> search.answers(beside == null ? new StepsInMemory() : beside))
            .orElse(beside));
  }

  /** The same, with no answer used yet. */
  public ScriptSteps afresh() {
    return new ScriptSteps(store, stated);
  }

  public synchronized List<KeptAnswer> used() {
    return List.copyOf(used);
  }

  @Override
  public List<KeptAnswer> find(String goal) {
    return store.find(goal);
  }

  @Override
  public List<KeptAnswer> all() {
    return store.all();
  }

  @Override
  public synchronized void keep(KeptAnswer answer) {
    store.keep(answer);
    used.add(answer);
  }

  @Override
  public boolean isStated(String name) {
    return stated.contains(name);
  }
}
