package org.inkhorn.workspace.files;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.KeptAnswer;
import org.inkhorn.tactic.KeptSteps;
import org.inkhorn.tactic.kept.StepsInMemory;
import org.inkhorn.workspace.interpreter.Imports;
import org.inkhorn.workspace.interpreter.Input;
import org.inkhorn.workspace.interpreter.Interpreter;
import org.inkhorn.workspace.interpreter.ScriptSteps;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.state.Transition;
import org.jspecify.annotations.Nullable;

/** The states that a user has gone through, with the commands between them. */
public final class Session {
  /** A state, the lines that led to it, and the moment that undo goes back to. */
  public static final class Moment {
    final State state;
    public final List<TypedLine> lines;
    public final @Nullable Moment earlier;

    /** How many commands can be undone from here. */
    public final int number;

    Moment(State state, List<TypedLine> lines, @Nullable Moment earlier) {
      this.state = state;
      this.lines = lines;
      this.earlier = earlier;
      this.number = earlier == null ? 0 : earlier.number + 1;
    }

    private boolean restarts() {
      return !lines.isEmpty() && lines.get(0).isRestart();
    }
  }

  private static final Path HERE = Path.of("");

  private final Engine engine;
  private final Path home;
  private final Deque<Moment> undone = new ArrayDeque<>();
  private final SeenFiles files;
  private final KeptSteps keptSteps;
  private Moment now = new Moment(State.EMPTY, List.of(), null);

  public Session(Engine engine) {
    this(engine, HERE);
  }

  /** Paths that are typed start from this folder. */
  public Session(Engine engine, Path home) {
    this(engine, home, new SeenFiles(), new StepsInMemory());
  }

  private Session(Engine engine, Path home, SeenFiles files, KeptSteps keptSteps) {
    this.keptSteps = keptSteps;
    this.home = home;
    this.engine = engine;
    this.files = files;
  }

  /** A session with the same past, whose commands leave this one as it is. */
  public Session fork() {
    Session fork = new Session(engine, home, files, keptSteps);
    fork.now = now;
    fork.undone.addAll(undone);
    return fork;
  }

  /** A session without a past. */
  public Session blank() {
    return new Session(engine, home, new SeenFiles(), keptSteps);
  }

  public Moment now() {
    return now;
  }

  public SeenFiles files() {
    return files;
  }

  /** What {@code auto} has found here, undone or not, and what lay beside the opened files. */
  public KeptSteps keptSteps() {
    return keptSteps;
  }

  /** Whether neither has moved since one was forked from the other. */
  public boolean standsWith(Session other) {
    return now.equals(other.now);
  }

  /** Goes back to where a fork of this session stands. */
  public void returnTo(Session fork) {
    now = fork.now;
    undone.clear();
  }

  /** Like {@link #returnTo}, but what the fork could redo can be redone here. */
  public void standAs(Session fork) {
    returnTo(fork);
    undone.addAll(fork.undone);
  }

  public Path home() {
    return home;
  }

  /** Makes all that has been done final. It is still saved. */
  public void forgetUndo() {
    now = new Moment(state(), linesSince(null), null);
    undone.clear();
  }

  public State state() {
    return now.state;
  }

  /**
   * Throws {@link org.inkhorn.source.InputError}, {@link org.inkhorn.workspace.state.FailedStep} or
   * {@link Stopped}, and then changes nothing.
   */
  public Transition run(Command command) {
    return run(command, home, List.of(), null, new ScriptSteps(keptSteps));
  }

  private Transition run(
      Command command, Path folder, List<Path> reading, @Nullable Path origin, ScriptSteps steps) {
    State before = state();
    Transition done = interpret(before, command, folder, reading, steps);
    advance(
        done.state(),
        List.of(
            TypedLine.of(command.text(), folder, before, done, steps.used())
                .readFromFile(!reading.isEmpty())
                .openedFrom(origin)));
    return done;
  }

  private Transition interpret(
      State state, Command command, Path folder, List<Path> reading, KeptSteps steps) {
    return engine.run(
        Deadline.never(),
        provers -> new Interpreter(provers.keeping(steps), folder, reading).run(state, command));
  }

  public State interpret(State start, String text, Path folder) {
    return interpret(start, text, folder, List.of());
  }

  /** Runs an import as earlier releases did, to which SMT-LIB equations were no definitions. */
  public State importWithAxioms(State start, String text, Path folder) {
    return interpret(start, text, folder, List.of(Imports.WITH_AXIOMS));
  }

  private State interpret(State start, String text, Path folder, List<Path> reading) {
    State state = start;
    for (CommandSplitter commands = new CommandSplitter(new Source("journal", text));
        commands.hasNext(); ) {
      state = interpret(state, commands.next(), folder, reading, keptSteps).state();
    }
    return state;
  }

