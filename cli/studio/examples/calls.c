#include <stdio.h>

int total;

/* The larger of two numbers. */
int larger(int a, int b) {
    if (a >= b) {
        return a;
    } else {
        return b;
    }
}

void main(void) {
    int i;
    i = 0;
    while (i < 10) {
        total = larger(total, larger(i * 2, 3e-2)) + 1;  // nested calls
        i = i + 1;
    }
    return;
}
