package org.inkhorn.cli.commands;

import java.time.Duration;
import org.inkhorn.tactic.builtin.AutoTactic;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The {@code --timeout} option. */
final class Timeout {
  @CommandLine.Option(
      names = "--timeout",
      paramLabel = "S",
      converter = Seconds.class,
      description =
          "Seconds for each file, all its goals together (default: "
              + AutoTactic.DEFAULT_SECONDS
              + ").")
  Duration time = Duration.ofSeconds(AutoTactic.DEFAULT_SECONDS);

  /** Takes the option, if it is given. False if its value is bad. */
  boolean read(PlainArguments arguments) {
    String text = arguments.options().get("--timeout");
    Duration given = text == null ? time : parse(text);
    time = given == null ? time : given;
    return given != null;
  }

  private static @Nullable Duration parse(String text) {
    return text.matches("\\d*\\.?\\d+") && Double.parseDouble(text) > 0
        ? Duration.ofMillis((long) (Double.parseDouble(text) * 1000))
        : null;
  }

  /** Reads a positive number of seconds. */
  static final class Seconds implements CommandLine.ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      Duration time = parse(text);
      if (time == null) {
        throw new CommandLine.TypeConversionException(
            "'" + text + "' is not a positive number of seconds");
      }
      return time;
    }
  }
}
