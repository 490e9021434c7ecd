package org.inkhorn.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import java.util.stream.Stream;
import org.inkhorn.cli.terminal.StandardOutput;
import org.inkhorn.cli.terminal.Streams;
import org.inkhorn.render.text.TextStyle;

/** One run of the command line, in this process. */
record Invocation(int code, String out, String err) {
  /** Never the user's own, nor that of an earlier run of the tests. */
  static final Path STATE = Path.of("target", "test-state", UUID.randomUUID().toString());

  static Invocation of(Object... arguments) {
    return typing("", arguments);
  }

  static Invocation typing(String input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        run(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), out, err, arguments);
    return new Invocation(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  static int run(InputStream in, OutputStream out, OutputStream err, Object... arguments) {
    Streams streams =
        new Streams(
            in,
            new StandardOutput(out),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            Streams.Device.PIPE,
            TextStyle.PLAIN);
    return new Main(streams, () -> Duration.ZERO, STATE)
        .run(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
  }

  String lastLine() {
    return out.lines().reduce("", (earlier, later) -> later);
  }
}
