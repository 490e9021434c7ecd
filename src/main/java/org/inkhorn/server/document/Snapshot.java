package org.inkhorn.server.document;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.inkhorn.server.document.check.CheckedCommand;
import org.inkhorn.server.document.check.Conclusion;
import org.inkhorn.server.document.check.Frontier;
import org.inkhorn.server.document.check.PendingCommand;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.server.document.check.Surroundings;
import org.inkhorn.server.document.searching.SearchJob;
import org.inkhorn.server.document.text.Bisection;
import org.inkhorn.server.document.text.DocumentText;
import org.inkhorn.server.document.text.Message;
import org.inkhorn.server.document.text.Span;
import org.inkhorn.server.document.text.SplitCommand;
import org.inkhorn.source.Place;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.workspace.state.State;
import org.jspecify.annotations.Nullable;

/**
 * One version of a document, and what was known of it at one moment. It never changes.
 *
 * <p>Below a proof that waits for its search, the states are those in which that proof has failed.
 * So they may show too little as proved, but never too much.
 */
public final class Snapshot {
  private final Path path;
  private final int version;
  private final DocumentText text;
  private final List<CheckedCommand> checked;
  private final Surroundings end;
  private final @Nullable SplitCommand next;
  private final @Nullable Conclusion conclusion;
  private final List<Conclusion.Refuted> counterexamples;

  /** The first command that waits for a search. */
  private final @Nullable CheckedCommand waiting;

  private final @Nullable Progress progress;
  private volatile @Nullable List<Sentence> unchecked;
  private volatile @Nullable List<Message> messages;

  Snapshot(Path path, int version, Frontier frontier, @Nullable Conclusion conclusion) {
    PendingCommand pending = frontier.next();
    this.path = path;
    this.version = version;
    this.text = frontier.text();
    this.checked = frontier.checked();
    this.end = frontier.end();
    this.next = pending == null ? null : pending.split;
    this.conclusion = conclusion;
    this.counterexamples = conclusion == null ? List.of() : conclusion.counterexamples();
    this.waiting = frontier.watched().filter(CheckedCommand::isWaiting).findFirst().orElse(null);
    this.progress = progressOf(frontier).orElse(null);
  }

  private static Optional<Progress> progressOf(Frontier frontier) {
    PendingCommand pending = frontier.next();
    if (pending != null && pending.isSlow()) {
      SearchJob job = pending.search();
      String news = job == null || job.isOver() ? Progress.CHECKING : job.news();
      return Optional.of(new Progress(span(frontier.text(), pending.split), news));
    }
    return frontier
        .watched()
        .filter(CheckedCommand::isWaiting)
        .min(Comparator.comparing(command -> job(command).stage() != SearchJob.Stage.SUBMITTED))
        .map(command -> new Progress(span(frontier.text(), command.own()), job(command).news()));
  }

  private static SearchJob job(CheckedCommand waiting) {
    return Objects.requireNonNull(waiting.search());
  }

  private static Span span(DocumentText text, SplitCommand command) {
    return new Span(text.inText(command.start()), text.inText(command.end()));
  }

  public Path path() {
    return path;
  }

  public int version() {
    return version;
  }

  /** As the editor holds it. All offsets count into this. */
  public String text() {
    return text.text();
  }

  /** As the readers see it, with clean line ends. */
  public Source source() {
    return text.source();
  }

  /** Every command, checked or not. A file in another language has none. */
  public List<Sentence> sentences() {
    List<Sentence> known = unchecked;
    List<Sentence> rest = known == null ? uncheckedUpTo(Integer.MAX_VALUE) : known;
    unchecked = rest;
    return new AbstractList<>() {
      @Override
      public Sentence get(int index) {
        return index < checked.size()
            ? sentence(checked.get(index))
            : rest.get(index - checked.size());
      }

      @Override
      public int size() {
        return checked.size() + rest.size();
      }
    };
  }

  /** The last command that starts at this offset or before it. */
  public Optional<Sentence> sentenceAt(int offset) {
    int count =
        Bisection.first(checked.size(), i -> text.inText(checked.get(i).own().start()) > offset);
    boolean mayBeLater =
        next == null ? end.recovery().isHalted() : text.inText(next.start()) <= offset;
    List<Sentence> later = mayBeLater ? uncheckedUpTo(offset) : List.of();
    if (!later.isEmpty()) {
      return Optional.of(later.get(later.size() - 1));
    }
    return count == 0 ? Optional.empty() : Optional.of(sentence(checked.get(count - 1)));
  }

