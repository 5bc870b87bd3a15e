// Running a procedure in a forked copy of the session, which can be stopped at any point.
// noethCompare needs this, since Singular cannot stop its own routines after a time.
#pragma once

#include "host.h"

namespace noetherian {

// The arguments are a number of seconds, a procedure and its arguments. The result is the list of
// the strings that the copy reported, each within that time, and then "time limit" if one was late.
void runApart(leftv result, leftv arguments);

// Sends one line from the copy.
void reportFromCopy(const std::string &line);

} // namespace noetherian
