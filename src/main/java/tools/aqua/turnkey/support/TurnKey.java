package tools.aqua.turnkey.support;

import java.io.InputStream;
import java.util.function.Function;
import org.inkhorn.smt.Z3Library;
import org.jspecify.annotations.NullMarked;

/**
 * Z3's bindings call this method as they initialise, and offer no other way to say where the native
 * library is. It stands in for the class of turnkey-support, which the pom leaves out.
 */
@NullMarked
public final class TurnKey {
  private TurnKey() {}

  public static void load(String prefix, Function<String, InputStream> resources) {
    Z3Library.load();
  }
}
