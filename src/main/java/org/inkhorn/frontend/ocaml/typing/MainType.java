package org.inkhorn.frontend.ocaml.typing;

import java.util.List;
import java.util.stream.IntStream;
import org.inkhorn.source.InputError;

/**
 * Refuses a program whose {@code main} would be checked at a narrower type than OCaml gives it.
 *
 * <p>The translation runs each value at one type, so only a {@code let} that names a function or a
 * constant is polymorphic. OCaml generalises other {@code let}s too, and the names that a pattern
 * binds. Giving one type to such a name can fix a parameter of main at {@code bool}, say, and what
 * holds of Booleans need not hold of all the arguments that main can take. So the program is typed
 * a second time, generalising at least what OCaml does, and the two types of main are compared.
 */
final class MainType {
  private MainType() {}

  static void requireGeneral(TypedProgram.Main main, TypedProgram.Main liberal) {
    OcamlType checked = main.binder().type;
    OcamlType general = liberal.binder().type;
    if (narrows(checked.parameters(), general.parameters())) {
      throw new InputError(
          main.place(),
          "OCaml may give main the type "
              + new TypeText().of(general)
              + ", but it would be checked only at "
              + new TypeText().of(checked)
              + ", since only a let that names a function or a constant is polymorphic here; annotate main with the type to check");
    }
  }

  /**
   * Making two variables one is harmless, since an arbitrary type has room for the values of both.
   */
  private static boolean narrows(List<OcamlType> checked, List<OcamlType> general) {
    return checked.size() < general.size()
        || IntStream.range(0, general.size())
            .anyMatch(
                i ->
                    general.get(i).resolved() instanceof OcamlType.Variable
                        ? checked.get(i).resolved() instanceof OcamlType.Named
                        : narrows(checked.get(i).arguments(), general.get(i).arguments()));
  }
}
