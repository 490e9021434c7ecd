package org.inkhorn.workspace.interpreter;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.inkhorn.functions.EquationTranslator.Translated;
import org.inkhorn.functions.UniquenessProof;
import org.inkhorn.kernel.Theorem;
import org.inkhorn.logic.Claim;
import org.inkhorn.search.termination.TotalityTheorems;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;
import org.inkhorn.source.Source;
import org.inkhorn.syntax.elaborate.Declaration;
import org.inkhorn.syntax.parse.Command;
import org.inkhorn.syntax.parse.CommandSplitter;
import org.inkhorn.syntax.parse.Spelling;
import org.inkhorn.tactic.Provers;
import org.inkhorn.tactic.instance.DeferredTheorems;
import org.inkhorn.workspace.state.State;
import org.jspecify.annotations.Nullable;

/**
 * The scripts that {@code import "std:list"} and its like bring in. Loading one reads its
 * declarations and statements; each proof, those of a {@code def} too, is {@linkplain
 * DeferredTheorems deferred}. So each function must be total, and each lemma's proof must follow
 * it.
 */
public final class StandardLibrary {
  public static final String SCHEME = "std:";
  public static final List<String> PARTS = List.of("list", "nat", "option");

  /** One copy of each, so that all the files that import it mean the same types. */
  private static final Map<String, State> LOADED = new HashMap<>();

  private StandardLibrary() {}

  /** Whether an import in this folder means the library. A file of that name was there first. */
  public static boolean isMeantBy(String path, Path folder) {
    return isMeantBy(path, folder, FileAccess.ANYWHERE);
  }

  static boolean isMeantBy(String path, Path folder, FileAccess files) {
    File namesake = new File(folder.toAbsolutePath().toFile(), path);
    return path.startsWith(SCHEME) && !(namesake.exists() && files.allows(namesake.toPath()));
  }

  /** What a path such as {@code std:list} establishes. */
  static synchronized State load(String path, @Nullable Place place) {
    String part = path.substring(SCHEME.length());
    if (!PARTS.contains(part)) {
      throw new InputError(
          place,
          "the standard library has no "
              + Spelling.string(path)
              + "; it has "
              + String.join(", ", PARTS.stream().map(name -> SCHEME + name).toList()));
    }
    State loaded = LOADED.get(part);
    if (loaded == null) {
      loaded = read(source(part));
      LOADED.put(part, loaded);
    }
    return loaded;
  }

  public static Source source(String part) {
    try (InputStream in =
        Objects.requireNonNull(StandardLibrary.class.getResourceAsStream("/std/" + part + ".ih"))) {
      return new Source(SCHEME + part, new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static State read(Source source) {
    State state = State.EMPTY;
    for (CommandSplitter commands = new CommandSplitter(source); commands.hasNext(); ) {
      Command command = commands.next();
      Declaration declaration = Declaration.read(command, state.scope());
      if (declaration instanceof Declaration.Import wanted) {
        State other = load(wanted.path(), null);
        state = state.declaring(state.scope().plus(other.scope(), null)).borrowing(other.lemmas());
      } else if (declaration instanceof Declaration.Functions functions) {
        state = defining(state, functions);
      } else if (declaration instanceof Declaration.Statement statement) {
        state = stating(state, statement, throughQed(command, commands));
      } else {
        state = state.declaring(((Declaration.Definition) declaration).scope());
      }
    }
    return state.declaring(state.scope().asLibrary());
  }

  private static List<Command> throughQed(Command statement, CommandSplitter commands) {
    List<Command> proof = new ArrayList<>(List.of(statement));
    do {
      proof.add(commands.next());
    } while (!proof.get(proof.size() - 1).cursor().at("qed"));
    return proof;
  }

  private static State defining(State before, Declaration.Functions declared) {
    List<Claim> claims = new ArrayList<>();
    for (Translated translated : declared.functions()) {
      claims.add(UniquenessProof.claim(translated.function()));
      claims.add(TotalityTheorems.claim(translated.function()));
    }
    return deferring(
        before.declaring(declared.scope()),
        claims,
        provers -> FunctionProofs.define(before, declared, provers).state());
  }

  private static State stating(State before, Declaration.Statement stated, List<Command> proof) {
    return deferring(
        before,
        stated.claims(),
        provers -> {
          Interpreter interpreter = new Interpreter(provers, Path.of(""), List.of(Path.of("std")));
          State state = before;
          for (Command command : proof) {
            state = interpreter.run(state, command).state();
          }
          return state;
        });
  }

  /** {@code proving} gives a state that has all the claims as lemmas. It is run at most once. */
  private static State deferring(
      State state, List<Claim> claims, Function<Provers, State> proving) {
    // Several documents may need the proof at once.
    List<State> proved = new CopyOnWriteArrayList<>();
    Map<String, Theorem> standIns = new LinkedHashMap<>();
    for (Claim claim : claims) {
      standIns.put(
          claim.name(),
          DeferredTheorems.defer(
              claim,
              solver -> {
                if (proved.isEmpty()) {
                  proved.add(proving.apply(Provers.withoutSearch(solver)));
                }
                return Objects.requireNonNull(proved.get(0).lemmas().get(claim.name()));
              }));
    }
    return state.borrowing(standIns);
  }
}
