package org.inkhorn.cli.commands;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.inkhorn.runtime.Threads;

/** Opens an address in the user's browser. Java's own way would need a desktop's libraries. */
final class Browser {
  private Browser() {}

  /** Does not wait, since some openers last as long as the browser does. */
  static void open(String address, Consumer<String> warn) {
    List<List<String>> commands =
        commands(
            address, System.getenv().getOrDefault("BROWSER", ""), System.getProperty("os.name"));
    Threads.inBackground(
        "browser",
        () -> {
          if (commands.stream().noneMatch(Browser::succeeds)) {
            warn.accept("No browser could be started; open the address yourself.");
          }
        });
  }

  /** By custom, {@code BROWSER} lists commands to try, in which %s stands for the address. */
  static List<List<String>> commands(String address, String browsers, String system) {
    List<List<String>> commands = new ArrayList<>();
    for (String browser : browsers.split(File.pathSeparator, -1)) {
      if (new File(browser).isFile()) {
        commands.add(List.of(browser, address));
      } else if (!browser.isBlank()) {
        String line = browser.strip() + (browser.contains("%s") ? "" : " %s");
        commands.add(Stream.of(line.split(" +")).map(w -> w.replace("%s", address)).toList());
      }
    }
    commands.add(
        system.startsWith("Windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
            : List.of(system.startsWith("Mac") ? "open" : "xdg-open", address));
    return commands;
  }

  private static boolean succeeds(List<String> command) {
    try {
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      process.getOutputStream().close();
      return process.waitFor() == 0;
    } catch (IOException | InterruptedException failed) {
      return false;
    }
  }
}
