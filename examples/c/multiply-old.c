/* x * y for y >= 0, by recursion. */
int multiply(int x, int y) {
  if (y == 0) return 0;
  return x + multiply(x, y - 1);
}
