/* Exact sums and products of polynomials and matrices modulo a prime below 2^64.
 *
 * A polynomial product is computed modulo one to four primes of 50 bits, by
 * the transform in _ntt_transform.h, and rebuilt by Chinese remaindering. The
 * rows of each operand are packed as described in layout.py. Modulo 2 there is
 * a faster way, in _ntt_binary.h.
 */
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

typedef uint64_t word;
typedef unsigned __int128 wide;
typedef double vec __attribute__((vector_size(32), may_alias));
typedef struct { double p, reciprocal; } modulus;
typedef struct { double direct, inverse; } root;

#define SPLAT(c) ((vec){c, c, c, c})
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define IS_POWER_OF_4(n) ((n) & 0x5555555555555555u)
#define LARGE_PAGE ((size_t)1 << 21)
#define CACHED_VECTORS 256 /* a block that stays in the first-level cache */

/* ---- Modular arithmetic on vectors, and the transform built on it ---- */

static inline int64_t nearest(double t) { return (int64_t)(t + copysign(0.5, t)); }

static inline vec reduce_portable(vec a, modulus m)
{
    for (int k = 0; k < 4; k++)
        a[k] = (double)((int64_t)a[k] - nearest(a[k] * m.reciprocal) * (int64_t)m.p);
    return a;
}

static inline vec mul_portable(vec a, vec w, modulus m)
{
    for (int k = 0; k < 4; k++) { /* the low word determines a small remainder */
        word quotient = (word)nearest(a[k] * w[k] * m.reciprocal);
        word product = (word)(int64_t)a[k] * (word)(int64_t)w[k];
        a[k] = (double)(int64_t)(product - quotient * (word)(int64_t)m.p);
    }
    return reduce_portable(a, m);
}

#define NAME(f) f##_portable
#define TARGET
#include "_ntt_transform.h"

#if defined(__x86_64__)
#include <immintrin.h>
#define NAME(f) f##_avx2
#define TARGET __attribute__((target("avx2,fma")))

TARGET static inline vec reduce_avx2(vec a, modulus m)
{
    vec quotient = _mm256_round_pd(a * SPLAT(m.reciprocal),
                                   _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
    return _mm256_fnmadd_pd(quotient, SPLAT(m.p), a);
}

TARGET static inline vec mul_avx2(vec a, vec w, modulus m)
{
    vec high = a * w, low = _mm256_fmsub_pd(a, w, high);
    return reduce_avx2(high, m) + low;
}

#include "_ntt_transform.h"
#define HAS_AVX2 (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
#else
#define split_avx2 split_portable
#define finish_avx2 finish_portable
#define digit_avx2 digit_portable
#define HAS_AVX2 0
#endif

/* ---- Primes and their roots of unity ---- */

#define FIXED_PRIMES 4
static const word fixed_primes[FIXED_PRIMES] = {
    0x3fff300000001, 0x3ffed00000001, 0x3ffeb00000001, 0x3ffc100000001,
};

static word mul_mod(word a, word b, word p) { return (word)((wide)a * b % p); }

static word pow_mod(word a, word e, word p)
{
    word result = 1;
    for (; e; e /= 2, a = mul_mod(a, a, p))
        if (e & 1)
            result = mul_mod(result, a, p);
    return result;
}

/* Without a branch, which random residues would make unpredictable. */
static inline int64_t centred(word a, word p) { return (int64_t)(a - (p & -(word)(a > p / 2))); }

/* Whether the transform of n vectors exists modulo p itself. */
static int has_roots(word p, size_t n) { return p < (word)1 << 50 && (p - 1) % n == 0; }

/* The last slot serves moduli that have roots of unity themselves. Tables are
 * bytes objects, so one that is replaced lives on while a thread reads it. */
static struct { word p; PyObject *table; } root_cache[FIXED_PRIMES + 1];

/* Return a new reference to the roots w_0, ..., w_(n/2 - 1) modulo p. */
static PyObject *roots_of_unity(int slot, word p, size_t n)
{
    PyObject *table = root_cache[slot].table;
    size_t bytes = n / 2 * sizeof(root);
    if (root_cache[slot].p != p || (size_t)PyBytes_GET_SIZE(table) < bytes) {
        word nonsquare = 2;
        while (nonsquare < 100000 && pow_mod(nonsquare, p / 2, p) != p - 1)
            nonsquare++;
        if (nonsquare == 100000)
            return PyErr_Format(PyExc_ValueError, "the modulus is not prime");
        if (!(table = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)bytes)))
            return NULL;
        root *w = (root *)PyBytes_AS_STRING(table);
        modulus m = {(double)p, 1 / (double)p};
        w[0] = (root){1, 1};
        for (size_t known = 1; known < n / 2; known *= 2) {
            word step = pow_mod(nonsquare, (p - 1) / (4 * known), p);
            vec steps = {(double)centred(step, p),
                         (double)centred(pow_mod(step, p - 2, p), p)};
            for (size_t j = 0; j < known; j++) {
                vec next = mul_portable((vec){w[j].direct, w[j].inverse}, steps, m);
                w[known + j] = (root){next[0], next[1]};
            }
        }
        Py_XSETREF(root_cache[slot].table, table);
        root_cache[slot].p = p;
    }
    Py_INCREF(table);
    return table;
}

