// café… “quoted”
#include <assert.h>
#define LOW \
  0
int f(int x) {
  int y = x > LOW ? x : LOW;
  assert(y >= 0);
  return y;
}
int main(void) { return f(3); }
