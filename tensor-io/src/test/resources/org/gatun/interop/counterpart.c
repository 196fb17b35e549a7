/* The C side of the interop tests. The compiler, not the test, lays these structs out. */
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    void *data;
    struct { int32_t type, id; } device;
    int32_t ndim;
    struct { uint8_t code, bits; uint16_t lanes; } dtype;
    int64_t *shape, *strides;
    uint64_t byte_offset;
} Plain;

typedef struct Versioned {
    struct { uint32_t major, minor; } version;
    void *context;
    void (*deleter)(struct Versioned *);
    uint64_t flags;
    Plain tensor;
} Versioned;

static int64_t freed;

int64_t freed_count(void) { return freed; }

void counted_free(void *memory) { freed++; free(memory); }

/* Returns 0, 1, 2, ... */
double *ramp(int64_t count) {
    double *values = malloc(count * sizeof(double));
    for (int64_t i = 0; i < count; i++) values[i] = i;
    return values;
}

double *twice(double *values, int64_t count) {
    for (int64_t i = 0; i < count; i++) values[i] *= 2;
    return values;
}

static void delete_vector(Versioned *self) {
    counted_free(self->tensor.data);
    free(self);
}

/* Returns a vector of three elements within a ramp of eight. */
Versioned *vector(int64_t stride, int64_t byte_offset, int64_t flags, int64_t major, int64_t device, int64_t lanes) {
    Versioned *self = malloc(sizeof(Versioned) + 2 * sizeof(int64_t));
    int64_t *axes = (int64_t *) (self + 1);
    axes[0] = 3;
    axes[1] = stride;
    *self = (Versioned) {{major, 0}, NULL, delete_vector, flags,
                         {ramp(8), {device, 0}, 1, {2, 64, lanes}, axes, stride ? axes + 1 : NULL, byte_offset}};
    return self;
}

/* Negates the last element of a matrix, deletes the export and returns where its data was. */
void *negate_last(Versioned *self) {
    Plain *t = &self->tensor;
    double *first = (double *) ((char *) t->data + t->byte_offset);
    first[(t->shape[0] - 1) * t->strides[0] + (t->shape[1] - 1) * t->strides[1]] *= -1;
    self->deleter(self);
    return first;
}

/* A release that is put off. The function is copied first, as a receiver may do. */
typedef struct {
    void (*function)(void *);
    void *argument;
    void **cleared;
    int64_t *data;
} Release;

static Release releases[16];
static int64_t pending, on_thread;

void hold(void (*function)(void *), void *argument, void **cleared, int64_t *data) {
    releases[pending++] = (Release) {function, argument, cleared, data};
}

/* Prints what each release's data held, and a mark if it did not clear its field. */
static void *release_all(void *unused) {
    while (pending > 0) {
        Release r = releases[--pending];
        printf("%lld", (long long) *r.data);
        r.function(r.argument);
        printf(r.cleared && *r.cleared ? "! " : " ");
    }
    fflush(stdout);
    return unused;
}

static void release_pending(void) {
    pthread_t thread;
    if (!on_thread) release_all(NULL);
    else if (pthread_create(&thread, NULL, release_all, NULL) == 0) pthread_join(thread, NULL);
}

void release_now(int64_t use_thread) { on_thread = use_thread; release_pending(); }

void release_at_exit(int64_t use_thread) { on_thread = use_thread; atexit(release_pending); }
