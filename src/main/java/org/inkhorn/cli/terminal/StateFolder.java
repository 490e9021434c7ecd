package org.inkhorn.cli.terminal;

import java.nio.file.Path;
import java.util.Map;

/** Where Inkhorn keeps what it remembers between runs. */
public final class StateFolder {
  private StateFolder() {}

  /** It may not exist yet. */
  public static Path path() {
    Map<String, String> environment = System.getenv();
    String state = environment.getOrDefault("XDG_STATE_HOME", "");
    Path folder =
        state.isEmpty()
            ? Path.of(
                environment.getOrDefault("HOME", System.getProperty("user.home")),
                ".local",
                "state")
            : Path.of(state);
    return folder.resolve("inkhorn");
  }
}
