/*
 * The division of lists of terms, in the order of their keys.
 *
 * A heap gives the greatest term that is left, of those that the divisor's leading term divides
 * within the quotient's degrees. The others are the remainder. If there must be none, a few of
 * them go through the heap too, so that a division that fails ends soon.
 */
#pragma once
#include "table.h"

typedef struct {
    packing P;
    table F, G, rest, quotient;
    uint32_t *heap;
    size_t size, room, most; /* the last bounds the terms of the quotient */
    const word *degrees;     /* those of the quotient */
    int keeps_remainder;
    PyObject *divide; /* for objects: (c, leading) -> (q, -q), or None if there is no quotient */
    const word *leading;
    element inverse; /* of its coefficient */
    word *one, *term, *trial;
} division;

enum { WATCHED = 32 }; /* one in so many */
enum outcome { ERROR = -1, INEXACT, DIVIDED };

static inline int precedes(const packing *P, const word *a, const word *b)
{
    size_t w = 0;
    while (w + 1 < P->length && a[w] == b[w])
        w++;
    return a[w] < b[w];
}

static inline int is_below(const division *D, uint32_t s, uint32_t t)
{
    return precedes(&D->P, entry(&D->P, &D->rest, s), entry(&D->P, &D->rest, t));
}

static void sift_up(division *D, size_t k, uint32_t item)
{
    while (k && is_below(D, D->heap[(k - 1) / 2], item)) {
        D->heap[k] = D->heap[(k - 1) / 2];
        k = (k - 1) / 2;
    }
    D->heap[k] = item;
}

static uint32_t pop(division *D)
{
    uint32_t top = D->heap[0];
    size_t k = 0;
    D->size--;
    while (2 * k + 1 < D->size) {
        size_t child = 2 * k + 1;
        child += child + 1 < D->size && is_below(D, D->heap[child], D->heap[child + 1]);
        D->heap[k] = D->heap[child];
        k = child;
    }
    sift_up(D, k, D->heap[D->size]);
    return top;
}

/* Write the key of a term over the divisor's, and say whether it lies in the quotient's box. */
static int divide_keys(const division *D, word *key, const word *top)
{
    const packing *P = &D->P;
    for (size_t w = 0; w < P->length; w++)
        key[w] = top[w] - D->leading[w];
    for (size_t k = 0; k < P->variables; k++) /* a borrow sets the spare bit of a digit */
        if (digit_of(&P->digits[k], key) > D->degrees[k])
            return 0;
    return 1;
}

static int add_to_rest(division *D, const word *a, const word *b)
{
    int is_new = add_product(&D->P, &D->rest, a, b);
    if (is_new <= 0)
        return is_new;
    int is_watched = !D->keeps_remainder && D->rest.count % WATCHED == 0;
    if (!is_watched && !divide_keys(D, D->trial, entry(&D->P, &D->rest, D->rest.count - 1)))
        return 0;
    if (D->size == D->room) {
        uint32_t *heap = PyMem_Realloc(D->heap, D->rest.room * sizeof *heap);
        if (!heap)
            return no_memory();
        D->heap = heap;
        D->room = D->rest.room;
    }
    sift_up(D, D->size++, (uint32_t)D->rest.count - 1);
    return 0;
}

/* Take the next term of the quotient, whose key is written, from the greatest that is left. */
static enum outcome cancel(division *D, word *top)
{
    const packing *P = &D->P;
    PyObject *pair = NULL, *c, *opposite = NULL;
    if (P->K) {
        set_value(P, D->term, f_mul(P->K, value_of(P, top), D->inverse));
    } else {
        pair = PyObject_CallFunctionObjArgs(D->divide, object_of(P, top), object_of(P, D->leading),
                                            NULL);
        if (!pair || pair == Py_None || !PyArg_ParseTuple(pair, "OO", &c, &opposite)) {
            Py_XDECREF(pair);
            return PyErr_Occurred() ? ERROR : INEXACT;
        }
        D->term[P->length] = (word)c;
    }
    if (!P->K)
        Py_DECREF(object_of(P, top));
    set_value(P, top, ZERO);
    int failed = add_product(P, &D->quotient, D->term, D->one) < 0;
    if (P->K)
        set_value(P, D->term, f_neg(P->K, value_of(P, D->term)));
    else
        D->term[P->length] = (word)opposite;
    for (size_t t = 0; t < D->G.count && !failed; t++) {
        look_ahead(P, &D->rest, D->term, &D->G, t);
        failed = entry(P, &D->G, t) != D->leading && add_to_rest(D, D->term, entry(P, &D->G, t));
    }
    Py_XDECREF(pair);
    return failed ? ERROR : DIVIDED;
}

