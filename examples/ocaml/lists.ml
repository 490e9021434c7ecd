(* Functions to import and state lemmas about. *)

let rec length = function [] -> 0 | _ :: rest -> 1 + length rest

let rec append l m = match l with [] -> m | x :: rest -> x :: append rest m
