/* Division by repeated subtraction is correct. */
#include <assert.h>

extern int __VERIFIER_nondet_int(void);
extern void __VERIFIER_assume(int);

int main(void) {
  int x = __VERIFIER_nondet_int(), y = __VERIFIER_nondet_int();
  __VERIFIER_assume(x >= 0 && y > 0);
  int quotient = 0, rest = x;
  while (rest >= y) {
    rest -= y;
    quotient++;
  }
  assert(x == quotient * y + rest);
  assert(0 <= rest && rest < y);
  return 0;
}
