#include "spelling.h"

#include "operator.h"

namespace noetherian {

static std::string generatorsText(const Basering &base, const Vectors &vectors) {
    Names generators;
    for (auto entry = vectors.entries.begin(); entry != vectors.entries.end();) {
        Names entries;
        for (long i = 0; i < vectors.rank; i++) entries.push_back(textOf(*entry++, base.spellings));
        generators.push_back(vectors.rank == 1 ? entries[0] : "[" + joined(entries, ",") + "]");
    }
    // On its own, [x,y] would be read as a list of two polynomials.
    return vectors.rank == 1 ? joined(generators, ",") : "[" + joined(generators, ",") + "]";
}

// Spellings and polynomials have no character that JSON escapes.
static std::string jsonStrings(const Names &texts) {
    return texts.empty() ? "[]" : "[\"" + joined(texts, "\",\"") + "\"]";
}

static std::string jsonPolynomials(const Basering &base, const std::vector<Polynomial> &all) {
    Names texts;
    for (const Polynomial &f : all)
        if (!f.empty()) texts.push_back(textOf(f, base.spellings));
    return jsonStrings(texts);
}

static std::string jsonOperator(const Basering &base, const Operator &value) {
    Names terms;
    for (const OperatorTerm &term : movedTo(base, value).terms) {
        Names orders;
        for (long order : term.orders) orders.push_back(std::to_string(order));
        terms.push_back("{\"position\":" + std::to_string(term.position) + ",\"derivative\":[" +
                        joined(orders, ",") + "],\"coefficient\":\"" +
                        textOf(*term.coefficient, base.spellings) + "\"}");
    }
    return "[" + joined(terms, ",") + "]";
}

static std::string savedAnswer(lists components) {
    Basering base;
    const Description &description = base.description;
    long rank = 0;
    Names records;
    for (int i = 0; i <= components->nr; i++) {
        auto pair = expect<lists>(&components->m[i], LIST_CMD);
        if (pair->nr != 1 || pair->m[0].Typ() != IDEAL_CMD || pair->m[1].Typ() != LIST_CMD)
            throw Failure("entry " + std::to_string(i + 1) + " is not a list(prime, operators)");
        auto operators = static_cast<lists>(pair->m[1].Data());
        Names texts;
        for (int j = 0; j <= operators->nr; j++) {
            Interrupts::check();
            const Operator &value = operatorOf(&operators->m[j]);
            if (rank && rank != value.rank) throw Failure("the operators differ in rank");
            rank = value.rank;
            texts.push_back(jsonOperator(base, value));
        }
        Vectors prime = base.vectorsOf(&pair->m[0]);
        base.addQuotient(prime);
        records.push_back("{\"prime\":" + jsonPolynomials(base, prime.entries) +
                          ",\"operators\":[" + joined(texts, ",") + "]}");
    }
    auto parameters = base.spellings.begin() + description.variables;
    return "{\"format_version\":1,\"variables\":" +
           jsonStrings({base.spellings.begin(), parameters}) +
           ",\"parameters\":" + jsonStrings({parameters, base.spellings.end()}) +
           ",\"characteristic\":" + std::to_string(description.characteristic) +
           ",\"divided_powers\":" + (description.characteristic ? "true" : "false") +
           ",\"relations\":" + jsonPolynomials(base, description.relations) +
           ",\"rank\":" + std::to_string(std::max(rank, 1L)) + ",\"components\":[" +
           joined(records, ",") + "]}";
}

std::string spelled(leftv value, bool asSubmodule) {
    int type = value->Typ();
    switch (asSubmodule && isScalarType(type) ? IDEAL_CMD : type) {
    case STRING_CMD: return static_cast<char *>(value->Data());
    case INT_CMD:
    case BIGINT_CMD:
    case INTVEC_CMD: {
        Temporary text;
        store(&text, STRING_CMD, value->String());
        return static_cast<char *>(text.data);
    }
    case LIST_CMD: {
        auto items = static_cast<lists>(value->Data());
        if (items->nr < 0 || items->m[0].Typ() == LIST_CMD) return savedAnswer(items);
        Names texts;
        for (int i = 0; i <= items->nr; i++) texts.push_back(spelled(&items->m[i]));
        return joined(texts, ",");
    }
    case NUMBER_CMD:
    case BUCKET_CMD:
    case POLY_CMD: {
        Basering base;
        return textOf(base.vectorsOf(value, true).entries[0], base.spellings);
    }
    default: {
        Basering base;
        Vectors vectors = base.vectorsOf(value, !asSubmodule);
        if (asSubmodule) base.addQuotient(vectors);
        return generatorsText(base, vectors);
    }
    }
}

} // namespace noetherian
