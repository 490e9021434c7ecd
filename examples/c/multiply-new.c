/* x * y for y >= 0, by a loop. */
int multiply(int x, int y) {
  int total = 0;
  for (; y != 0; y--) total += x;
  return total;
}
