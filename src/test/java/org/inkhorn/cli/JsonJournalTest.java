package org.inkhorn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonJournalTest {
  @TempDir Path folder;

  private static Invocation send(Path file, String... commands) {
    String requests =
        Stream.of(commands)
            .map(command -> "{\"command\": \"" + command + "\"}\n")
            .collect(Collectors.joining());
    return Invocation.typing(requests, "--json", file);
  }

  @Test
  void workWaitsUnannouncedUntilAProgramOrAPersonAsksForIt() throws IOException {
    Path file = Files.writeString(folder.resolve("m.ih"), "theorem t: x * x >= 0.\n");
    Invocation before = send(file, "");
    send(file, "cases x > 0", "valid\\nnonsense");
    assertThat(send(file, "")).isEqualTo(before);
    assertThat(Invocation.typing("resume list", file).out()).contains("as far as: cases x > 0");
    assertThat(send(file, "resume\\nnonsense").out()).contains("error");
    assertThat(send(file, "resume").out()).contains("\"state\":1", "Goal 1 of 2 in t, case yes");
  }
}
