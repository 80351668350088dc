/*
 * A whole small curve: lift the factors of the fibre x = a, recombine them, and read the factors.
 *
 * For a true factor P, the polynomial F P_y/P has no higher degree in x than F has. Its columns
 * beyond that degree, at a few values of y, are linear conditions on the analytic factors.
 */
#include "plane.h"
#include "terms.h"

/* So many columns beyond the degree, at so many more points than unknowns. */
enum { MARGIN = 3, SPARE_POINTS = 3 };

typedef struct {
    field K;
    Py_buffer views[3]; /* the rows of F; the fibres, one after another; their degrees and powers */
    Py_ssize_t rows;
    unsigned long long point, seed;
} input;

/* Return the matrix of the conditions, with a column for each part. */
static word *conditions(arena *A, const grid *G, const part *parts, size_t r, const word *total,
                        const word *leading, size_t columns, size_t points)
{
    const field *K = G->K;
    size_t width = columns + MARGIN, lead = trimmed(leading, columns);
    word *matrix = TAKE(A, word, points * MARGIN * r), *slopes = TAKE(A, word, G->rows);
    word *F = TAKE(A, word, 3 * width), *derivative = F + width, *ratio = derivative + width;
    for (size_t t = 0; t < points; t++) {
        word multiple = 0;
        for (size_t m = 1; m < G->rows; m++)
            slopes[m] = f_mul(K, multiple = f_add(K, multiple, 1), G->powers[t * G->rows + m - 1]);
        poly_product(K, F, columns, leading, lead, total + t * width, width);
        for (size_t i = 0; i < r; i++) {
            const part *P = &parts[i];
            for (size_t j = 0; j < width; j++)
                derivative[j] = f_dot(K, P->series + j * P->degree, slopes, 1, P->degree);
            derivative[0] = f_add(K, derivative[0], slopes[P->degree]);
            series_quotient(K, ratio, width, derivative, width, P->values + t * width, width);
            for (size_t j = 0; j < MARGIN; j++)
                matrix[(t * MARGIN + j) * r + i] = f_dot(K, F, ratio + columns + j, -1, columns);
        }
        heed_signals(A);
    }
    return matrix;
}

/* Give each part the number of one part of its group. Return 0 if the kernel is no partition. */
static int find_groups(arena *A, const field *K, word *matrix, size_t equations, size_t r,
                       size_t *group)
{
    size_t rank = 0, *pivots = TAKE(A, size_t, r);
    for (size_t j = 0; j < r; j++) {
        size_t i = rank;
        group[j] = j;
        while (i < equations && !matrix[i * r + j])
            i++;
        if (i == equations)
            continue;
        word *pivot = matrix + rank * r;
        if (i > rank)
            f_addmul(K, pivot, matrix + i * r, 1, r);
        f_scale(K, pivot, f_inv(K, pivot[j]), r);
        for (i = 0; i < equations; i++)
            if (i != rank && matrix[i * r + j])
                f_addmul(K, matrix + i * r + j, pivot + j, f_neg(K, matrix[i * r + j]), r - j);
        pivots[rank++] = j;
    }
    for (size_t i = 0; i < rank; i++) { /* each equation must say that two unknowns are equal */
        size_t others = 0;
        for (size_t j = pivots[i] + 1; j < r; j++)
            if (matrix[i * r + j])
                others += matrix[i * r + j] == f_neg(K, 1) ? 1 : 2, group[pivots[i]] = j;
        if (others != 1)
            return 0;
    }
    return 1;
}

/* Divide the rows by their gcd. */
static void make_primitive(arena *A, const field *K, word *P, size_t rows, size_t columns)
{
    word *content = TAKE(A, word, 2 * columns), *row = content + columns;
    size_t length = 0;
    for (size_t i = rows; i-- && length != 1;) {
        memcpy(row, P + i * columns, columns * sizeof(word));
        length = poly_gcd(K, content, length, row, trimmed(row, columns));
    }
    for (size_t i = 0; i < rows && length > 1; i++) {
        memcpy(row, P + i * columns, columns * sizeof(word));
        memset(P + i * columns, 0, columns * sizeof(word));
        poly_divide(K, P + i * columns, row, trimmed(row, columns), content, length);
    }
}

