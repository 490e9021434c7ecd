let twice x = x + x

let main x =
  assert (twice x mod 2 = 0);
  assert (twice x > x)
