package org.inkhorn.render.reply;

import java.util.List;
import java.util.Optional;
import org.inkhorn.render.picture.TreeText;
import org.inkhorn.render.text.AdviceText;
import org.inkhorn.render.text.Failures;
import org.inkhorn.render.text.GoalText;
import org.inkhorn.render.text.LemmaText;
import org.inkhorn.render.text.Manual;
import org.inkhorn.render.text.ResultText;
import org.inkhorn.render.text.StateText;
import org.inkhorn.render.text.SummaryText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.render.text.TransitionText;
import org.inkhorn.render.text.WarningText;
import org.inkhorn.render.text.Words;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.shell.JournalKeeper;
import org.inkhorn.shell.Reply;
import org.inkhorn.shell.Shell;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.source.Source;
import org.inkhorn.workspace.files.SafeFiles;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.State;

/**
 * The text of each reply of the shell; empty where there is nothing to say.
 *
 * @param interactive whether a person is typing, who needs a marker and not a line number
 */
public record ReplyText(TextStyle style, boolean interactive) implements Reply.Visitor<String> {
  /** Whether the text belongs on standard error. */
  public boolean isComplaint(Reply reply) {
    if (reply instanceof Reply.Failed failed) {
      return !(failed.failure() instanceof Stopped) && !isUnanswered(failed.failure());
    }
    return reply instanceof Reply.NotJournalled
        || (reply instanceof Reply.Unsaved unsaved && unsaved.offered() && !interactive);
  }

  @Override
  public String visit(Reply.Advanced reply) {
    return Words.lines(
        WarningText.afterCommand(reply.transition().warnings(), Shell.TYPED),
        new TransitionText(reply.transition().state(), style)
            .of(reply.transition().event(), reply.others()));
  }

  @Override
  public String visit(Reply.Doubted reply) {
    return new AdviceText(reply.state(), style).warning(reply.counterexample());
  }

  @Override
  public String visit(Reply.Loaded reply) {
    String rest = " before that one are loaded; `save` keeps the rest as comments.";
    return reply.whole()
        ? new TransitionText(reply.state(), style).opened(reply.file())
        : aboveGoal("The commands of " + reply.file() + rest, reply.state());
  }

  @Override
  public String visit(Reply.Reloaded reply) {
    String files =
        String.join(", ", reply.reloading().files().stream().map(JournalText::shortPath).toList());
    List<String> unsaved = reply.reloading().unsaved();
    String setAside =
        unsaved.isEmpty()
            ? ""
            : "Set aside "
                + Words.count(unsaved.size(), "command")
                + " that you had not saved"
                + (unsaved.size() == 1 ? ": " : ", from: ")
                + unsaved.get(0)
                + "\n`undo` goes back to before the reload, with all that you typed.";
    return Words.lines(setAside, visit(new Reply.Loaded(reply.state(), files, reply.whole())));
  }

  @Override
  public String visit(Reply.Retraced reply) {
    int count = reply.commands().size();
    if (count == 0) {
      return "There is nothing to " + (reply.undone() ? "undo." : "redo.");
    }
    String what =
        (count == 1 ? "" : count + " commands, as far as ") + reply.commands().get(count - 1);
    return aboveGoal(style.faint((reply.undone() ? "Undone: " : "Redone: ") + what), reply.state());
  }

  @Override
  public String visit(Reply.Overview reply) {
    return switch (reply.view()) {
      case CURRENT_GOAL -> new GoalText(reply.state(), style).inChosenView();
      case GOALS -> new StateText(reply.state(), style).goals();
      case EVERYTHING -> new StateText(reply.state(), style).everything();
      case LATEST_PROOF -> TreeText.latest(reply.state(), style);
      case SUMMARY -> SummaryText.of(reply.state(), style);
      case COMMANDS -> Manual.overview(reply.state().tactics(), style);
    };
  }

  @Override
  public String visit(Reply.Found reply) {
    return new StateText(reply.state(), style).named(reply.namesakes());
  }

  @Override
  public String visit(Reply.ProofTree reply) {
    return TreeText.named(reply.claim(), reply.state(), style);
  }

  @Override
  public String visit(Reply.Assumptions reply) {
    return new LemmaText(reply.state(), style).assumptions(reply.claim());
  }

