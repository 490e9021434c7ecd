package org.inkhorn.cli.commands;

import org.inkhorn.cli.terminal.StateFolder;
import org.inkhorn.cli.terminal.Streams;
import org.inkhorn.server.lsp.LspServer;
import picocli.CommandLine;

/** {@code inkhorn lsp}. */
@CommandLine.Command(
    name = "lsp",
    description = "Serve an editor by the Language Server Protocol, on standard input and output.")
public final class LspCommand extends Subcommand {
  @CommandLine.Option(
      names = "--stdio",
      description = "Changes nothing. Some editors pass it to every server.")
  boolean stdio;

  @CommandLine.Option(names = "--clientProcessId", hidden = true)
  long clientProcessId;

  @Override
  public Integer call() {
    if (streams().device() != Streams.Device.PIPE) {
      streams()
          .complain(
              "inkhorn lsp waits for an editor, which should start it: see docs/editors.md."
                  + " Ctrl-D ends it.");
    }
    return new LspServer(streams().in(), streams().out(), StateFolder.path()).run();
  }
}
