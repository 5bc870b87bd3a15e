# Noetherian for Maple: associated primes, Noetherian operators, Noether normalization and PDE.
#
#     read "bindings/maple/Noetherian.mpl":  with(Noetherian):  Describe(noethDecomposition);
#
# This package has not yet run in Maple; selftest.mpl checks it there.
#
# Nothing is computed here. Input goes to the library as text in names of our own choice, and the
# answer comes back as an array of numbers, so no text from the library is ever parsed. A module is
# one expression and so one file. Its parts are: the library, views, input, answers, running a
# command, and then the exports by area.

Noetherian := module()
description
    "Associated primes, Noetherian operators, Noether normalization and linear PDE.",
    "M is a list of polynomials, a PolynomialIdeal, a list of vectors, or a Matrix of columns.",
    "L is a list of [prime, operators]. In an operator, D[x] is the derivative by x.",
    "After its arguments, a function takes the list of the variables (by default all names;",
    "any other name is a parameter), characteristic = p, extension = RootOf(...), and the",
    "settings of the command line, such as timeout = 60.";
option package;
export
    noethLoad, noethRun, noethShow, noethProved,
    noethDecomposition, noethOperators, noethPrimes, noethMinimalPrimes, noethMultiplicity,
    noethGroebnerBasis,
    noethApply, noethGenerators, noethPrimaryDecomposition, noethVerify, noethWitness, noethMember,
    noethEqual, noethSum, noethIntersect, noethQuotient, noethUnmixed,
    noethNormalization, noethTransport, noethJanetBasis, noethJanetCones,
    noethGeneralizedSeries, noethHilbertSeries, noethDimension, noethDegree,
    noethSolvePDE, noethSocleSolutions, noethPolynomialSolutions, noethStructure,
    noethCompatibility,
    noethNumerical, noethInterpolate, noethSample, noethDual, noethLocal, noethJoin,
    noethHilbertPoint,
    noethCompare;
local
    API_VERSION, ERROR_BUFFER, WAIT_MILLISECONDS, POLYNOMIAL_SETTINGS, PDE_COMMANDS, FUNCTIONS,
    METHODS, candidates, functions, isBound, held, wasProved, ModuleLoad,
    Places, Declare, Bind, Words, Bytes, Decoded, Message, Check, Call, Acquire, Release, Copied,
    IsDerivative, Leaves, Exact, IsDecomposition, IsIdeal, Plain, View, Named, Meaning, Meanings,
    Joined, Text, Cleared, GeneratorsText, Spellings, Relations, Rank, Terms, Quoted, OperatorJson,
    SavedAnswer, PointText, SettingText, Unpack, Span, Generated, Components, Primes, Await, Run,
    Arguments, Applications, IsOperand, FromText, FromEquations, FromPolynomials, Request, Answer,
    Series, Formula, SystemAnswer, Solution, Number, Numerical,
    Contained, SamePrimes, Since, Row, Contest, Methods;

API_VERSION := 1;
ERROR_BUFFER := 9;
# Maple notices an interrupt only between calls of the library.
WAIT_MILLISECONDS := 50;
POLYNOMIAL_SETTINGS := {"prime", "with", "by", "to", "element", "images", "answer"};
PDE_COMMANDS := {"solve", "socle-solutions", "polynomial-solutions", "structure", "compatibility"};
FUNCTIONS := {"diff", "exp", "sin", "cos", "sinh", "cosh", "ln"};
METHODS := ["closed-conditions", "forward-reduction", "backward-reduction", "macaulay-matrix",
    "nabeshima-tajima", "interpolation", "hybrid"];

#### The library

# Where the library may be, as seen when this file is read. A Maple whose preprocessor does not
# know __FILE__ leaves it a name.
Places := proc(source)
    local found, folder;
    found := NULL;
    if type(source, 'string') then
        folder := source[1 .. -1 - length("Noetherian.mpl")];
        found := cat(folder, "../../target/release/libnoetherian.so"),
            cat(folder, "../../../lib/libnoetherian.so")
    end if;
    if FileTools:-Exists(cat(currentdir(), "/bindings/maple/Noetherian.mpl")) then
        found := cat(currentdir(), "/target/release/libnoetherian.so"), found
    end if;
    [found, "/usr/local/lib/libnoetherian.so", "/usr/lib/libnoetherian.so"]
end proc;

candidates := Places(__FILE__);
functions := table();
isBound := false;
wasProved := false;
# Each handle that is alive, as [function that frees it, handle].
held := [];

# Links and handles do not survive in an archive.
ModuleLoad := proc()
    isBound := false;
    held := [];
    NULL
end proc;

