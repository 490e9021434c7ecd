package org.inkhorn.search.worker;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.inkhorn.kernel.Hypothesis;
import org.inkhorn.kernel.Judgment;
import org.inkhorn.kernel.Premise;
import org.inkhorn.kernel.Step;
import org.inkhorn.logic.App;
import org.inkhorn.logic.Atom;
import org.inkhorn.logic.Claim;
import org.inkhorn.logic.Clause;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Disjunction;
import org.inkhorn.logic.Domain;
import org.inkhorn.logic.Head;
import org.inkhorn.logic.Op;
import org.inkhorn.logic.Predicate;
import org.inkhorn.logic.Rational;
import org.inkhorn.logic.Sort;
import org.inkhorn.logic.Symbol;
import org.inkhorn.logic.Term;
import org.inkhorn.logic.Var;
import org.inkhorn.search.plan.Finding;
import org.inkhorn.search.plan.Lead;
import org.inkhorn.search.plan.Task;
import org.inkhorn.search.worker.Encoder.Tag;
import org.jspecify.annotations.Nullable;

/** Reads what {@link Encoder} wrote. */
@SuppressWarnings("EnumOrdinal") // Both ends run the same build.
final class Decoder {
  private static final List<Tag> TAGS = List.of(Tag.values());
  private static final List<Op> OPS = List.of(Op.values());

  private final ByteBuffer in;
  private final Encoder.Table table;

  Decoder(byte[] bytes, Encoder.Table table) {
    in = ByteBuffer.wrap(bytes);
    this.table = table;
  }

  Task task(Duration timeout) {
    Task task =
        new Task(
            text(),
            judgment(),
            list(this::claim),
            optional(this::claim),
            Set.copyOf(list(this::text)),
            Task.Strategy.values()[number()],
            timeout);
    defineFrom(0);
    return task;
  }

  private void defineFrom(int first) {
    for (int i = first; i < table.predicates().size(); i++) {
      table
          .predicates()
          .get(i)
          .define(list(() -> new Clause(text(), atom(), list(this::atom), term())));
    }
  }

  List<Finding.Lemma> lemmas() {
    int known = table.predicates().size();
    List<Finding.Lemma> lemmas = list(this::lemma);
    defineFrom(known);
    return lemmas;
  }

  Finding finding() {
    int known = table.predicates().size();
    Finding finding = findingItself();
    defineFrom(known);
    return finding;
  }

  private Finding findingItself() {
    return switch (tag()) {
      case PROVED -> new Finding.Proved(list(this::lemma), list(this::step), text());
      case REFUTED -> new Finding.Refuted(list(this::use), with(), text());
      case DISPROVED ->
          new Finding.Disproved(
              list(this::use), with(), list(this::lemma), list(this::step), text());
      default -> new Finding.Unknown(text(), list(this::lemma), list(this::lead));
    };
  }

  private Lead lead() {
    return new Lead(claim(), optional(this::claim), number());
  }

  private Finding.Use use() {
    return new Finding.Use(predicate(), text(), with());
  }

  private Finding.Lemma lemma() {
    return new Finding.Lemma(list(this::claim), list(this::step));
  }

  private Step step() {
    return switch (StepTag.values()[number()]) {
      case INDUCT -> new Step.Induct(text());
      case INDUCT_TOGETHER -> new Step.InductTogether(list(this::text));
      case UNFOLD -> new Step.Unfold(text());
      case APPLY -> new Step.Apply(text(), list(this::text), with());
      case FOLD -> new Step.Fold(predicate(), text(), list(this::text), with());
      case VALID -> new Step.Valid(list(this::text), with());
      case WEAKEN -> new Step.Weaken(list(this::text), list(this::text), optional(this::term));
      case CASES -> new Step.Cases(term());
      case ADD_DOMAIN -> new Step.AddDomain(term());
      case CUT -> new Step.Cut(head());
      case SORRY -> new Step.Sorry();
    };
  }

  private Map<String, Term> with() {
    Map<String, Term> values = new LinkedHashMap<>();
    for (int left = number(); left > 0; left--) {
      values.put(text(), term());
    }
    return values;
  }

