// Polynomials as plain data, between the library's arrays and Singular's objects.
#pragma once

#include "host.h"

namespace noetherian {

using Exponents = std::vector<long>;
using Names = std::vector<std::string>;

struct Term {
    mpq_class coefficient;
    // Of the variables, then the parameters.
    Exponents exponents;
};

using Polynomial = std::vector<Term>;

// What a polynomial's exponents refer to.
struct Description {
    long characteristic = 0;
    size_t variables = 0;
    // The variables, then the parameters.
    Names names;
    std::vector<Polynomial> relations;
};

// Such as "x^2-3/2*y", which both Singular and the library read.
std::string textOf(const Polynomial &f, const Names &names);

// Appends a summand that may begin with a minus sign.
void addSummand(std::string &sum, const std::string &summand);

// `coefficient*factors`, in which a coefficient of 1 or -1 is not written.
std::string productOf(const std::string &coefficient, const Names &factors);

} // namespace noetherian
