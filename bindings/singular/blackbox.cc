// How the interpreter copies, prints, compares, calls and saves a `noethop`.
#include "operator.h"

#include <Singular/blackbox.h>
#include <Singular/links/silink.h>

#include <algorithm>
#include <map>
#include <sstream>

namespace noetherian {

static const char TYPE_NAME[] = "noethop";
static const long SAVED_FORMAT = 1;
static int operatorType;

// Operators are immutable, so copies share them.
using Shared = std::shared_ptr<const Operator>;

static const Operator &unboxed(void *data) {
    static const Operator zero;
    return data ? **static_cast<Shared *>(data) : zero;
}

static void *boxed(Operator value) {
    return new Shared(std::make_shared<Operator>(std::move(value)));
}

static void *copyOfBox(blackbox *, void *data) {
    return data ? new Shared(*static_cast<Shared *>(data)) : nullptr;
}

bool isOperator(leftv value) { return value && value->Typ() == operatorType; }

void storeOperator(leftv target, Operator value) {
    store(target, operatorType, boxed(std::move(value)));
}

const Operator &operatorOf(leftv value) { return unboxed(expect<void *>(value, operatorType)); }

// Singular leaves it to the type to free the operands of an operation that has succeeded.
template <class Work> static BOOLEAN consuming(std::initializer_list<leftv> operands, Work work) {
    if (guarded(work)) return TRUE;
    for (leftv operand : operands) operand->CleanUp();
    return FALSE;
}

static BOOLEAN assignOperator(leftv target, leftv source) {
    return consuming({source}, [&] {
        void *copy = copyOfBox(nullptr, expect<void *>(source, operatorType));
        leftv slot = target->LData();
        void *&data = slot->rtyp == IDHDL
                          ? reinterpret_cast<void *&>(IDDATA(static_cast<idhdl>(slot->data)))
                          : slot->data;
        delete static_cast<Shared *>(std::exchange(data, copy));
    });
}

// The nonzero coefficients in the basering, by position and derivative.
static std::map<std::pair<long, Exponents>, std::string> canonicalTerms(const Operator &value) {
    Basering base;
    std::map<std::pair<long, Exponents>, std::string> terms;
    for (const OperatorTerm &term : movedTo(base, value).terms) {
        Temporary f;
        store(&f, POLY_CMD, base.polyOf(*term.coefficient));
        if (f.data)
            terms[{term.position, term.orders}] =
                textOf(base.vectorsOf(&f).entries[0], base.spellings);
    }
    return terms;
}

static BOOLEAN binaryOperation(int operation, leftv result, leftv left, leftv right) {
    if (operation == '(' && isOperator(left))
        return consuming({left, right}, [&] { applyOperator(result, operatorOf(left), right); });
    if ((operation != EQUAL_EQUAL && operation != NOTEQUAL) || !isOperator(left) ||
        !isOperator(right))
        return blackboxDefaultOp2(operation, result, left, right);
    return consuming({left, right}, [&] {
        bool same = canonicalTerms(operatorOf(left)) == canonicalTerms(operatorOf(right));
        store(result, INT_CMD, reinterpret_cast<void *>(long{same == (operation == EQUAL_EQUAL)}));
    });
}

static BOOLEAN variadicOperation(int operation, leftv result, leftv arguments) {
    if (operation != '(') return blackboxDefaultOpM(operation, result, arguments);
    return consuming({arguments},
                     [&] { applyOperator(result, operatorOf(arguments), arguments->next); });
}

// On a link an operator is one string of words: the format, the description, the rank, the terms.
// Each list is preceded by its length.
static void save(std::ostream &out, const Polynomial &f) {
    out << f.size() << ' ';
    for (const Term &term : f) {
        out << term.coefficient.get_str() << ' ';
        for (long exponent : term.exponents) out << exponent << ' ';
    }
}

static std::string saved(const Operator &value) {
    Description description = value.description ? *value.description : Description();
    std::ostringstream out;
    out << SAVED_FORMAT << ' ' << description.characteristic << ' ' << description.variables << ' '
        << description.names.size() << ' ' << joined(description.names, " ") << ' '
        << description.relations.size() << ' ';
    for (const Polynomial &relation : description.relations) save(out, relation);
    out << value.rank << ' ' << value.terms.size() << ' ';
    for (const OperatorTerm &term : value.terms) {
        out << term.position << ' ';
        for (long order : term.orders) out << order << ' ';
        save(out, *term.coefficient);
    }
    return out.str();
}

static Operator restored(const std::string &text) {
    std::istringstream in(text);
    auto require = [](bool holds) {
        if (!holds) throw Failure("the saved operator is damaged, or from a later version");
    };
    auto word = [&] {
        std::string next;
        require(static_cast<bool>(in >> next));
        return next;
    };
    auto natural = [&] {
        long next = -1;
        require(in >> next && next >= 0 && next <= INT_MAX);
        return next;
    };
    auto exponents = [&](size_t count) {
        Exponents all(count);
        std::generate(all.begin(), all.end(), natural);
        return all;
    };
    auto description = std::make_shared<Description>();
    auto polynomial = [&] {
        Polynomial f;
        for (long count = natural(); count--;) {
            mpq_class coefficient;
            require(coefficient.set_str(word(), 10) == 0 && coefficient.get_den() > 0);
            f.push_back({coefficient, exponents(description->names.size())});
        }
        return f;
    };
    require(natural() == SAVED_FORMAT);
    description->characteristic = natural();
    description->variables = natural();
    for (long count = natural(); count--;) description->names.push_back(word());
    require(description->variables <= description->names.size());
    for (long count = natural(); count--;) description->relations.push_back(polynomial());
    Operator value{description->names.empty() ? nullptr : description, natural(), {}};
    require(value.rank > 0);
    for (long count = natural(); count--;) {
        value.terms.push_back({natural(), exponents(description->variables),
                               std::make_shared<Polynomial>(polynomial())});
        require(value.terms.back().position < value.rank);
    }
    return value;
}

static BOOLEAN writeOperator(blackbox *, void *data, si_link link) {
    // Singular reads the name of the type before it calls `readOperator`.
    Temporary name, body;
    storeText(&name, TYPE_NAME);
    storeText(&body, saved(unboxed(data)));
    return link->m->Write(link, &name) || link->m->Write(link, &body);
}

static BOOLEAN readOperator(blackbox **, void **data, si_link link) {
    leftv body = link->m->Read(link);
    *data = nullptr;
    BOOLEAN failed = guarded([&] { *data = boxed(restored(expect<char *>(body, STRING_CMD))); });
    if (body) {
        body->CleanUp();
        omFreeBin(body, sleftv_bin);
    }
    return failed;
}

void defineOperatorType() {
    auto type = static_cast<blackbox *>(omAlloc0(sizeof(blackbox)));
    type->blackbox_Init = [](blackbox *) -> void * { return nullptr; };
    type->blackbox_destroy = [](blackbox *, void *data) { delete static_cast<Shared *>(data); };
    type->blackbox_String = [](blackbox *, void *data) {
        return omStrDup(textOf(unboxed(data)).c_str());
    };
    type->blackbox_Copy = copyOfBox;
    type->blackbox_Assign = assignOperator;
    type->blackbox_Op2 = binaryOperation;
    type->blackbox_OpM = variadicOperation;
    type->blackbox_serialize = writeOperator;
    type->blackbox_deserialize = readOperator;
    operatorType = setBlackboxStuff(type, TYPE_NAME);
}

} // namespace noetherian