/* ---- Arrays of rows, and where the packing puts them ---- */

typedef struct {
    Py_buffer view;
    size_t rows, columns;
    long long phase, step, denominator, scale;
} array;

static inline word *row_of(const array *a, size_t i)
{
    return (word *)((char *)a->view.buf + (Py_ssize_t)i * a->view.strides[0]);
}

static inline size_t start_of(const array *a, size_t i)
{
    long long numerator = a->phase + (long long)i * a->step + a->denominator - 1;
    return (size_t)(numerator / a->denominator * a->scale);
}

static size_t end_of(const array *a) { return start_of(a, a->rows - 1) + a->columns; }

static void release_arrays(array *a, int count)
{
    while (count--)
        PyBuffer_Release(&a[count].view);
}

/* View two operands and a result as non-empty matrices of words. */
static int view_arrays(array *a, PyObject **objects)
{
    for (int k = 0; k < 3; k++) {
        Py_buffer *view = &a[k].view;
        if (PyObject_GetBuffer(objects[k], view, k < 2 ? PyBUF_STRIDES : PyBUF_STRIDED)) {
            release_arrays(a, k);
            return -1;
        }
        if (view->ndim != 2 || view->itemsize != sizeof(word) || view->len == 0
            || (view->shape[1] > 1 && view->strides[1] != sizeof(word))) {
            release_arrays(a, k + 1);
            PyErr_SetString(PyExc_ValueError, "expected contiguous rows of 64-bit words");
            return -1;
        }
        a[k].rows = (size_t)view->shape[0];
        a[k].columns = (size_t)view->shape[1];
    }
    return 0;
}

/* Lay out the rows in n vectors, or in the first half if they fit. Return how many. */
static size_t pack(double *x, size_t n, const array *a, word p, word prime)
{
    size_t filled = end_of(a) <= 2 * n ? n / 2 : n, written = 0;
    for (size_t i = 0; i < a->rows; i++) {
        const word *row = row_of(a, i);
        size_t start = start_of(a, i);
        double *to = x + start;
        if (start > written)
            memset(x + written, 0, (start - written) * sizeof(double));
        written = start + a->columns;
        if (p <= prime)
            for (size_t j = 0; j < a->columns; j++)
                to[j] = (double)centred(row[j], p);
        else /* the prime is within 2^38 of 2^50, so this leaves under 2.5 times it */
            for (size_t j = 0; j < a->columns; j++) {
                int64_t c = centred(row[j], p);
                word multiple = (word)(((c >> 49) + 1) >> 1) * prime;
                to[j] = (double)(int64_t)((word)c - multiple);
            }
    }
    memset(x + written, 0, (4 * filled - written) * sizeof(double));
    return filled;
}

/* Copy the wanted rows out of x, which is zero from `length` on. */
static void unpack(double *to, const array *out, const double *x, size_t length)
{
    for (size_t i = 0; i < out->rows; i++, to += out->columns) {
        size_t start = MIN(start_of(out, i), length);
        size_t count = MIN(out->columns, length - start);
        memcpy(to, x + start, count * sizeof(double));
        memset(to + count, 0, (out->columns - count) * sizeof(double));
    }
}

