(* Moving a secret amount between two accounts does not show in their total. *)

type accounts = { current : int; savings : int }

let rec save secret months a =
  if months <= 0 then a
  else
    save secret (months - 1)
      { current = a.current - secret; savings = a.savings + secret }

let published secret months a =
  let after = save secret months a in
  after.current + after.savings

let main secret other months a =
  assert (published secret months a = published other months a)
