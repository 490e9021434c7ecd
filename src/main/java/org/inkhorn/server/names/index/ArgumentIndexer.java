package org.inkhorn.server.names.index;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.inkhorn.server.names.index.Entity.Trait;
import org.inkhorn.server.names.index.NameTable.Entry;
import org.inkhorn.server.names.index.NameTable.Space;
import org.inkhorn.server.names.index.Occurrence.Position;
import org.inkhorn.shell.NameKind;
import org.inkhorn.syntax.clausal.ClaimParts;
import org.inkhorn.syntax.parse.CommandReader;
import org.inkhorn.syntax.parse.Token;
import org.inkhorn.tactic.Usage;
import org.jspecify.annotations.Nullable;

/** Indexes the arguments of a tactic: atoms, lemmas, clauses, cases and terms. */
final class ArgumentIndexer implements TermIndexer.Variables {
  private static final Pattern HYPOTHESIS = Pattern.compile("IH\\d+");
  private static final Pattern ATOM = Pattern.compile("a\\d+");

  /** An equation that gives several clauses numbers them, as in {@code here_2}. */
  private static final Pattern NUMBERED = Pattern.compile("_\\d+$");

  /** The labels that steps make by themselves. */
  private static final Set<String> BUILT_IN_LABELS =
      Set.of("yes", "no", "prove", "use", "premises", "conclusion", "zero", "succ");

  private final IndexBuilder index;
  private final ProofScope proof;
  private final List<Entity> bound;

  /** The claims or the clause whose variables {@code with} gives values to. */
  private List<Entity> rules = List.of();

  private boolean rulesAreCertain;

  ArgumentIndexer(IndexBuilder index, ProofScope proof, List<Entity> bound) {
    this.index = index;
    this.proof = proof;
    this.bound = bound;
  }

  void ofBuiltIn(CommandReader in, String tactic, Usage.Argument first) {
    if (tactic.equals("have") && in.atName() && in.peek(1).is(":")) {
      one(in, ArgumentRole.NEW_ATOM, terms());
      in.next();
    }
    switch (first) {
      case CASE -> cases(in);
      case WITNESS -> {
        aimAtOwnClaims();
        assignments(in);
      }
      case SEARCH_OPTION -> {
        while (in.at("paper", "keep", "using") || in.atNumber()) {
          in.next();
        }
        read(in, ArgumentRole.LEMMA, tactic);
      }
      case ATOM -> read(in, ArgumentRole.ATOM, tactic);
      case HYPOTHESIS, GOAL -> read(in, ArgumentRole.LEMMA, tactic);
      case CLAUSE -> read(in, ArgumentRole.CLAUSE, tactic);
      case RULE -> read(in, ArgumentRole.RULE, tactic);
      case TERM -> read(in, ArgumentRole.TERM, tactic);
      default -> read(in, ArgumentRole.UNKNOWN, tactic);
    }
    proof.disproving |= tactic.equals("disprove");
  }

  /** Reads arguments in one role, until a word such as {@code to} or {@code as} changes it. */
  void read(CommandReader in, ArgumentRole first, String tactic) {
    aimAtOwnClaims();
    TermIndexer terms = terms();
    ArgumentRole role = first;
    if (role == ArgumentRole.TERM && in.accept("exists")) {
      terms.binders(in);
    }
    while (!in.atEnd()) {
      if (in.accept("with")) {
        assignments(in);
      } else if (in.accept("to")) {
        role = tactic.equals("weaken") ? ArgumentRole.TERM : ArgumentRole.ATOM;
      } else if (in.accept("marks")) {
        role = ArgumentRole.ATOM;
      } else if (in.accept("as")) {
        // The names of fields are only wishes, which a step follows if they are free.
        boolean fields = tactic.equals("destruct") || first == ArgumentRole.SUBJECT;
        role = fields ? ArgumentRole.UNKNOWN : ArgumentRole.NEW_ATOM;
      } else if (!in.accept(",")) {
        one(in, role, terms);
      }
    }
  }

  private void aimAtOwnClaims() {
    rules = proof.disproving ? List.of() : proof.claims;
    rulesAreCertain = proof.isWhole();
  }

  private TermIndexer terms() {
    return new TermIndexer(index, this, null, null);
  }

