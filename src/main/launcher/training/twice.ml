let rec twice n = if n <= 0 then 0 else 2 + twice (n - 1)
let rec twice_onto n sum = if n <= 0 then sum else twice_onto (n - 1) (sum + 2)
let main n sum = assert (twice n + sum = twice_onto n sum)
