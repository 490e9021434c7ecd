package org.inkhorn.cli;

import static org.inkhorn.cli.commands.Subcommand.REJECTED;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.inkhorn.cli.commands.CheckCommand;
import org.inkhorn.cli.commands.CompletionCommand;
import org.inkhorn.cli.commands.LspCommand;
import org.inkhorn.cli.commands.Mebibytes;
import org.inkhorn.cli.commands.ProveCommand;
import org.inkhorn.cli.commands.ServeCommand;
import org.inkhorn.cli.commands.SolveCommand;
import org.inkhorn.cli.commands.Subcommand;
import org.inkhorn.cli.commands.TranslateCommand;
import org.inkhorn.cli.commands.TutorialCommand;
import org.inkhorn.cli.terminal.Repl;
import org.inkhorn.cli.terminal.StandardOutput;
import org.inkhorn.cli.terminal.StateFolder;
import org.inkhorn.cli.terminal.Streams;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.runtime.MemoryLimit;
import org.inkhorn.runtime.Threads;
import org.inkhorn.server.JsonServer;
import org.inkhorn.source.InputError;
import org.inkhorn.workspace.interpreter.Input;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The {@code inkhorn} command. Without a subcommand, it is the REPL. */
@CommandLine.Command(
    name = "inkhorn",
    description =
        "An interactive proof assistant for Horn clauses. Without a command, starts the REPL, which also reads from a pipe.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      ProveCommand.class,
      CheckCommand.class,
      SolveCommand.class,
      TranslateCommand.class,
      TutorialCommand.class,
      LspCommand.class,
      ServeCommand.class,
      CompletionCommand.class
    })
public final class Main implements Callable<Integer>, Subcommand.Parent {
  /** What a shell reports of a program that SIGPIPE has ended. */
  private static final int CLOSED_PIPE = 141;

  private Streams streams;
  private final Supplier<Duration> age;
  private final Path stateFolder;

  @CommandLine.Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "Open this file at its first unproved goal.")
  private @Nullable Path file;

  @CommandLine.Option(
      names = "--json",
      description = "Serve an editor: read requests and write replies, one JSON object a line.")
  private boolean json;

  @CommandLine.Option(
      names = "--ascii",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show only ASCII, as on a terminal whose locale is not UTF-8.")
  void useAscii(boolean wanted) {
    streams = wanted ? streams.inAscii() : streams;
  }

  @CommandLine.Option(
      names = "--memory",
      paramLabel = "M",
      converter = Mebibytes.class,
      scope = CommandLine.ScopeType.INHERIT,
      description =
          "At most this much memory, Z3 and the search included: 800M, 2G, or a number of MiB.")
  void limitMemory(int mebibytes) {
    MemoryLimit.limit(mebibytes);
  }

  /** {@code age} is the time since the run began. */
  Main(Streams streams, Supplier<Duration> age, Path stateFolder) {
    this.stateFolder = stateFolder;
    this.streams = streams;
    this.age = age;
  }

  public static void main(String[] arguments) throws InterruptedException {
    long start = System.nanoTime();
    Main main =
        new Main(
            Streams.ofProcess(),
            () -> Duration.ofNanos(System.nanoTime() - start),
            StateFolder.path());
    AtomicInteger code = new AtomicInteger(REJECTED);
    Thread thread = Threads.deep(() -> code.set(main.run(arguments)));
    thread.start();
    thread.join();
    System.exit(code.get());
  }

  int run(String... arguments) {
    int code = dispatch(arguments);
    if (!streams.out().checkError()) {
      return code;
    }
    String reason = "";
    if (streams.out() instanceof StandardOutput out) {
      if (out.isClosedPipe()) {
        return CLOSED_PIPE;
      }
      reason = ": " + out.reason();
    }
    streams.complain("inkhorn: cannot write to standard output" + reason);
    return REJECTED;
  }

  private int dispatch(String... arguments) {
    try {
      // The plain REPL has no options to parse, and starts sooner without picocli.
      if (arguments.length == 0
          || (arguments.length == 1 && arguments[0].matches("[^-].*\\.\\w+"))) {
        file = arguments.length == 0 ? null : Input.resolve(Path.of(""), arguments[0], null);
        return call();
      }
      Subcommand plain =
          switch (arguments[0]) {
            case "prove" -> new ProveCommand();
            case "solve" -> new SolveCommand();
            default -> null;
          };
      return plain != null
              && plain.readPlainly(this, List.of(arguments).subList(1, arguments.length))
          ? plain.call()
          : commandLine().execute(arguments);
    } catch (Exception | VirtualMachineError | LinkageError failure) {
      return fail(failure);
    } finally {
      streams.out().flush();
      streams.err().flush();
    }
  }

  private CommandLine commandLine() {
    return new CommandLine(this)
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(streams.out(), true, StandardCharsets.UTF_8))
        .setErr(new PrintWriter(streams.err(), true, StandardCharsets.UTF_8))
        .setColorScheme(
            CommandLine.Help.defaultColorScheme(
                streams.ink().colour() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
        .setExecutionStrategy(
            parsed ->
                json && parsed.hasSubcommand()
                    ? fail(
                        new InputError(
                            null, "--json goes after prove or check, or stands without a command"))
                    : new CommandLine.RunLast().execute(parsed))
        .setExecutionExceptionHandler((failure, command, parsed) -> fail(failure))
        .setParameterExceptionHandler(
            (bad, arguments) -> {
              String command = bad.getCommandLine().getCommandSpec().qualifiedName();
              streams.complain(
                  command + ": " + bad.getMessage() + "\nTry `" + command + " --help`.");
              return REJECTED;
            });
  }

  private int fail(Throwable failure) {
    streams.report(failure);
    return REJECTED;
  }

  @Override
  public Streams streams() {
    return streams;
  }

  @Override
  public Deadline deadline(Duration timeout) {
    return Deadline.after(timeout.minus(age.get()));
  }

  @Override
  public Integer call() {
    if (json) {
      try (JsonServer server =
          new JsonServer(streams.in(), streams::emit, streams::complain, streams.ink().ascii())) {
        return server.run(file, stateFolder) ? 0 : REJECTED;
      }
    }
    Input input = file == null ? null : Input.read(file);
    try (Repl repl = new Repl(streams)) {
      return repl.run(input, stateFolder) ? 0 : REJECTED;
    }
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "inkhorn "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(development build)")
      };
    }
  }
}
