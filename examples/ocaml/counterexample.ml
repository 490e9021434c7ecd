(* Wrong: the greatest member of a list may be negative. *)

let greatest l = List.fold_left max 0 l

let main x l = assert (List.mem (greatest (x :: l)) (x :: l))
