package org.inkhorn.frontend.ocaml.parse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.inkhorn.source.InputError;
import org.inkhorn.source.Place;

/** Names what lies outside the subset. */
public final class Unsupported {
  private static final Map<String, String> BY_WORD = new HashMap<>();

  static {
    name("references", "ref := ! incr decr");
    name("mutable fields", "mutable <-");
    name("loops", "while for");
    name("functors", "functor");
    name("module signatures", "sig");
    name("objects and classes", "object class new method inherit # initializer virtual");
    name("lazy values", "lazy Lazy");
    name("arrays", "[| array Array");
    name("polymorphic variants", "` [< [>");
    name("labelled and optional arguments", "~ ?");
    name("coercions", ":>");
    name("type constraints", "constraint");
    name("private types", "private");
    name("extensible types and range patterns", "..");
    name("extension nodes", "[%");
    name("characters", "char Char");
    name(
        "operations on strings",
        "^ String Bytes Buffer string_of_int int_of_string string_of_float string_of_bool read_line");
    name("formatted input and output", "Printf Format Scanf");
    name("bitwise operations", "land lor lxor lnot lsl lsr asr");
    name(
        "bounds of numbers",
        "max_int min_int max_float min_float epsilon_float infinity neg_infinity nan");
    name("irrational functions", "** sqrt exp log log10 sin cos tan atan");
    name("mutable containers", "Hashtbl Stack Queue");
    name("the library's functors", "Map Set");
  }

  private Unsupported() {}

  private static void name(String construct, String words) {
    Arrays.stream(words.split(" ")).forEach(word -> BY_WORD.put(word, construct));
  }

  public static InputError at(Place place, String constructs) {
    return new InputError(place, constructs + " are outside the OCaml subset that Inkhorn reads");
  }

  /** Throws if the word, or the module that qualifies it, belongs to such a construct. */
  public static void check(Place place, String word) {
    int dot = word.indexOf('.');
    String construct = BY_WORD.get(dot > 0 ? word.substring(0, dot) : word);
    if (construct != null) {
      throw at(place, construct + " ('" + word + "')");
    }
  }
}
