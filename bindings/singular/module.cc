// The dynamic module behind singular-lib/noetherian.lib, which is its only caller.
//
// `job` runs any command of the library by name, so a new computation needs no change here.
// `basering` and `spelling` carry the input there, and `unpack` brings the answer back.
// `operator` and `blackbox` are the type noethop, and `apart` serves noethCompare.
#include "apart.h"
#include "job.h"
#include "library.h"
#include "operator.h"

#include <chrono>

namespace noetherian {

// Raised, here and in noetherian.lib, whenever a procedure below changes.
static const long MODULE_VERSION = 1;

static void run(leftv result, leftv arguments) { runCommand(result, arguments, Form::Tree); }

static void show(leftv result, leftv arguments) { runCommand(result, arguments, Form::Text); }

static void hold(leftv result, leftv arguments) { runCommand(result, arguments, Form::Held); }

static void held(leftv result, leftv) { rebuildHeldAnswer(result); }

static void proved(leftv result, leftv) { storeInteger(result, wasLastAnswerProved()); }

static void applyTo(leftv result, leftv arguments) {
    const Operator &value = operatorOf(arguments);
    applyOperator(result, value, arguments->next);
}

static void terms(leftv result, leftv arguments) { splitOperator(result, operatorOf(arguments)); }

static void make(leftv result, leftv arguments) {
    if (!arguments || !arguments->next) throw Failure("expected coefficients and derivatives");
    makeOperator(result, arguments, arguments->next);
}

static void report(leftv result, leftv arguments) {
    reportFromCopy(expect<char *>(arguments, STRING_CMD));
    store(result, NONE, nullptr);
}

// Singular's own clocks count in the ticks that the user has chosen.
static void microseconds(leftv result, leftv) {
    using namespace std::chrono;
    auto now = duration_cast<std::chrono::microseconds>(steady_clock::now().time_since_epoch());
    storeInteger(result, now.count());
}

static void handles(leftv result, leftv) { storeInteger(result, library().handle_count()); }

static void moduleVersion(leftv result, leftv) { storeInteger(result, MODULE_VERSION); }

template <void (*Work)(leftv, leftv)> BOOLEAN procedure(leftv result, leftv arguments) {
    BOOLEAN failed = guarded([&] { Work(result, arguments); });
    if (failed) result->CleanUp();
    return failed;
}

} // namespace noetherian

extern "C" __attribute__((visibility("default"))) int mod_init(SModulFunctions *singular) {
    using namespace noetherian;
    // Static, so that they cannot be called from the prompt.
    auto add = [&](const char *name, BOOLEAN (*function)(leftv, leftv)) {
        singular->iiAddCproc(currPack->libname, name, TRUE, function);
    };
    defineOperatorType();
    add("noeth_run", procedure<run>);
    add("noeth_show", procedure<show>);
    add("noeth_hold", procedure<hold>);
    add("noeth_held", procedure<held>);
    add("noeth_proved", procedure<proved>);
    add("noeth_apply", procedure<applyTo>);
    add("noeth_terms", procedure<terms>);
    add("noeth_make", procedure<make>);
    add("noeth_apart", procedure<runApart>);
    add("noeth_report", procedure<report>);
    add("noeth_microseconds", procedure<microseconds>);
    add("noeth_version", procedure<moduleVersion>);
    singular->iiAddCproc(currPack->libname, "noeth_handles", FALSE, procedure<handles>);
    // Singular compares this with its own, and so notices a module built for another release.
    return MAX_TOK;
}
