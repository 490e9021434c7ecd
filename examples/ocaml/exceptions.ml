(* Withdrawals either leave a balance that is not negative, or raise an
   exception that says how much is missing. *)

exception Short of int

let rec withdraw balance = function
  | [] -> balance
  | amount :: rest ->
      if amount > balance then raise (Short (amount - balance))
      else withdraw (balance - amount) rest

let main balance amounts =
  if balance >= 0 then
    match withdraw balance amounts with
    | left -> assert (left >= 0)
    | exception Short missing -> assert (missing > 0)
