package org.inkhorn.frontend.ocaml.typing;

/**
 * The names that OCaml 4.13's library modules have and the prelude lacks. An {@code open} brings
 * them in too.
 */
final class UnreadNames {
  /** Each line is a module, a {@link TypingScope.Space} and names. */
  private static final String TABLE =
      """
      List VALUE compare_lengths compare_length_with equal compare fold_left_map iter2 rev_map2
      List VALUE fold_left2 fold_right2 for_all2 exists2 memq find_map filteri partition_map assq
      List VALUE assq_opt mem_assq remove_assq sort stable_sort fast_sort sort_uniq merge to_seq
      List VALUE of_seq
      List TYPE t
      Option VALUE none value fold equal compare to_result to_seq
      Option CONSTRUCTOR None Some
      Option TYPE t
      Fun VALUE protect
      Fun CONSTRUCTOR Finally_raised
      Int VALUE zero one minus_one neg add sub mul div rem succ pred max_int min_int logand logor
      Int VALUE logxor lognot shift_left shift_right shift_right_logical to_float of_float
      Int VALUE of_string to_string
      Int TYPE t
      Random VALUE full_init bits full_int int32 nativeint int64 get_state set_state
      Random MODULE State
      Stdlib VALUE __LOC__ __FILE__ __LINE__ __MODULE__ __POS__ __FUNCTION__ __LOC_OF__
      Stdlib VALUE __LINE_OF__ __POS_OF__ max_int min_int land lor lxor lnot lsl lsr asr ** sqrt
      Stdlib VALUE exp log log10 expm1 log1p cos sin tan acos asin atan atan2 hypot cosh sinh tanh
      Stdlib VALUE acosh asinh atanh copysign mod_float frexp ldexp modf infinity neg_infinity nan
      Stdlib VALUE max_float min_float epsilon_float classify_float ^ int_of_char char_of_int
      Stdlib VALUE string_of_bool bool_of_string_opt bool_of_string string_of_int
      Stdlib VALUE int_of_string_opt int_of_string string_of_float float_of_string_opt
      Stdlib VALUE float_of_string stdin stdout stderr print_char print_bytes prerr_char
      Stdlib VALUE prerr_string prerr_bytes prerr_int prerr_float prerr_newline read_line
      Stdlib VALUE read_int_opt read_float_opt open_out open_out_bin open_out_gen flush flush_all
      Stdlib VALUE output_char output_string output_bytes output output_substring output_byte
      Stdlib VALUE output_binary_int output_value seek_out pos_out out_channel_length close_out
      Stdlib VALUE close_out_noerr set_binary_mode_out open_in open_in_bin open_in_gen input_char
      Stdlib VALUE input_line input really_input really_input_string input_byte input_binary_int
      Stdlib VALUE input_value seek_in pos_in in_channel_length close_in close_in_noerr
      Stdlib VALUE set_binary_mode_in ref ! := incr decr string_of_format format_of_string ^^
      Stdlib VALUE at_exit valid_float_lexem unsafe_really_input do_at_exit
      Stdlib CONSTRUCTOR Out_of_memory Stack_overflow Sys_error Sys_blocked_io
      Stdlib CONSTRUCTOR Undefined_recursive_module FP_normal FP_subnormal FP_zero FP_infinite
      Stdlib CONSTRUCTOR FP_nan Open_rdonly Open_wronly Open_append Open_creat Open_trunc
      Stdlib CONSTRUCTOR Open_excl Open_binary Open_text Open_nonblock
      Stdlib FIELD contents
      Stdlib TYPE fpclass in_channel out_channel open_flag ref format6 format4 format
      Stdlib MODULE LargeFile Arg Array ArrayLabels Atomic Bigarray Bool Buffer Bytes BytesLabels
      Stdlib MODULE Callback Char Complex Digest Either Ephemeron Filename Float Format Gc Genlex
      Stdlib MODULE Hashtbl Int32 Int64 Lazy Lexing ListLabels Map Marshal MoreLabels Nativeint
      Stdlib MODULE Obj Oo Parsing Printexc Printf Queue Result Scanf Seq Set Stack StdLabels
      Stdlib MODULE Stream String StringLabels Sys Uchar Unit Weak
      """;

  private UnreadNames() {}

  static TypingScope of(String module, TypingScope.Unread meaning) {
    TypingScope scope = TypingScope.EMPTY;
    for (String line : TABLE.split("\n", -1)) {
      if (line.startsWith(module + " ")) {
        String[] words = line.split(" ", -1);
        TypingScope.Space space = TypingScope.Space.valueOf(words[1]);
        for (int i = 2; i < words.length; i++) {
          scope = scope.with(space, words[i], meaning);
        }
      }
    }
    return scope;
  }
}
