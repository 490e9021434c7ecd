package org.inkhorn.shell;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.inkhorn.logic.Predicate;
import org.inkhorn.source.Source;
import org.inkhorn.tactic.OtherInstance;
import org.inkhorn.tactic.Usage;
import org.inkhorn.tactic.language.HintList;
import org.inkhorn.workspace.files.Reloading;
import org.inkhorn.workspace.interpreter.Adviser;
import org.inkhorn.workspace.journal.JournalReplay;
import org.inkhorn.workspace.journal.Journals;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Transition;

/**
 * What the shell answers, as data; {@code render} finds the words. Java 17 cannot check a switch
 * over records, so a reply is taken apart by a {@link Visitor}: a new kind does not compile until
 * every visitor shows it.
 */
public sealed interface Reply {
  <R> R accept(Visitor<R> visitor);

  /** One method for each kind of reply. */
  interface Visitor<R> {
    R visit(Advanced reply);

    R visit(Doubted reply);

    R visit(Loaded reply);

    R visit(Reloaded reply);

    R visit(Retraced reply);

    R visit(Overview reply);

    R visit(Found reply);

    R visit(ProofTree reply);

    R visit(Assumptions reply);

    R visit(Lemmas reply);

    R visit(Hinted reply);

    R visit(Evaluated reply);

    R visit(Help reply);

    R visit(Written reply);

    R visit(Unsaved reply);

    R visit(Resumed reply);

    R visit(Discarded reply);

    R visit(NotJournalled reply);

    R visit(Failed reply);

    R visit(Notice reply);
  }

  /** What an {@link Overview} shows. */
  enum View {
    CURRENT_GOAL,
    GOALS,
    EVERYTHING,
    LATEST_PROOF,
    SUMMARY,
    COMMANDS
  }

  /** A journal that an earlier run left, and the number by which the user chooses it. */
  record EarlierWork(int number, Journals.Left journal) {}

  /** A command that a file may hold was accepted. */
  record Advanced(Transition transition, List<OtherInstance> others) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A claim that has just been typed failed a quick test. */
  record Doubted(State state, Result.Refuted counterexample) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A file was read: all of it, or the commands before one that was refused. */
  record Loaded(State state, String file, boolean whole) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The session started again from its files: all of them, or as far as a refused command. */
  record Reloaded(State state, Reloading reloading, boolean whole) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** These commands were undone, or else redone; the last is the furthest. There may be none. */
  record Retraced(State state, boolean undone, List<String> commands) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** One view of a whole state. */
  record Overview(State state, View view) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** All that goes by one name. */
  record Found(State state, Namesakes namesakes) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The proof of a claim that the state has. */
  record ProofTree(State state, String claim) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The sorries and assumptions beneath a claim that the state has. */
  record Assumptions(State state, String claim) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The lemmas that mention all these predicates. */
  record Lemmas(State state, List<Predicate> about) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Next steps, best first; absent if there is no open goal. */
  record Hinted(State state, Optional<HintList> hints) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A predicate was run. */
  record Evaluated(State state, Adviser.Evaluation evaluation) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The page of one command or tactic. */
  record Help(Usage usage) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A file was saved or exported, without the proofs of {@code leftOpen} statements. */
  record Written(Path file, boolean exported, int leftOpen, List<String> notes) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The work that earlier runs left unsaved: asked for, or else offered at the start. */
  record Unsaved(List<EarlierWork> work, boolean offered) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Earlier work was taken up.
   *
   * @param changed its file, if that has changed since
   * @param setAside whether what was typed here before is kept in a journal of its own
   */
  record Resumed(
      State state,
      Journals.Left work,
      Optional<JournalReplay.Shortfall> shortfall,
      Optional<Path> changed,
      boolean setAside)
      implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Earlier work was deleted. */
  record Discarded(Journals.Left work) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The journal cannot be written. The session goes on without it. */
  record NotJournalled(Path folder, IOException failure) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A command of this source was refused or interrupted. */
  record Failed(Throwable failure, Source source) implements Reply {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The replies that carry no data. */
  enum Notice implements Reply {
    /** There is nothing to tell. */
    NONE,
    /** The commands that were entered together with a refused one, and after it, were dropped. */
    REST_NOT_RUN,
    /** The session ends with unsaved work, which its journal keeps. */
    WORK_KEPT;

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }
}
