// Rebuilds an answer as objects of Singular, from the words of noeth_result_pack.
#pragma once

#include "basering.h"

namespace noetherian {

// A record becomes a list of list(name, value), a truth value an int, a float a string, and null
// an empty list. A polynomial becomes a poly if `base` has its field and names, else a string.
// `base` may be null.
void unpack(leftv result, const std::vector<int64_t> &words, const Basering *base);

} // namespace noetherian
