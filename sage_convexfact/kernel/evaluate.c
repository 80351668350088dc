/* The terms of a polynomial at a point, summed in the cells of an array. */
#include "evaluate.h"
#include "terms.h"

void times_powers(arena *A, const field *K, word *values, const int64_t *exponents, size_t count,
                  word c)
{
    if (c == 1)
        return;
    int64_t low = 0, high = 0;
    for (size_t t = 0; t < count; t++)
        low = MIN(low, exponents[t]), high = MAX(high, exponents[t]);
    word inverse = low ? f_inv(K, c) : 1;
    if ((size_t)(high - low) > 16 * count) {
        for (size_t t = 0; t < count; t++) {
            int64_t e = exponents[t];
            heed_signals(A);
            values[t] =
                f_mul(K, values[t], e < 0 ? f_pow(K, inverse, (word)-e) : f_pow(K, c, (word)e));
        }
        return;
    }
    block *mark = A->last;
    word *table = TAKE(A, word, (size_t)(high - low) + 1);
    table[0] = f_pow(K, inverse, (word)-low);
    for (size_t e = 0; e < (size_t)(high - low); e++) {
        table[e + 1] = f_mul(K, table[e], c);
        heed_now_and_then(A, e);
    }
    for (size_t t = 0; t < count; t++) {
        if (exponents[t])
            values[t] = f_mul(K, values[t], table[exponents[t] - low]);
        heed_now_and_then(A, t);
    }
    release_to(A, mark);
}

typedef struct {
    field K;
    Py_buffer views[4]; /* exponents, coefficients, point, cells */
    Py_ssize_t size;
} input;

static PyObject *work(arena *A, void *given)
{
    input *in = given;
    terms F = terms_of(&in->views[0], &in->views[1]);
    const word *point = in->views[2].buf, *cells = in->views[3].buf;
    if (words_in(&in->views[2]) != F.variables || words_in(&in->views[3]) != F.count)
        return PyErr_Format(PyExc_ValueError, "the arrays differ in length");
    word *values = TAKE(A, word, F.count), *sums = TAKE(A, word, (size_t)in->size);
    memcpy(values, F.coefficients, F.count * sizeof(word));
    for (size_t k = 0; k < F.variables; k++, heed_signals(A))
        times_powers(A, &in->K, values, F.exponents + k * F.count, F.count, point[k]);
    for (size_t t = 0; t < F.count; t++) {
        if (cells[t] >= (size_t)in->size)
            return PyErr_Format(PyExc_ValueError, "a cell lies outside the array");
        sums[cells[t]] = f_add(&in->K, sums[cells[t]], values[t]);
    }
    return bytes_of(sums, (size_t)in->size);
}

PyObject *evaluate(PyObject *Py_UNUSED(module), PyObject *args)
{
    input in;
    arena A;
    Py_buffer *v = in.views;
    if (!PyArg_ParseTuple(args, "O&y*y*y*y*n", read_field, &in.K, v, v + 1, v + 2, v + 3, &in.size))
        return NULL;
    PyObject *result = with_arena(&A, work, &in);
    release_buffers(v, 4);
    return result;
}