  private Judgment judgment() {
    return new Judgment(
        list(() -> new Hypothesis(text(), number(), list(this::premise), term(), head())),
        list(this::premise),
        list(this::term),
        head(),
        number(),
        list(this::variable).stream().collect(Collectors.toMap(Var::name, variable -> variable)),
        list(this::text));
  }

  private Premise premise() {
    return new Premise(text(), atom(), number(), Set.copyOf(list(this::number)));
  }

  private Claim claim() {
    return new Claim(text(), list(this::atom), term(), head());
  }

  private Head head() {
    return new Head(list(this::variable), list(this::atom), term());
  }

  private Atom atom() {
    return new Atom(predicate(), list(this::term));
  }

  private Predicate predicate() {
    Tag tag = tag();
    if (tag == Tag.DISJUNCTION) {
      return Disjunction.shared(list(this::variable), list(this::head));
    }
    if (tag != Tag.NEW_PREDICATE) {
      return tag == Tag.DOMAIN ? Domain.of(sort()) : table.predicates().get(number());
    }
    Predicate predicate = new Predicate(text(), list(this::sort));
    table.predicates().add(predicate);
    return predicate;
  }

  private Var variable() {
    return (Var) term();
  }

  private Term term() {
    return switch (tag()) {
      case VAR -> new Var(text(), sort());
      case TRUTH -> Term.Truth.values()[number()];
      case NUM ->
          new Term.Num(new Rational(new BigInteger(text()), new BigInteger(text())), sort());
      case BITS -> new Term.Bits(new BigInteger(text()), number());
      case ELEMENT -> new Term.Element((Sort.Opaque) sort(), number());
      case QUANTIFIED -> new Term.Quantified(number() == 1, list(this::variable), term());
      default -> new App(symbol(), list(this::term));
    };
  }

  private Symbol symbol() {
    return switch (tag()) {
      case OP -> OPS.get(number());
      case INDEXED ->
          new Symbol.Indexed(Symbol.Indexed.Kind.values()[number()], number(), number());
      case CONSTRUCTOR -> ((Sort.Data) sort()).constructors().get(number());
      case SELECTOR -> new Symbol.Selector((Symbol.Constructor) symbol(), number());
      case TESTER -> new Symbol.Tester((Symbol.Constructor) symbol());
      case CONSTANT_ARRAY -> new Symbol.ConstantArray((Sort.Array) sort());
      default -> new Symbol.Uninterpreted(text(), list(this::sort), sort());
    };
  }

  private Sort sort() {
    return switch (tag()) {
      case BASIC -> Sort.Basic.values()[number()];
      case BITVEC -> new Sort.BitVec(number());
      case ARRAY -> new Sort.Array(sort(), sort());
      case OPAQUE -> new Sort.Opaque(text(), number() == 1, number() == 1);
      case PARAMETER -> new Sort.Parameter(text());
      case DATA -> new Sort.Data(table.datatypes().get(number()), list(this::sort));
      default -> {
        declareDatatypes();
        yield sort();
      }
    };
  }

  private void declareDatatypes() {
    List<Datatype> group = list(() -> new Datatype(text(), list(this::text)));
    table.datatypes().addAll(group);
    Map<Datatype, List<Datatype.Variant>> variants = new LinkedHashMap<>();
    group.forEach(
        datatype ->
            variants.put(
                datatype,
                list(
                    () ->
                        new Datatype.Variant(
                            text(), list(() -> new Datatype.Field(text(), sort()))))));
    Datatype.define(variants);
  }

  private <T> @Nullable T optional(Supplier<T> item) {
    return number() == 0 ? null : item.get();
  }

  private <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (int left = number(); left > 0; left--) {
      items.add(item.get());
    }
    return items;
  }

  private Tag tag() {
    return TAGS.get(number());
  }

  private String text() {
    char[] characters = new char[number()];
    for (int i = 0; i < characters.length; i++) {
      characters[i] = (char) number();
    }
    return new String(characters);
  }

  private int number() {
    int number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      number |= (next & 0x7f) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }
}
