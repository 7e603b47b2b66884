/* Algorithm 9 of Yurttaş and Hall, step by step as printed: the benchmark's baseline.
 *
 * It works in place on 64-bit integers, allocates nothing per row, and finds b_i = 0 and i(a;b)
 * in one scan. It checks no input and does not guard against overflow.
 */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static int64_t min(int64_t x, int64_t y) { return x < y ? x : y; }
static int64_t max(int64_t x, int64_t y) { return x > y ? x : y; }

static int64_t gcd(int64_t x, int64_t y) {
    while (y) {
        int64_t rest = x % y;
        x = y;
        y = rest;
    }
    return llabs(x);
}

static int64_t count(const int64_t *row, int64_t n, int64_t *restrict a, int64_t *restrict b) {
    /* Step 1: extend. */
    int64_t left = 0, loops = 0, erased = 0;
    for (int64_t k = 1; k <= n - 2; k++) {
        a[k] = row[k - 1];
        b[k] = row[n - 2 + k - 1];
        loops = max(loops, llabs(a[k]) + max(b[k], 0) + left);
        left += b[k];
    }
    a[0] = a[n - 1] = 0;
    b[0] = -loops;
    b[n - 1] = loops - left;

    while (n > 3) {
        /* Step 2: fill in a puncture. */
        int64_t i = 0;
        while (b[i] < 0) i++;
        int64_t zero = i;
        while (zero < n && b[zero] != 0) zero++;
        if (zero < n) {
            n--;
            memmove(a + zero, a + zero + 1, (n - zero) * sizeof *a);
            memmove(b + zero, b + zero + 1, (n - zero) * sizeof *b);
            continue;
        }
        for (;; i--) {
            int64_t a0 = a[i - 1], a1 = a[i], b0 = b[i - 1], b1 = b[i];
            /* Step 3: erase. */
            if (a0 == a1) {
                int64_t curves = min(-b0, b1);
                b[i - 1] += curves;
                b[i] -= curves;
                erased += curves;
                break;
            }
            /* Step 4: untwist. Cases Ia and IIa return to Step 3, with i(a;b) one lower. */
            int64_t twist = llabs(a0 - a1);
            if (b1 - b0 <= twist) {
                a[i - 1] = a0 > a1 ? a1 - b0 : a1 + b0;
                a[i] = a0 > a1 ? a0 - b1 : a0 + b1;
                b[i - 1] = b1;
                b[i] = b0;
                continue;
            }
            a[i - 1] = a0 > a1 ? min(a1 - b0, a0) : max(a0, a1 + b0);
            a[i] = a0 > a1 ? max(a0 - b1, a1) : min(a1, a0 + b1);
            b[i - 1] = b0 + twist;
            b[i] = b1 - twist;
            break;
        }
    }

    /* Step 5: three punctures. */
    return gcd(a[1], b[1]) + erased + min(min(-b[0], b[2]), -llabs(a[1]) - b[0] - max(b[1], 0));
}

/* Count `size` rows of 2n-4 coordinates. `scratch` has room for 2n integers. */
void count_rows(const int64_t *rows, int64_t size, int64_t n, int64_t *scratch, int64_t *counts) {
    for (int64_t r = 0; r < size; r++)
        counts[r] = count(rows + r * (2 * n - 4), n, scratch, scratch + n);
}