  @Override
  public String visit(Reply.Lemmas reply) {
    return new LemmaText(reply.state(), style).lemmas(reply.about());
  }

  @Override
  public String visit(Reply.Hinted reply) {
    return new AdviceText(reply.state(), style).hints(reply.hints());
  }

  @Override
  public String visit(Reply.Evaluated reply) {
    return new AdviceText(reply.state(), style).evaluation(reply.evaluation());
  }

  @Override
  public String visit(Reply.Help reply) {
    return Manual.page(reply.usage(), style);
  }

  @Override
  public String visit(Reply.Written reply) {
    String open = Words.count(reply.leftOpen(), "statement") + " left open";
    String end =
        reply.leftOpen() == 0 ? "." : ", with " + open + "; `save` keeps unfinished proofs.";
    String outcome = (reply.exported() ? "Exported " : "Saved ") + reply.file() + end;
    return Words.lines(outcome, String.join("\n", reply.notes()));
  }

  @Override
  public String visit(Reply.Unsaved reply) {
    return reply.offered() ? JournalText.offer(reply.work()) : JournalText.list(reply.work());
  }

  @Override
  public String visit(Reply.Resumed reply) {
    return aboveGoal(JournalText.resumed(reply), reply.state());
  }

  @Override
  public String visit(Reply.Discarded reply) {
    return "Discarded: " + JournalText.describe(reply.work());
  }

  @Override
  public String visit(Reply.NotJournalled reply) {
    String where = reply.folder() + ": " + SafeFiles.reason(reply.failure());
    return "warning: cannot write the journal in " + where + ". Only `save` will keep your work.";
  }

  @Override
  public String visit(Reply.Notice reply) {
    return switch (reply) {
      case NONE -> "";
      case REST_NOT_RUN -> "The commands after that one were not run.";
      case WORK_KEPT -> "Your work is not saved, but it is kept: start again, and type `resume`.";
    };
  }

  @Override
  public String visit(Reply.Failed reply) {
    Throwable failure = worded(reply);
    if (failure instanceof Stopped) {
      return (interactive ? "\r" : "") + "Interrupted. That command has changed nothing.";
    }
    if (isUnanswered(failure)) {
      return Words.lines(
          Failures.problem(failure) + ". Nothing has changed.", leads(failure).orElseThrow());
    }
    return typedAt(failure)
        .filter(place -> interactive)
        .map(
            place ->
                Words.lines(
                    marker(reply.source(), place),
                    style.bad("error: ") + Failures.problem(failure),
                    advice(failure)))
        .orElseGet(() -> Failures.located(failure));
  }

  private String advice(Throwable failure) {
    return failure instanceof FailedStep step
        ? step.refusal().map(new AdviceText(step.state(), style)::after).orElse("")
        : "";
  }

  /** The failure, as one that {@link Failures} can explain. */
  static Throwable worded(Reply.Failed reply) {
    return reply.failure() instanceof JournalKeeper.NotChosen open
        ? new InputError(
            open.place, "choose one of these by its number:\n" + JournalText.list(open.choices))
        : reply.failure();
  }

  /** The place of a failure that lies in what was entered, and not in a file. */
  static Optional<Place> typedAt(Throwable failure) {
    return Failures.place(failure).filter(place -> place.file().equals(Shell.TYPED));
  }

  /** What a search that gave no answer has left to go on. */
  Optional<String> leads(Throwable failure) {
    return failure instanceof FailedStep step
        ? step.noAnswer().map(none -> new ResultText(step.state(), style).leads(none))
        : Optional.empty();
  }

  /** An {@code auto} that was entered and gave no answer is news, and not an error. */
  private static boolean isUnanswered(Throwable failure) {
    return typedAt(failure).isPresent()
        && failure instanceof FailedStep step
        && step.noAnswer().isPresent();
  }

  private String marker(Source source, Place place) {
    String line = source.text().lines().skip(place.line() - 1L).findFirst().orElse("");
    boolean atStart = place.column() <= 1 && place.line() <= 1;
    return atStart ? "" : style.pointing(line, place);
  }

  private String aboveGoal(String text, State state) {
    return Words.lines(text, new GoalText(state, style).current());
  }
}