Declare := proc(path::string)
    functions["api_version"] := define_external('noeth_api_version',
        'RETURN'::integer[8], 'LIB' = path);
    functions["error_message"] := define_external('noeth_error_message',
        'failure'::integer[8], 'buffer'::ARRAY('datatype' = integer[1]), 'capacity'::integer[8],
        'needed'::ARRAY('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
    functions["error_free"] := define_external('noeth_error_free',
        'failure'::integer[8], 'RETURN'::integer[4], 'LIB' = path);
    functions["options_new"] := define_external('noeth_options_new',
        'settings'::ARRAY('datatype' = integer[8]),
        'failure'::ARRAY('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
    functions["options_set"] := define_external('noeth_options_set',
        'settings'::integer[8], 'key'::string, 'text'::string,
        'failure'::ARRAY('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
    functions["options_free"] := define_external('noeth_options_free',
        'settings'::integer[8], 'RETURN'::integer[4], 'LIB' = path);
    functions["ring_new"] := define_external('noeth_ring_new',
        'variables'::string, 'parameters'::string, 'modulus'::integer[8], 'relations'::string,
        'ring'::ARRAY('datatype' = integer[8]),
        'failure'::ARRAY('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
    functions["ring_free"] := define_external('noeth_ring_free',
        'ring'::integer[8], 'RETURN'::integer[4], 'LIB' = path);
    functions["ideal_from_text"] := define_external('noeth_ideal_from_text',
        'ring'::integer[8], 'rank'::integer[8], 'text'::string, 'settings'::integer[8],
        'ideal'::ARRAY('datatype' = integer[8]),
        'failure'::ARRAY('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
    functions["ideal_free"] := define_external('noeth_ideal_free',
        'ideal'::integer[8], 'RETURN'::integer[4], 'LIB' = path);
    functions["start"] := define_external('noeth_start',
        'command'::string, 'ideal'::integer[8], 'text'::string, 'settings'::integer[8],
        'job'::ARRAY('datatype' = integer[8]),
        'failure'::ARRAY('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
    functions["job_wait"] := define_external('noeth_job_wait',
        'job'::integer[8], 'milliseconds'::integer[8], 'finished'::ARRAY('datatype' = integer[8]),
        'failure'::ARRAY('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
    functions["job_progress"] := define_external('noeth_job_progress',
        'job'::integer[8], 'steps'::ARRAY('datatype' = integer[8]),
        'buffer'::ARRAY('datatype' = integer[1]), 'capacity'::integer[8],
        'needed'::ARRAY('datatype' = integer[8]),
        'failure'::ARRAY('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
    functions["job_result"] := define_external('noeth_job_result',
        'job'::integer[8], 'result'::ARRAY('datatype' = integer[8]),
        'failure'::ARRAY('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
    functions["job_free"] := define_external('noeth_job_free',
        'job'::integer[8], 'RETURN'::integer[4], 'LIB' = path);
    functions["result_pack"] := define_external('noeth_result_pack',
        'result'::integer[8], 'buffer'::ARRAY('datatype' = integer[8]), 'capacity'::integer[8],
        'needed'::ARRAY('datatype' = integer[8]),
        'failure'::ARRAY('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
    functions["result_text"] := define_external('noeth_result_text',
        'result'::integer[8], 'buffer'::ARRAY('datatype' = integer[1]), 'capacity'::integer[8],
        'needed'::ARRAY('datatype' = integer[8]),
        'failure'::ARRAY('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
    functions["result_integer"] := define_external('noeth_result_integer',
        'result'::integer[8], 'field'::string, 'number'::ARRAY('datatype' = integer[8]),
        'failure'::ARRAY('datatype' = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
    functions["result_free"] := define_external('noeth_result_free',
        'result'::integer[8], 'RETURN'::integer[4], 'LIB' = path);
    NULL
end proc;

noethLoad := proc(path::string)
    description "noethLoad(path) uses the libnoetherian.so at that path, and stops any job that",
        "an interrupt has left running. Without it, the package looks for the library by itself.",
        "Example: noethLoad(\"/usr/local/lib/libnoetherian.so\")";
    local advice;
    advice := "run scripts/build in Noetherian's source folder, then call noethLoad with the path";
    Release();
    isBound := false;
    if not FileTools:-Exists(path) then
        error "the library %1 is missing; %2", path, advice
    end if;
    try
        Declare(path)
    catch:
        error "the library %1 does not match this package; %2", path, advice
    end try;
    if functions["api_version"]() < API_VERSION then
        error "the library %1 is older than this package; %2", path, advice
    end if;
    isBound := true;
    NULL
end proc;

Bind := proc()
    local paths;
    if isBound then return NULL end if;
    paths := [getenv("NOETHERIAN_LIBRARY")];
    if not type(paths, ['string']) or paths = [""] then
        paths := [op(select(FileTools:-Exists, candidates)), candidates[1]]
    end if;
    noethLoad(paths[1])
end proc;

Words := proc(count) Array(1 .. count, 'datatype' = integer[8], 'order' = 'C_order') end proc;

Bytes := proc(count) Array(1 .. count, 'datatype' = integer[1], 'order' = 'C_order') end proc;

# The bytes are signed.
Decoded := proc(codes::list) convert(map(modp, codes, 256), 'bytes') end proc;

Message := proc(failure)
    local needed, buffer, k;
    needed := Words(1);
    functions["error_message"](failure, Bytes(1), 1, needed);
    buffer := Bytes(needed[1] + 1);
    functions["error_message"](failure, buffer, needed[1] + 1, needed);
    functions["error_free"](failure);
    Decoded([seq(buffer[k], k = 1 .. needed[1])])
end proc;

Check := proc(outcome, failure)
    if outcome <> 0 then error "%1", Message(failure[1]) end if;
    NULL
end proc;

# Calls a function that ends in `error`.
Call := proc(key::string)
    local failure, outcome;
    failure := Words(1);
    outcome := functions[key](_rest, failure);
    Check(outcome, failure)
end proc;

# Calls a function that ends in `handle, error`, and holds the handle until Release.
Acquire := proc(free::string, key::string)
    local handle;
    handle := Words(1);
    Call(key, _rest, handle);
    held := [[free, handle[1]], op(held)];
    handle[1]
end proc;

# Freeing a job cancels it. If this is interrupted and run again, a second free is only refused.
Release := proc()
    local pair;
    for pair in held do functions[pair[1]](pair[2]) end do;
    held := [];
    NULL
end proc;

# The list that a function gives which ends in `buffer, capacity, length, error`.
Copied := proc(Buffer, key::string)
    local needed, failure, buffer, capacity, outcome, k;
    needed := Words(1);
    failure := Words(1);
    capacity := 1024;
    do
        buffer := Buffer(capacity);
        outcome := functions[key](_rest, buffer, capacity, needed, failure);
        if outcome <> ERROR_BUFFER then break end if;
        functions["error_free"](failure[1]);
        capacity := needed[1] + 1
    end do;
    Check(outcome, failure);
    [seq(buffer[k], k = 1 .. needed[1])]
end proc;

#### Views: the caller's names, and what the library calls them

IsDerivative := proc(e) evalb(type(e, 'indexed') and op(0, e) = ':-D') end proc;

# The names and RootOfs in an expression, with the names of its unknown functions.
Leaves := proc(e)
    local inner, part;
    if IsDerivative(e) then
        {op(1, e)}
    elif type(e, 'name') then
        {e}
    elif type(e, 'function') and op(0, e) = 'RootOf' then
        {e} union (Leaves(op(1, e)) minus {':-_Z'})
    elif type(e, {'list', 'set', '`+`', '`*`', '`^`', '`=`', 'function'}) then
        inner := {seq(op(Leaves(part)), part in [op(e)])};
        if type(e, 'function') and not member(convert(op(0, e), 'string'), FUNCTIONS) then
            inner := inner union Leaves(op(0, e))
        end if;
        inner
    else
        {}
    end if
end proc;

# Equations as differences, decimals as fractions, and I and radicals as RootOfs.
Exact := proc(e)
    if type(e, 'list') then
        map(Exact, e)
    elif type(e, '`=`') then
        Exact(lhs(e) - rhs(e))
    elif hastype(e, 'float') then
        convert(convert(e, 'rational', 'exact'), 'RootOf')
    else
        convert(e, 'RootOf')
    end if
end proc;

# The empty list describes the unit ideal. The zero ideal is [0].
IsDecomposition := proc(F) type(F, 'list'(['anything', 'list'])) end proc;

# No other function is a polynomial.
IsIdeal := proc(F)
    if not type(F, 'function') then return false end if;
    try
        PolynomialIdeals:-IdealInfo:-Variables(F)
    catch:
        return false
    end try;
    true
end proc;

# Any input as nested lists of polynomials or operators.
Plain := proc(F)
    local i, j, sizes, item;
    if type(F, 'Matrix') then
        sizes := [upperbound(F)];
        if sizes[2] = 0 then return [[seq(0, i = 1 .. sizes[1])]] end if;
        [seq([seq(F[i, j], i = 1 .. sizes[1])], j = 1 .. sizes[2])]
    elif type(F, 'Vector') then
        [convert(F, 'list')]
    elif IsIdeal(F) then
        Plain({op(PolynomialIdeals:-Generators(F))})
    elif IsDecomposition(F) then
        [seq([Plain(item[1]), item[2]], item in F)]
    elif type(F, {'list', 'set'}) then
        if nops(F) = 0 then return [0] end if;
        [seq(`if`(type(item, 'Vector'), convert(item, 'list'), item), item in F)]
    else
        [F]
    end if
end proc;

# A table of the variables, the parameters, and for all of these "leaves" their "spellings" in the
# library and their "meanings" in an answer. `given` is the caller's form of the input, whose
# radicals come back as radicals.
View := proc(variables::list, parameters::list, modulus::nonnegint, given)
    local leaves, spellings, isPlain, leaf, k;
    leaves := [op(variables), op(parameters)];
    if nops({op(leaves)}) < nops(leaves) then error "a variable is listed twice" end if;
    isPlain := proc(e)
        type(e, 'symbol') and not type(e, 'protected')
            and StringTools:-RegMatch("^[A-Za-z][A-Za-z0-9]*$", convert(e, 'string'))
    end proc;
    spellings := [seq(`if`(isPlain(leaf), convert(leaf, 'string'), ""), leaf in leaves)];
    if member("", spellings) or nops({op(spellings)}) < nops(leaves) then
        spellings := [seq(cat("v", k), k = 1 .. nops(leaves))]
    end if;
    table(["variables" = variables, "parameters" = parameters, "characteristic" = modulus,
        "leaves" = leaves, "spellings" = spellings,
        "meanings" = [seq(`if`(type(leaf, 'name') or has(given, leaf), leaf,
            convert(leaf, 'radical')), leaf in leaves)],
        "functions" = false, "ideals" = false, "prefix" = "", "applications" = []])
end proc;

# A name that the library has brought in: the global one if that is free, and else a new one.
Named := proc(text::string, taken::list)
    local candidate;
    candidate := convert(text, 'symbol');
    if type(candidate, 'symbol') and convert(candidate, 'string') = text
        and eval(candidate) = candidate and not type(candidate, 'protected')
        and not member(candidate, taken) then
        candidate
    else
        convert(text, '`local`')
    end if
end proc;

# What a name in an answer stands for. The view remembers new ones.
Meaning := proc(text::string, view)
    local k, meaning;
    if member(text, view["spellings"], 'k') then return view["meanings"][k] end if;
    if length(text) > 5 and text[1 .. 5] = "sqrt(" then
        return sqrt(op(sscanf(text, "sqrt(%d)")))
    end if;
    meaning := Named(cat(view["prefix"], text), view["meanings"]);
    view["spellings"] := [op(view["spellings"]), text];
    view["meanings"] := [op(view["meanings"]), meaning];
    meaning
end proc;

Meanings := proc(texts::list, view) map(Meaning, texts, view) end proc;

#### Input

Joined := proc(texts::list) StringTools:-Join(texts, ",") end proc;

Text := proc(e, view)
    local k, parts, head;
    if member(e, view["leaves"], 'k') then
        view["spellings"][k]
    elif type(e, 'rational') then
        `if`(type(e, 'integer'), sprintf("%d", e), sprintf("%d/%d", numer(e), denom(e)))
    elif type(e, 'float') then
        Text(convert(e, 'rational', 'exact'), view)
    elif type(e, 'complex'('numeric')) then
        cat(Text(Re(e), view), "+(", Text(Im(e), view), ")*sqrt(-1)")
    elif type(e, '`^`') and type(op(2, e), 'fraction') and denom(op(2, e)) = 2 then
        cat("sqrt(", Text(op(1, e), view), ")^(", Text(numer(op(2, e)), view), ")")
    elif type(e, {'`+`', '`*`', '`^`'}) then
        parts := map(Text, [op(e)], view);
        head := `if`(type(e, '`+`'), ")+(", `if`(type(e, '`*`'), ")*(", ")^("));
        cat("(", StringTools:-Join(parts, head), ")")
    elif type(e, '`=`') then
        cat(Text(lhs(e), view), "=", Text(rhs(e), view))
    elif type(e, 'list') then
        cat("[", Joined(map(Text, e, view)), "]")
    elif view["functions"] and type(e, 'function') and type(op(0, e), 'name') then
        head := convert(op(0, e), 'string');
        if not member(head, FUNCTIONS) then head := Text(op(0, e), view) end if;
        cat(head, "(", Joined(map(Text, [op(e)], view)), ")")
    elif view["functions"] then
        error "expected equations with derivatives at a general point, but found %1", e
    else
        error "expected polynomials, but found %1", e
    end if
end proc;

# A generator times the parameters in its denominators, which are units.
Cleared := proc(generator, view)
    local unit, f;
    unit := mul(f, f in {op(map(denom, `if`(type(generator, 'list'), generator, [generator])))});
    if Leaves(unit) = {} or has(unit, {op(view["variables"])}) then
        generator
    elif type(generator, 'list') then
        [seq(normal(unit * f), f in generator)]
    else
        normal(unit * generator)
    end if
end proc;

# In brackets, since on its own the vector [x,y] would be read as a list of two polynomials.
GeneratorsText := proc(items::list, view)
    local cleared;
    cleared := map(Cleared, items, view);
    if Rank(items) = 1 then Joined(map(Text, cleared, view)) else Text(cleared, view) end if
end proc;

Spellings := proc(part::string, view) map(Text, view[part], view) end proc;

# A RootOf is a parameter with a relation.
Relations := proc(view)
    local relation;
    relation := proc(r)
        Text(op(1, r), table(["leaves" = [':-_Z', op(view["leaves"])],
            "spellings" = [Text(r, view), op(view["spellings"])], "functions" = false]))
    end proc;
    map(relation, remove(type, view["parameters"], 'name'))
end proc;

Rank := proc(items::list) `if`(nops(items) > 0 and type(items[1], 'list'), nops(items[1]), 1) end proc;

# The terms of an operator, each as [position from 1, coefficient, list of [variable, order]].
# In positive characteristic, D[x, k] is a divided power and takes the place of D[x]^k.
Terms := proc(action, modulus::nonnegint)
    local Orders, Entry, parts, position;
    Orders := proc(monomial, derivatives::list)
        local found, d, k;
        found := [];
        for d in derivatives do
            k := degree(monomial, d);
            if k = 0 then next end if;
            if modulus = 0 and nops(d) > 1 then
                error "the divided power %1 needs the option characteristic = p", d
            elif modulus > 0 and (k > 1 or member(op(1, d), map2(op, 1, found))) then
                error "in positive characteristic, write divided powers such as D[x, 2]"
            end if;
            found := [op(found), [op(1, d), `if`(nops(d) > 1, op(-1, d), k)]]
        end do;
        found
    end proc;
    Entry := proc(e, place)
        local derivatives, coefficients, monomials, k;
        derivatives := [op(select(IsDerivative, indets(e, 'indexed')))];
        if derivatives = [] then return [[place, e, []]] end if;
        if not type(e, 'polynom'('anything', derivatives)) then
            error "expected an operator such as y*D[x]^2, but found %1", e
        end if;
        coefficients := [coeffs(e, derivatives, 'monomials')];
        monomials := [monomials];
        [seq([place, coefficients[k], Orders(monomials[k], derivatives)],
            k = 1 .. nops(coefficients))]
    end proc;
    parts := `if`(type(action, 'list'), action, [action]);
    [seq(op(Entry(expand(parts[position]), position)), position = 1 .. nops(parts))]
end proc;

# Spellings and polynomials have no character that JSON escapes.
Quoted := proc(texts::list)
    local text;
    cat("[", Joined([seq(cat("\"", text, "\""), text in texts)]), "]")
end proc;

OperatorJson := proc(action, view)
    local termJson;
    termJson := proc(term)
        local orders, x, pair;
        orders := [seq(add(`if`(pair[1] = x, pair[2], 0), pair in term[3]), x in view["variables"])];
        if add(x, x in orders) <> add(pair[2], pair in term[3]) then
            error "the operator %1 differentiates by a name that is not a variable", action
        end if;
        sprintf("{\"position\":%d,\"derivative\":%s,\"coefficient\":\"%s\"}",
            term[1] - 1, Text(orders, view), Text(term[2], view))
    end proc;
    cat("[", Joined(map(termJson, Terms(action, view["characteristic"]))), "]")
end proc;

SavedAnswer := proc(L::list, view)
    local component, records;
    records := [seq(cat("{\"prime\":", Quoted(map(Text, map(Cleared, component[1], view), view)),
        ",\"operators\":[", Joined(map(OperatorJson, component[2], view)), "]}"), component in L)];
    cat("{\"format_version\":1,\"variables\":", Quoted(Spellings("variables", view)),
        ",\"parameters\":", Quoted(Spellings("parameters", view)),
        ",\"characteristic\":", Text(view["characteristic"], view),
        ",\"relations\":", Quoted(Relations(view)),
        ",\"rank\":", Text(Rank([seq(op(component[2]), component in L)]), view),
        ",\"components\":[", Joined(records), "]}")
end proc;

# One point, or a list of them. A point is exact if all its coordinates are rational.
PointText := proc(e, view)
    local z;
    if type(e, 'string') then return e end if;
    if type(e, 'list'('list')) then return StringTools:-Join(map(PointText, e, view), ";") end if;
    if type(e, 'list') then return Joined(map(PointText, e, view)) end if;
    if type(e, 'rational') then return Text(e, view) end if;
    z := evalf[17](e);
    if not type(z, 'complex'('numeric')) then error "expected a number, but found %1", e end if;
    sprintf("%.17e%+.17ei", Re(z), Im(z))
end proc;

# A name that the input does not have is a word, such as lex or forward_reduction.
SettingText := proc(e, view)
    if type(e, 'string') then
        e
    elif type(e, 'float') then
        sprintf("%.17e", e)
    elif type(e, 'symbol') and not member(e, view["leaves"]) then
        StringTools:-SubstituteAll(convert(e, 'string'), "_", "-")
    elif type(e, {'list', 'set'}) then
        Joined(map(SettingText, [op(e)], view))
    else
        Text(e, view)
    end if
end proc;

#### Answers

# Follows the grammar above noeth_result_pack in noetherian.h. A record becomes a table, and null
# becomes FAIL.
Unpack := proc(words::list, view)
    local cursor, rank, integers, rings, i, count, Next, Take, Total, Whole, Ring, Field, Part;
    cursor := 0;
    # An answer states its rank before its operators.
    rank := 1;
    Next := proc() cursor := cursor + 1; words[cursor] end proc;
    Take := proc(n)
        local k;
        cursor := cursor + n;
        [seq(words[k], k = cursor - n + 1 .. cursor)]
    end proc;
    # The range of each of a list of lengths, laid end to end.
    Total := proc(sizes)
        local ends, k;
        ends := table([0 = 0]);
        for k to nops(sizes) do ends[k] := ends[k - 1] + sizes[k] end do;
        ends[nops(sizes)], [seq(ends[k - 1] + 1 .. ends[k], k = 1 .. nops(sizes))]
    end proc;
    Whole := proc()
        local signed, digit, n;
        signed := Next();
        n := 0;
        for digit in Take(abs(signed)) do n := n * 2^63 + digit end do;
        `if`(signed < 0, -n, n)
    end proc;

    # [polynomials, operators], with an operator as a list of [position, term].
    Ring := proc()
        local modulus, v, width, names, n, j, k, total, ranges, first, second,
            monomials, denominators, polynomials, derivatives, Monomial, Derivative;
        modulus := Next();
        v := Next();
        width := v + Next();
        names := [seq(Meaning(Decoded(Take(Next())), view), k = 1 .. width)];
        Monomial := proc(e) local m; mul(names[m]^e[m], m = 1 .. width) end proc;
        Derivative := proc(e)
            local m;
            [e[1], mul(`if`(modulus > 0 and e[m + 1] > 1,
                :-D[names[m], e[m + 1]], :-D[names[m]]^e[m + 1]), m = 1 .. v)]
        end proc;

        n := Next();
        monomials := [seq(Monomial(Take(width)), k = 1 .. n)];
        n := Next();
        denominators := Take(n);
        total, ranges := Total(Take(n));
        first := Take(total);
        second := Take(total);
        polynomials := [seq(add(monomials[first[j] + 1] * integers[second[j] + 1], j = ranges[k])
            / integers[denominators[k] + 1], k = 1 .. n)];

        n := Next();
        derivatives := [seq(Derivative(Take(v + 1)), k = 1 .. n)];
        n := Next();
        total, ranges := Total(Take(n));
        first := Take(total);
        second := Take(total);
        # The relations, which the caller knows.
        Take(Next());
        [polynomials, [seq([seq([derivatives[first[j] + 1][1],
            polynomials[second[j] + 1] * derivatives[first[j] + 1][2]], j = ranges[k])], k = 1 .. n)]]
    end proc;

    Field := proc()
        local key, content;
        key := Decoded(Take(Next()));
        content := Part();
        if key = "rank" and type(content, 'posint') then rank := content end if;
        key = eval(content, 1)
    end proc;
    Part := proc()
        local kind, n, k, pair, terms, term, parts;
        kind := Next();
        if kind = 0 then
            FAIL
        elif kind = 1 then
            evalb(Next() = 1)
        elif kind = 2 then
            Next()
        elif kind = 3 then
            pair := Take(2);
            evalf[17](pair[1] * 2^pair[2])
        elif kind = 4 then
            Decoded(Take(Next()))
        elif kind = 5 then
            pair := Take(2);
            rings[pair[1] + 1][1][pair[2] + 1]
        elif kind = 6 then
            pair := Take(2);
            terms := rings[pair[1] + 1][2][pair[2] + 1];
            parts := [seq(add(`if`(term[1] = k, term[2], 0), term in terms), k = 0 .. rank - 1)];
            `if`(rank = 1, parts[1], parts)
        elif kind = 7 then
            n := Next();
            [seq(Part(), k = 1 .. n)]
        elif kind = 8 then
            n := Next();
            table([seq(Field(), k = 1 .. n)])
        else
            error "the answer has a part that this package does not know"
        end if
    end proc;

    count := Next();
    integers := [seq(Whole(), i = 1 .. count)];
    count := Next();
    rings := [seq(Ring(), i = 1 .. count)];
    Part()
end proc;

# Generators as the caller gave them: a list, or a PolynomialIdeal.
Span := proc(generators::list, answer)
    local view;
    view := eval(answer["view"]);
    if generators = [] then
        Span([0], answer)
    elif view["ideals"] and not type(generators[1], 'list') then
        PolynomialIdeals:-PolynomialIdeal(generators, ':-variables' = {op(view["variables"])},
            ':-characteristic' = view["characteristic"])
    else
        generators
    end if
end proc;

# The zero module keeps its rank.
Generated := proc(record, answer)
    local k;
    if record["generators"] = [] and answer["rank"] > 1 then
        [[seq(0, k = 1 .. answer["rank"])]]
    else
        Span(record["generators"], answer)
    end if
end proc;

Components := proc(answer)
    local component;
    [seq([Span(component["prime"], answer), component["operators"]],
        component in answer["components"])]
end proc;

Primes := proc(field::string, answer)
    local component;
    [seq(Span(component["prime"], answer), component in answer[field])]
end proc;

#### Running a command

Await := proc(job)
    local finished, stage, shown;
    finished := Words(1);
    shown := "";
    do
        Call("job_wait", job, WAIT_MILLISECONDS, finished);
        if finished[1] = 1 then return NULL end if;
        stage := Decoded(Copied(Bytes, "job_progress", job, Words(1)));
        if stage <> shown then userinfo(1, ':-Noetherian', stage) end if;
        shown := stage
    end do
end proc;

# The answer as a table, or as text. `input` is text or generators, and `settings` has texts.
Run := proc(command::string, input::{string, list}, settings::list, view, asText::truefalse)
    local chosen, setting, ring, ideal, job, result, proved, content;
    # An interrupt may have skipped the last `finally`.
    Release();
    Bind();
    wasProved := false;
    try
        chosen := Acquire("options_free", "options_new");
        for setting in settings do Call("options_set", chosen, lhs(setting), rhs(setting)) end do;
        ideal := 0;
        if type(input, 'list') then
            ring := Acquire("ring_free", "ring_new", Joined(Spellings("variables", view)),
                Joined(Spellings("parameters", view)), view["characteristic"],
                Joined(Relations(view)));
            ideal := Acquire("ideal_free", "ideal_from_text", ring, Rank(input),
                GeneratorsText(input, view), chosen)
        end if;
        job := Acquire("job_free", "start", command, ideal, `if`(ideal = 0, input, ""), chosen);
        Await(job);
        result := Acquire("result_free", "job_result", job);
        proved := Words(1);
        Call("result_integer", result, "proved", proved);
        wasProved := evalb(proved[1] = 1);
        if asText then
            content := Copied(Bytes, "result_text", result)
        else
            content := Copied(Words, "result_pack", result)
        end if
    finally
        Release()
    end try;
    if asText then Decoded(content) else Unpack(content, view) end if
end proc;

# What follows the input of a call, as a table.
Arguments := proc(given::list)
    local sorted, item, key;
    sorted := table(["variables" = [], "unknowns" = [], "characteristic" = FAIL, "extension" = [],
        "settings" = []]);
    for item in given do
        if type(item, '`=`') and type(lhs(item), {'string', 'symbol'}) then
            key := StringTools:-SubstituteAll(convert(lhs(item), 'string'), "_", "-");
            if member(key, {"variables", "unknowns", "extension"}) then
                sorted[key] := `if`(type(rhs(item), {'list', 'set'}), [op(rhs(item))], [rhs(item)])
            elif key = "characteristic" then
                sorted[key] := rhs(item)
            else
                sorted["settings"] := [op(sorted["settings"]), key = rhs(item)]
            end if
        elif type(item, {'list'('name'), 'set'('name')}) then
            sorted["variables"] := [op(item)]
        elif type(item, {'list'('function'), 'set'('function')}) then
            sorted["unknowns"] := [op(item)]
        elif type(item, 'function') then
            sorted["unknowns"] := [item]
        else
            error "expected the list of the variables, or a setting such as timeout = 60, but found %1",
                item
        end if
    end do;
    if not type(sorted["variables"], 'list'('name')) then
        error "the variables must be names, but are %1", sorted["variables"]
    end if;
    eval(sorted)
end proc;

# The unknown functions in equations, with their arguments.
Applications := proc(equations)
    sort([op(remove(f -> member(convert(op(0, f), 'string'), FUNCTIONS),
        indets(equations, 'function')))])
end proc;

IsOperand := proc(setting)
    member(lhs(setting), POLYNOMIAL_SETTINGS) and not type(rhs(setting), 'string')
end proc;

# Each of the next three returns the view, the input for Run, and the settings that it adds.
FromText := proc(text::string, sorted)
    local added;
    added := [`if`(sorted["variables"] = [], NULL,
            "variables" = Joined(map(convert, sorted["variables"], 'string'))),
        `if`(sorted["characteristic"] = FAIL, NULL, "characteristic" = sorted["characteristic"])];
    View([], [], 0, []), text, added
end proc;

FromEquations := proc(command::string, F, sorted)
    local equations, view, added, setting;
    equations := map(convert, `if`(type(F, {'list', 'set'}), [op(F)], [F]), 'diff');
    if sorted["characteristic"] <> FAIL then error "equations take no characteristic" end if;
    view := View([], sort([op(Leaves([equations, sorted["unknowns"],
        seq(`if`(lhs(setting) = "frequency", rhs(setting), NULL), setting in sorted["settings"])]))]),
        0, equations);
    view["functions"] := true;
    view["applications"] := Applications([equations, sorted["unknowns"]]);
    # As for pdsolve, every function is unknown unless the caller names some.
    if sorted["unknowns"] = [] and command <> "compatibility" then
        sorted["unknowns"] := view["applications"]
    end if;
    added := [`if`(sorted["variables"] = [], NULL, "coordinates" = sorted["variables"])];
    eval(view), StringTools:-Join(map(Text, equations, view), ";"), added
end proc;

FromPolynomials := proc(F, sorted)
    local input, given, operands, leaves, variables, modulus, view, setting, Written;
    given := [Plain(F), sorted["extension"],
        seq(Plain(rhs(setting)), setting in select(IsOperand, sorted["settings"]))];
    operands := Exact(given);
    leaves := Leaves(operands);
    variables := sorted["variables"];
    modulus := sorted["characteristic"];
    # The first PolynomialIdeal, alone or as a prime, knows the ring.
    input := `if`(IsDecomposition(F) and F <> [], map2(op, 1, F), [F])[1];
    if IsIdeal(input) then
        if variables = [] then
            variables := sort([op(PolynomialIdeals:-IdealInfo:-Variables(input))])
        end if;
        if modulus = FAIL then modulus := PolynomialIdeals:-IdealInfo:-Characteristic(input) end if
    end if;
    if variables = [] then variables := sort([op(select(type, leaves, 'name'))]) end if;
    if modulus = FAIL then modulus := 0 end if;
    if not type(modulus, 'nonnegint') then error "the characteristic must be 0 or a prime" end if;
    view := View(variables, sort([op(leaves minus {op(variables)})]), modulus, given);
    view["ideals"] := IsIdeal(input);

    Written := proc(key::string, items::list)
        if IsDecomposition(items) then
            SavedAnswer(items, view)
        elif member(key, {"images", "to"}) then
            Joined(map(Text, items, view))
        else
            GeneratorsText(items, view)
        end if
    end proc;
    sorted["settings"] := [seq(`if`(IsOperand(setting),
        lhs(setting) = Written(lhs(setting), Exact(Plain(rhs(setting)))), setting),
        setting in sorted["settings"])];
    eval(view), `if`(IsDecomposition(operands[1]), SavedAnswer(operands[1], view), operands[1]), []
end proc;

# Any command on any input. Returns the view, and the answer as a table or as text.
Request := proc(command::string, F, given::list, asText::truefalse)
    local sorted, view, input, added, setting, f;
    sorted := Arguments(given);
    if type(F, 'string') then
        view, input, added := FromText(F, sorted)
    elif member(command, PDE_COMMANDS) and has(F, {'diff', 'Diff', ':-D'}) then
        view, input, added := FromEquations(command, F, sorted)
    else
        view, input, added := FromPolynomials(F, sorted)
    end if;
    if sorted["unknowns"] <> [] then
        added := [op(added), "unknowns" = ListTools:-MakeUnique(
            [seq(`if`(type(f, 'function'), op(0, f), f), f in sorted["unknowns"])])]
    end if;
    added := [seq(lhs(setting) = `if`(member(lhs(setting), {"point", "points"}),
        PointText(rhs(setting), view), SettingText(rhs(setting), view)),
        setting in [op(added), op(sorted["settings"])])];
    eval(view), Run(command, input, added, view, asText)
end proc;

# The answer, with its view as one more field.
Answer := proc(command::string, F)
    local view, answer;
    view, answer := Request(command, F, [_rest], false);
    answer["view"] := eval(view);
    eval(answer)
end proc;

noethRun := proc(command::string, F)
    description "noethRun(command, input) is the answer of any command of the command line, as a",
        "table with the fields of its JSON. The input is M, L, equations or a string.",
        "Example: noethRun(\"primes\", [x^2, x*y])[\"components\"][1][\"dimension\"]";
    local view, answer;
    view, answer := Request(command, F, [_rest], false);
    eval(answer)
end proc;

noethShow := proc(command::string, F)
    description "noethShow(command, input) is the answer as the command line prints it, a string.",
        "Example: printf(\"%s\", noethShow(\"operators\", [x^2 - t*y, y^2]))";
    local view, text;
    view, text := Request(command, F, [_rest], true);
    text
end proc;

noethProved := proc()
    description "noethProved() is true if the last answer was proved, and false if it is only",
        "probable. The setting certify = true asks for a proof.",
        "Example: [noethPrimes([x^2, x*y], certify = true), noethProved()]";
    wasProved
end proc;

#### Primes, operators and Groebner bases

noethDecomposition := proc(M)
    description "noethDecomposition(M) is a list with [prime, operators] for each associated prime.",
        "A polynomial or a vector lies in M exactly when every operator sends it into its prime.",
        "Settings: independent = list of variables, order = grevlex, grlex or lex, and method.",
        "Example: noethDecomposition([x^2 - t*y, y^2], [x, y, t])";
    Components(Answer("operators", M, _rest))
end proc;

noethOperators := proc(M)
    description "noethOperators(M) is the list of the operators of a primary M. With prime = P, it",
        "is that of the associated prime P of any M.",
        "Example: noethOperators([x^2, x*y], prime = [x, y])";
    local found;
    found := noethDecomposition(M, _rest);
    if nops(found) <> 1 then
        error "expected a primary ideal or module, but there are %1 associated primes; %2",
            nops(found), "name one with prime = P, or use noethDecomposition"
    end if;
    found[1][2]
end proc;

noethPrimes := proc(M)
    description "noethPrimes(M) is the list of the associated primes, embedded ones included.",
        "Example: noethPrimes([x^2 + y^2], extension = I)";
    Primes("components", Answer("primes", M, _rest))
end proc;

noethMinimalPrimes := proc(M)
    description "noethMinimalPrimes(M) is the list of the minimal primes.",
        "Example: noethMinimalPrimes([x^2, x*y])";
    noethPrimes(M, "minimal" = true, _rest)
end proc;

noethMultiplicity := proc(M)
    description "noethMultiplicity(M) is the arithmetic multiplicity: the number of all operators.",
        "Example: noethMultiplicity([x^2, x*y])";
    Answer("multiplicity", M, _rest)["multiplicity"]
end proc;

noethGroebnerBasis := proc(M)
    description "noethGroebnerBasis(M, variables) is the reduced Groebner basis, as a list. The",
        "setting order is grevlex (the default), grlex or lex.",
        "Example: noethGroebnerBasis([x^2 + y^2 - 1, x*y - 2], [x, y], order = lex)";
    Answer("groebner", M, _rest)["generators"]
end proc;

#### Computing with operators

noethApply := proc(action, f)
    description "noethApply(operator, f) applies an operator to an expression, or to a list of them",
        "if the operator is a list. Divided powers need characteristic = p.",
        "Example: noethApply(t*D[x]^2 + 2*D[y], x^2 + y)";
    local modulus, parts, total, term, pair, part;
    modulus := Arguments([_rest])["characteristic"];
    if modulus = FAIL then modulus := 0 end if;
    parts := `if`(type(f, {'list', 'Vector'}), convert(f, 'list'), [f]);
    if nops(parts) <> Rank([action]) then
        error "the operator applies to %1 entries, not to %2", Rank([action]), nops(parts)
    end if;
    total := 0;
    for term in Terms(action, modulus) do
        part := parts[term[1]];
        for pair in term[3] do
            part := diff(part, [pair[1] $ pair[2]]) / `if`(modulus = 0, 1, factorial(pair[2]))
        end do;
        total := total + term[2] * part
    end do;
    `if`(modulus = 0, expand(total), modp(expand(total), modulus))
end proc;

noethGenerators := proc(L)
    description "noethGenerators(L) is the ideal or the module that L describes. Operators that are",
        "not closed under differentiation are refused, unless close = true.",
        "Example: noethGenerators([[[x, y], [D[x]^2 + 2*D[y]]]], close = true)";
    local answer;
    answer := Answer("generators", L, _rest);
    Generated(answer, answer)
end proc;

noethPrimaryDecomposition := proc(M)
    description "noethPrimaryDecomposition(M) is a minimal list of [primary, prime].",
        "Example: noethPrimaryDecomposition([x^2, x*y])";
    local answer, component;
    answer := Answer("primary", M, _rest);
    [seq([Generated(component, answer), Span(component["prime"], answer)],
        component in answer["components"])]
end proc;

noethVerify := proc(M, L)
    description "noethVerify(M, L) is true if L describes M with the fewest operators. Otherwise an",
        "error says which check failed.",
        "Example: noethVerify([x^2], [[[x], [1, D[x]]]])";
    Answer("verify", M, "answer" = L, _rest)["verified"]
end proc;

noethWitness := proc(L, F)
    description "noethWitness(L, F) has [i, prime, operator, value] for each F[i] that is not in L:",
        "the operator sends it to the value, which is not in the prime. L may also be an M.",
        "Example: noethWitness([x^2 - y, y^2], [x*y])";
    local answer, failure;
    answer := Answer("member", L, "element" = F, _rest);
    [seq([failure["element"] + 1, Span(failure["prime"], answer), failure["operator"],
        failure["value"]], failure in answer["failures"])]
end proc;

noethMember := proc(L, F)
    description "noethMember(L, F) is true if a polynomial, a Vector or all of a list lie in L.",
        "Example: noethMember([x^2 - y, y^2], x^4)";
    evalb(noethWitness(L, F, _rest) = [])
end proc;

noethEqual := proc(A, B)
    description "noethEqual(A, B) is true if both describe the same module. Each is an L or an M.",
        "Example: noethEqual([[[x], [1, D[x]]]], [x^2])";
    Answer("equal", A, "with" = B, _rest)["equal"]
end proc;

noethSum := proc(A, B)
    description "noethSum(A, B) is the list of [prime, operators] of the sum.",
        "Example: noethSum([x^2 - y, y^2], [x^2, y^2])";
    Components(Answer("sum", A, "with" = B, _rest))
end proc;

noethIntersect := proc(A, B)
    description "noethIntersect(A, B) is the list of [prime, operators] of the intersection.",
        "Example: noethIntersect([x^2 - y, y^2], [x^2, y^2])";
    Components(Answer("intersect", A, "with" = B, _rest))
end proc;

noethQuotient := proc(L, J)
    description "noethQuotient(L, J) is the list of [prime, operators] of the quotient by an ideal.",
        "Example: noethQuotient([x^2 - y, y^2], [x])";
    Components(Answer("quotient", L, "by" = J, _rest))
end proc;

noethUnmixed := proc(L)
    description "noethUnmixed(L) is one [radical, operators] for all primes, if none is embedded.",
        "Example: noethUnmixed([x^2*(x - 1)])";
    local answer;
    answer := Answer("unmixed", L, _rest);
    [Span(answer["radical"], answer), answer["operators"]]
end proc;

#### Normalization and Janet bases

noethNormalization := proc(J)
    description "noethNormalization(J, variables) is [change, ideal, independent, inverse]. The",
        "ideal is eval(J, change), and its quotient is finite over the independent variables.",
        "With equations = true, a fifth entry has an integral equation for each other variable.",
        "Example: noethNormalization([x*y - 1], [x, y])";
    local answer, view, Change;
    answer := Answer("normalize", J, _rest);
    view := eval(answer["view"]);
    Change := images -> zip(`=`, Meanings(answer["variables"], view), images);
    [Change(answer["images"]), Generated(answer, answer),
        Meanings(answer["independent"], view), Change(answer["inverse"]),
        `if`(type(answer["equations"], 'list'), answer["equations"], NULL)]
end proc;

noethTransport := proc(L::list, change::list(`=`))
    description "noethTransport(L, change) is L after a linear change of coordinates, which has an",
        "equation for each variable. With back = true, the inverse change is used.",
        "Example: noethTransport([[[x, y], [1, D[x]]]], [x = x + y, y = y - x - 1])";
    Components(Answer("transport", L, "images" = map(rhs, change), _rest, map(lhs, change)))
end proc;

noethJanetBasis := proc(M)
    description "noethJanetBasis(M, variables) is the minimal Janet basis, as a list of",
        "[element, multiplicative variables]. The setting order is grevlex, grlex or lex.",
        "Example: noethJanetBasis([x^2 - y, y^2], [x, y])";
    local answer, k;
    answer := Answer("janet", M, "only" = "basis", _rest);
    [seq([answer["generators"][k], Meanings(answer["cones"][k]["multiplicative"], answer["view"])],
        k = 1 .. nops(answer["cones"]))]
end proc;

noethJanetCones := proc(M)
    description "noethJanetCones(M, variables) has the standard monomials as a list of disjoint cones",
        "[vertex, multiplicative variables].",
        "Example: noethJanetCones([x^2, x*y], [x, y])";
    local answer, Vertex, cone;
    answer := Answer("janet", M, "only" = "cones", _rest);
    Vertex := proc(c)
        local k;
        if answer["rank"] = 1 then return c["vertex"] end if;
        [seq(`if`(k = c["position"], c["vertex"], 0), k = 0 .. answer["rank"] - 1)]
    end proc;
    [seq([Vertex(cone), Meanings(cone["multiplicative"], answer["view"])],
        cone in answer["complement"])]
end proc;

noethGeneralizedSeries := proc(M)
    description "noethGeneralizedSeries(M, variables) is the sum of all standard monomials, as a",
        "rational function; for a module, a list with one for each position.",
        "Example: noethGeneralizedSeries([x^2, x*y], [x, y])";
    local answer, sums, cone, x, k;
    answer := Answer("janet", M, "only" = "cones", _rest);
    sums := [seq(add(`if`(cone["position"] = k, cone["vertex"]
        / mul(1 - x, x in Meanings(cone["multiplicative"], answer["view"])), 0),
        cone in answer["complement"]), k = 0 .. answer["rank"] - 1)];
    `if`(answer["rank"] = 1, sums[1], sums)
end proc;

Series := proc(M) Answer("janet", M, "only" = "series", _rest) end proc;

noethHilbertSeries := proc(M, t::name)
    description "noethHilbertSeries(M, t) is the Hilbert series of the quotient, in the name t.",
        "Example: noethHilbertSeries([x^2, x*y], t)";
    local answer, top, k;
    answer := Series(M, _rest);
    top := answer["hilbert_numerator"];
    add(top[k] * t^(k - 1), k = 1 .. nops(top)) / (1 - t)^max(0, answer["dimension"])
end proc;

noethDimension := proc(M)
    description "noethDimension(M) is the dimension of the quotient, or -1 if that is zero.",
        "Example: noethDimension([x^2, x*y])";
    Series(M, _rest)["dimension"]
end proc;

noethDegree := proc(M)
    description "noethDegree(M) is the degree of the quotient.",
        "Example: noethDegree([x^2, x*y])";
    Series(M, _rest)["degree"]
end proc;

#### PDE

# The expression for a tree whose first item is a word.
Formula := proc(tree::list, view)
    local word, part, head, point, steps, root, k;
    word := tree[1];
    if word = "number" then
        tree[2]
    elif word = "i" then
        I
    elif word = "symbol" then
        Meaning(tree[2], view)
    elif word = "sum" then
        add(Formula(tree[k], view), k = 2 .. nops(tree))
    elif word = "product" then
        mul(Formula(tree[k], view), k = 2 .. nops(tree))
    elif word = "power" then
        Formula(tree[2], view)^Formula(tree[3], view)
    elif word = "exp" then
        exp(Formula(tree[2], view))
    elif word = "log" then
        ln(Formula(tree[2], view))
    elif word = "cos" then
        cos(Formula(tree[2], view))
    elif word = "sin" then
        sin(Formula(tree[2], view))
    elif word = "function" then
        head := Meaning(tree[2], view);
        point := map(Formula, tree[4], view);
        steps := [seq(k $ tree[3][k], k = 1 .. nops(point))];
        if steps = [] then
            head(op(point))
        elif type(point, 'list'('name')) and nops({op(point)}) = nops(point) then
            diff(head(op(point)), [seq(point[k], k in steps)])
        else
            :-D[op(steps)](head)(op(point))
        end if
    elif word = "root_sum" then
        root := Meaning(tree[2], view);
        Sum(Formula(tree[4], view), root = RootOf(Formula(tree[3], view), root))
    elif word = "integral" then
        # Maple has no measures, so a density and Dirac's delta stand for one.
        head := Meaning(tree[2], view);
        point := Meanings(tree[3], view);
        Int(Formula(tree[5], view) * head(op(point))
            * mul(Dirac(Formula(part, view)), part in tree[4]), point)
    else
        error "the answer has an expression that this package does not know: %1", word
    end if
end proc;

# An answer about PDE. The names that it brings in begin with an underscore, as those of pdsolve do.
SystemAnswer := proc(command::string, F)
    local answer, view, field, condition;
    answer := Answer(command, F, _rest);
    view := eval(answer["view"]);
    for field in ["variables", "parameters", "unknowns", "given"] do
        if type(answer[field], 'list') then Meanings(answer[field], view) end if
    end do;
    view["prefix"] := "_";
    if type(answer["excluded"], 'list') then
        for condition in answer["excluded"] do
            WARNING("the answer need not be general where all of %1 vanish",
                map(Formula, condition, view))
        end do
    end if;
    eval(answer)
end proc;

# As from pdsolve: one equation, or a set of them.
Solution := proc(answer)
    local view, Applied, equations, item;
    view := eval(answer["view"]);
    Applied := proc(unknown)
        local written;
        written := select(f -> op(0, f) = unknown, view["applications"]);
        if written = [] then unknown(op(Meanings(answer["variables"], view))) else written[1] end if
    end proc;
    equations := [seq(Applied(Meaning(item["unknown"], view)) = Formula(item["expression"], view),
        item in answer["solution"])];
    `if`(nops(equations) = 1, equations[1], {op(equations)})
end proc;

noethSolvePDE := proc(F)
    description "noethSolvePDE(equations) is the general solution of linear PDE with constant",
        "coefficients, in the form that pdetest takes. A list of functions may name the unknowns.",
        "A string or an M is read as on the command line. Setting: complex = true.",
        "Example: noethSolvePDE(diff(u(x, t), t, t) = 4*diff(u(x, t), x, x))";
    Solution(SystemAnswer("solve", F, _rest))
end proc;

noethSocleSolutions := proc(F)
    description "noethSocleSolutions(equations) has the solutions whose derivatives span all others.",
        "Example: noethSocleSolutions(diff(u(x), x, x, x) = 0)";
    Solution(SystemAnswer("socle-solutions", F, _rest))
end proc;

noethPolynomialSolutions := proc(F)
    description "noethPolynomialSolutions(equations, degree = n) is a table with the \"basis\" of the",
        "polynomial solutions, their general \"solution\", and whether they are \"finite\", \"complete\"",
        "and \"dense\". With frequency = list, they are polynomials times that exponential.",
        "Example: noethPolynomialSolutions(diff(u(x, t), t) = diff(u(x, t), x, x), degree = 3)";
    local answer, vectors, item, key;
    answer := SystemAnswer("polynomial-solutions", F, _rest);
    vectors := [seq(map(Formula, item, answer["view"]), item in answer["basis"])];
    table(["basis" = `if`(nops(answer["unknowns"]) = 1, map(op, vectors), vectors),
        "solution" = Solution(answer),
        seq(key = answer[key], key in ["finite", "complete", "dense"])])
end proc;

noethStructure := proc(F)
    description "noethStructure(equations) is a table with the \"annihilator\", the \"fitting_ideal\",",
        "the primes of the \"characteristic_variety\" and the \"embedded\" ones, in which a coordinate",
        "stands for its derivative; the vector \"potentials\", and the \"solution\" that they give.",
        "Example: noethStructure(diff(u(x, y), x) + diff(v(x, y), y) = 0)";
    local answer, key;
    answer := SystemAnswer("structure", F, _rest);
    table([seq(key = Span(answer[key], answer), key in ["annihilator", "fitting_ideal"]),
        seq(key = Primes(key, answer), key in ["characteristic_variety", "embedded"]),
        seq(key = answer[key], key in ["free_rank", "potentials", "potentials_are_general"]),
        "solution" = Solution(answer)])
end proc;

noethCompatibility := proc(F)
    description "noethCompatibility(equations) is the list of the conditions on the right-hand sides",
        "under which there is a solution.",
        "Example: noethCompatibility([diff(u(x, y), x) = f(x, y), diff(u(x, y), y) = g(x, y)])";
    local answer, condition;
    answer := SystemAnswer("compatibility", F, _rest);
    [seq(Formula(condition["expression"], answer["view"]) = 0, condition in answer["conditions"])]
end proc;

#### Points

Number := proc(pair::list) `if`(pair[2] = 0, pair[1], Complex(pair[1], pair[2])) end proc;

# The operators of an answer in floating point.
Numerical := proc(answer)
    local variables, Entry, Action;
    variables := Meanings(answer["variables"], answer["view"]);
    Entry := proc(terms, position)
        local term, k;
        add(`if`(term["position"] = position, Number(term["coefficient"])
            * mul(:-D[variables[k]]^term["derivative"][k], k = 1 .. nops(variables)), 0),
            term in terms)
    end proc;
    Action := proc(terms)
        local k;
        `if`(answer["rank"] = 1, Entry(terms, 0), [seq(Entry(terms, k), k = 0 .. answer["rank"] - 1)])
    end proc;
    map(Action, answer["operators"])
end proc;

noethNumerical := proc(M)
    description "noethNumerical(M, variables, point = list) is a table with the \"operators\" at a",
        "general complex \"point\" of a component, the \"independent\" variables, and the \"gap\" between",
        "singular values. With prime = P, a point is sampled. Settings: independent, tolerance.",
        "Example: noethNumerical([x^2 - t*y, y^2], [x, y, t], point = [0, 0, 0.5 + 2*I])";
    local answer, key;
    answer := Answer("numerical", M, _rest);
    table(["operators" = Numerical(answer), "point" = map(Number, answer["point"]),
        "independent" = Meanings(answer["independent"], answer["view"]),
        seq(key = answer[key], key in ["multiplicity", "tolerance", "gap"])])
end proc;

noethInterpolate := proc(M)
    description "noethInterpolate(M, variables, points = list of lists) is the exact [prime, operators]",
        "of the component of those points, in a list. With prime = P, points are sampled.",
        "Example: noethInterpolate([x^2 - t*y, y^2], [x, y, t], prime = [x, y], hybrid = true)";
    Components(Answer("interpolate", M, _rest))
end proc;

noethSample := proc(P)
    description "noethSample(P, variables, count = n) is a list of complex points of a prime.",
        "Example: noethSample([x^2 + y^2 - 1], [x, y], count = 3)";
    map(point -> map(Number, point), Answer("sample", P, _rest)["points"])
end proc;

noethDual := proc(M)
    description "noethDual(M, variables, point = list) is a basis of the dual space at the point. With",
        "order = n it is the truncated dual, and with bounded = variables too the eliminating one.",
        "Example: noethDual([x^2, x*y], [x, y], point = [0, 0], order = 2)";
    local answer;
    answer := Answer("dual", M, _rest);
    if answer["exact"] then answer["operators"] else Numerical(answer) end if
end proc;

noethLocal := proc(M)
    description "noethLocal(M, variables, point = list) is a table with the g-\"corners\", \"dimension\",",
        "\"multiplicity\", \"hilbert_function\" and \"regularity\" at the point, and if it is \"embedded\".",
        "Example: noethLocal([x^2, x*y], [x, y], point = [0, 0])";
    noethRun("local", M, _rest)
end proc;

noethJoin := proc(A, B)
    description "noethJoin(A, B) is the join of two ideals.",
        "Example: noethJoin([y - x^2], [x^2, y])";
    local answer;
    answer := Answer("join", A, "with" = B, _rest);
    Generated(answer, answer)
end proc;

noethHilbertPoint := proc(L)
    description "noethHilbertPoint(L) is [generators, variables, relations]: a primary L or M as a module",
        "at the origin, in new variables, over the fraction field of the ring modulo the relations.",
        "Example: noethHilbertPoint([x^2 - t*y, y^2], [x, y, t])";
    local answer;
    answer := Answer("hilbert-point", L, _rest);
    [answer["generators"], Meanings(answer["variables"], answer["view"]), answer["relations"]]
end proc;

#### Comparison

Contained := proc(A, B) PolynomialIdeals:-IdealContainment(A, B) end proc;

# Maple's list may repeat a prime. If only minimal primes are wanted, larger ones do not count.
SamePrimes := proc(ours::list, theirs::list, onlyMinimal::truefalse)
    local Same, IsCovered;
    Same := (A, B) -> Contained(A, B) and Contained(B, A);
    IsCovered := Q -> ormap(P -> `if`(onlyMinimal, Contained(P, Q), Same(P, Q)), ours);
    andmap(P -> ormap(Q -> Same(P, Q), theirs), ours) and andmap(IsCovered, theirs)
end proc;

# Maple's clock counts milliseconds.
Since := proc(start) max(time['real']() - start, 1/1000) end proc;

Row := proc(routine::string, seconds, reference, verdict::string)
    if type(seconds, 'numeric') then
        printf("%-26s %10.4f %8.1f   %s\n", routine, seconds, seconds / max(reference, 1/10^6), verdict)
    else
        printf("%-26s %10s %8s   %s\n", routine, "", "", verdict)
    end if
end proc;

# One row for a routine of Maple. `Agrees` is given its answer.
Contest := proc(routine::string, Peer, Agrees, reference, allowed)
    local start, seconds, theirs, verdict;
    seconds := FAIL;
    try
        start := time['real']();
        theirs := timelimit(allowed, Peer());
        seconds := Since(start);
        verdict := `if`(timelimit(allowed, Agrees(theirs)), "yes", "NO")
    catch "time expired":
        verdict := `if`(seconds = FAIL, "time limit", "unchecked")
    catch:
        verdict := `if`(seconds = FAIL, "error", "unchecked")
    end try;
    Row(cat("  ", routine), seconds, reference, verdict)
end proc;

# One row for each published method, against the default one at the minimal primes.
Methods := proc(M, chosen::list)
    local method, trials;
    for method in chosen do
        try
            trials := noethRun("compare", M, "methods" = ["default", method], _rest)["methods"];
            if trials[2]["reason"] = FAIL then
                Row(cat("  ", trials[2]["method"]), trials[2]["seconds"], trials[1]["seconds"],
                    `if`(trials[2]["agrees"], "yes", "NO"))
            else
                Row(cat("  ", trials[2]["method"]), FAIL, FAIL, "does not apply")
            end if
        catch:
            Row(cat("  ", method), FAIL, FAIL, StringTools:-FormatMessage(lastexception[2 .. -1]))
        end try
    end do;
    NULL
end proc;

noethCompare := proc(M)
    description "noethCompare(M) prints seconds, ratios and agreement for our routines, those of",
        "PolynomialIdeals, and the published methods. Each run has timeout = 60 seconds unless that",
        "is set. The setting methods is a list of those to run.",
        "Example: noethCompare([x^2*y, x^2*z, x*y^2, x*y*z^2], timeout = 10)";
    local sorted, allowed, chosen, given, setting, start, seconds, answer, view, isIdeal, Fresh, ours;
    sorted := Arguments([_rest]);
    allowed := 60;
    chosen := METHODS;
    given := NULL;
    for setting in sorted["settings"] do
        if lhs(setting) = "timeout" then
            allowed := rhs(setting)
        elif lhs(setting) = "methods" then
            chosen := rhs(setting)
        else
            given := given, setting
        end if
    end do;
    given := given, "timeout" = allowed, "variables" = sorted["variables"],
        "characteristic" = sorted["characteristic"], "extension" = sorted["extension"];

    start := time['real']();
    answer := Answer("operators", M, given);
    seconds := Since(start);
    view := eval(answer["view"]);
    # Maple's routines take ideals, and would split them over another field than an extension.
    isIdeal := evalb(answer["rank"] = 1 and answer["components"] <> [] and Relations(view) = []);
    view["ideals"] := isIdeal;
    # Without the bases that an earlier routine has stored in it.
    Fresh := () -> Span(Exact(Plain(M)), answer);
    printf("%-26s %10s %8s   %s\n", "routine", "seconds", "ratio", "agrees");
    Row("noethDecomposition", seconds, seconds, "");
    if isIdeal then
        Contest("PrimaryDecomposition",
            () -> [PolynomialIdeals:-PrimaryDecomposition(Fresh(), ':-removeredundant')],
            theirs -> SamePrimes(Primes("components", answer),
                map(PolynomialIdeals:-Radical, theirs), false), seconds, allowed);
        start := time['real']();
        ours := noethMinimalPrimes(Fresh(), given);
        seconds := Since(start);
        Row("noethMinimalPrimes", seconds, seconds, "");
        Contest("PrimeDecomposition", () -> [PolynomialIdeals:-PrimeDecomposition(Fresh())],
            theirs -> SamePrimes(ours, theirs, true), seconds, allowed)
    end if;
    if chosen <> [] then printf("methods, against the default one\n") end if;
    Methods(M, chosen, given)
end proc;

end module:
