/*
 * A polynomial as a hash table of its terms. A key is the exponents, packed in a few words with
 * the first variable highest. A coefficient is a word of a field or, with no field, a Python
 * object.
 */
#pragma once
#include "field.h"
#include "terms.h"

typedef struct {
    size_t variables, length; /* the latter in words */
    struct digit {
        size_t word;
        int shift, bits;
    } *digits;
    const field *K;
    size_t limit; /* on the words of a table */
} packing;

typedef struct {
    word *entries; /* a key and then its coefficient, in order of arrival */
    uint32_t *slots;
    size_t count, room;
    int bits;
} table;

/* Each exponent up to its degree gets a digit, with a spare bit on top. */
int make_packing(packing *P, const Py_buffer *degrees, const field *K, size_t limit);
/* Fill an empty table from the pair of exponents and coefficients. It cannot be searched. */
int read_table(const packing *P, table *T, PyObject *polynomial);
/* Return such a pair, of the terms that are not zero. */
PyObject *write_table(const packing *P, const table *T);
void free_table(const packing *P, table *T);
int grow_table(const packing *P, table *T);
int add_object_product(word *sum, word a, word b);

static inline word *entry(const packing *P, const table *T, size_t t)
{
    return T->entries + t * (P->length + 1);
}

static inline size_t first_slot(const word *a, const word *b, size_t length, int bits)
{
    word hash = 0;
    for (size_t w = 0; w < length; w++) {
        hash = (hash + a[w] + b[w]) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 32;
    }
    return hash * 0xbf58476d1ce4e5b9 >> (64 - bits);
}

/* Add the product of two entries. Return 1 if its key is new, 0 if not, and -1 for an error. */
static inline int add_product(const packing *P, table *T, const word *a, const word *b)
{
    size_t length = P->length;
    if (T->count == T->room && grow_table(P, T))
        return -1;
    size_t h = first_slot(a, b, length, T->bits), mask = ((size_t)1 << T->bits) - 1;
    word *found = NULL;
    for (; T->slots[h]; h = (h + 1) & mask) {
        size_t w = 0;
        for (found = entry(P, T, T->slots[h] - 1); w < length && found[w] == a[w] + b[w];)
            w++;
        if (w == length)
            break;
    }
    int is_new = !T->slots[h];
    if (is_new) {
        found = entry(P, T, T->count);
        T->slots[h] = (uint32_t)++T->count;
        for (size_t w = 0; w < length; w++)
            found[w] = a[w] + b[w];
        found[length] = 0;
    }
    if (!P->K)
        return add_object_product(found + length, a[length], b[length]) ? -1 : is_new;
    found[length] = f_add(P->K, found[length], f_mul(P->K, a[length], b[length]));
    return is_new;
}
