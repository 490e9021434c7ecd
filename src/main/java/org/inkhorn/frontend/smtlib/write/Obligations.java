package org.inkhorn.frontend.smtlib.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.inkhorn.logic.Term;
import org.inkhorn.smt.ForwardingSolver;
import org.inkhorn.smt.Solver;
import org.inkhorn.source.InputError;

/**
 * Asks another solver, and keeps each question as a file. Nothing rests on the answer {@code sat},
 * so those are left out.
 */
public final class Obligations extends ForwardingSolver {
  private final Path folder;
  private final AtomicInteger written;

  private Obligations(Path folder, AtomicInteger written, Solver solver) {
    super(solver);
    this.folder = folder;
    this.written = written;
  }

  /** Throws {@link InputError} unless the folder is new or empty: two runs must not mix. */
  public static Supplier<Solver> writtenTo(Path folder, Supplier<Solver> solvers) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputError(null, folder + ": this is a file, not a folder");
    }
    try (Stream<Path> files =
        Files.list(Files.isDirectory(folder) ? folder : Files.createDirectories(folder))) {
      if (files.findAny().isPresent()) {
        throw new InputError(
            null, folder + ": the folder for the obligations must be new or empty");
      }
    } catch (IOException failure) {
      throw unwritable(folder, failure);
    }
    AtomicInteger written = new AtomicInteger();
    return () -> new Obligations(folder, written, solvers.get());
  }

  @Override
  public Answer check(List<Term> formulas) {
    Answer answer = super.check(formulas);
    if (answer != Answer.SAT) {
      Path file =
          folder.resolve(String.format(Locale.ROOT, "%06d.smt2", written.incrementAndGet()));
      try {
        Files.writeString(
            file,
            "(set-info :status "
                + (answer == Answer.UNSAT ? "unsat" : "unknown")
                + ")\n"
                + SmtLibWriter.query(formulas));
      } catch (IOException failure) {
        throw unwritable(file, failure);
      }
    }
    return answer;
  }

  private static InputError unwritable(Path path, IOException failure) {
    return new InputError(null, path + ": cannot be written (" + failure.getMessage() + ")");
  }

  @Override
  public boolean audits() {
    return true;
  }
}
