package org.inkhorn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Standard output that cannot be written. */
class FailedOutputTest {
  private static final OutputStream FULL_DISK =
      new OutputStream() {
        @Override
        public void write(int b) throws IOException {
          throw new IOException("No space left on device");
        }
      };

  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private int run(String command, String input, OutputStream out) {
    return Invocation.run(
        new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, (Object[]) command.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "translate --to ih examples/mult.ih, ''",
    "check examples/mult-by-hand.ih, ''",
    "check --json examples/mult-by-hand.ih examples/counterexample.ih, ''",
    "prove examples/mult-by-hand.ih, ''",
    "prove examples/mult-by-hand.ih examples/counterexample.ih, ''",
    "solve, (declare-fun P (Int) Bool)(assert (P 0))(check-sat)",
    "examples/mult.ih, nonsense",
    "--ascii, 'goals\nnonsense'",
    "--json, {}",
    "tutorial --list, ''",
    "tutorial 1, ''",
    "completion, ''",
    "--help, ''",
    "--version, ''"
  })
  void aFullDiskIsAnErrorInEveryCommand(String command, String input) {
    assertThat(run(command, input, FULL_DISK)).isEqualTo(3);
    assertThat(err.toString(UTF_8))
        .isEqualTo("inkhorn: cannot write to standard output: No space left on device\n");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aClosedPipeEndsTheRunQuietly() throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
      assertThat(run("--ascii", "help\nnonsense\n", out)).isEqualTo(141);
    }
    assertThat(err.toString(UTF_8)).isEmpty();
  }
}