  private Sentence sentence(CheckedCommand command) {
    boolean searches = command.isWaiting() && isInProgress(command.own());
    return new Sentence(
        text,
        command,
        searches ? Sentence.Status.RUNNING : command.status(),
        command.test() == null
            ? null
            : counterexamples.stream()
                .filter(found -> found.statement().own().start() == command.own().start())
                .map(found -> found.failed().counterexample())
                .findFirst()
                .orElse(null));
  }

  private boolean isInProgress(SplitCommand command) {
    return progress != null && progress.span().start() == text.inText(command.start());
  }

  /** The commands after the checked ones that start by this offset, as far as their text shows. */
  private List<Sentence> uncheckedUpTo(int offset) {
    boolean halted = end.recovery().isHalted();
    if (next == null && !halted) {
      return List.of();
    }
    int from = checked.size() - 1;
    while (from > 0 && checked.get(from).split().freshLine() < 0) {
      from--;
    }
    CommandSplitter commands =
        from <= 0 ? new CommandSplitter(source()) : checked.get(from).split().splitterIn(source());
    for (CheckedCommand done : checked.subList(Math.max(from, 0), checked.size())) {
      Command command = commands.next();
      if (done.taken().resumesWithin()) {
        commands.resumeWithin(command);
      }
    }
    List<Sentence> rest = new ArrayList<>();
    while (commands.hasNext()) {
      SplitCommand split = SplitCommand.next(commands, 0);
      if (text.inText(split.start()) > offset) {
        break;
      }
      boolean isNext = rest.isEmpty() && !halted;
      Sentence.Status status =
          halted
              ? Sentence.Status.SKIPPED
              : isNext ? Sentence.Status.RUNNING : Sentence.Status.WAITING;
      rest.add(new Sentence(text, split, status, isNext ? end.state() : null));
    }
    return rest;
  }

  /** The state after the last command that ends by this offset. Empty while it is not known. */
  public Optional<State> stateAt(int offset) {
    if (checked.isEmpty() && next == null) {
      return Optional.ofNullable(conclusion).map(Conclusion::state);
    }
    if (next != null && text.inText(next.end()) <= offset) {
      return Optional.empty();
    }
    int count =
        Bisection.first(checked.size(), i -> text.inText(checked.get(i).own().end()) > offset);
    return count == 0 ? Optional.of(State.EMPTY) : sentence(checked.get(count - 1)).after();
  }

  /** The state as far as the check has come. */
  public State lastState() {
    return conclusion == null ? end.state() : conclusion.state();
  }

  /** What there is to say of the part that the check has come through, in the order of the text. */
  public List<Message> messages() {
    List<Message> known = messages;
    if (known == null) {
      known = new MessageList(text, checked).of(lastState(), conclusion, counterexamples);
      messages = known;
    }
    return known;
  }

  /** The offset before which no command is left to check. */
  public int checkedUpTo() {
    if (waiting != null) {
      return text.inText(waiting.own().start());
    }
    if (conclusion != null && next == null && !end.recovery().isHalted()) {
      return text().length();
    }
    return checked.isEmpty() ? 0 : text.inText(checked.get(checked.size() - 1).own().end());
  }

  /** The search that is under way, or another command that takes long. */
  public Optional<Progress> progress() {
    return Optional.ofNullable(progress);
  }

  /** Whether the check is over, searches included. A quick test may still add a counterexample. */
  public boolean isChecked() {
    return conclusion != null && waiting == null;
  }

  /** The answers of {@code auto} that the checked commands rest on, those of imports aside. */
  public List<KeptAnswer> answers() {
    return checked.stream().flatMap(command -> command.answers().stream()).toList();
  }

  /** Whether the check has come to the end, and has taken every command on the way. */
  public boolean isAccepted() {
    return isChecked()
        && messages().stream()
            .noneMatch(m -> m.kind() == Message.Kind.ERROR || m.kind() == Message.Kind.STOPPED);
  }

  /** The searches that its commands wait for, or that were stopped or had no answer. */
  List<SearchJob> searches() {
    return checked.stream().flatMap(command -> Stream.ofNullable(command.search())).toList();
  }

  /** For a place in this document. */
  public Span span(Place place) {
    return text.span(place);
  }

  /** Lines and columns count as in a {@link Place}. One that is too large stands for the last. */
  public int offset(int line, int column) {
    return text.offset(line, column);
  }

  public Place place(int offset) {
    return text.place(offset);
  }
}
