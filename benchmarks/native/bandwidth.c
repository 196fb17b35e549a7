// Prints the bytes a second that this machine streams: bandwidth READ|SCALE|ADD THREADS.
// As in STREAM, the loops are plain compiled code, and a written byte counts once although the cache reads it first.
// The arrays have the size of the largest benchmark cases and, like theirs, lie in huge pages.
#define _GNU_SOURCE
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

enum { COUNT = 1 << 24, ROUNDS = 5, PASSES = 10, HUGE_PAGE = 1 << 21, LINE = 16 };

static uint32_t *a, *b, *c;
static int arrays, threads;
static atomic_uint sink;

static uint32_t *allocate(void) {
    uint32_t *array = aligned_alloc(HUGE_PAGE, COUNT * sizeof *array);
    if (!array) {
        perror("bandwidth");
        exit(1);
    }
#ifdef MADV_HUGEPAGE
    madvise(array, COUNT * sizeof *array, MADV_HUGEPAGE);
#endif
    return memset(array, 1, COUNT * sizeof *array);
}

// Integers, so that the compiler may vectorise the sum.
__attribute__((noinline)) static void pass(
        const uint32_t *restrict x, const uint32_t *restrict y, uint32_t *restrict out, long count) {
    if (arrays == 1) {
        uint32_t sum = 0;
        for (long i = 0; i < count; i++) sum += x[i];
        sink += sum;
    } else if (arrays == 2) {
        for (long i = 0; i < count; i++) out[i] = 3 * x[i];
    } else {
        for (long i = 0; i < count; i++) out[i] = x[i] + y[i];
    }
}

// The threads meet after each pass, so that none gets ahead and finds its share still in the cache.
static atomic_int arrivals;

static void *stream(void *index) {
    long share = COUNT / threads / LINE * LINE, from = (intptr_t) index * share;
    long count = (intptr_t) index == threads - 1 ? COUNT - from : share;
    for (int i = 1; i <= PASSES; i++) {
        pass(a + from, b + from, c + from, count);
        arrivals++;
        while (arrivals < i * threads) {}
    }
    return NULL;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

static int ascending(const void *left, const void *right) {
    double x = *(const double *) left, y = *(const double *) right;
    return (x > y) - (x < y);
}

int main(int argc, char **argv) {
    if (argc != 3 || (threads = atoi(argv[2])) < 1) {
        fputs("usage: bandwidth READ|SCALE|ADD THREADS\n", stderr);
        return 2;
    }
    arrays = !strcmp(argv[1], "READ") ? 1 : !strcmp(argv[1], "SCALE") ? 2 : 3;
    a = allocate(), b = allocate(), c = allocate();
    double seconds[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        pthread_t ids[threads];
        arrivals = 0;
        double start = now();
        for (intptr_t t = 0; t < threads; t++) {
            if (pthread_create(&ids[t], NULL, stream, (void *) t)) return 1;
        }
        for (int t = 0; t < threads; t++) pthread_join(ids[t], NULL);
        seconds[round] = (now() - start) / PASSES;
    }
    qsort(seconds, ROUNDS, sizeof *seconds, ascending);
    printf("%.0f\n", (double) arrays * COUNT * sizeof *a / seconds[ROUNDS / 2]);
}
