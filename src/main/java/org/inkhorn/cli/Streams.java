package org.inkhorn.cli;

import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.inkhorn.render.Ink;

/**
 * What a run reads and writes. Text is UTF-8, whatever the locale.
 *
 * @param device what standard input and output are both attached to
 */
record Streams(InputStream in, PrintStream out, PrintStream err, Device device, Ink ink) {
  /** A dumb terminal gets a prompt, but no editing and no cursor movement. */
  enum Device {
    PIPE,
    DUMB_TERMINAL,
    TERMINAL
  }

  static Streams ofProcess() {
    Device device =
        !hasTerminal()
            ? Device.PIPE
            : String.valueOf(System.getenv("TERM")).matches("dumb.*|")
                ? Device.DUMB_TERMINAL
                : Device.TERMINAL;
    boolean colour =
        device == Device.TERMINAL && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    return new Streams(
        System.in,
        utf8(java.io.FileDescriptor.out),
        utf8(java.io.FileDescriptor.err),
        device,
        colour ? Ink.COLOUR : Ink.PLAIN);
  }

  private static PrintStream utf8(java.io.FileDescriptor descriptor) {
    return new PrintStream(
        new BufferedOutputStream(new java.io.FileOutputStream(descriptor)),
        true,
        StandardCharsets.UTF_8);
  }

  @SuppressWarnings(
      "SystemConsoleNull") // Java 17 has nothing better, and later ones are asked below.
  private static boolean hasTerminal() {
    java.io.Console console = System.console();
    try {
      // From Java 22 there may be a console without a terminal.
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  /** Prints a text and a line end, or nothing if the text is empty. */
  void say(String text) {
    if (!text.isEmpty()) {
      out.print(text + "\n");
    }
  }

  void complain(String text) {
    err.print(text + "\n");
  }
}
