#include "plane.h"

void make_grid(arena *A, grid *G, const field *K, size_t rows, size_t count, word start)
{
    *G = (grid){K, rows, count, start % K->order, NULL, NULL, NULL};
    G->points = TAKE(A, word, count);
    G->powers = TAKE(A, word, count * rows);
    G->interpolation = TAKE(A, word, count * count);
}

static int is_usable(const grid *G, word point, const part *parts, size_t r, int off_roots)
{
    for (size_t i = 0; i < r; i++)
        if ((off_roots || parts[i].power > 1) &&
            !poly_value(G->K, parts[i].fibre, parts[i].degree + 1, point))
            return 0;
    return 1;
}

/* Keep the points of the last image if they will do, and else take the next elements. */
static int choose_points(arena *A, grid *G, const part *parts, size_t r, int off_roots)
{
    const field *K = G->K;
    size_t D = G->count, t = 0;
    while (G->powers[0] && t < D && is_usable(G, G->points[t], parts, r, off_roots))
        t++;
    if (t == D)
        return 1;
    if (K->order < 2 * D)
        return 0;
    for (t = 0; t < D; G->next = (G->next + 1) % K->order) {
        G->points[t] = f_element(K, G->next);
        t += (size_t)is_usable(G, G->points[t], parts, r, off_roots);
    }
    word *master = TAKE(A, word, D + 1), *basis = TAKE(A, word, D);
    poly_of_roots(K, master, G->points, D);
    for (t = 0; t < D; t++) {
        lagrange_basis(K, basis, master, D, G->points[t]);
        for (size_t m = 0; m < D; m++)
            G->interpolation[m * D + t] = basis[m];
        G->powers[t * G->rows] = 1;
    }
    for (size_t m = 1; m < G->rows; m++)
        for (t = 0; t < D; t++)
            G->powers[t * G->rows + m] = f_mul(K, G->powers[t * G->rows + m - 1], G->points[t]);
    return 1;
}

/*
 * Return the matrix that takes E to the d_i in E/R = sum(k_i d_i/g_i), where R is the product of
 * the fibres. Return NULL if they are not coprime.
 */
static word *partial_fractions(arena *A, const field *K, const part *parts, size_t r, size_t D)
{
    word *matrix = TAKE(A, word, D * D), *scratch = TAKE(A, word, 8 * (D + 1));
    word *R = scratch + 4 * (D + 1), *a = R + D + 1, *b = a + D + 1, *column = b + D + 1;
    size_t length = 1, row = 0;
    R[0] = 1;
    for (size_t i = 0; i < r; length += parts[i++].degree) {
        poly_product(K, a, length + parts[i].degree, R, length, parts[i].fibre,
                     parts[i].degree + 1);
        memcpy(R, a, (length + parts[i].degree) * sizeof(word));
    }
    for (size_t i = 0; i < r; row += parts[i++].degree) {
        size_t d = parts[i].degree;
        memcpy(a, R, (D + 1) * sizeof(word));
        memset(b, 0, (D + 1) * sizeof(word));
        poly_divide(K, b, a, D + 1, parts[i].fibre, d + 1);
        poly_divide(K, a, b, D - d + 1, parts[i].fibre, d + 1);
        word power = 0;
        for (size_t k = parts[i].power % K->p; k--;)
            power = f_add(K, power, 1);
        if (!power || !poly_inverse(K, column, b, parts[i].fibre, d + 1, scratch))
            return NULL;
        f_scale(K, column, f_inv(K, power), d);
        for (size_t m = 0; m < D; m++) { /* the column is y^m times that inverse */
            for (size_t k = 0; k < d; k++)
                matrix[(row + k) * D + m] = column[k];
            word top = f_neg(K, column[d - 1]);
            memmove(column + 1, column, (d - 1) * sizeof(word));
            column[0] = 0;
            f_addmul(K, column, parts[i].fibre, top, d);
        }
    }
    return matrix;
}

/* One product of series, at every point. */
typedef struct {
    const word *left, *right;
    word *product, *middle; /* the latter lacks the two terms that have the newest column */
} step;

typedef struct {
    step *steps;
    size_t length, points, width;
} chain;

