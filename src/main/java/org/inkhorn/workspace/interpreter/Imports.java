package org.inkhorn.workspace.interpreter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inkhorn.frontend.Frontend;
import org.inkhorn.frontend.Problem;
import org.inkhorn.frontend.smtlib.Smt2Frontend;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.syntax.scope.Scope;
import org.inkhorn.tactic.Provers;
import org.inkhorn.workspace.state.AssumptionCheck;
import org.inkhorn.workspace.state.FailedStep;
import org.inkhorn.workspace.state.ImportKey;
import org.inkhorn.workspace.state.Result;
import org.inkhorn.workspace.state.State;
import org.inkhorn.workspace.state.Statement;
import org.inkhorn.workspace.state.Transition;
import org.jspecify.annotations.Nullable;

/** Reads a file on its own, once, and joins what it establishes to the importing state. */
public final class Imports {
  private static final int DEEPEST = 200;

  /** Heads the files being read during a trial. It is no script, so no further trial starts. */
  private static final Path ON_TRIAL = Path.of("");

  /**
   * Likewise, where the equations of SMT-LIB files are axioms: in a trial, or in an old journal.
   */
  public static final Path WITH_AXIOMS = Path.of(".");

  /** Likewise, where translated types are also taken for earlier ones. */
  private static final Path WITH_AXIOMS_AND_SHARED_TYPES = Path.of("..");

  /** How far a script gets if none of its commands is refused. */
  private static final int WHOLE = Integer.MAX_VALUE;

  private final Provers provers;
  private final FileAccess files;
  private final List<Path> reading;
  private final @Nullable Place place;
  private final Interpreter.Proofs proofs;

  Imports(
      Provers provers,
      FileAccess files,
      List<Path> reading,
      @Nullable Place place,
      Interpreter.Proofs proofs) {
    this.files = files;
    this.proofs = proofs;
    this.provers = provers;
    this.reading = reading;
    this.place = place;
  }

  Transition bring(State state, Path folder, Declaration.Import wanted) {
    if (StandardLibrary.isMeantBy(wanted.path(), folder, files)) {
      State library = StandardLibrary.load(wanted.path(), place);
      State module = wanted.prefix().isEmpty() ? library : qualified(library, wanted.prefix());
      return new Transition(join(state, module), new Transition.Imported(wanted.path(), module));
    }
    Path file = Input.resolve(folder, wanted.path(), place);
    ImportKey key = new ImportKey(Input.identity(file), wanted.prefix());
    if (reading.contains(key.file())) {
      throw new InputError(
          place,
          "the imports form a cycle: "
              + Stream.concat(
                      reading.stream().dropWhile(path -> !path.equals(key.file())),
                      Stream.of(key.file()))
                  .map(path -> String.valueOf(path.getFileName()))
                  .collect(Collectors.joining(" imports ")));
    }
    if (reading.size() >= DEEPEST) {
      throw new InputError(place, "imports are nested more than " + DEEPEST + " deep");
    }
    State module = state.modules().get(key);
    if (module == null) {
      Input input = input(file);
      module =
          (input.frontend().isPresent()
                  ? withFunctions(translate(input, state, wanted.prefix()))
                  : new Imports(
                          ScriptSteps.reading(input, provers, files), files, reading, place, proofs)
                      .read(input, state, wanted.prefix(), unused -> {}))
              .noting(input.frontend().map(Frontend::notesOnImport).orElse(List.of()));
    }
    State arriving = ImportedCopies.apart(state, module);
    return new Transition(
        join(state, arriving)
            .hiding(hidden(state, arriving, wanted.path()))
            .remembering(module.modules())
            .remembering(Map.of(key, module)),
        new Transition.Imported(wanted.path(), module));
  }

  private Input input(Path file) {
    try {
      return files.read(file);
    } catch (InputError error) {
      throw error.place().isPresent() ? error : new InputError(place, error.problem());
    }
  }

  /** What the file alone establishes. It shares only imports and datatypes with the importer. */
  State read(Input input, State importer, String prefix, Consumer<State> reached) {
    if (input.frontend().isPresent()) {
      ForeignImport read = translate(input, importer, prefix);
      return stateOf(read.problem(), read.scope());
    }
    List<Path> deeper = new ArrayList<>(reading);
    deeper.add(Input.identity(input.file()));
    Interpreter interpreter = new Interpreter(provers, input.folder(), deeper, files, proofs);
    State state =
        State.EMPTY.declaring(importer.scope().forImport(prefix)).remembering(importer.modules());
    for (CommandSplitter commands = new CommandSplitter(input.source()); commands.hasNext(); ) {
      state = interpreter.run(state, commands.next()).state();
      reached.accept(state);
    }
    return prefix.isEmpty() ? state : AssumptionCheck.of(qualified(state, prefix), provers);
  }

  /** Only on import: a file that is given to {@code prove} does not wait for these lemmas. */
  private State withFunctions(ForeignImport read) {
    return stateOf(read.problem(), read.scope())
        .knowing(ImportedFunctions.lemmas(read.problem().functions(), read.scope(), provers));
  }

  private ForeignImport translate(Input input, State importer, String prefix) {
    Frontend usual = input.frontend().orElseThrow();
    Frontend frontend =
        usual instanceof Smt2Frontend && !reading.isEmpty()
            ? Smt2Frontend.earlierReader(input.source())
                .filter(unused -> needsAxioms())
                .orElse(usual)
            : usual;
    Scope outer = importer.scope();
    ForeignImport read = ForeignImport.of(frontend, input.source(), outer, prefix);
    if (read.mayShareTypes() && needsSharedTypes()) {
      read = read.sharingTypes(input.file());
    } else {
      read = read.apart(frontend, input.source(), prefix);
    }
    // OCaml's constructors cannot pass for variables, and its built-in types take no prefix.
    return new ForeignImport(
        read.problem(),
        usual instanceof Smt2Frontend && !outer.theory().datatypes().isEmpty()
            ? read.scope().renamingShared(outer, name -> prefix + unprefixed(name, importer))
            : read.scope(),
        outer);
  }

  /**
   * Format 1 took a translated type for an earlier one that was declared alike. A script that loads
   * only in that reading keeps it, so the outermost script is first tried with the types apart.
   */
  private boolean needsSharedTypes() {
    return reading.indexOf(WITH_AXIOMS_AND_SHARED_TYPES) == 0
        || (isWithinScript() && progress(ON_TRIAL) < WHOLE && progress(WITH_AXIOMS) < WHOLE);
  }

  /**
   * Equations were once read as axioms. A script that gets further in that reading keeps it, so a
   * fault in one command does not undo the proofs before it.
   */
  private boolean needsAxioms() {
    List<Path> earlier = List.of(WITH_AXIOMS, WITH_AXIOMS_AND_SHARED_TYPES);
    if (!isWithinScript()) {
      return earlier.contains(reading.get(0));
    }
    int usual = progress(ON_TRIAL);
    return usual < WHOLE && earlier.stream().anyMatch(trial -> progress(trial) > usual);
  }

  private boolean isWithinScript() {
    return !reading.isEmpty() && files.isFile(reading.get(0));
  }

  /** How many commands of the outermost script are accepted, before the first that is not. */
  private int progress(Path trial) {
    AtomicInteger accepted = new AtomicInteger();
    try {
      Input outermost = files.read(reading.get(0));
      new Imports(
              ScriptSteps.reading(outermost, provers, files),
              files,
              List.of(trial),
              null,
              Interpreter.Proofs.REPLAYED)
          .read(outermost, State.EMPTY, "", unused -> accepted.incrementAndGet());
      return WHOLE;
    } catch (InputError | FailedStep refused) {
      return accepted.get();
    }
  }

  /** A shared datatype has the prefix of the import that first brought it. */
  private static String unprefixed(String name, State importer) {
    return name.substring(
        importer.modules().keySet().stream()
            .map(ImportKey::prefix)
            .filter(name::startsWith)
            .mapToInt(String::length)
            .max()
            .orElse(0));
  }

  private static State stateOf(Problem problem, Scope scope) {
    return State.EMPTY
        .declaring(scope)
        .noting(problem.notes())
        .assumingAtAllSorts(problem.polymorphic())
        .knowing(
            problem.assumptions().stream()
                .map(
                    c -> Result.Established.of(Theorem.assume(c), Result.Origin.ASSUMED, List.of()))
                .toList())
        .asking(
            problem.goals().stream()
                .map(goal -> Statement.of(List.of(goal), false, null))
                .toList());
  }

