// Objects of Singular as the text that the library takes for a setting or a saved answer.
#pragma once

#include "basering.h"

namespace noetherian {

// A string as it is; a number; the generators of an ideal, a module or a matrix; a list
// of list(prime, operators) as a saved answer; any other list with commas between its items.
// With `asSubmodule`, generators include what a qring sets to zero.
std::string spelled(leftv value, bool asSubmodule = false);

} // namespace noetherian
