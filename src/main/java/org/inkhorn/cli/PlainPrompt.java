package org.inkhorn.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.inkhorn.syntax.Commands;
import org.inkhorn.syntax.InputError;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/** Reads lines from a pipe or a dumb terminal. */
final class PlainPrompt implements Prompt {
  private final Streams streams;
  private final BufferedReader in;

  PlainPrompt(Streams streams, Runnable interrupt) {
    this.streams = streams;
    this.in = new BufferedReader(new InputStreamReader(streams.in(), StandardCharsets.UTF_8));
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
    for (boolean more = Commands.isIncomplete(line); more && (line = line(LATER_LINE)) != null; ) {
      text.append('\n').append(line);
      more = !line.contains(".") || Commands.isIncomplete(text.toString());
    }
    return Optional.of(text.toString());
  }

  private @Nullable String line(String prompt) {
    if (streams.device() != Streams.Device.PIPE) {
      streams.out().print(prompt);
      streams.out().flush();
    }
    try {
      return in.readLine();
    } catch (IOException failure) {
      throw new InputError(null, "standard input cannot be read (" + failure.getMessage() + ")");
    }
  }

  @Override
  public void close() {}
}
