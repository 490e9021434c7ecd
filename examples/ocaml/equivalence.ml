(* A loop with an accumulator computes what the plain recursion does. *)

let rec sum = function [] -> 0 | x :: rest -> x + sum rest

let sum_fast l =
  let rec loop total = function
    | [] -> total
    | x :: rest -> loop (total + x) rest
  in
  loop 0 l

let main l = assert (sum_fast l = sum l)