  private static State qualified(State state, String prefix) {
    List<Statement> open = state.open().stream().map(each -> each.imported(prefix)).toList();
    Map<Theorem, String> hidden = new HashMap<>(state.provisos().hidden());
    hidden.replaceAll((theorem, name) -> prefix + name);
    Map<String, Theorem> borrowed = new LinkedHashMap<>();
    state.borrowed().forEach((name, theorem) -> borrowed.put(prefix + name, theorem));
    return State.EMPTY
        .borrowing(borrowed)
        .hiding(hidden)
        .splitting(state.splitNames().stream().map(name -> prefix + name).toList())
        .declaring(state.scope().prefixed(prefix))
        .noting(state.notes())
        .warning(state.warnings())
        .assumingAtAllSorts(
            state.provisos().polymorphic().stream().map(name -> prefix + name).toList())
        .defining(State.EMPTY.tactics().plus(state.tactics(), prefix))
        .remembering(state.modules())
        .knowing(
            state.results().stream().map(result -> result.named(prefix + result.name())).toList())
        .asking(open);
  }

  /** A claim that arrives by two routes is one claim, and is settled if either route settled it. */
  private State join(State state, State module) {
    Set<String> assumed = assumed(state);
    Set<String> alsoAssumed = assumed(module);
    Set<String> names = state.names();
    for (String name : module.names()) {
      if (names.contains(name) && assumed.contains(name) != alsoAssumed.contains(name)) {
        throw clash(name);
      }
    }
    requireNoneSplit(state, module);
    requireNoneSplit(module, state);
    Map<String, Claim> claims = new HashMap<>();
    state.results().stream()
        .filter(result -> result.origin() != Result.Origin.IMPORTED)
        .forEach(result -> claims.put(result.name(), result.claim()));
    Set<String> settled = Set.copyOf(claims.keySet());
    state.open().forEach(s -> s.claims().forEach(claim -> claims.put(claim.name(), claim)));
    State joined =
        state
            .declaring(state.scope().plus(module.scope(), place))
            .splitting(module.splitNames())
            .noting(module.notes())
            .warning(module.warnings().stream().filter(w -> !state.warnings().contains(w)).toList())
            .assumingAtAllSorts(module.provisos().polymorphic())
            .defining(state.tactics().plus(module.tactics(), ""));
    List<Result> results =
        module.results().stream()
            .filter(
                r ->
                    r.origin() == Result.Origin.IMPORTED
                        ? !names.contains(r.name())
                        : !isKnown(r.claim(), claims) || !settled.contains(r.name()))
            .toList();
    Set<String> arriving = results.stream().map(Result::name).collect(Collectors.toSet());

    for (Statement statement : state.open()) {
      if (statement.claims().stream().allMatch(claim -> arriving.contains(claim.name()))) {
        joined = joined.without(statement);
      }
    }
    List<Statement> open = new ArrayList<>();
    for (Statement statement : module.open()) {
      statement.imported("").only(claim -> !isKnown(claim, claims)).ifPresent(open::add);
    }
    return joined.borrowing(module.borrowed()).knowing(results).asking(open);
  }

  /**
   * Proofs in the module still rest on its own theorems, where the state has others of their names.
   * One that owes a sorry must not be taken for its namesake, which may owe none.
   */
  private static Map<Theorem, String> hidden(State state, State module, String path) {
    Map<Theorem, String> hidden = new HashMap<>(module.provisos().hidden());
    module
        .lemmas()
        .forEach(
            (name, theorem) -> {
              if (state.hasName(name)) {
                hidden.put(theorem, theorem.sorries().isEmpty() ? name : name + " of " + path);
              }
            });
    return hidden;
  }

  private void requireNoneSplit(State whole, State inParts) {
    for (String name : inParts.splitNames()) {
      if (whole.hasName(name) && inParts.hasParts(name)) {
        throw clash(name);
      }
    }
  }

  private boolean isKnown(Claim claim, Map<String, Claim> claims) {
    Claim same = claims.get(claim.name());
    if (same != null && !same.equals(claim)) {
      throw clash(claim.name());
    }
    return same != null;
  }

  private static Set<String> assumed(State state) {
    return state.results(Result.Origin.ASSUMED).stream()
        .map(Result::name)
        .collect(Collectors.toSet());
  }

  private InputError clash(String name) {
    return new InputError(
        place,
        "there is already a statement called "
            + Spelling.name(name)
            + "; import the file under a prefix, with 'as m'");
  }
}
