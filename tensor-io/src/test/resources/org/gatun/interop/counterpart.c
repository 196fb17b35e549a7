/* The C side of the interop tests. The compiler, not the test, lays these structs out. */
#include <stdint.h>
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
