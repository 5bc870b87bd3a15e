// The type `noethop`: a differential operator with polynomial coefficients.
//
// It holds no object of a Singular ring. So it keeps no ring alive, prints anywhere, crosses links,
// and applies in every ring that has its names.
#pragma once

#include "basering.h"

namespace noetherian {

struct OperatorTerm {
    // From 0.
    long position;
    // For each variable; in positive characteristic, the order of a divided power.
    Exponents orders;
    std::shared_ptr<const Polynomial> coefficient;
};

struct Operator {
    std::shared_ptr<const Description> description;
    long rank = 1;
    std::vector<OperatorTerm> terms;
};

void defineOperatorType();
bool isOperator(leftv value);
void storeOperator(leftv target, Operator value);
const Operator &operatorOf(leftv value);

// The same operator in the names of the basering, or a failure that says what is missing there.
Operator movedTo(const Basering &base, const Operator &value);
std::string textOf(const Operator &value);

// The procedures noethApply, noethTerms and noethOperator.
void applyOperator(leftv result, const Operator &value, leftv argument);
void splitOperator(leftv result, const Operator &value);
void makeOperator(leftv result, leftv coefficients, leftv derivatives);

} // namespace noetherian
