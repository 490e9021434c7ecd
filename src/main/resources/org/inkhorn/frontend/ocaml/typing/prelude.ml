(* The names that every OCaml file starts with. Each function calls its function
   arguments in the order that OCaml's own does, and raises the same exceptions.
   A "%name" is a PrimitiveOp (which says how to add one); other externals return anything.
   A name that starts with an underscore is hidden from the user. *)

exception Not_found
exception Exit
exception Failure of string
exception Invalid_argument of string
exception End_of_file

type ('a, 'e) result = Ok of 'a | Error of 'e

external ( + ) : int -> int -> int = "%add"
external ( - ) : int -> int -> int = "%sub"
external ( * ) : int -> int -> int = "%mul"
external ( / ) : int -> int -> int = "%div"
external ( mod ) : int -> int -> int = "%mod"
external ( ~- ) : int -> int = "%neg"
external abs : int -> int = "%abs"
external ( +. ) : float -> float -> float = "%add"
external ( -. ) : float -> float -> float = "%sub"
external ( *. ) : float -> float -> float = "%mul"
external ( /. ) : float -> float -> float = "%float_div"
external ( ~-. ) : float -> float = "%neg"
external abs_float : float -> float = "%abs"
external floor : float -> float = "%floor"
external float_of_int : int -> float = "%to_float"
external int_of_float : float -> int = "%truncate"
external not : bool -> bool = "%not"
external ( && ) : bool -> bool -> bool = "%and"
external ( & ) : bool -> bool -> bool = "%and"
external ( || ) : bool -> bool -> bool = "%or"
external ( or ) : bool -> bool -> bool = "%or"
external ( = ) : 'a -> 'a -> bool = "%eq"
external ( <> ) : 'a -> 'a -> bool = "%ne"
external ( == ) : 'a -> 'a -> bool = "%same"
external ( != ) : 'a -> 'a -> bool = "%not_same"
external ( < ) : 'a -> 'a -> bool = "%lt"
external ( <= ) : 'a -> 'a -> bool = "%le"
external ( > ) : 'a -> 'a -> bool = "%gt"
external ( >= ) : 'a -> 'a -> bool = "%ge"
external compare : 'a -> 'a -> int = "%compare"
external min : 'a -> 'a -> 'a = "%min"
external max : 'a -> 'a -> 'a = "%max"
external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise"
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%pipe"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"
external read_int : unit -> int = "read_int"
external read_float : unit -> float = "read_float"
external _assume : bool -> unit = "%assume"
external _random_int : unit -> int = "Random.int"
external _random_float : unit -> float = "Random.float"
external _never : unit -> 'a = "%stop"

let ( ~+ ) (x : int) = x
let ( ~+. ) (x : float) = x
let succ x = x + 1
let pred x = x - 1
let ceil x = -.floor (-.x)
let float = float_of_int
let truncate = int_of_float
let fst (x, _) = x
let snd (_, y) = y
let ignore _ = ()
let failwith message = raise (Failure message)
let invalid_arg message = raise (Invalid_argument message)
let exit (_ : int) = _never ()
let print_int (_ : int) = ()
let print_float (_ : float) = ()
let print_string (_ : string) = ()
let print_endline (_ : string) = ()
let prerr_endline (_ : string) = ()
let print_newline () = ()

module Random = struct
  external bool : unit -> bool = "Random.bool"

  let self_init () = ()
  let init (_ : int) = ()

  let int bound =
    if bound < 0 then invalid_arg "Random.int";
    let drawn = _random_int () in
    _assume (bound = 0 || (0 <= drawn && drawn < bound));
    drawn

  let float bound =
    let drawn = _random_float () in
    _assume (min 0. bound <= drawn && drawn <= max 0. bound);
    drawn
end

module Fun = struct
  let id x = x
  let const x _ = x
  let flip f x y = f y x
  let negate p x = not (p x)
end

module Int = struct
  let abs = abs
  let min (x : int) y = min x y
  let max (x : int) y = max x y
  let equal (x : int) y = x = y
  let compare (x : int) y = compare x y
end

module Option = struct
  let some x = Some x
  let is_none = function None -> true | Some _ -> false
  let is_some o = not (is_none o)
  let get = function Some x -> x | None -> invalid_arg "option is None"
  let map f = function None -> None | Some x -> Some (f x)
  let bind o f = match o with None -> None | Some x -> f x
  let join o = bind o Fun.id
  let iter f = function None -> () | Some x -> f x
  let to_list = function None -> [] | Some x -> [ x ]
