package org.inkhorn.frontend.smtlib.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.inkhorn.logic.Datatype;
import org.inkhorn.logic.Sort;

/** Reads one declaration of datatypes, in the spelling of SMT-LIB 2.6 or in Z3's older one. */
final class DatatypeReader {
  private record Declared(SExpr name, List<String> parameters, List<SExpr> constructors) {}

  private final Signature signature;
  private final SExpr command;
  private final List<Declared> group = new ArrayList<>();
  private boolean oldSpelling;

  DatatypeReader(Signature signature, SExpr command) {
    this.signature = signature;
    this.command = command;
  }

  void declare() {
    parse();
    List<Datatype> datatypes = new ArrayList<>();
    for (Declared declared : group) {
      signature.reusable().stream()
          .filter(
              d ->
                  sameName(d.name(), declared.name().symbol())
                      && d.parameters().size() == declared.parameters().size())
          .findFirst()
          .ifPresent(datatypes::add);
    }
    if (datatypes.size() == group.size() && canReuse(datatypes)) {
      datatypes.forEach(signature::reuse);
    } else {
      datatypes = defineAfresh();
    }
    for (int i = 0; i < group.size(); i++) {
      signature.constructors().add(datatypes.get(i), variants(i, datatypes));
    }
  }

  private void parse() {
    if (command.startsWith("declare-datatype")) {
      group.add(
          declared(
              command.shaped(3, "(declare-datatype NAME (CONSTRUCTOR...))").get(1),
              command.get(2)));
      return;
    }
    SExpr heads =
        command.shaped(3, "(declare-datatypes ((NAME ARITY)...) ((CONSTRUCTOR...)...))").get(1);
    oldSpelling = heads.size() == 0 || !heads.get(0).isList();
    if (oldSpelling) {
      command
          .get(2)
          .items()
          .forEach(body -> group.add(new Declared(body.get(0), heads.symbols(), body.from(1))));
      return;
    }
    SExpr bodies = command.get(2).shaped(heads.size(), "a list of constructors for each datatype");
    for (int i = 0; i < heads.size(); i++) {
      Declared declared = declared(heads.get(i).shaped(2, "(NAME ARITY)").get(0), bodies.get(i));
      if (declared.parameters().size() != heads.get(i).get(1).index()) {
        throw heads.get(i).error("this arity differs from the number of the datatype's parameters");
      }
      group.add(declared);
    }
  }

  private static Declared declared(SExpr name, SExpr body) {
    return body.startsWith("par")
        ? new Declared(
            name,
            body.shaped(3, "(par (PARAMETER...) (CONSTRUCTOR...))").get(1).symbols(),
            body.get(2).items())
        : new Declared(name, List.of(), body.items());
  }

  private void name(List<Datatype> datatypes) {
    for (int i = 0; i < group.size(); i++) {
      signature.declare(
          group.get(i).name(), datatypes.get(i).parameters(), datatypes.get(i).generic());
    }
  }

  /** Leaves the names declared if the answer is yes. */
  private boolean canReuse(List<Datatype> datatypes) {
    name(datatypes);
    boolean same =
        IntStream.range(0, group.size())
            .allMatch(i -> sameVariants(datatypes.get(i).variants(), variants(i, datatypes)));
    if (!same) {
      group.forEach(declared -> signature.forget(declared.name()));
    }
    return same;
  }

  private static boolean sameVariants(List<Datatype.Variant> earlier, List<Datatype.Variant> own) {
    BiPredicate<Datatype.Field, Datatype.Field> sameField =
        (f, g) -> sameName(f.name(), g.name()) && f.sort().equals(g.sort());
    return pairwise(
        earlier,
        own,
        (v, w) -> sameName(v.name(), w.name()) && pairwise(v.fields(), w.fields(), sameField));
  }

  private static <T> boolean pairwise(List<T> left, List<T> right, BiPredicate<T, T> agree) {
    return left.size() == right.size()
        && IntStream.range(0, left.size()).allMatch(i -> agree.test(left.get(i), right.get(i)));
  }

  /** An earlier import may have given the name a prefix. */
  private static boolean sameName(String earlier, String own) {
    return earlier.equals(own) || earlier.endsWith("." + own);
  }

  private List<Datatype> defineAfresh() {
    List<Datatype> datatypes =
        group.stream().map(d -> signature.datatype(d.name().symbol(), d.parameters())).toList();
    name(datatypes);
    Map<Datatype, List<Datatype.Variant>> definitions = new LinkedHashMap<>();
    for (int i = 0; i < group.size(); i++) {
      List<Datatype.Variant> renamed = new ArrayList<>();
      for (Datatype.Variant variant : variants(i, datatypes)) {
        String name = signature.name(variant.name());
        List<Datatype.Field> fields = new ArrayList<>();
        for (Datatype.Field field : variant.fields()) {
          Sort sort =
              grows(field.sort(), datatypes) ? signature.constructors().boxSort() : field.sort();
          fields.add(new Datatype.Field(signature.name(field.name()), sort));
        }
        renamed.add(new Datatype.Variant(name, fields));
      }
      definitions.put(datatypes.get(i), renamed);
    }
    Datatype.define(definitions);
    return datatypes;
  }

  /** Whether the sort holds a member of the group at larger type arguments. */
  private static boolean grows(Sort sort, List<Datatype> group) {
    return (sort instanceof Sort.Data data
            && group.contains(data.datatype())
            && data.arguments().stream()
                .anyMatch(a -> !(a instanceof Sort.Parameter) && SortInference.isGeneric(a)))
        || Sort.argumentsOf(sort).stream().anyMatch(part -> grows(part, group));
  }

  /** The constructors under the file's own names. */
  private List<Datatype.Variant> variants(int member, List<Datatype> datatypes) {
    Declared declared = group.get(member);
    List<Sort> arguments = datatypes.get(member).generic().arguments();
    Map<String, Sort> scope = Signature.bind(declared.parameters(), arguments);
    for (int i = 0; oldSpelling && i < group.size(); i++) {
      scope.put(group.get(i).name().symbol(), new Sort.Data(datatypes.get(i), arguments));
    }
    List<Datatype.Variant> variants = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (SExpr constructor : declared.constructors()) {
      List<Datatype.Field> fields = new ArrayList<>();
      for (SExpr field : constructor.operands()) {
        fields.add(
            new Datatype.Field(
                once(field.shaped(2, "(SELECTOR SORT)").get(0), seen),
                signature.sort(field.get(1), scope)));
      }
      variants.add(new Datatype.Variant(once(constructor.name(), seen), fields));
    }
    return variants;
  }

  private static String once(SExpr name, Set<String> seen) {
    if (!seen.add(name.symbol())) {
      throw name.error(name.text() + " is declared twice in this datatype");
    }
    return name.symbol();
  }
}
