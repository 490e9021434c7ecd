package org.inkhorn.cli.terminal;

import java.io.BufferedOutputStream;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.inkhorn.render.text.Failures;
import org.inkhorn.render.text.TextStyle;
import org.jline.terminal.impl.jni.JniTerminalProvider;
import org.jline.terminal.spi.SystemStream;

/**
 * What a run reads and writes. Text is UTF-8, or ASCII on a terminal of another locale.
 *
 * @param device what standard input and output are both attached to
 */
public record Streams(
    InputStream in, PrintStream out, PrintStream err, Device device, TextStyle ink) {
  /** A dumb terminal gets a prompt, but no editing and no cursor movement. */
  public enum Device {
    PIPE,
    DUMB_TERMINAL,
    TERMINAL
  }

  public static Streams ofProcess() {
    Device device =
        !hasTerminal()
            ? Device.PIPE
            : String.valueOf(System.getenv("TERM")).matches("dumb.*|")
                ? Device.DUMB_TERMINAL
                : Device.TERMINAL;
    if (device == Device.TERMINAL) {
      NativeTerminal.load();
    }
    boolean colour =
        device == Device.TERMINAL && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    return new Streams(
        System.in,
        new StandardOutput(new FileOutputStream(FileDescriptor.out)),
        utf8(FileDescriptor.err),
        device,
        new TextStyle(
            colour,
            device != Device.PIPE && !hasUtf8Locale(),
            device == Device.TERMINAL ? Streams::columns : TextStyle.PLAIN.width()));
  }

  public Streams inAscii() {
    return new Streams(in, out, err, device, ink.inAscii());
  }

  /** The launcher may replace the locale, and then passes on the user's. */
  private static boolean hasUtf8Locale() {
    String locale =
        Stream.of("LC_ALL", "LC_CTYPE", "LANG")
            .map(name -> System.getenv().getOrDefault(name, ""))
            .filter(value -> !value.isEmpty())
            .findFirst()
            .orElse("");
    return System.getProperty("inkhorn.locale", locale).matches("(?i).*utf-?8.*");
  }

  private static int columns() {
    try {
      int columns = new JniTerminalProvider().systemStreamWidth(SystemStream.Output);
      return columns > 0 ? columns : Integer.MAX_VALUE;
    } catch (RuntimeException | LinkageError unknown) {
      return Integer.MAX_VALUE;
    }
  }

  private static PrintStream utf8(FileDescriptor descriptor) {
    return new PrintStream(
        new BufferedOutputStream(new FileOutputStream(descriptor)), true, StandardCharsets.UTF_8);
  }

  @SuppressWarnings(
      "SystemConsoleNull") // Java 17 has nothing better, and later ones are asked below.
  private static boolean hasTerminal() {
    Console console = System.console();
    try {
      // From Java 22 there may be a console without a terminal.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  /** Prints a text and a line end, or nothing if the text is empty. */
  public void say(String text) {
    if (!text.isEmpty()) {
      emit(ink.fitted(text));
    }
  }

  /** Prints a line for a program to read, exactly as it is. Ends the command if that fails. */
  public void emit(String text) {
    out.print(text + "\n");
    if (out.checkError()) {
      throw new StandardOutput.Unwritable();
    }
  }

  /** Failed output is left for the end of the run, which reports it once. */
  public void report(Throwable failure) {
    if (!(failure instanceof StandardOutput.Unwritable)) {
      complain(Failures.located(failure));
    }
  }

  public void complain(String text) {
    err.print(ink.fitted(text) + "\n");
  }
}
