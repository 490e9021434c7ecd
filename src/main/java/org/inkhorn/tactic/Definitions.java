package org.inkhorn.tactic;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.inkhorn.syntax.Command;
import org.inkhorn.syntax.Commands;
import org.inkhorn.syntax.Sources;

/** The user's tactics, over those of the standard library, which they may hide. Never changes. */
public final class Definitions {
  public static final Definitions STANDARD = new Definitions(Map.of(), true);

  /** Read on first use, so that a run without it starts no slower. */
  private static final class Bundled {
    static final Definitions LIBRARY = read("tactics/standard.ih");

    private static Definitions read(String path) {
      Definitions library = new Definitions(Map.of(), false);
      for (Commands commands = new Commands(Sources.bundled(path)); commands.hasNext(); ) {
        library = library.with(Definition.read(commands.next(), library, List.of()));
      }
      return library;
    }
  }

  private final Map<String, Definition> own;
  private final boolean overLibrary;

  private Definitions(Map<String, Definition> own, boolean overLibrary) {
    this.own = own;
    this.overLibrary = overLibrary;
  }

  /**
   * With the tactic that a {@code tactic} declaration defines, which may not be named as a command.
   */
  public Definitions defining(Command command, Collection<String> commands) {
    return with(Definition.read(command, this, commands));
  }

  Definitions with(Definition definition) {
    return plus(new Definitions(Map.of(definition.name(), definition), false), "");
  }

  /** With the others too, each under this prefix. They hide those of the same name. */
  public Definitions plus(Definitions others, String prefix) {
    Map<String, Definition> all = new LinkedHashMap<>(own);
    others.own.forEach((name, definition) -> all.put(prefix + name, definition));
    return new Definitions(all, overLibrary);
  }

  Optional<Definition> named(String name) {
    return Optional.ofNullable(own.get(name))
        .or(() -> overLibrary ? Bundled.LIBRARY.named(name) : Optional.empty());
  }

  /** Whether a command that starts with this word is a tactic. */
  public boolean isTactic(String word) {
    return word.equals("(") || Tactics.isBuiltIn(word) || named(word).isPresent();
  }

  /** The user's tactics, under the names that they go by here. */
  public List<Usage> usages() {
    return own.entrySet().stream()
        .map(
            entry -> {
              Usage usage = entry.getValue().usage();
              return new Usage(
                  entry.getKey() + usage.synopsis().substring(entry.getValue().name().length()),
                  usage.arguments(),
                  usage.summary(),
                  usage.details(),
                  usage.rule(),
                  usage.example(),
                  usage.fails());
            })
        .toList();
  }

  public static List<Usage> library() {
    return Bundled.LIBRARY.usages();
  }

  /** Every tactic and combinator that can be used. */
  public List<Usage> vocabulary() {
    return Stream.of(
            Tactics.usages(),
            Combinators.usages(),
            usages(),
            overLibrary
                ? library().stream().filter(usage -> !own.containsKey(usage.name())).toList()
                : List.<Usage>of())
        .flatMap(List::stream)
        .toList();
  }
}
