package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.inkhorn.cli.commands.PlainArguments;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainArgumentsTest {
  private static PlainArguments read(String line) {
    return PlainArguments.of(List.of(line.split(" ")), "--timeout", "--export");
  }

  @Test
  void optionsMayStandAnywhere() {
    assertThat(read("a.ih --timeout 3 b.ml --export c.ih"))
        .isEqualTo(
            new PlainArguments(
                Map.of("--timeout", "3", "--export", "c.ih"), List.of("a.ih", "b.ml")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a --json",
        "a --timeout",
        "a --timeout=3",
        "a --timeout -3",
        "a --timeout 1 --timeout 2",
        "-- a",
        "-",
        "a --export --timeout 3",
        "a --memory 1G"
      })
  void anythingElseIsLeftToPicocli(String line) {
    assertThat(read(line)).isNull();
  }

  /** {@code --ascii} takes the line to picocli, and changes nothing in these messages. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "prove",
        "prove --timeout 0 a.ih",
        "prove --timeout soon a.ih",
        "prove absent.ih",
        "prove --export out.txt examples/mult.ih",
        "solve a.smt2 --timeout 1 b.smt2",
        "solve absent.smt2"
      })
  void aMistakeGetsTheSameMessageEitherWay(String line) {
    Invocation plain = Invocation.of((Object[]) line.split(" "));
    assertThat(plain.code()).isEqualTo(3);
    assertThat(plain).isEqualTo(Invocation.of((Object[]) (line + " --ascii").split(" ")));
  }
}
