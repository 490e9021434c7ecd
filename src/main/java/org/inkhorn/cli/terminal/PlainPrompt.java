package org.inkhorn.cli.terminal;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.Optional;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Sources;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/** Reads lines from a pipe or a dumb terminal. */
final class PlainPrompt implements Prompt {
  private final Streams streams;
  private @Nullable BufferedReader in;

  PlainPrompt(Streams streams, Runnable interrupt) {
    this.streams = streams;

    if (streams.device() != Streams.Device.PIPE) {
      Signals.register("INT", interrupt);
    }
  }

  @Override
  public Optional<String> read() {
    String line = line(FIRST_LINE);
    if (line == null) {
      return Optional.empty();
    }
    StringBuilder text = new StringBuilder(line);
    for (boolean more = CommandSplitter.isIncomplete(line);
        more && (line = line(LATER_LINE)) != null; ) {
      text.append('\n').append(line);
      more = !line.contains(".") || CommandSplitter.isIncomplete(text.toString());
    }
    return Optional.of(text.toString());
  }

  private @Nullable String line(String prompt) {
    if (streams.device() != Streams.Device.PIPE) {
      streams.out().print(prompt);
      streams.out().flush();
    }
    try {
      if (in == null) {
        in = Sources.lines(streams.in());
      }
      return in.readLine();
    } catch (IOException failure) {
      throw new InputError(null, "standard input cannot be read (" + failure.getMessage() + ")");
    }
  }
}