end

let rec _nth l n =
  match l with [] -> None | x :: xs -> if n = 0 then Some x else _nth xs (n - 1)

let rec _init i n f =
  if i >= n then []
  else
    let x = f i in
    x :: _init (i + 1) n f

let rec _mapi i f = function
  | [] -> []
  | x :: xs ->
      let y = f i x in
      y :: _mapi (i + 1) f xs

module List = struct
  let cons x xs = x :: xs
  let is_empty = function [] -> true | _ :: _ -> false
  let hd = function [] -> failwith "hd" | x :: _ -> x
  let tl = function [] -> failwith "tl" | _ :: xs -> xs
  let rec length = function [] -> 0 | _ :: xs -> 1 + length xs
  let rec append l ys = match l with [] -> ys | x :: xs -> x :: append xs ys
  let rec rev = function [] -> [] | x :: xs -> append (rev xs) [ x ]

  let rec rev_append l ys =
    match l with [] -> ys | x :: xs -> rev_append xs (x :: ys)

  let rec concat = function [] -> [] | l :: ls -> append l (concat ls)
  let flatten = concat
  let nth_opt l n = if n < 0 then invalid_arg "List.nth" else _nth l n
  let nth l n = match nth_opt l n with None -> failwith "nth" | Some x -> x
  let init n f = if n < 0 then invalid_arg "List.init" else _init 0 n f
  let mapi f l = _mapi 0 f l

  let rec map f = function
    | [] -> []
    | x :: xs ->
        let y = f x in
        y :: map f xs

  let rev_map f l = rev (map f l)
  let concat_map f l = concat (map f l)

  let rec iter (f : 'a -> unit) = function
    | [] -> ()
    | x :: xs -> f x; iter f xs

  let iteri (f : int -> 'a -> unit) l = ignore (mapi f l)

  let rec filter p = function
    | [] -> []
    | x :: xs -> if p x then x :: filter p xs else filter p xs

  let find_all = filter

  let rec filter_map f = function
    | [] -> []
    | x :: xs -> (
        match f x with None -> filter_map f xs | Some y -> y :: filter_map f xs)

  let rec partition p = function
    | [] -> ([], [])
    | x :: xs ->
        let holds = p x in
        let yes, no = partition p xs in
        if holds then (x :: yes, no) else (yes, x :: no)

  let rec fold_left f acc = function
    | [] -> acc
    | x :: xs -> fold_left f (f acc x) xs

  let rec fold_right f l acc =
    match l with [] -> acc | x :: xs -> f x (fold_right f xs acc)

  let rec for_all p = function [] -> true | x :: xs -> p x && for_all p xs
  let rec exists p = function [] -> false | x :: xs -> p x || exists p xs
  let rec mem y = function [] -> false | x :: xs -> x = y || mem y xs

  let rec find p = function
    | [] -> raise Not_found
    | x :: xs -> if p x then x else find p xs

  let rec find_opt p = function
    | [] -> None
    | x :: xs -> if p x then Some x else find_opt p xs

  let rec assoc key = function
    | [] -> raise Not_found
    | (k, v) :: rest -> if k = key then v else assoc key rest

  let rec assoc_opt key = function
    | [] -> None
    | (k, v) :: rest -> if k = key then Some v else assoc_opt key rest

  let rec mem_assoc key = function
    | [] -> false
    | (k, _) :: rest -> k = key || mem_assoc key rest

  let rec remove_assoc key = function
    | [] -> []
    | (k, v) :: rest -> if k = key then rest else (k, v) :: remove_assoc key rest

  let rec split = function
    | [] -> ([], [])
    | (x, y) :: rest ->
        let xs, ys = split rest in
        (x :: xs, y :: ys)

  let rec combine l m =
    match (l, m) with
    | [], [] -> []
    | x :: xs, y :: ys -> (x, y) :: combine xs ys
    | _ -> invalid_arg "List.combine"

  let rec map2 f l m =
    match (l, m) with
    | [], [] -> []
    | x :: xs, y :: ys ->
        let z = f x y in
        z :: map2 f xs ys
    | _ -> invalid_arg "List.map2"
end

let ( @ ) = List.append
