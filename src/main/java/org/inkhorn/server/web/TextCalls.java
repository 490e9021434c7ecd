package org.inkhorn.server.web;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.inkhorn.server.document.Snapshot;
import org.inkhorn.server.document.text.Message;
import org.inkhorn.server.web.desk.Coursework;
import org.inkhorn.server.web.desk.Desk;
import org.inkhorn.server.web.desk.DiskWatch;
import org.inkhorn.server.web.desk.ExerciseSheet;
import org.inkhorn.server.web.desk.SharedText;
import org.inkhorn.server.web.desk.TextSaving;
import org.inkhorn.server.web.http.CallArguments;
import org.inkhorn.server.web.http.LoopbackServer.Call;
import org.inkhorn.server.web.http.RecordJson;
import org.inkhorn.source.Diagnostic;
import org.inkhorn.source.Sources;
import org.inkhorn.tutorial.PassCondition;

/** The calls that list, open, edit, follow and write texts. */
final class TextCalls {
  private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(1);
  private static final int LOOKS_IN_A_POLL = 20;

  record Opened(
      String path,
      String text,
      long version,
      boolean unsaved,
      boolean recovered,
      boolean changedOnDisk,
      boolean savable,
      String language,
      Optional<ExerciseSheet.Instructions> exercise,
      Optional<String> message) {}

  record Edited(
      long version, boolean unsaved, Optional<String> message, Optional<String> warning) {}

  record Running(int from, int to, String message) {}

  record Remark(int from, int to, Diagnostic.Severity severity, Message.Kind kind, String message) {
    static Remark of(Message message) {
      return new Remark(
          message.span().start(),
          message.span().end(),
          message.severity(),
          message.kind(),
          message.text());
    }
  }

  /** It has the {@code text} only if the page's version is another. */
  record Polled(
      long stamp,
      long version,
      Optional<String> text,
      boolean unsaved,
      boolean changedOnDisk,
      int checked,
      boolean done,
      List<Running> running,
      List<Remark> diagnostics,
      Optional<PassCondition.Mark> exercise) {}

  private final Desk desk;
  private final DiskWatch watch;
  private final Coursework coursework;
  private final News news;
  private final TextSaving saving;

  TextCalls(Desk desk, DiskWatch watch, Coursework coursework, News news) {
    this.desk = desk;
    this.watch = watch;
    this.coursework = coursework;
    this.news = news;
    this.saving = new TextSaving(desk);
  }

  Map<String, Call> table() {
    return Map.of(
        "files",
        arguments -> files(),
        "open",
        this::open,
        "poll",
        this::poll,
        "setAside",
        this::setAside,
        "edit",
        announced(this::edit),
        "revert",
        announced(this::revert),
        "save",
        announced(this::save),
        "export",
        announced(this::export));
  }

  private Call announced(Call call) {
    return arguments -> {
      try {
        return call.answer(arguments);
      } finally {
        news.announce();
      }
    };
  }

  private SharedText text(CallArguments arguments) {
    return desk.text(arguments.string("path"));
  }

  private Object files() throws IOException {
    return RecordJson.of(desk.menu(), Map.of("tutorials", coursework.lessons()));
  }

  private Opened open(CallArguments arguments) {
    SharedText text = desk.open(arguments.string("path"), arguments.flag("create"));
    return opened(text, unlessEmpty(text.takeNotice()));
  }

  private Opened revert(CallArguments arguments) {
    SharedText text = text(arguments);
    return opened(text, text.revert());
  }

  private Opened opened(SharedText text, Optional<String> message) {
    SharedText.Standing now = text.standing();
    return new Opened(
        text.name(),
        now.snapshot().text(),
        now.version(),
        now.unsaved(),
        text.isRecovered(),
        now.changedOnDisk(),
        text.isSavable(),
        Sources.extension(now.snapshot().path()),
        coursework.instructions(text),
        message);
  }

  private Edited edit(CallArguments arguments) {
    SharedText text = text(arguments);
    // The version in the answer must be that of this edit, and not of another tab's next one.
    synchronized (text) {
      Optional<String> message =
          text.edit(arguments.number("version"), arguments.string("text"), arguments.flag("force"));
      SharedText.Standing now = text.standing();
      return new Edited(now.version(), now.unsaved(), message, unlessEmpty(text.draftFailure()));
    }
  }

  private Object setAside(CallArguments arguments) {
    return Map.of("message", text(arguments).setAside(arguments.string("text")));
  }

  private Polled poll(CallArguments arguments) throws InterruptedException {
    SharedText text = text(arguments);
    long seen = arguments.number("seen");
    long version = arguments.number("version");
    long stamp = seen;
    for (int looks = 0; stamp == seen && looks < LOOKS_IN_A_POLL; looks++) {
      if (watch.look()) {
        news.announce();
      }
      stamp = news.await(seen, BETWEEN_LOOKS);
    }
    SharedText.Standing now = text.standing();
    Snapshot snapshot = now.snapshot();
    return new Polled(
        stamp,
        now.version(),
        now.version() == version ? Optional.empty() : Optional.of(snapshot.text()),
        now.unsaved(),
        now.changedOnDisk(),
        snapshot.checkedUpTo(),
        snapshot.isChecked(),
        snapshot.progress().stream()
            .map(work -> new Running(work.span().start(), work.span().end(), work.news()))
            .toList(),
        snapshot.messages().stream().map(Remark::of).toList(),
        coursework.mark(text, snapshot));
  }

  private TextSaving.Written save(CallArguments arguments) {
    SharedText text = text(arguments);
    String name = arguments.has("to") ? arguments.string("to") : text.name();
    return saving.save(text, arguments.number("version"), name, arguments.flag("force"));
  }

  private TextSaving.Written export(CallArguments arguments) {
    SharedText text = text(arguments);
    TextSaving.Written written =
        saving.export(
            text.at(arguments.number("version")), arguments.string("to"), arguments.flag("force"));
    coursework.noteExport(text);
    return written;
  }

  private static Optional<String> unlessEmpty(String sentence) {
    return Optional.of(sentence).filter(words -> !words.isEmpty());
  }
}
