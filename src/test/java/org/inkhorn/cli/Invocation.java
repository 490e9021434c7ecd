package org.inkhorn.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.stream.Stream;
import org.inkhorn.render.Ink;

/** One run of the command line, in this process. */
record Invocation(int code, String out, String err) {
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
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            Streams.Device.PIPE,
            Ink.PLAIN);
    return new Main(streams, () -> Duration.ZERO)
        .run(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
  }

  String lastLine() {
    return out.lines().reduce("", (earlier, later) -> later);
  }
}
