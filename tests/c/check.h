/* What the C tests share. */
#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "noetherian.h"

#define CHECK(condition)                                                      \
    do {                                                                      \
        if (!(condition)) {                                                   \
            fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition); \
            exit(1);                                                          \
        }                                                                     \
    } while (0)

#define OK(call) CHECK((call) == NOETH_OK)

/* `call` ends in the argument &error, and must fail with `status` and a message that has `words`. */
#define FAILS(call, status, words)                                            \
    do {                                                                      \
        noeth_error error = 0;                                                \
        char message[1000];                                                   \
        CHECK((call) == (status));                                            \
        OK(noeth_error_message(error, message, sizeof message, NULL));        \
        CHECK(strstr(message, words) || !fprintf(stderr, "%s\n", message));   \
        OK(noeth_error_free(error));                                          \
    } while (0)

static inline noeth_ideal make_ideal(const char *variables, int64_t rank, const char *generators) {
    noeth_ring ring;
    noeth_ideal ideal;
    OK(noeth_ring_new(variables, NULL, 0, NULL, &ring, NULL));
    OK(noeth_ideal_from_text(ring, rank, generators, 0, &ideal, NULL));
    OK(noeth_ring_free(ring));
    return ideal;
}

static inline int64_t length_at(noeth_result result, const char *path) {
    int64_t length;
    OK(noeth_result_length(result, path, &length, NULL));
    return length;
}

static inline int64_t integer_at(noeth_result result, const char *path) {
    int64_t value;
    OK(noeth_result_integer(result, path, &value, NULL));
    return value;
}

static inline int string_is(noeth_result result, const char *path, const char *expected) {
    char text[1000];
    OK(noeth_result_string(result, path, text, sizeof text, NULL, NULL));
    return strcmp(text, expected) == 0 || !fprintf(stderr, "%s is %s\n", path, text);
}

#endif
