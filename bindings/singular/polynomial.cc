#include "polynomial.h"

namespace noetherian {

void addSummand(std::string &sum, const std::string &summand) {
    sum.append(sum.empty() || summand[0] == '-' ? "" : "+").append(summand);
}

std::string productOf(const std::string &coefficient, const Names &factors) {
    if (factors.empty()) return coefficient;
    std::string front = coefficient == "1" ? "" : coefficient == "-1" ? "-" : coefficient + "*";
    return front + joined(factors, "*");
}

std::string textOf(const Polynomial &f, const Names &names) {
    std::string sum;
    for (const Term &term : f) {
        Names powers;
        for (size_t i = 0; i < names.size(); i++)
            if (long e = term.exponents[i])
                powers.push_back(e == 1 ? names[i] : names[i] + "^" + std::to_string(e));
        addSummand(sum, productOf(term.coefficient.get_str(), powers));
    }
    return f.empty() ? "0" : sum;
}

} // namespace noetherian