/* Evaluate mixed-radix digits modulo p. */
static inline void recombine(const array *out, const double *digits, size_t stride,
                             const word *primes, int count, word p)
{
    int64_t radix[FIXED_PRIMES];
    double ratio[FIXED_PRIMES];
    word place = 1;
    for (int k = 0; k < count; place = mul_mod(place, primes[k++], p)) {
        radix[k] = centred(place, p);
        ratio[k] = (double)radix[k] / (double)p;
    }
    size_t columns = out->columns;
    for (size_t i = 0; i < out->rows; i++, digits += columns) {
        word *row = row_of(out, i);
        if (p >> 62)
            for (size_t j = 0; j < columns; j++) {
                __int128 value = (__int128)p << 52; /* enough to make the sum positive */
                for (int k = 0; k < count; k++)
                    value += (__int128)(int64_t)digits[k * stride + j] * radix[k];
                row[j] = (word)((wide)value % p);
            }
        else /* the quotient is off by less than 2, so that the low word is enough */
            for (size_t j = 0; j < columns; j++) {
                double quotient = 0;
                word value = 0;
                for (int k = 0; k < count; k++) {
                    quotient += digits[k * stride + j] * ratio[k];
                    value += (word)(int64_t)digits[k * stride + j] * (word)radix[k];
                }
                value -= (word)(int64_t)quotient * p;
                value += 2 * p & -(value >> 63);
                row[j] = MIN(value, value - p);
            }
    }
}

/* ---- The products ---- */

#if defined(__x86_64__)
#include "_ntt_binary.h"
#else
#define suits_binary_product(a) 0
#define run_binary_product(a) (-1)
#endif

typedef struct {
    size_t vectors, leaves; /* the transform's size, and how much of it is used */
    int count;
    const word *primes;
    PyObject *roots[FIXED_PRIMES];
} plan;

static void choose_size(plan *t, const array *a)
{
    size_t length = end_of(&a[0]) + end_of(&a[1]) - 1;
    size_t first = MIN(start_of(&a[2], 0), length), last = MIN(end_of(&a[2]), length);
    /* The top of the product may wrap round onto coefficients nobody wants. */
    size_t cycle = MAX(MAX(end_of(&a[0]), end_of(&a[1])), MAX(last, length - first));
    for (t->vectors = 2; 4 * t->vectors < cycle;)
        t->vectors *= 2;
    t->leaves = MIN(t->vectors, (length + 3) / 4);
}

static int count_primes(const array *a, word p)
{
    size_t terms = MIN(a[0].rows * a[0].columns, a[1].rows * a[1].columns);
    double range = 2.01 * (double)terms * (double)(p / 2) * (double)(p / 2);
    int count = 0;
    while (range >= 1)
        range /= (double)fixed_primes[count++];
    return count;
}

/* Large pages spare the transform's long strides their address translations. */
static void *allocate(size_t bytes)
{
    char *memory = malloc(bytes);
#ifdef MADV_HUGEPAGE
    size_t skip = -(uintptr_t)memory % LARGE_PAGE;
    if (memory && bytes >= skip + LARGE_PAGE)
        madvise(memory + skip, (bytes - skip) / LARGE_PAGE * LARGE_PAGE, MADV_HUGEPAGE);
#endif
    return memory;
}

