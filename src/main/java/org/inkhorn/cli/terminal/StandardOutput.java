package org.inkhorn.cli.terminal;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Prints UTF-8, and remembers why a write failed, which a plain {@link PrintStream} forgets. */
public final class StandardOutput extends PrintStream {
  /** Ends a command whose output has nowhere to go. {@link org.inkhorn.cli.Main} says why. */
  static final class Unwritable extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Watched watched;

  public StandardOutput(OutputStream out) {
    this(new Watched(out));
  }

  private StandardOutput(Watched watched) {
    super(watched, true, StandardCharsets.UTF_8);
    this.watched = watched;
  }

  /** The system's words for the failure. */
  public String reason() {
    return Objects.requireNonNullElse(watched.reason, "the write failed");
  }

  /**
   * Whether the reader has gone, as {@code head} does. Java gives no error number, and the words
   * are in the user's language, so they are compared with those for a pipe that is broken here.
   */
  public boolean isClosedPipe() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
    } catch (IOException broken) {
      if (reason().equals(broken.getMessage())) {
        return true;
      }
    }
    // On Windows, Java's own pipes are sockets, and fail in other words.
    return reason().startsWith("The pipe ");
  }

  private static final class Watched extends FilterOutputStream {
    private volatile @Nullable String reason;

    Watched(OutputStream out) {
      super(out);
    }

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int start, int length) throws IOException {
      try {
        out.write(bytes, start, length);
      } catch (IOException failure) {
        reason = failure.getMessage();
        throw failure;
      }
    }
  }
}
