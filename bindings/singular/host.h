// What every file of the module needs from Singular: values, errors and interrupts.
#pragma once

#include <gmpxx.h>
#include <signal.h>

#include <Singular/libsingular.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace noetherian {

// Becomes an error of Singular. Its frames cannot be unwound, so `guarded` stands at every entry.
using Failure = std::runtime_error;

template <class Work> BOOLEAN guarded(Work work) {
    try {
        work();
        return FALSE;
    } catch (const std::exception &failure) {
        WerrorS(failure.what());
        return TRUE;
    }
}

// A value of the interpreter that is freed at the end of its scope.
struct Temporary : sleftv {
    Temporary() { Init(); }
    Temporary(const Temporary &) = delete;
    ~Temporary() { CleanUp(); }
};

inline void store(leftv target, int type, void *data) {
    target->rtyp = type;
    target->data = data;
}

inline void storeText(leftv target, const std::string &text) {
    store(target, STRING_CMD, omStrDup(text.c_str()));
}

// An int, or a bigint where that is too small.
inline void storeInteger(leftv target, long value) {
    if (value == static_cast<int>(value))
        return store(target, INT_CMD, reinterpret_cast<void *>(value));
    store(target, BIGINT_CMD, n_Init(value, coeffs_BIGINT));
}

// The list belongs to `target` at once, so that Singular frees it if filling it fails.
inline lists storeList(leftv target, size_t length) {
    auto items = static_cast<lists>(omAllocBin(slists_bin));
    items->Init(length);
    for (size_t i = 0; i < length; i++) items->m[i].rtyp = DEF_CMD;
    store(target, LIST_CMD, items);
    return items;
}

inline std::string typeName(leftv value) {
    return value && value->Typ() != UNKNOWN ? Tok2Cmdname(value->Typ()) : "nothing";
}

// The data of an argument that must have this type.
template <class Data> Data expect(leftv value, int type) {
    if (!value || value->Typ() != type)
        throw Failure(std::string("expected ") + Tok2Cmdname(type) + ", not " + typeName(value));
    return reinterpret_cast<Data>(value->Data());
}

inline std::string joined(const std::vector<std::string> &parts, const char *separator) {
    std::string text;
    for (size_t i = 0; i < parts.size(); i++) text.append(i ? separator : "").append(parts[i]);
    return text;
}

// While it lives, Ctrl-C makes `check` fail. Singular's own handler would ask a question and then
// jump out of our frames, leaving the work running.
class Interrupts {
  public:
    Interrupts() {
        struct sigaction ours = {};
        ours.sa_handler = [](int) { pressed = 1; };
        pressed = 0;
        sigaction(SIGINT, &ours, &singulars);
    }
    Interrupts(const Interrupts &) = delete;
    ~Interrupts() { sigaction(SIGINT, &singulars, nullptr); }

    static void check() {
        if (!pressed) return;
        pressed = 0;
        throw Failure("interrupted");
    }

  private:
    static inline volatile sig_atomic_t pressed = 0;
    struct sigaction singulars;
};

} // namespace noetherian