static int run_product(const plan *t, const array *a, word p, int avx2)
{
    size_t n = t->vectors, stride = (a[2].rows * a[2].columns + 3) / 4;
    void *memory = allocate((2 * n + t->count * stride + 1) * sizeof(vec));
    if (!memory)
        return -1;
    vec *x = (vec *)(((uintptr_t)memory + 31) & ~(uintptr_t)31);
    vec *y = x + n, *digits = y + n;
    for (int k = 0; k < t->count; k++) {
        word prime = t->primes[k], places[FIXED_PRIMES] = {1};
        modulus m = {(double)prime, 1 / (double)prime};
        vec *digit = digits + k * stride;
        const root *w = (const root *)PyBytes_AS_STRING(t->roots[k]);
        for (int side = 0; side < 2; side++) {
            vec *operand = side ? y : x;
            size_t filled = pack((double *)operand, n, &a[side], p, prime);
            (avx2 ? split_avx2 : split_portable)(operand, filled, n, t->leaves, w, m);
        }
        /* If leaves < n then the product ends there; else it is taken modulo X^n - 1. */
        memset(x + t->leaves, 0, (n - t->leaves) * sizeof(vec));
        (avx2 ? finish_avx2 : finish_portable)(x, y, n, t->leaves, 0, w, m);
        digit[stride - 1] = SPLAT(0.0);
        unpack((double *)digit, &a[2], (double *)x, 4 * t->leaves);

        double weights[FIXED_PRIMES];
        for (int j = 0; j < k; j++)
            places[j + 1] = mul_mod(places[j], t->primes[j], prime);
        word inverse = k ? pow_mod(places[k], prime - 2, prime) : 1;
        for (int j = 0; j < k; j++)
            weights[j] = (double)centred(mul_mod(places[j], inverse, prime), prime);
        word factor = mul_mod(inverse, prime - (prime - 1) / n, prime);
        (avx2 ? digit_avx2 : digit_portable)(
            digit, stride, (double)centred(factor, prime), k, weights, m);
    }
    if (t->count == 1) /* a constant count lets the compiler flatten the loop */
        recombine(&a[2], (double *)digits, 4 * stride, t->primes, 1, p);
    else if (t->count == 3)
        recombine(&a[2], (double *)digits, 4 * stride, t->primes, 3, p);
    else
        recombine(&a[2], (double *)digits, 4 * stride, t->primes, t->count, p);
    free(memory);
    return 0;
}

static int check_layout(array *a, word p)
{
    for (int k = 0; k < 3; k++) {
        a[k].step = a[0].step, a[k].denominator = a[0].denominator, a[k].scale = a[0].scale;
        double last = (double)a[k].phase + (double)a[k].rows * (double)a[k].step;
        if (p < 2 || a[k].phase < 0 || a[k].step < 0 || a[k].denominator < 1 || a[k].scale < 1) {
            PyErr_SetString(PyExc_ValueError, "invalid modulus or layout");
            return -1;
        }
        if (last + (double)a[k].denominator > 0x1p62
            || last / (double)a[k].denominator * (double)a[k].scale > 0x1p32) {
            PyErr_SetString(PyExc_OverflowError, "the product is too long for the transform");
            return -1;
        }
    }
    return 0;
}

static PyObject *convolve(PyObject *Py_UNUSED(module), PyObject *args)
{
    PyObject *objects[3];
    array a[3];
    unsigned long long argument;
    int avx2, failed;
    if (!PyArg_ParseTuple(args, "OOOK(LLLLLL)p", &objects[0], &objects[1], &objects[2],
                          &argument, &a[0].denominator, &a[0].step, &a[0].phase,
                          &a[1].phase, &a[2].phase, &a[0].scale, &avx2)
        || view_arrays(a, objects))
        return NULL;
    word p = argument;
    plan t = {.primes = fixed_primes};
    avx2 = avx2 && HAS_AVX2;
    failed = check_layout(a, p);
    int binary = !failed && p == 2 && avx2 && suits_binary_product(a);
    if (!failed && !binary) {
        choose_size(&t, a);
        t.count = count_primes(a, p);
        if (t.count > 1 && has_roots(p, t.vectors))
            t.count = 1, t.primes = &p;
    }
    for (int k = 0; k < t.count && !failed; k++) {
        t.roots[k] = roots_of_unity(t.primes == &p ? FIXED_PRIMES : k, t.primes[k], t.vectors);
        failed = !t.roots[k];
    }
    if (!failed) {
        Py_BEGIN_ALLOW_THREADS
        failed = binary ? run_binary_product(a) : run_product(&t, a, p, avx2);
        Py_END_ALLOW_THREADS
        if (failed)
            PyErr_NoMemory();
    }
    for (int k = 0; k < t.count; k++)
        Py_XDECREF(t.roots[k]);
    release_arrays(a, 3);
    return failed ? NULL : Py_BuildValue("");
}

