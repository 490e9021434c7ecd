package org.inkhorn.server.lsp;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.eclipse.lsp4j.Command;
import org.inkhorn.server.lsp.protocol.ProtocolErrors;

/** What {@code workspace/executeCommand} can do. Each takes one {@link CommandArgument}. */
enum ServerCommand {
  STOP,
  RETRY,
  MARK,
  APPLY;

  static List<String> ids() {
    return Arrays.stream(values()).map(ServerCommand::id).toList();
  }

  static ServerCommand withId(String id) {
    int index = ids().indexOf(id);
    if (index < 0) {
      throw ProtocolErrors.invalid(
          "there is no command " + id + "; there are " + String.join(", ", ids()));
    }
    return values()[index];
  }

  String id() {
    return "inkhorn." + name().toLowerCase(Locale.ROOT);
  }

  Command titled(String title, CommandArgument argument) {
    return new Command(title, id(), List.of(argument));
  }
}
