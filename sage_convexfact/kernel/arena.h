/* Work arrays that are freed together. A failure to allocate, or Ctrl-C, jumps to the caller. */
#pragma once
#include "words.h"
#include <setjmp.h>

typedef struct block {
    struct block *previous;
    word data[];
} block;

typedef struct {
    block *last;
    jmp_buf escape;
} arena;

static inline void *take_bytes(arena *A, size_t count, size_t size)
{
    block *b = count >> 48 ? NULL : PyMem_Calloc(1, sizeof(block) + count * size);
    if (!b) {
        PyErr_NoMemory();
        longjmp(A->escape, 1);
    }
    b->previous = A->last, A->last = b;
    return b->data;
}

/* Return so many zeros of a type. */
#define TAKE(A, type, count) ((type *)take_bytes(A, count, sizeof(type)))

/* Free all that was taken since `mark` was the last block. */
static inline void release_to(arena *A, block *mark)
{
    while (A->last != mark) {
        block *b = A->last;
        A->last = b->previous;
        PyMem_Free(b);
    }
}

/* Free what was taken after `mark` and up to `end`, and keep what came later. */
static inline void release_between(arena *A, block *mark, block *end)
{
    block *last = A->last, **gap = &last;
    while (*gap != end)
        gap = &(*gap)->previous;
    A->last = end;
    release_to(A, mark);
    *gap = mark, A->last = last;
}

static inline void heed_signals(arena *A)
{
    if (PyErr_CheckSignals())
        longjmp(A->escape, 1);
}

/* For a loop whose every step is short. */
static inline void heed_now_and_then(arena *A, size_t step)
{
    if (step % 4096 == 4095)
        heed_signals(A);
}

/* Return what `work` returns, or NULL if it escapes. */
static __attribute__((noinline, unused)) PyObject *
with_arena(arena *A, PyObject *work(arena *, void *), void *input)
{
    A->last = NULL;
    PyObject *result = setjmp(A->escape) ? NULL : work(A, input);
    release_to(A, NULL);
    return result;
}
