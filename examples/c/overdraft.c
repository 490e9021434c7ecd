/* The check before a withdrawal forgets the fee. */
#include <assert.h>
#define FEE 1

extern int __VERIFIER_nondet_int(void);

int balance = 10;

void withdraw(int amount) {
  if (amount > 0 && amount <= balance) balance -= amount + FEE;
  assert(balance >= 0);
}

int main(void) {
  withdraw(__VERIFIER_nondet_int());
}
