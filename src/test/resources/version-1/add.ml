(* x + 2 * y for y >= 0, by recursion. *)
let rec add_twice x y = if y = 0 then x else 2 + add_twice x (y - 1)
