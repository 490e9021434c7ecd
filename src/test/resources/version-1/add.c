/* x + 2 * y for y >= 0, by a loop. */
int add_twice(int x, int y) {
  while (y-- != 0) x += 2;
  return x;
}
