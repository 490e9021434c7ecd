package org.inkhorn.cli.commands;

import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import org.inkhorn.cli.terminal.StateFolder;
import org.inkhorn.server.web.WebServer;
import org.inkhorn.source.InputError;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** {@code inkhorn serve}. */
@CommandLine.Command(
    name = "serve",
    description = "Prove in a browser: the text on the left, and the goal on the right.")
public final class ServeCommand extends Subcommand {
  private static final int LAST_PORT = 65535;

  @CommandLine.Parameters(
      paramLabel = "PATH",
      arity = "0..1",
      description = "The folder to work in, or a file to open in its folder; by default, this one.")
  private Path path = Path.of(".");

  @CommandLine.Option(
      names = "--port",
      paramLabel = "N",
      description = "Listen on this port; 0 takes a free one. By default 4676, if that is free.")
  private @Nullable Integer port;

  @CommandLine.Option(
      names = "--no-browser",
      description = "Print the address, but do not open it.")
  private boolean noBrowser;

  @Override
  public Integer call() throws InterruptedException {
    if (port != null && (port < 0 || port > LAST_PORT)) {
      throw new InputError(null, "a port is a number from 0 to " + LAST_PORT);
    }
    OptionalInt wanted = port == null ? OptionalInt.empty() : OptionalInt.of(port);
    try (WebServer server = new WebServer(path, wanted, StateFolder.path(), streams()::complain)) {
      CountDownLatch interrupted = new CountDownLatch(1);
      Signals.register("INT", interrupted::countDown);
      streams().emit(server.address());
      streams().complain("Serving " + server.root() + " at that address. Ctrl-C stops.");
      if (!noBrowser) {
        Browser.open(server.address(), streams()::complain);
      }
      interrupted.await();
      return 0;
    }
  }
}