  private void one(CommandReader in, ArgumentRole role, TermIndexer terms) {
    Token token = in.peek();
    boolean isRule = role == ArgumentRole.CLAUSE || role == ArgumentRole.RULE;
    if (role == ArgumentRole.TERM || (token.is("(") && (isRule || role == ArgumentRole.SUBJECT))) {
      terms.term(in);
    } else if (!TermIndexer.isName(token)) {
      in.next();
    } else if (substitutes(token, role)) {
      rules = isRule || role == ArgumentRole.LEMMA ? List.of() : rules;
      in.next();
    } else if (role == ArgumentRole.ATOM || role == ArgumentRole.SUBJECT) {
      if (in.peek(1).is("(") || in.peek(1).is("@")) {
        terms.atom(in);
      } else {
        atom(in.next(), role == ArgumentRole.SUBJECT);
      }
    } else if (role == ArgumentRole.NEW_ATOM) {
      newAtom(in.next());
    } else if (isRule || role == ArgumentRole.LEMMA) {
      rule(in, role, terms);
    } else {
      in.next();
      index.note(token, 0, token.text().length(), Position.OPAQUE, List.of(), false);
    }
  }

  private void atom(Token token, boolean orVariable) {
    String name = token.text();
    boolean sigil = token.kind() == Token.Kind.VARIABLE;
    Entity given = sigil ? null : proof.atoms.get(name);
    Optional<Entry> predicate = sigil ? Optional.empty() : index.names.predicate(name);
    List<Entity> candidates = new ArrayList<>(orVariable ? goalVariables(name) : List.of());
    if (!sigil && ATOM.matcher(name).matches()) {
      index.note(token, 0, name.length(), Position.ATOM, candidates, false);
    } else if (given == null && predicate.isEmpty() && orVariable) {
      mention(token);
    } else if (given == null && candidates.isEmpty()) {
      index.use(token, predicate);
    } else {
      Optional.ofNullable(given).ifPresent(candidates::add);
      predicate.map(Entry::entity).ifPresent(candidates::add);
      index.use(token, candidates, true);
    }
  }

  private void newAtom(Token token) {
    Entity given = proof.atoms.get(token.text());
    if (proof.claims.isEmpty()) {
      index.note(token, 0, token.text().length(), Position.ATOM, List.of(), false);
    } else if (given == null) {
      proof.atoms.put(token.text(), index.declare(NameKind.ATOM, token, null));
    } else {
      index.use(token, given);
    }
  }

  private void rule(CommandReader in, ArgumentRole role, TermIndexer terms) {
    Token token = in.next();
    if (in.at("(")) {
      terms.sorts(TokenRuns.balanced(in));
    }
    rules = List.of();
    rulesAreCertain = true;
    if (in.at(".") && in.peek(1).isName()) {
      in.next();
      Optional<Entry> predicate = index.names.predicate(token.text());
      index.use(token, predicate);
      Token label = in.next();
      if (predicate.isPresent()) {
        label(label, 0, predicate.get().entity());
      } else {
        List<Entity> constructors = labelled(label.text());
        constructors.removeIf(each -> each.kind() != NameKind.CONSTRUCTOR);
        index.use(label, constructors, !BUILT_IN_LABELS.contains(label.text()));
      }
    } else if (role != ArgumentRole.CLAUSE && HYPOTHESIS.matcher(token.text()).matches()) {
      index.unknown(token);
      aimAtOwnClaims();
    } else if ((role == ArgumentRole.CLAUSE || !lemma(token))
        && (role == ArgumentRole.LEMMA || !clause(token))) {
      index.unknown(token);
    }
  }

  /** A lemma, a part of one such as {@code next.forward}, or a formula that has been named. */
  private boolean lemma(Token token) {
    Optional<Entry> lemma = lemma(token.text()).or(() -> lemma(ClaimParts.whole(token.text())));
    Entity formula = proof.atoms.get(token.text());
    if (formula != null) {
      List<Entity> candidates = new ArrayList<>(List.of(formula));
      lemma.map(Entry::entity).ifPresent(candidates::add);
      index.use(token, candidates, true);
    } else if (lemma.isPresent()) {
      index.use(token, lemma.get());
      rules = List.of(lemma.get().entity());
    }
    return formula != null || lemma.isPresent();
  }

