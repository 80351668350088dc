/* The exact quotient of polynomials with few terms. A heap gives the remainder's greatest key. */
#include "table.h"

typedef struct {
    packing P;
    table F, G, remainder, quotient;
    uint32_t *heap;
    size_t size, room, most; /* the last bounds the terms of the quotient */
    const word *degrees;     /* those of the quotient */
    PyObject *divide; /* for objects: (c, leading) -> (q, -q), or None if there is no quotient */
} division;

enum outcome { ERROR = -1, INEXACT, EXACT };

static inline int precedes(const packing *P, const word *a, const word *b)
{
    size_t w = 0;
    while (w + 1 < P->length && a[w] == b[w])
        w++;
    return a[w] < b[w];
}

static inline int is_below(const division *D, uint32_t s, uint32_t t)
{
    return precedes(&D->P, entry(&D->P, &D->remainder, s), entry(&D->P, &D->remainder, t));
}

static void sift_up(division *D, size_t k, uint32_t item)
{
    for (; k && is_below(D, D->heap[(k - 1) / 2], item); k = (k - 1) / 2)
        D->heap[k] = D->heap[(k - 1) / 2];
    D->heap[k] = item;
}

static uint32_t pop(division *D)
{
    uint32_t top = D->heap[0];
    size_t k = 0, size = --D->size;
    for (size_t child; (child = 2 * k + 1) < size; k = child) {
        child += child + 1 < size && is_below(D, D->heap[child], D->heap[child + 1]);
        D->heap[k] = D->heap[child];
    }
    sift_up(D, k, D->heap[size]);
    return top;
}

static int add_to_remainder(division *D, const word *a, const word *b)
{
    int is_new = add_product(&D->P, &D->remainder, a, b);
    if (is_new <= 0)
        return is_new;
    if (D->size == D->room) {
        uint32_t *heap = PyMem_Realloc(D->heap, (D->room = D->remainder.room) * sizeof *heap);
        if (!heap)
            return PyErr_NoMemory(), -1;
        D->heap = heap;
    }
    sift_up(D, D->size++, (uint32_t)D->remainder.count - 1);
    return 0;
}

/* Write the key of a over b, and say whether it lies in the quotient's box. */
static int divide_keys(const division *D, word *key, const word *a, const word *b)
{
    const packing *P = &D->P;
    for (size_t w = 0; w < P->length; w++)
        key[w] = a[w] - b[w];
    for (size_t k = 0; k < P->variables; k++) { /* a borrow sets the spare bit of a digit */
        const struct digit *d = &P->digits[k];
        if ((key[d->word] >> d->shift & (~(word)0 >> (64 - d->bits))) > D->degrees[k])
            return 0;
    }
    return 1;
}

/* Take the next term of the quotient from the greatest of the remainder. `term` is scratch. */
static enum outcome cancel(division *D, const word *top, const word *leading, word inverse,
                           word *term, word *one)
{
    const packing *P = &D->P;
    size_t n = P->length;
    PyObject *pair = NULL;
    word minus;
    if (P->K) {
        term[n] = f_mul(P->K, top[n], inverse), minus = f_neg(P->K, term[n]);
    } else {
        PyObject *c, *opposite;
        pair = PyObject_CallFunctionObjArgs(D->divide, (PyObject *)top[n], (PyObject *)leading[n],
                                            NULL);
        if (!pair || pair == Py_None || !PyArg_ParseTuple(pair, "OO", &c, &opposite)) {
            Py_XDECREF(pair);
            return PyErr_Occurred() ? ERROR : INEXACT;
        }
        term[n] = (word)c, minus = (word)opposite;
    }
    enum outcome outcome = EXACT;
    if (P->K || PyObject_IsTrue((PyObject *)term[n])) { /* an object may be 0 only once reduced */
        if (!divide_keys(D, term, top, leading))
            outcome = INEXACT;
        else if (add_product(P, &D->quotient, term, one) < 0)
            outcome = ERROR;
        term[n] = minus;
        for (size_t t = 0; t < D->G.count && outcome == EXACT; t++)
            if (entry(P, &D->G, t) != leading && add_to_remainder(D, term, entry(P, &D->G, t)))
                outcome = ERROR;
    }
    Py_XDECREF(pair);
    return PyErr_CheckSignals() ? ERROR : outcome;
}

static enum outcome divide(division *D, word *term, word *one)
{
    const packing *P = &D->P;
    const word *leading = D->G.entries;
    for (size_t t = 0; t < D->G.count; t++)
        if (precedes(P, leading, entry(P, &D->G, t)))
            leading = entry(P, &D->G, t);
    for (size_t t = 0; t < D->F.count; t++)
        if (add_to_remainder(D, entry(P, &D->F, t), one))
            return ERROR;
    word inverse = P->K ? f_inv(P->K, leading[P->length]) : 0;
    enum outcome outcome = EXACT;
    while (D->size && outcome == EXACT) {
        const word *top = entry(P, &D->remainder, pop(D));
        int is_nonzero = P->K ? top[P->length] != 0 : PyObject_IsTrue((PyObject *)top[P->length]);
        if (is_nonzero > 0 && D->quotient.count == D->most)
            return PyErr_SetNone(PyExc_TimeoutError), ERROR;
        if (is_nonzero)
            outcome = is_nonzero < 0 ? ERROR : cancel(D, top, leading, inverse, term, one);
    }
    return outcome;
}

PyObject *sparse_quotient(PyObject *Py_UNUSED(module), PyObject *args)
{
    PyObject *description, *F, *G, *unit, *result = NULL;
    Py_buffer views[2]; /* the degrees of F, and of the quotient */
    Py_ssize_t limit, most;
    field K;
    division D = {0};
    if (!PyArg_ParseTuple(args, "OOOy*y*nnOO", &description, &F, &G, views, views + 1, &limit,
                          &most, &D.divide, &unit))
        return NULL;
    D.degrees = views[1].buf, D.most = (size_t)most;
    int failed = description != Py_None && !read_field(description, &K);
    failed = failed || make_packing(&D.P, views, description == Py_None ? NULL : &K, (size_t)limit);
    failed = failed || read_table(&D.P, &D.F, F) || read_table(&D.P, &D.G, G);
    word *scratch = failed ? NULL : PyMem_Calloc(2 * (D.P.length + 1), sizeof(word));
    if (scratch) {
        scratch[D.P.length] = D.P.K ? 1 : (word)unit;
        enum outcome outcome = divide(&D, scratch + D.P.length + 1, scratch);
        if (outcome != ERROR)
            result = outcome == EXACT ? write_table(&D.P, &D.quotient) : Py_BuildValue("");
    } else if (!failed)
        PyErr_NoMemory();
    table *tables[] = {&D.F, &D.G, &D.remainder, &D.quotient};
    for (int k = 0; k < 4; k++)
        free_table(&D.P, tables[k]);
    PyMem_Free(scratch);
    PyMem_Free(D.heap);
    PyMem_Free(D.P.digits);
    release_buffers(views, 2);
    return result;
}