  public void advance(State state, List<TypedLine> lines) {
    now = new Moment(state, lines, now);
    undone.clear();
  }

  /** Keeps a comment for {@link #save}, with the latest command. */
  public void remark(String comment) {
    remark(TypedLine.plain(comment.stripTrailing(), HERE));
  }

  public void remark(TypedLine comment) {
    if (!comment.text().isBlank()) {
      List<TypedLine> lines = new ArrayList<>(now.lines);
      lines.add(comment);
      now = new Moment(state(), lines, now.earlier);
    }
  }

  /**
   * Runs a script's commands as if typed, or imports any other file, and turns to the first
   * unproved goal unless a proof is under way. If a command throws, those before it stay.
   */
  public void open(Input input) {
    ScriptSteps steps = ScriptSteps.of(input, keptSteps);
    if (input.frontend().isPresent()) {
      runFor(input, "import " + Spelling.string(input.file().toString()) + ".");
      return;
    }
    List<Path> reading = List.of(Input.identity(input.file()));
    files.loaded(input);
    CommandSplitter commands = new CommandSplitter(input.source());
    while (commands.hasNext()) {
      Command command = commands.next();
      try {
        run(command, input.folder(), reading, input.file(), steps.afresh());
      } catch (RuntimeException | Error failure) {
        // Saving over the file must not lose the part that did not replay.
        remarkFrom(input.file(), asComments(command.text() + "\n" + commands.remainder()));
        throw failure;
      }
    }
    remarkFrom(input.file(), commands.remainder());
    turnTo(firstUntouched(state()), input);
  }

  private void turnTo(Optional<Statement> statement, Input input) {
    statement
        .map(Statement::name)
        .filter(first -> !state().current().map(Statement::name).equals(Optional.of(first)))
        .ifPresent(first -> runFor(input, "goal " + Spelling.name(first)));
  }

  /** Where the work on a file starts: its first open statement, unless a proof is under way. */
  static Optional<Statement> firstUntouched(State state) {
    List<Statement> open = state.open();
    return open.stream().anyMatch(s -> s.attempt().isStarted())
        ? Optional.empty()
        : open.stream().findFirst();
  }

  private void remarkFrom(@Nullable Path file, String comment) {
    remark(TypedLine.plain(comment.stripTrailing(), HERE).readFromFile(true).openedFrom(file));
  }

  public void keepAsComments(String commands) {
    remarkFrom(null, asComments(commands));
  }