static inline word dot(const word *u, const word *v, size_t n, word p)
{
    if (!(p >> 16) && !(n >> 32)) { /* the sum fits a word */
        word sum = 0;
        for (size_t k = 0; k < n; k++)
            sum += u[k] * v[k];
        return p == 2 ? sum & 1 : sum % p;
    }
    wide sum = 0;
    word carries = 0;
    for (size_t k = 0; k < n; k++)
        carries += __builtin_add_overflow(sum, (wide)u[k] * v[k], &sum);
    if (carries)
        sum = (wide)(word)((((wide)carries << 64) + (sum >> 64)) % p) << 64 | (word)sum;
    return (word)(sum % p);
}

static PyObject *dot_rows(PyObject *Py_UNUSED(module), PyObject *args)
{
    PyObject *objects[3];
    array a[3];
    unsigned long long p;
    if (!PyArg_ParseTuple(args, "OOOK", &objects[0], &objects[1], &objects[2], &p)
        || view_arrays(a, objects))
        return NULL;
    int fits = p > 1 && a[0].columns == a[1].columns && a[2].rows == a[0].rows
               && a[2].columns == a[1].rows;
    Py_BEGIN_ALLOW_THREADS
    for (size_t i = 0; fits && i < a[0].rows; i++)
        for (size_t j = 0; j < a[1].rows; j++)
            row_of(&a[2], i)[j] = dot(row_of(&a[0], i), row_of(&a[1], j), a[0].columns, p);
    Py_END_ALLOW_THREADS
    release_arrays(a, 3);
    return fits ? Py_BuildValue("") : PyErr_Format(PyExc_ValueError, "invalid modulus or shapes");
}

static PyObject *overlay(PyObject *Py_UNUSED(module), PyObject *args)
{
    PyObject *objects[3];
    array a[3];
    unsigned long long p, skip;
    int subtract;
    if (!PyArg_ParseTuple(args, "OOOKKp", &objects[0], &objects[1], &objects[2], &p, &skip,
                          &subtract)
        || view_arrays(a, objects))
        return NULL;
    int fits = MAX(a[0].rows, a[1].rows) <= a[2].rows && skip <= a[2].columns
               && MAX(a[0].columns, skip + a[1].columns) <= a[2].columns;
    for (size_t i = 0; fits && i < a[2].rows; i++) {
        word *row = row_of(&a[2], i);
        size_t copied = i < a[0].rows ? a[0].columns : 0;
        if (copied)
            memcpy(row, row_of(&a[0], i), copied * sizeof(word));
        memset(row + copied, 0, (a[2].columns - copied) * sizeof(word));
        for (size_t j = 0, count = i < a[1].rows ? a[1].columns : 0; j < count; j++) {
            word u = row[skip + j], v = subtract ? row_of(&a[1], i)[j] : p - row_of(&a[1], i)[j];
            row[skip + j] = u - v + (p & -(word)(u < v));
        }
    }
    release_arrays(a, 3);
    return fits ? Py_BuildValue("") : PyErr_Format(PyExc_ValueError, "invalid shapes");
}

static PyObject *has_avx2(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(args))
{
    return PyBool_FromLong(HAS_AVX2);
}

static PyMethodDef methods[] = {
    {"convolve", convolve, METH_VARARGS,
     "convolve(a, b, out, p, layout, avx2): multiply packed rows modulo the prime p."},
    {"dot_rows", dot_rows, METH_VARARGS,
     "dot_rows(a, b, out, p): multiply a by the transpose of b modulo p."},
    {"overlay", overlay, METH_VARARGS,
     "overlay(a, b, out, p, skip, subtract): add b to a from column skip on, or subtract it."},
    {"has_avx2", has_avx2, METH_NOARGS, "Whether this processor has AVX2 and FMA."},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {
    PyModuleDef_HEAD_INIT, .m_name = "_ntt", .m_size = -1, .m_methods = methods,
};

PyMODINIT_FUNC PyInit__ntt(void) { return PyModule_Create(&definition); }