/* Return the rows of the leading coefficient times the product of a group, unless they go on. */
static word *candidate(arena *A, const grid *G, const part *parts, size_t r, const size_t *group,
                       size_t which, size_t degree, const word *leading, size_t columns)
{
    const field *K = G->K;
    size_t width = columns + MARGIN, n = columns + 1;
    word *P = TAKE(A, word, (degree + 1) * columns), *values = TAKE(A, word, n * degree);
    word *a = TAKE(A, word, 2 * n), *b = a + n;
    word *master = TAKE(A, word, degree + 1), *weights = TAKE(A, word, degree * degree);
    word *basis = TAKE(A, word, degree);
    poly_of_roots(K, master, G->points, degree);
    for (size_t t = 0; t < degree; t++) {
        size_t length = trimmed(leading, columns);
        memcpy(a, leading, length * sizeof(word));
        for (size_t i = 0; i < r; i++)
            if (group[i] == which) {
                poly_product(K, b, n, a, length, parts[i].values + t * width, n);
                memcpy(a, b, (length = n) * sizeof(word));
            }
        /* Less its leading term, it has as many coefficients as there are points. */
        f_addmul(K, a, leading, f_neg(K, G->powers[t * G->rows + degree]), columns);
        if (a[columns])
            return NULL;
        lagrange_basis(K, basis, master, degree, G->points[t]);
        for (size_t m = 0; m < degree; m++)
            weights[m * degree + t] = basis[m];
        for (size_t j = 0; j < columns; j++)
            values[j * degree + t] = a[j];
        heed_signals(A);
    }
    for (size_t j = 0; j < columns; j++)
        if (trimmed(values + j * degree, degree))
            for (size_t m = 0; m < degree; m++)
                P[m * columns + j] = f_dot(K, weights + m * degree, values + j * degree, 1, degree);
    memcpy(P + degree * columns, leading, columns * sizeof(word));
    return P;
}

static PyObject *work(arena *A, void *given)
{
    input *in = given;
    const field *K = &in->K;
    const word *fibre = in->views[1].buf, *shapes = in->views[2].buf;
    size_t rows = (size_t)in->rows, columns = words_in(&in->views[0]) / rows,
           width = columns + MARGIN;
    size_t r = words_in(&in->views[2]) / 2, D = 0;
    word *F = TAKE(A, word, rows * columns), *leading = F + (rows - 1) * columns;
    memcpy(F, in->views[0].buf, rows * columns * sizeof(word));
    part *parts = TAKE(A, part, r);
    for (size_t i = 0; i < r; D += parts[i++].degree)
        parts[i] = (part){fibre + D + i, shapes[2 * i], shapes[2 * i + 1], NULL, NULL};
    if (r == 1 && parts[0].power == 1) {
        make_primitive(A, K, F, rows, columns);
        return Py_BuildValue("[(Ni)]", bytes_of(F, rows * columns), 1);
    }

    word *monic = TAKE(A, word, width * rows), *series = TAKE(A, word, width), *total;
    for (size_t i = rows; i--; heed_signals(A)) {
        word *row = F + i * columns;
        poly_shift(K, row, columns, in->point);
        series_quotient(K, series, width, row, columns, leading, trimmed(leading, columns));
        for (size_t j = 0; j < width; j++)
            monic[j * rows + i] = series[j];
    }
    grid G;
    make_grid(A, &G, K, rows, D, in->seed);
    if (!lift_plane(A, &G, monic, width, parts, r, 1, &total))
        Py_RETURN_NONE;
    size_t points = MIN(D, r + SPARE_POINTS), *group = TAKE(A, size_t, r);
    word *matrix = conditions(A, &G, parts, r, total, leading, columns, points);
    if (!find_groups(A, K, matrix, points * MARGIN, r, group))
        Py_RETURN_NONE;

    word **factors = TAKE(A, word *, r);
    size_t *degrees = TAKE(A, size_t, r);
    for (size_t i = 0; i < r; i++) {
        if (parts[i].power != parts[group[i]].power)
            Py_RETURN_NONE;
        degrees[group[i]] += parts[i].degree;
    }
    for (size_t i = 0; i < r; i++) {
        if (!degrees[i])
            continue;
        int is_whole = degrees[i] + 1 == rows;
        factors[i] = is_whole ? in->views[0].buf
                              : candidate(A, &G, parts, r, group, i, degrees[i], leading, columns);
        if (!factors[i])
            Py_RETURN_NONE;
        if (is_whole)
            factors[i] = memcpy(F, factors[i], rows * columns * sizeof(word));
        make_primitive(A, K, factors[i], degrees[i] + 1, columns);
        for (size_t m = 0; m <= degrees[i] && !is_whole; m++)
            poly_shift(K, factors[i] + m * columns, columns, f_neg(K, in->point));
    }
    PyObject *list = PyList_New(0);
    for (size_t i = 0; i < r && list; i++)
        if (degrees[i]) {
            PyObject *array = bytes_of(factors[i], (degrees[i] + 1) * columns);
            list = appended(list, Py_BuildValue("Nn", array, (Py_ssize_t)parts[i].power));
        }
    return list;
}

PyObject *small_curve(PyObject *Py_UNUSED(module), PyObject *args)
{
    input in;
    arena A;
    Py_buffer *v = in.views;
    if (!PyArg_ParseTuple(args, "O&y*nKy*y*K", read_field, &in.K, v, &in.rows, &in.point, v + 1,
                          v + 2, &in.seed))
        return NULL;
    PyObject *result = with_arena(&A, work, &in);
    release_buffers(v, 3);
    return result;
}
