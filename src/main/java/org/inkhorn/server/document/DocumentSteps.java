package org.inkhorn.server.document;

import java.util.List;
import java.util.Set;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.tactic.KeptSteps;
import org.inkhorn.workspace.interpreter.ScriptSteps;
import org.jspecify.annotations.Nullable;

/** The kept steps as one version of a script sees them, if it has a file of steps beside it. */
final class DocumentSteps implements KeptSteps {
  private final KeptSteps store;
  private final DocumentText text;
  private @Nullable Set<String> stated;

  DocumentSteps(KeptSteps store, DocumentText text) {
    this.store = store;
    this.text = text;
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
  public void keep(KeptAnswer answer) {
    store.keep(answer);
  }

  /** The whole text is read for this, so it waits until an answer with a lemma is replayed. */
  @Override
  public synchronized boolean isStated(String name) {
    if (stated == null) {
      stated = ScriptSteps.statedIn(text.input());
    }
    return stated.contains(name);
  }
}
