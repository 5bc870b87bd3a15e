// The C API, loaded at run time so that a missing or mismatched library is an ordinary error.
#pragma once

#include "host.h"

#include <noetherian.h>

#define NOETHERIAN_FUNCTIONS(X)                                                                    \
    X(api_version)                                                                                 \
    X(handle_count)                                                                                \
    X(error_message)                                                                               \
    X(error_free)                                                                                  \
    X(ring_new)                                                                                    \
    X(ring_free) X(ideal_from_terms) X(ideal_free) X(options_new) X(options_set) X(options_free)   \
        X(start) X(job_wait) X(job_progress) X(job_result) X(job_free) X(result_pack)              \
            X(result_text) X(result_notes) X(result_integer) X(result_free)

namespace noetherian {

struct Library {
#define DECLARE(name) decltype(&noeth_##name) name;
    NOETHERIAN_FUNCTIONS(DECLARE)
#undef DECLARE
};

// Loads the library at the first call that finds it.
const Library &library();

[[noreturn]] void fail(noeth_error error);

// Calls a function whose last argument is the error.
template <class Function, class... Arguments> void call(Function function, Arguments... arguments) {
    noeth_error error = 0;
    if (function(arguments..., &error) != NOETH_OK) fail(error);
}

// Calls a function that ends in `buffer, capacity, length, error`, first for the length.
template <class Buffer, class Function> Buffer copied(Function function, noeth_result result) {
    int64_t length = 0;
    call(function, result, nullptr, 0, &length);
    Buffer buffer(length + 1, 0);
    call(function, result, buffer.data(), length + 1, &length);
    buffer.resize(length);
    return buffer;
}

class Handle {
  public:
    using Free = noeth_status (*)(int64_t);

    Handle() = default;
    // Calls a function that ends in `handle, error`.
    template <class Function, class... Arguments>
    Handle(Free free, Function make, Arguments... arguments) : release(free) {
        call(make, arguments..., &number);
    }
    Handle(const Handle &) = delete;
    ~Handle() {
        if (number) release(number);
    }
    int64_t get() const { return number; }

  private:
    Free release = nullptr;
    int64_t number = 0;
};

} // namespace noetherian