  private static String asComments(String commands) {
    return (TypedLine.NOT_REPLAYED + "\n" + commands)
        .lines()
        .map(line -> ("-- " + line).stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  /** Like {@link #open}, but one {@code undo} takes it all back. */
  public void load(Input input) {
    Moment before = now;
    int loads = files.loadCount();
    now = new Moment(state(), List.of(), before);
    boolean whole = false;
    try {
      open(input);
      whole = true;
    } finally {
      List<TypedLine> lines = linesSince(before);
      if (!state().equals(before.state)) {
        String load = "load " + Spelling.string(input.file().toString());
        now =
            new Moment(state(), lines.stream().map(line -> line.broughtBy(load)).toList(), before);
      } else if (whole) {
        // There is nothing to undo, but saving over the file must not lose its comments.
        now = before;
        lines.forEach(this::remark);
      } else {
        now = before;
        files.dropLoadsAfter(loads);
      }
    }
  }

  /**
   * Starts again from these files, as one command that {@code undo} takes back. If a command of a
   * script is refused, the session stands just before it. Any other failure changes nothing.
   */
  public void reload(List<Input> inputs) {
    Session before = fork();
    int loads = files.loadCount();
    now = new Moment(State.EMPTY, List.of(), before.now);
    boolean stays = false;
    try {
      for (Input input : inputs) {
        try {
          open(input);
        } catch (InputError | FailedStep refused) {
          stays = input.frontend().isEmpty();
          throw refused;
        }
      }
      turnTo(firstUnderWay(), inputs.get(inputs.size() - 1));
      stays = true;
    } finally {
      if (stays) {
        List<TypedLine> lines = new ArrayList<>(List.of(TypedLine.RESTART));
        lines.addAll(linesSince(before.now));
        now = new Moment(state(), lines, before.now);
        undone.clear();
      } else {
        standAs(before);
        files.dropLoadsAfter(loads);
      }
    }
  }

  /** The first proof that is begun, unless the file ends inside one or at a lemma for one. */
  private Optional<Statement> firstUnderWay() {
    State state = state();
    return state
        .current()
        .filter(current -> current.attempt().isStarted() || state.isHelper(current))
        .or(() -> state.open().stream().filter(open -> open.attempt().isStarted()).findFirst());
  }

  /** Runs a command that the opening of a file stands for. */
  private void runFor(Input input, String text) {
    Command command = new CommandSplitter(new Source(input.source().name(), text)).next();
    run(command, home, List.of(), input.file(), new ScriptSteps(keptSteps));
  }

  /** Returns the commands that were taken back, latest first: fewer than asked for at the start. */
  public List<String> undo(int count) {
    List<String> taken = new ArrayList<>();
    for (Moment earlier = now.earlier;
        earlier != null && taken.size() < count;
        earlier = now.earlier) {
      taken.add(summary(now.lines));
      stepBack(earlier);
    }
    return taken;
  }

  /**
   * The part of a script that did not replay is no part of the command before it, and so stays. A
   * whole {@code load} takes it along.
   */
  private void stepBack(Moment earlier) {
    boolean oneCommand =
        !now.restarts() && now.lines.stream().filter(TypedLine::isCommand).limit(2).count() == 1;
    List<TypedLine> staying =
        now.lines.stream().filter(line -> oneCommand && line.isUnreplayed()).toList();
    undone.push(
        staying.isEmpty()
            ? now
            : new Moment(
                now.state,
                now.lines.stream().filter(line -> !line.isUnreplayed()).toList(),
                earlier));
    now = earlier;
    staying.forEach(this::remark);
  }

  /** Returns the commands that were put back. */
  public List<String> redo(int count) {
    List<String> restored = new ArrayList<>();
    while (!undone.isEmpty() && restored.size() < count) {
      Moment next = undone.pop();
      now = new Moment(next.state, next.lines, now);
      restored.add(summary(now.lines));
    }
    return restored;
  }

  /** What the user typed to get these lines. */
  public static String summary(List<TypedLine> lines) {
    String load = lines.get(0).load();
    return load == null ? firstLine(lines) : load;
  }

  /** The first line of the first command. */
  public static String firstLine(List<TypedLine> lines) {
    CommandSplitter commands =
        new CommandSplitter(
            new Source("", lines.stream().map(TypedLine::text).collect(Collectors.joining("\n"))));
    String text = commands.next().cursor().rest();
    String first = text.lines().findFirst().orElse("");
    return commands.hasNext() || !first.equals(text) ? first + " ..." : first;
  }

  /** Writes {@link #draftOfSave}, after a backup if the file would lose text. */
  public void save(Path file) {
    draftOfSave(file, false).write();
  }

  /**
   * The accepted commands as they were typed, with each proof under its statement.
   *
   * @param keepsSteps whether {@link ScriptDraft#writeSteps} is to follow
   */
  public ScriptDraft draftOfSave(Path file, boolean keepsSteps) {
    Path folder = Objects.requireNonNullElse(file.getParent(), HERE);
    List<TypedLine> lines = linesSince(null);
    ProofPlacement placement =
        new ProofPlacement(
            lines, state(), (state, line) -> interpret(state, line.withoutSearch(), line.folder()));
    ProofPlacement.Placed placed = placement.place();
    return draft(
        file,
        Stamping.stamped(
            TypedLine.script(CaseIndentation.of(placed.lines()), folder, keepsSteps), state()),
        false,
        placed.notes(),
        TypedLine.answers(placed.lines(), keepsSteps));
  }

  /** Writes {@link #draftOfExport}, after a backup if the file would lose text. */
  public void export(Path file) {
    draftOfExport(file).write();
  }

  /** A self-contained script, though not for a file that was opened: that would lose its text. */
  public ScriptDraft draftOfExport(Path file) {
    if (files.isLoaded(file)) {
      throw SafeFiles.refusal(file, "it is loaded here; `save` to it, or choose another name");
    }
    return draft(file, ScriptFiles.selfContained(state()), true, List.of(), List.of());
  }

  private ScriptDraft draft(
      Path file, String text, boolean exported, List<String> notes, List<KeptAnswer> answers) {
    List<TypedLine> lines = linesSince(null);
    return new ScriptDraft(
        file,
        text,
        state(),
        files.holdsStartOf(file, lines, exported),
        notes,
        answers,
        () -> files.written(file, lines, exported));
  }

  /** The lines that lead to the present state. */
  public List<TypedLine> lines() {
    return linesSince(null);
  }

  private List<TypedLine> linesSince(@Nullable Moment start) {
    Deque<List<TypedLine>> all = new ArrayDeque<>();
    for (Moment moment = now; moment != null && !moment.equals(start); moment = moment.earlier) {
      if (moment.restarts()) {
        all.push(moment.lines.subList(1, moment.lines.size()));
        break;
      }
      all.push(moment.lines);
    }
    return all.stream().flatMap(List::stream).toList();
  }
}
