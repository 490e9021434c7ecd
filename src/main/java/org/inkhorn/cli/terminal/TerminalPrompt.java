package org.inkhorn.cli.terminal;

import java.io.IOError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.workspace.state.State;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** Reads with JLine: editing, history and completion. */
final class TerminalPrompt implements Prompt {
  /**
   * JLine logs what it cannot do, such as write the history, and carries on. Held, or the level is
   * forgotten.
   */
  private static final Logger JLINE_LOG = Logger.getLogger("org.jline");

  private final Terminal terminal;
  private final LineReader reader;

  TerminalPrompt(Supplier<State> state, Runnable interrupt, TextStyle style) throws IOException {
    JLINE_LOG.setLevel(Level.OFF);
    terminal =
        TerminalBuilder.builder()
            .system(true)
            .provider("jni")
            .encoding(StandardCharsets.UTF_8)
            .dumb(true)
            .build();
    terminal.handle(Terminal.Signal.INT, signal -> interrupt.run());
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .appName("inkhorn")
            .parser(new WholeCommands())
            .highlighter(style.colour() ? new InputColours() : new DefaultHighlighter())
            .completer(new Completion(state))
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.INSERT_TAB, true)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, LATER_LINE)
            .variable(LineReader.HISTORY_FILE, StateFolder.path().resolve("history"))
            .build();
    if (!style.colour()) {
      Stream.of(
              LineReader.COMPLETION_STYLE_STARTING,
              LineReader.COMPLETION_STYLE_DESCRIPTION,
              LineReader.COMPLETION_STYLE_LIST_BACKGROUND,
              LineReader.COMPLETION_STYLE_BACKGROUND)
          .forEach(name -> reader.setVariable(name, ""));
    }
  }

  @Override
  public Optional<String> read() {
    try {
      return Optional.of(reader.readLine(FIRST_LINE));
    } catch (UserInterruptException lineDropped) {
      return Optional.of("");
    } catch (EndOfFileException | IOError end) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    try {
      terminal.close();
    } catch (IOException terminalIsGone) {
      // There is nothing left to restore.
    }
  }

  /** Asks for more lines until a declaration has its full stop, and splits words for completion. */
  private static final class WholeCommands extends DefaultParser {
    WholeCommands() {
      setEscapeChars(null);
      setQuoteChars(new char[] {'"'});
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
      if (context == ParseContext.ACCEPT_LINE && CommandSplitter.isIncomplete(line)) {
        throw new EOFError(-1, -1, "the full stop is missing");
      }
      return super.parse(line, cursor, context);
    }

    @Override
    public boolean isDelimiterChar(CharSequence buffer, int position) {
      return super.isDelimiterChar(buffer, position) || "(),".indexOf(buffer.charAt(position)) >= 0;
    }
  }
}