  /** A statement hides a lemma of the library only once it is proved. */
  private Optional<Entry> lemma(String name) {
    List<Entry> meanings = index.names.meanings(Space.LEMMAS, name);
    Optional<Entry> latest = meanings.stream().reduce((earlier, later) -> later);
    return latest.filter(entry -> proof.claims.contains(entry.entity())).isEmpty()
        ? latest
        : index.names.all(Space.LEMMAS, name).stream()
            .filter(Entry::second)
            .findFirst()
            .or(() -> latest);
  }

  private boolean clause(Token token) {
    Optional<Entry> predicate =
        token.lastPart() == 0
            ? Optional.empty()
            : index.names.predicate(token.text().substring(0, token.lastPart() - 1));
    if (predicate.isPresent()) {
      index.use(token, predicate.get());
      label(token, token.lastPart(), predicate.get().entity());
    }
    return predicate.isPresent();
  }

  private void label(Token token, int from, Entity predicate) {
    String label = token.text().substring(from);
    if (predicate.is(Trait.DEF) && predicate.members(NameKind.CLAUSE, label).isEmpty()) {
      label = NUMBERED.matcher(label).replaceFirst("");
    }
    rules = predicate.members(NameKind.CLAUSE, label);
    index.usePart(token, from, from + label.length(), rules, true);
  }

  private void assignments(CommandReader in) {
    do {
      if (TermIndexer.isName(in.peek()) && in.peek(1).is(":=")) {
        Token target = in.next();
        List<Entity> candidates = new ArrayList<>();
        rules.forEach(rule -> candidates.addAll(ProofScope.variablesOf(rule, target.text())));
        index.use(target, candidates, rulesAreCertain);
        in.next();
      }
      if (!in.atEnd()) {
        terms().term(in);
      }
    } while (in.accept(","));
  }

  private void cases(CommandReader in) {
    while (!in.atEnd()) {
      Token path = in.next();
      int from = 0;
      for (String written : path.isName() ? path.text().split("\\.", -1) : new String[0]) {
        String label = written;
        List<Entity> candidates = labelled(label);
        List<Entity> equations = new ArrayList<>();
        String stem = NUMBERED.matcher(label).replaceFirst("");
        if (!stem.equals(label)) {
          equations.addAll(labelled(stem));
          equations.removeIf(each -> each.owner().filter(f -> f.is(Trait.DEF)).isEmpty());
          label = candidates.isEmpty() && !equations.isEmpty() ? stem : label;
        }
        candidates.addAll(equations);
        boolean certain =
            !BUILT_IN_LABELS.contains(written) && !ClaimParts.whole("t." + written).equals("t");
        index.note(path, from, from + label.length(), Position.CASE, candidates, certain);
        from += written.length() + 1;
      }
    }
  }

  /** The claims, clauses and constructors that can give a case this label. */
  private List<Entity> labelled(String label) {
    List<Entity> found = new ArrayList<>(index.names.labelled(label));
    proof.claims.stream().filter(claim -> claim.name().equals(label)).forEach(found::add);
    if (proof.claims.isEmpty()) {
      lemma(label).map(Entry::entity).ifPresent(found::add);
    }
    return found;
  }

  /** Notes a parameter or a picked name, and the role in which it is used, if this is one. */
  boolean substitutes(Token name, @Nullable ArgumentRole role) {
    for (int i = bound.size() - 1; i >= 0 && name.isName(); i--) {
      Entity parameter = bound.get(i);
      if (parameter.name().equals(name.text())) {
        index.use(name, parameter);
        Optional.ofNullable(role).ifPresent(parameter.roles::add);
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean substitutes(Token name) {
    return substitutes(name, ArgumentRole.TERM);
  }

  @Override
  public Optional<Entity> find(String name) {
    return goalVariables(name).stream().findFirst();
  }

  @Override
  public Optional<Entity> mention(Token name) {
    index.use(name, goalVariables(name.text()), proof.isWhole());
    return Optional.empty();
  }

  private List<Entity> goalVariables(String name) {
    return proof.disproving ? List.of() : proof.variables(name);
  }
}
