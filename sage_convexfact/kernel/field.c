/* The operations of field.h that are too long to inline. */
#include "field.h"
#include "vectors.h"

int read_field(PyObject *description, void *result)
{
    field *K = result;
    unsigned long long p;
    const char *zech, *tail;
    Py_ssize_t zech_size, tail_size;
    if (!PyArg_ParseTuple(description, "Kiy#y#", &p, &K->degree, &zech, &zech_size, &tail,
                          &tail_size))
        return 0;
    K->p = p, K->order = 1, K->zech = (const uint32_t *)zech;
    K->form = K->degree == 1 ? RESIDUE : zech_size ? LOGARITHM : COORDINATES;
    K->bits = p < 2 ? 64 : 64 - __builtin_clzll(p - 1);
    if (K->degree < 1 || K->degree * K->bits > 63 || (size_t)tail_size > sizeof K->tail) {
        PyErr_SetString(PyExc_ValueError, "the elements of this field do not fit a word");
        return 0;
    }
    for (int k = 0; k < K->degree; k++)
        K->order *= p;
    K->shift = __builtin_clzll(p), K->normal = K->p << K->shift;
    K->reciprocal = (word)(~(wide)0 / K->normal);
    memcpy(K->tail, tail, (size_t)tail_size);
    if (p == 2 && K->form == COORDINATES) { /* there the whole tail is one word */
        for (int k = 1; k < K->degree; k++)
            K->tail[0] |= K->tail[k] << k;
    }
    return 1;
}

static inline word coordinate(const field *K, word a, int k)
{
    return a >> k * K->bits & (((word)1 << K->bits) - 1);
}

word coordinates_sum(const field *K, word a, word b, int subtract)
{
    word sum = 0;
    for (int k = 0; k < K->degree; k++) {
        word t =
            coordinate(K, a, k) + (subtract ? K->p - coordinate(K, b, k) : coordinate(K, b, k));
        sum |= (t >= K->p ? t - K->p : t) << k * K->bits;
    }
    return sum;
}

word coordinates_product(const field *K, word a, word b)
{
    int n = K->degree;
    word product = 0;
    if (K->p == 2) {
        word modulus = K->tail[0] | (word)1 << n;
        for (; b; b >>= 1) {
            product ^= a & -(b & 1);
            a <<= 1;
            a ^= modulus & -(a >> n);
        }
        return product;
    }
    /* With 63 bits for all the coordinates, no sum here passes 64. */
    word sums[64], right[32];
    for (int k = 0; k < n; k++)
        right[k] = coordinate(K, b, k), sums[k] = sums[n + k] = 0;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            sums[i + j] += coordinate(K, a, i) * right[j];
    for (int i = 2 * n - 2; i >= n; i--) {
        word top = f_reduce(K, sums[i]);
        for (int j = 0; j < n; j++)
            sums[i - n + j] += top * K->tail[j];
    }
    for (int k = 0; k < n; k++)
        product |= f_reduce(K, sums[k]) << k * K->bits;
    return product;
}

word f_pow(const field *K, word a, word exponent)
{
    word result = 1;
    for (; exponent; exponent /= 2, a = exponent ? f_mul(K, a, a) : a)
        if (exponent & 1)
            result = f_mul(K, result, a);
    return result;
}

word f_inv(const field *K, word a)
{
    if (K->form == LOGARITHM)
        return a == 1 ? 1 : K->order + 1 - a;
    if (K->form == COORDINATES)
        return f_pow(K, a, K->order - 2);
    int64_t u = 1, v = 0;
    for (word b = K->p; b;) {
        word q = a / b, r = a % b;
        int64_t w = u - (int64_t)q * v;
        a = b, b = r, u = v, v = w;
    }
    return u < 0 ? (word)u + K->p : (word)u;
}

word f_element(const field *K, word number)
{
    if (K->form != COORDINATES)
        return number;
    word element = 0;
    for (int k = 0; number; k++, number /= K->p)
        element |= number % K->p << k * K->bits;
    return element;
}

#if defined(__x86_64__)
/* Add the products of so many fours to a sum that wraps round, and their high halves to another. */
AVX2 static void dot_fours(const word *u, const word *v, ptrdiff_t step, size_t fours, word out[2])
{
    __m256i sum = _mm256_setzero_si256(), high = sum; /* signed lanes, so `+` may not wrap */
    for (; fours--; u += 4, v += 4 * step) {
        __m256i b = _mm256_loadu_si256((const __m256i *)(step > 0 ? v : v - 3));
        b = step > 0 ? b : _mm256_permute4x64_epi64(b, 0x1b);
        b = _mm256_mul_epu32(_mm256_loadu_si256((const __m256i *)u), b);
        sum = _mm256_add_epi64(sum, b);
        high = _mm256_add_epi64(high, _mm256_srli_epi64(b, 32));
    }
    for (int k = 0; k < 4; k++)
        out[0] += (word)sum[k], out[1] += (word)high[k];
}
#endif

wide half_word_dot(const word *u, const word *v, ptrdiff_t step, size_t n)
{
    word sums[2] = {0, 0};
    size_t k = 0;
#if defined(__x86_64__)
    if (HAS_AVX2)
        dot_fours(u, v, step, n / 4, sums), k = n - n % 4;
#endif
    for (; k < n; k++) {
        word product = u[k] * v[(ptrdiff_t)k * step];
        sums[0] += product, sums[1] += product >> 32;
    }
    return ((wide)sums[1] << 32) + (sums[0] - (sums[1] << 32));
}
