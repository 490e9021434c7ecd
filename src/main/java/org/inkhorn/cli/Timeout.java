package org.inkhorn.cli;

import java.time.Duration;
import org.inkhorn.tactic.Search;
import picocli.CommandLine;

/** The {@code --timeout} option. */
final class Timeout {
  @CommandLine.Option(
      names = "--timeout",
      paramLabel = "S",
      converter = Seconds.class,
      description =
          "Seconds for each file, all its goals together (default: "
              + Search.DEFAULT_SECONDS
              + ").")
  Duration time = Duration.ofSeconds(Search.DEFAULT_SECONDS);

  /** Reads a positive number of seconds. */
  static final class Seconds implements CommandLine.ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      if (!text.matches("\\d*\\.?\\d+") || Double.parseDouble(text) == 0) {
        throw new CommandLine.TypeConversionException(
            "'" + text + "' is not a positive number of seconds");
      }
      return Duration.ofMillis((long) (Double.parseDouble(text) * 1000));
    }
  }
}