/* Deal with the greatest term that is left. */
static enum outcome step_down(division *D)
{
    const packing *P = &D->P;
    word *top = entry(P, &D->rest, pop(D));
    int is_term = is_nonzero(P, top);
    if (is_term <= 0)
        return is_term ? ERROR : DIVIDED;
    if (D->quotient.count == D->most) {
        PyErr_SetNone(PyExc_TimeoutError);
        return ERROR;
    }
    return divide_keys(D, D->term, top) ? cancel(D, top) : INEXACT;
}

static enum outcome divide(division *D)
{
    const packing *P = &D->P;
    D->leading = D->G.entries;
    for (size_t t = 0; t < D->G.count; t++)
        if (precedes(P, D->leading, entry(P, &D->G, t)))
            D->leading = entry(P, &D->G, t);
    if (P->K)
        D->inverse = f_inv(P->K, value_of(P, D->leading));
    for (size_t t = 0; t < D->F.count; t++)
        if (add_to_rest(D, entry(P, &D->F, t), D->one))
            return ERROR;
    enum outcome outcome = DIVIDED;
    while (D->size && outcome == DIVIDED)
        outcome = PyErr_CheckSignals() ? ERROR : step_down(D);
    for (size_t t = 0; t < D->rest.count && outcome == DIVIDED && !D->keeps_remainder; t++) {
        int is_term = is_nonzero(P, entry(P, &D->rest, t));
        outcome = is_term < 0 ? ERROR : is_term ? INEXACT : DIVIDED;
    }
    return outcome;
}

static PyObject *divided(division *D, PyObject *F, PyObject *G, PyObject *unit)
{
    const packing *P = &D->P;
    if (read_table(P, &D->F, F) || read_table(P, &D->G, G))
        return NULL;
    D->one = PyMem_Calloc(3 * (P->length + WIDTH), sizeof(word));
    if (!D->one)
        return PyErr_NoMemory();
    D->term = D->one + P->length + WIDTH;
    D->trial = D->term + P->length + WIDTH;
    if (P->K)
        set_value(P, D->one, f_one(P->K));
    else
        D->one[P->length] = (word)unit;
    enum outcome outcome = divide(D);
    if (outcome != DIVIDED)
        return outcome == ERROR ? NULL : Py_BuildValue("");
    PyObject *quotient = write_table(P, &D->quotient);
    return quotient ? Py_BuildValue("NN", quotient, write_table(P, &D->rest)) : NULL;
}

static PyObject *sparse_quotient(PyObject *Py_UNUSED(module), PyObject *args)
{
    PyObject *description, *F, *G, *unit, *result = NULL;
    Py_buffer views[2]; /* the degrees of all that is left at any time, and of the quotient */
    Py_ssize_t limit, most;
    field K;
    division D = {0};
    if (!PyArg_ParseTuple(args, "OOOy*y*nnpOO", &description, &F, &G, views, views + 1, &limit,
                          &most, &D.keeps_remainder, &D.divide, &unit))
        return NULL;
    D.degrees = views[1].buf;
    D.most = (size_t)most;
    if (!make_packing(&D.P, views, description, &K, (size_t)limit))
        result = divided(&D, F, G, unit);
    table *tables[] = {&D.F, &D.G, &D.rest, &D.quotient};
    for (int k = 0; k < 4; k++)
        free_table(&D.P, tables[k]);
    PyMem_Free(D.one);
    PyMem_Free(D.heap);
    PyMem_Free(D.P.digits);
    release_buffers(views, 2);
    return result;
}
