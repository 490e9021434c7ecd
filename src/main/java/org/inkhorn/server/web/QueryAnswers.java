package org.inkhorn.server.web;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.render.picture.Picture;
import org.inkhorn.render.reply.ReplyText;
import org.inkhorn.render.text.TextStyle;
import org.inkhorn.server.document.check.Sentence;
import org.inkhorn.shell.GoalView;
import org.inkhorn.shell.Shell;
import org.inkhorn.source.Source;
import org.inkhorn.tactic.Engine;
import org.inkhorn.workspace.files.Session;
import org.inkhorn.workspace.interpreter.Keyword;
import org.inkhorn.workspace.state.State;

/**
 * What the REPL would print for a query in a script, such as {@code eval} or {@code tree}, which a
 * check skips. No query reads or writes a file.
 */
final class QueryAnswers implements AutoCloseable {
  private static final int MOST_KEPT = 32;

  /** What was printed, which is an error unless the query was {@code accepted}. */
  record Printed(String text, boolean accepted) {}

  private record Question(State state, String text, GoalView view) {
    @Override
    @SuppressWarnings("ReferenceEquality") // Comparing two states would take longer than asking.
    public boolean equals(Object other) {
      return other instanceof Question that
          && state == that.state
          && text.equals(that.text)
          && view == that.view;
    }

    @Override
    public int hashCode() {
      return text.hashCode();
    }
  }

  private final Engine engine;
  private final Map<Question, Printed> kept = new LinkedHashMap<>();

  QueryAnswers(Engine engine) {
    this.engine = engine;
  }

  /** Empty unless the sentence is a query that the check has reached. */
  Optional<Printed> to(Sentence sentence, GoalView view) {
    return Keyword.of(sentence.command())
        .filter(keyword -> keyword.kind() == Keyword.Kind.QUERY)
        .flatMap(query -> sentence.before())
        .map(state -> answer(new Question(state, sentence.command().cursor().rest(), view)));
  }

  private synchronized Printed answer(Question question) {
    Printed printed = kept.computeIfAbsent(question, this::ask);
    if (kept.size() > MOST_KEPT) {
      kept.remove(kept.keySet().iterator().next());
    }
    return printed;
  }

  private Printed ask(Question question) {
    Session session = new Session(engine);
    session.advance(question.state(), List.of());
    ReplyText wording = new ReplyText(TextStyle.PLAIN.viewing(question::view), false);
    List<String> lines = new ArrayList<>();
    Shell shell =
        new Shell(session, engine, Picture.EXPORTS, false, said -> lines.add(said.accept(wording)));
    boolean accepted = shell.enter(new Source(Shell.TYPED, question.text()), 1);
    return new Printed(String.join("\n", lines).stripTrailing(), accepted);
  }

  void stop() {
    engine.interrupt();
  }

  /** So that a query that was stopped is asked again. */
  synchronized void forget() {
    kept.clear();
  }

  @Override
  public void close() {
    engine.close();
  }
}
