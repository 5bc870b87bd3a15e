#include "operator.h"

#include <algorithm>
#include <map>

namespace noetherian {

// "d", unless the ring has a variable x and also a name dx.
static std::string derivativePrefix(const Description &description) {
    const Names &names = description.names;
    std::string prefix = "d";
    auto clashes = [&](const std::string &variable) {
        return std::count(names.begin(), names.end(), prefix + variable) > 0;
    };
    while (std::any_of(names.begin(), names.begin() + description.variables, clashes))
        prefix += '_';
    return prefix;
}

std::string textOf(const Operator &value) {
    if (!value.description) return "0";
    const Description &description = *value.description;
    std::string prefix = derivativePrefix(description);
    Names entries(value.rank);
    for (const OperatorTerm &term : value.terms) {
        Names factors;
        for (size_t i = 0; i < term.orders.size(); i++) {
            if (!term.orders[i]) continue;
            std::string order = std::to_string(term.orders[i]);
            if (description.characteristic) order = "[" + order + "]";
            factors.push_back(prefix + description.names[i] +
                              (term.orders[i] > 1 ? "^" + order : ""));
        }
        std::string coefficient = textOf(*term.coefficient, description.names);
        if (term.coefficient->size() > 1) coefficient = "(" + coefficient + ")";
        addSummand(entries[term.position], productOf(coefficient, factors));
    }
    std::replace(entries.begin(), entries.end(), std::string(), std::string("0"));
    return value.rank == 1 ? entries[0] : "[" + joined(entries, ",") + "]";
}

Operator movedTo(const Basering &base, const Operator &value) {
    Operator moved{std::make_shared<Description>(base.description), value.rank, {}};
    if (!value.description) return moved;
    if (!base.hasFieldOf(*value.description))
        throw Failure("the operator belongs to a ring over another field");
    Places places = base.placesOf(*value.description);
    for (const OperatorTerm &term : value.terms) {
        auto coefficient = std::make_shared<Polynomial>();
        bool fits = base.move(*term.coefficient, places, *coefficient);
        Exponents orders(base.description.variables);
        for (size_t i = 0; fits && i < term.orders.size(); i++) {
            if (!term.orders[i]) continue;
            fits = places[i] >= 0 && places[i] < rVar(base.native);
            if (fits) orders[places[i]] = term.orders[i];
        }
        if (!fits)
            throw Failure("the operator belongs to a ring with other names: " +
                          joined(value.description->names, ","));
        moved.terms.push_back({term.position, orders, coefficient});
    }
    return moved;
}

// The derivative of the entry of `f` that `by` selects.
static poly derivativeOf(const Basering &base, poly f, const OperatorTerm &by) {
    ring r = base.native;
    poly derivative = nullptr;
    Polynomial factor{{1, Exponents(base.description.names.size())}};
    for (poly term = f; term; pIter(term)) {
        if (std::max<long>(p_GetComp(term, r), 1) != by.position + 1) continue;
        mpz_class multiple = 1, part;
        for (int i = 0; i < rVar(r) && multiple != 0; i++) {
            mpz_bin_uiui(part.get_mpz_t(), p_GetExp(term, i + 1, r), by.orders[i]);
            multiple *= part;
            if (part != 0 && !rChar(r)) multiple *= factorial(mpz_class(by.orders[i]));
        }
        if ((rChar(r) ? mpz_class(multiple % rChar(r)) : multiple) == 0) continue;
        factor[0].coefficient = multiple;
        number scalar = base.numberOf(factor);
        poly lowered = p_Mult_nn(p_Head(term, r), scalar, r);
        n_Delete(&scalar, r->cf);
        for (int i = 0; i < rVar(r); i++) p_SubExp(lowered, i + 1, by.orders[i], r);
        p_SetComp(lowered, 0, r);
        p_Setm(lowered, r);
        pNext(lowered) = derivative;
        derivative = lowered;
    }
    return p_SortAdd(derivative, r, TRUE);
}

static poly imageOf(const Basering &base, const Operator &value, poly f) {
    ring r = base.native;
    poly image = nullptr;
    for (const OperatorTerm &term : value.terms) {
        poly coefficient = base.polyOf(*term.coefficient), derivative = derivativeOf(base, f, term);
        // The interpreter's product would check this; the kernel's overflows silently.
        for (int i = 1; coefficient && derivative && i <= rVar(r); i++)
            if (static_cast<unsigned long>(p_MaxExpPerVar(coefficient, i, r)) +
                    p_MaxExpPerVar(derivative, i, r) >
                r->bitmask)
                throw Failure("an exponent is past the bound of the basering");
        image = p_Add_q(image, p_Mult_q(coefficient, derivative, r), r);
    }
    p_Normalize(image, r);
    return image;
}

void applyOperator(leftv result, const Operator &value, leftv argument) {
    Basering base;
    Operator moved = movedTo(base, value);
    int type = argument ? argument->Typ() : NONE;
    bool isScalar = isScalarType(type);
    bool isSingle = isScalar || type == VECTOR_CMD;
    if ((!isSingle && type != IDEAL_CMD && type != MODUL_CMD) || argument->next)
        throw Failure("an operator applies to one poly, vector, ideal or module");
    Generators generators(argument);
    if (id_RankFreeModule(generators.get(), base.native) > value.rank ||
        (value.rank > 1 && (isScalar || type == IDEAL_CMD)))
        throw Failure("the operator applies to " +
                      (value.rank == 1
                           ? "polynomials"
                           : "vectors with " + std::to_string(value.rank) + " entries"));
    poly *inputs = generators.get()->m;
    if (isSingle) return store(result, POLY_CMD, imageOf(base, moved, inputs[0]));
    ideal images = idInit(IDELEMS(generators.get()), 1);
    store(result, IDEAL_CMD, images);
    for (int i = 0; i < IDELEMS(images); i++) images->m[i] = imageOf(base, moved, inputs[i]);
}

void splitOperator(leftv result, const Operator &value) {
    Basering base;
    Operator moved = movedTo(base, value);
    int length = std::max<int>(moved.terms.size(), 1), i = 0;
    ideal coefficients = idInit(length, 1), derivatives = idInit(length, value.rank);
    lists pair = storeList(result, 2);
    store(&pair->m[0], IDEAL_CMD, coefficients);
    store(&pair->m[1], value.rank == 1 ? IDEAL_CMD : MODUL_CMD, derivatives);
    for (OperatorTerm &term : moved.terms) {
        term.orders.resize(base.description.names.size());
        coefficients->m[i] = base.polyOf(*term.coefficient);
        derivatives->m[i] = base.polyOf({{1, term.orders}});
        if (value.rank > 1) p_SetCompP(derivatives->m[i], term.position + 1, base.native);
        i++;
    }
}

void makeOperator(leftv result, leftv coefficients, leftv derivatives) {
    Basering base;
    Vectors front = base.vectorsOf(coefficients, true), back = base.vectorsOf(derivatives, true);
    if (front.rank != 1 || front.entries.size() * back.rank != back.entries.size())
        throw Failure("expected one polynomial coefficient for each derivative");
    std::map<std::pair<long, Exponents>, Polynomial, std::greater<>> products;
    for (size_t i = 0; i < back.entries.size(); i++)
        for (Term term : back.entries[i]) {
            auto parameters = term.exponents.begin() + base.description.variables;
            Polynomial &sum =
                products[{i % back.rank, Exponents(term.exponents.begin(), parameters)}];
            for (Term product : front.entries[i / back.rank]) {
                product.coefficient *= term.coefficient;
                for (size_t j = base.description.variables; j < term.exponents.size(); j++)
                    product.exponents[j] += term.exponents[j];
                sum.push_back(product);
            }
        }
    Operator made{std::make_shared<Description>(base.description), back.rank, {}};
    for (const auto &[derivative, sum] : products) {
        // Singular collects like terms.
        Temporary collected;
        store(&collected, POLY_CMD, base.polyOf(sum));
        if (!collected.data) continue;
        auto coefficient = std::make_shared<Polynomial>(base.vectorsOf(&collected).entries[0]);
        made.terms.push_back({derivative.first, derivative.second, coefficient});
    }
    storeOperator(result, std::move(made));
}

} // namespace noetherian
