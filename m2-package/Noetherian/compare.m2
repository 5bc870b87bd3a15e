-- noethCompare: the library beside Macaulay2's own routines, on the user's input.

samePrimes = (ours, theirs) -> #ours == #theirs and all(ours, P -> any(theirs, Q -> P == Q))

-- Whether the peer's operators at P span what ours do, over the fraction field of R/P. At an
-- embedded prime, operators are only determined by their values on the saturation.
sameSpan = (M, P, theirs, isEmbedded) -> (
    (R, m) := (ring M, inputMatrix M);
    dependent := gens R - set support first independentSets(P, Limit => 1);
    ours := noethOperators(M, P, DependentSet => dependent);
    if #ours != #theirs then return false;
    both := matrix {apply(ours | theirs, D -> matrix entries matrix D)};
    values' := if not isEmbedded then lift(matrix entries last coefficients both, R) else (
        order := max apply(flatten(operatorTerms \ (ours | theirs)), (i, e, c) -> sum e);
        shifts := flatten for d to order list ((ideal prepend(0_R, dependent))^d)_*;
        saturation := generators saturate(image m, P);
        matrix flatten table(numColumns saturation, unique shifts,
            (j, x) -> apply(ours | theirs, D -> applied(D, x * saturation_{j}))));
    A := values' ** (R / P);
    rank A == #ours and rank A_{0 .. #ours - 1} == #ours and rank A_{#ours .. 2 * #ours - 1} == #ours)

sameDecomposition = (M, ours, theirs) -> samePrimes(first \ ours, first \ theirs) and all(theirs,
    c -> sameSpan(M, c#0, c#1, any(theirs, d -> d#0 != c#0 and isSubset(d#0, c#0))))

-- A copy without cached results.
freshInput = M -> (
    m := inputMatrix M;
    m = map(target m, source m, entries m);
    if numRows m == 1 then ideal m else image m)

-- Each contest has our function, the peers as name => function, the test of agreement, and
-- perhaps the size of an answer. Peers are given the input and our answer, and return null
-- where they do not apply. Later files add to the list.
contests = {
    hashTable {
        "ours" => noethPrimes,
        "peers" => {"associatedPrimes" => (M, ours) ->
            associatedPrimes if instance(M, Ideal) then M else comodule M},
        "agree" => (M, ours, theirs) -> samePrimes(ours, theirs)},
    hashTable {
        "ours" => noethDecomposition,
        "peers" => {
            "solvePDE" => (M, ours) -> solvePDE M,
            "noetherianOperators" => (M, ours) -> if instance(M, Ideal) and #ours == 1
                then {{ours#0#0, noetherianOperators M}}},
        "agree" => sameDecomposition}}

comparisonRow = (name, seconds, ratio, size', verdict) -> hashTable {
    "routine" => name, "seconds" => seconds, "ratio" => ratio, "size" => size', "agrees" => verdict}

sizeIn = (contest, result) -> if contest#?"size" then contest#"size" result

peerRow = (contest, peer, M, ours, ourSeconds, limit) -> (
    reports := reportsOfCopy(report -> (
        input := freshInput M;
        (seconds, theirs) := toSequence elapsedTiming peer#1(input, ours);
        if theirs === null then return report "not applicable";
        report concatenate(toString round(10^6 * seconds), " ", toString sizeIn(contest, theirs));
        report toString contest#"agree"(M, ours, theirs)), limit);
    if #reports == 0 then comparisonRow(peer#0, null, null, null, "error")
    else if reports#0 == "not applicable" then null
    else if reports#0 == "time limit" then comparisonRow(peer#0, null, null, null, "time limit")
    else (
        (microseconds, size') := value \ toSequence separate(" ", reports#0);
        verdict := if #reports > 1 and reports#1 != "time limit" then reports#1 == "true" else "unchecked";
        comparisonRow(peer#0, microseconds / 1e6, microseconds / 1e6 / ourSeconds, size', verdict)))

contestRows = (contest, M, o) -> (
    if contest#?"applies" and not contest#"applies" M then return {};
    name := toString contest#"ours";
    (seconds, ours) := toSequence elapsedTiming contest#"ours"(M, o);
    prepend(comparisonRow(name, seconds, 1., sizeIn(contest, ours), null),
        delete(null, apply(contest#"peers", peer -> peerRow(contest, peer, M, ours, seconds, o.TimeLimit)))))

-- The table is printed when it is made, so the prompt does not show the rows again.
Comparison = new Type of List
Comparison#{Standard, Print} = Comparison#{Standard, AfterPrint} = rows -> null
net Comparison := rows -> (
    cell := x -> if x === null then "" else if x === true then "yes" else if x === false then "NO"
    else if instance(x, RR) then format(3, 3, 6, 9, "e", x) else toString x;
    columns := select({"routine", "seconds", "ratio", "size", "agrees"}, c -> any(rows, row -> row#c =!= null));
    netList(prepend(columns, table(toList rows, columns, (row, c) -> cell row#c)),
        Boxes => false, HorizontalSpace => 3))

noethCompare = method(TypicalValue => List, Options => (new OptionTable from commonOptions) ++ {TimeLimit => 60})
onInputs(noethCompare, {}, (M, o) -> (
    rows := new Comparison from flatten apply(contests, contest -> contestRows(contest, M, o));
    print rows;
    rows))
