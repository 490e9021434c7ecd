package org.inkhorn.server.document;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.Function;
import org.inkhorn.runtime.Deadline;
import org.inkhorn.server.document.check.Services;
import org.inkhorn.server.document.files.OpenFiles;
import org.inkhorn.tactic.Engine;
import org.inkhorn.tactic.Provers;
import org.inkhorn.workspace.interpreter.FileAccess;
import org.inkhorn.workspace.interpreter.Input;

/**
 * The documents that are open in one editor. They import each other's unsaved text, and a change to
 * one checks its users again. None of them writes a file. Threads may share this.
 */
public final class Documents implements AutoCloseable {
  private static final Duration STEP_LIMIT = Duration.ofSeconds(20);
  private static final int MOST_IDLE_ENGINES = 2;

  /** By where their paths lead. */
  private final Map<Path, Document> open = new ConcurrentHashMap<>();

  private final FileAccess disk;
  private final Services services;
  private final Publisher publisher = new Publisher(this::all);
  private final Deque<Engine> idleEngines = new ConcurrentLinkedDeque<>();
  private volatile boolean closed;

  /** Every file is read through {@code disk}, which must also allow an open one to be imported. */
  public Documents(FileAccess disk) {
    this(disk, STEP_LIMIT);
  }

  Documents(FileAccess disk, Duration stepLimit) {
    this.disk = disk;
    this.services =
        new Services(new OpenFiles(disk, file -> find(file).map(Document::text)), stepLimit);
    publisher.start();
  }

  /** Starts to check a text, in place of any that is open there. The file need not exist. */
  public Document open(Path path, int version, String text) {
    Path real = FileAccess.real(path);
    Document document =
        new Document(path, version, text, services, publisher::changed, () -> changed(real));
    Optional.ofNullable(open.put(real, document)).ifPresent(Document::close);
    changed(real);
    document.start();
    publisher.changed(document);
    return document;
  }

  public Optional<Document> find(Path path) {
    return Optional.ofNullable(open.get(FileAccess.real(path)));
  }

  public List<Document> all() {
    return open.values().stream().sorted(Comparator.comparing(Document::path)).toList();
  }

  /** Drops the unsaved text. Those who import the file go back to what is on disk. */
  public void close(Path path) {
    Path real = FileAccess.real(path);
    Document document = open.remove(real);
    if (document != null) {
      document.close();
      changed(real);
    }
  }

  /** A file was written, made or deleted. That means nothing while it is open. */
  public void changedOnDisk(Path path) {
    Path real = FileAccess.real(path);
    if (!open.containsKey(real)) {
      services.versions().changed(path.toAbsolutePath().normalize());
      changed(real);
    }
  }

  private void changed(Path real) {
    services.versions().changed(real);
    open.values().forEach(Document::filesChanged);
  }

  /**
   * The listener gets the snapshots of each document in order, on one thread. It may miss some, but
   * never the latest.
   */
  public void listen(Consumer<Snapshot> listener) {
    publisher.listen(listener);
  }

  /** The unsaved text of a file, or else what is on disk. Throws {@link InputError}. */
  public Input read(Path path) {
    return services.files().read(path);
  }

  /** What may be read, without the unsaved texts. */
  public FileAccess files() {
    return disk;
  }

  /**
   * Does some short work with a solver of its own, so that it waits for no check and no search.
   * Throws {@link Stopped} if the time runs out.
   */
  public <T> T query(Duration time, Function<Provers, T> work) {
    Engine engine = Objects.requireNonNullElseGet(idleEngines.poll(), this::newEngine);
    try {
      return engine.run(Deadline.after(time), work);
    } finally {
      if (closed || idleEngines.size() >= MOST_IDLE_ENGINES) {
        engine.close();
      } else {
        idleEngines.push(engine);
      }
    }
  }

  /** For long work that its caller can interrupt. The caller closes it. */
  public Engine newEngine() {
    return new Engine(news -> {});
  }

  @Override
  public void close() {
    closed = true;
    publisher.close();
    open.values().forEach(Document::close);
    open.clear();
    services.close();
    idleEngines.forEach(Engine::close);
  }
}
