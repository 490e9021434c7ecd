package org.inkhorn.cli.terminal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.inkhorn.shell.NextFiles;
import org.inkhorn.shell.NextWords;
import org.inkhorn.shell.Suggestion;
import org.inkhorn.tactic.Usage;
import org.inkhorn.workspace.state.State;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Gives JLine the words and files that may come next. */
public final class Completion implements Completer {
  private final Supplier<State> states;

  public Completion(Supplier<State> states) {
    this.states = states;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    List<String> before = line.words().subList(0, line.wordIndex());
    if (before.size() == 1 && new NextWords(states.get()).argument(before) == Usage.Argument.FILE) {
      boolean quoted = line.line().contains("\"");
      for (String path : files(line.word())) {
        boolean folder = path.endsWith("/");
        candidates.add(
            new Candidate(
                quoted ? path : "\"" + path + (folder ? "" : "\""),
                path,
                null,
                null,
                null,
                null,
                !folder));
      }
    } else {
      words(before).forEach(word -> candidates.add(new Candidate(word)));
    }
  }

  /** The words that may follow these. */
  public List<String> words(List<String> line) {
    return new NextWords(states.get()).after(line).stream().map(Suggestion::text).toList();
  }

  /** The folders, with a slash, and the input files, beside the path typed so far. */
  public static List<String> files(String typed) {
    return NextFiles.after(Path.of("."), typed);
  }
}