static const word *chained(arena *A, chain *C, const word *left, const word *right)
{
    if (!left)
        return right;
    step *next = &C->steps[C->length++];
    *next = (step){left, right, TAKE(A, word, C->points * C->width), TAKE(A, word, C->points)};
    return next->product;
}

/* Return the series of the product of the powers, which the chain will fill. */
static const word *make_chain(arena *A, chain *C, const part *parts, size_t r)
{
    size_t most = 0;
    for (size_t i = 0; i < r; i++)
        most += 2 * (size_t)(64 - __builtin_clzll(parts[i].power));
    C->steps = TAKE(A, step, most);
    const word *total = NULL;
    for (size_t i = 0; i < r; i++) {
        const word *square = parts[i].values;
        for (size_t k = parts[i].power; k; k /= 2) {
            if (k & 1)
                total = chained(A, C, total, square);
            if (k > 1)
                square = chained(A, C, square, square);
        }
    }
    return total;
}

static void run_chain(const field *K, const chain *C, size_t j, int is_first_pass)
{
    for (const step *L = C->steps; L < C->steps + C->length; L++)
        for (size_t t = 0; t < C->points; t++) {
            const word *a = L->left + t * C->width, *b = L->right + t * C->width;
            if (is_first_pass && j)
                L->middle[t] = f_dot(K, a + 1, b + j - 1, -1, j - 1);
            word ends[2] = {a[0], j ? a[j] : 0}, others[2] = {b[j], b[0]};
            L->product[t * C->width + j] = f_add(K, L->middle[t], f_dot(K, ends, others, 1, 2));
        }
}

int lift_plane(arena *A, grid *G, const word *F, size_t width, part *parts, size_t r, int off_roots,
               word **total)
{
    const field *K = G->K;
    size_t D = G->count, rows = G->rows;
    const word *fractions = partial_fractions(A, K, parts, r, D);
    if (!fractions || !choose_points(A, G, parts, r, off_roots))
        return 0;
    word *wanted = *total = TAKE(A, word, D * width);
    word *scales = TAKE(A, word, D), *errors = TAKE(A, word, D), *E = TAKE(A, word, D);
    for (size_t t = 0; t < D; t++)
        scales[t] = 1;
    for (part *P = parts; P < parts + r; P++) {
        P->series = TAKE(A, word, width * P->degree), P->values = TAKE(A, word, D * width);
        memcpy(P->series, P->fibre, P->degree * sizeof(word));
        for (size_t t = 0; t < D; t++) {
            word value = P->values[t * width] =
                f_dot(K, P->fibre, G->powers + t * rows, 1, P->degree + 1);
            if (P->power > 1) /* an error is a multiple of the repeated part of the fibre */
                scales[t] = f_mul(K, scales[t], f_inv(K, f_pow(K, value, P->power - 1)));
        }
    }
    chain C = {NULL, 0, D, width};
    const word *product = make_chain(A, &C, parts, r);
    for (size_t j = 0; j < width; j++) {
        size_t length = trimmed(F + j * rows, rows);
        for (size_t t = 0; t < D; t++)
            wanted[t * width + j] = f_dot(K, F + j * rows, G->powers + t * rows, 1, length);
        run_chain(K, &C, j, 1);
        if (!j)
            continue;
        for (size_t t = 0; t < D; t++)
            errors[t] =
                f_mul(K, f_sub(K, wanted[t * width + j], product[t * width + j]), scales[t]);
        if (!trimmed(errors, D)) /* as it is once polynomial factors have ended */
            continue;
        for (size_t m = 0; m < D; m++)
            E[m] = f_dot(K, G->interpolation + m * D, errors, 1, D);
        const word *row = fractions;
        for (part *P = parts; P < parts + r; P++) {
            word *change = P->series + j * P->degree;
            for (size_t k = 0; k < P->degree; k++, row += D)
                change[k] = f_dot(K, row, E, 1, D);
            length = trimmed(change, P->degree);
            for (size_t t = 0; t < D; t++)
                P->values[t * width + j] = f_dot(K, change, G->powers + t * rows, 1, length);
        }
        run_chain(K, &C, j, 0);
        heed_signals(A);
    }
    return 1;
}
