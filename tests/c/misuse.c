/* Wrong arguments are errors that name their cause, and leave everything usable. */
#include "check.h"

#define ARGUMENT NOETH_ERROR_ARGUMENT

static void handles(noeth_ring ring) {
    noeth_result result = 7;
    noeth_ideal freed = make_ideal("x", 1, "x");
    OK(noeth_ideal_free(freed));
    FAILS(noeth_compute_associated_primes(0, 0, &result, &error), ARGUMENT, "null");
    CHECK(result == 0);
    FAILS(noeth_compute_associated_primes(freed, 0, &result, &error), ARGUMENT, "has been freed");
    FAILS(noeth_compute_associated_primes(ring, 0, &result, &error), ARGUMENT, "is a noeth_ring");
    FAILS(noeth_compute_associated_primes(-1, 0, &result, &error), ARGUMENT, "not made by");
    FAILS(noeth_job_cancel((int64_t)&result, &error), ARGUMENT, "not made by");
    CHECK(noeth_ideal_free(freed) == ARGUMENT && noeth_ideal_free(ring) == ARGUMENT);
    CHECK(noeth_error_message(ring, NULL, 0, NULL) == ARGUMENT);
    OK(noeth_ideal_free(0));
}

static void rings_and_text(noeth_ring ring) {
    noeth_ring other;
    noeth_ideal ideal;
    FAILS(noeth_ring_new(NULL, NULL, 0, NULL, &other, &error), ARGUMENT, "variables is null");
    FAILS(noeth_ring_new("x", NULL, 0, NULL, NULL, &error), ARGUMENT, "ring is null");
    FAILS(noeth_ring_new("x\xff", NULL, 0, NULL, &other, &error), ARGUMENT, "UTF-8 at byte 2");
    FAILS(noeth_ring_new("x", NULL, -2, NULL, &other, &error), ARGUMENT, "out of range");
    FAILS(noeth_ring_new("x", NULL, 6, NULL, &other, &error), NOETH_ERROR_INPUT, "prime");
    FAILS(noeth_ring_new("x", "x", 0, NULL, &other, &error), NOETH_ERROR_INPUT, "twice");
    FAILS(noeth_ring_new("x", "a", 0, "a - x", &other, &error), NOETH_ERROR_INPUT, "parameters");
    FAILS(noeth_ideal_from_text(ring, 1, "x + * y", 0, &ideal, &error), NOETH_ERROR_SYNTAX, "column");
    FAILS(noeth_ideal_from_text(ring, -1, "x", 0, &ideal, &error), ARGUMENT, "rank");
    FAILS(noeth_ideal_from_text(ring, INT64_MAX, "", 0, &ideal, &error), NOETH_ERROR_LIMIT, "rank");
    FAILS(noeth_ideal_from_text(ring, 1, "(x+y+1)^1000000", 0, &ideal, &error), NOETH_ERROR_LIMIT,
          "limit");
}

static void terms(noeth_ring ring) {
    noeth_ideal ideal;
    const int64_t one[] = {1}, many[] = {INT64_MAX}, x[] = {1, 0}, negative[] = {1, -1};
    const int64_t huge[] = {INT32_MAX, 0};
#define FROM(rank, counts, exponents, length, coefficients) \
    noeth_ideal_from_terms(ring, rank, counts, 1, exponents, length, coefficients, 0, &ideal, &error)
    FAILS(FROM(1, NULL, x, 2, "1"), ARGUMENT, "term_counts is null");
    FAILS(FROM(1, many, x, 2, "1"), ARGUMENT, "out of range");
    FAILS(FROM(2, one, x, 2, "1"), ARGUMENT, "multiple of the rank");
    FAILS(FROM(0, one, x, 2, "1"), ARGUMENT, "multiple of the rank");
    FAILS(FROM(1, one, x, 1, "1"), ARGUMENT, "announced");
    FAILS(FROM(1, one, x, -2, "1"), ARGUMENT, "out of range");
    FAILS(FROM(1, one, x, 2, "1 2"), ARGUMENT, "announced");
    FAILS(FROM(1, one, negative, 2, "1"), ARGUMENT, "exponent");
    FAILS(FROM(1, one, huge, 2, "1"), NOETH_ERROR_LIMIT, "degree");
    FAILS(FROM(1, one, x, 2, "1e3"), NOETH_ERROR_SYNTAX, "coefficient 1");
    FAILS(FROM(1, one, x, 2, "1/0"), NOETH_ERROR_INPUT, "denominator");
}

static void commands_and_options(noeth_ideal ideal) {
    noeth_options options;
    noeth_result result;
    FAILS(noeth_run("prime", ideal, NULL, 0, &result, &error), NOETH_ERROR_INPUT, "primes");
    FAILS(noeth_run("primes", ideal, "x", 0, &result, &error), ARGUMENT, "both");
    OK(noeth_options_new(&options, NULL));
    FAILS(noeth_options_set(options, "threads", "-1", &error), NOETH_ERROR_INPUT, "threads");
    FAILS(noeth_options_set(options, "timeout", "nan", &error), NOETH_ERROR_INPUT, "seconds");
    FAILS(noeth_options_set(options, "seed", NULL, &error), ARGUMENT, "value is null");
    OK(noeth_options_set(options, "timeout", "1e19", NULL));
    OK(noeth_options_set(options, "colour", "red", NULL));
    FAILS(noeth_run("primes", ideal, NULL, options, &result, &error), NOETH_ERROR_INPUT, "colour");
    OK(noeth_options_free(options));
}

static void results(noeth_ideal ideal) {
    noeth_result result;
    int64_t number;
    double real;
    char text[6] = "kept";
    OK(noeth_compute_associated_primes(ideal, 0, &result, NULL));
    FAILS(noeth_result_length(result, "components/1", &number, &error), ARGUMENT, "no part \"1\"");
    FAILS(noeth_result_length(result, "components/-1", &number, &error), ARGUMENT, "no part");
    FAILS(noeth_result_length(result, NULL, &number, &error), ARGUMENT, "path is null");
    FAILS(noeth_result_integer(result, "components", &number, &error), ARGUMENT, "not an integer");
    FAILS(noeth_result_float(result, "rank", &real, &error), ARGUMENT, "floating-point");
    FAILS(noeth_result_key(result, "", 99, NULL, 0, NULL, &error), ARGUMENT, "no field 99");
    FAILS(noeth_result_ideal(result, "variables", 1, &number, &error), ARGUMENT, "polynomials");

    const char *path = "components/0/prime/0";
    FAILS(noeth_result_string(result, path, NULL, 6, NULL, &error), ARGUMENT, "buffer is null");
    FAILS(noeth_result_string(result, path, text, -1, NULL, &error), ARGUMENT, "capacity");
    FAILS(noeth_result_string(result, path, text, 5, &number, &error), NOETH_ERROR_BUFFER, "needs 6");
    CHECK(number == 5 && strcmp(text, "kept") == 0);
    OK(noeth_result_string(result, path, text, 6, NULL, NULL));
    CHECK(strcmp(text, "x + y") == 0);
    OK(noeth_result_free(result));
}

int main(void) {
    noeth_ring ring;
    noeth_ideal ideal = make_ideal("x, y", 1, "(x + y)^2");
    OK(noeth_ring_new("x, y", NULL, 0, NULL, &ring, NULL));
    handles(ring);
    rings_and_text(ring);
    terms(ring);
    commands_and_options(ideal);
    results(ideal);
    OK(noeth_ideal_free(ideal));
    OK(noeth_ring_free(ring));
    CHECK(noeth_handle_count() == 0);
}
