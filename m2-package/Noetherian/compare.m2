-- noethCompare: the library beside Macaulay2's own routines, on the user's input.

-- A copy without cached results: an ideal, or an image.
freshInput = M -> (
    m := inputMatrix M;
    m = map(target m, source m, entries m);
    if numRows m == 1 then ideal m else image m)

-- Robertz's size of the moved ideal, and the number of terms in the change of coordinates.
normalizationSize = (result, limit) -> (
    size' := (noethRun("janet", result#1, TimeLimit => limit,
        Settings => {"only" => "basis"}))#"size";
    concatenate(if size' === null then "" else format(3, 2, 6, 9, "e", size') | ", ",
        toString sum(ringVariables ringView target result#0, x -> size result#0 x), " terms"))

-- Each contest has our function, the peers as name => function, and the test of agreement; perhaps
-- also a condition on the input, and the size of an answer. A peer is given the input and our
-- answer if there is one, and returns null where it does not apply.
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
            "noetherianOperators" => (M, ours) -> if instance(M, Ideal) and ours =!= null
                and #ours == 1 then {{ours#0#0, noetherianOperators M}}},
        "agree" => sameDecomposition},
    hashTable {
        "ours" => noethNormalization,
        "applies" => M -> instance(M, Ideal) and #(viewOf M)#"quotient" == 0,
        "peers" => {"noetherNormalization" => (M, ours) -> noetherNormalization M},
        "agree" => (M, ours, theirs) -> #ours#2 == #theirs#2,
        "size" => normalizationSize}}

comparisonRow = (name, seconds, ratio, size', verdict) -> hashTable {
    "routine" => name, "seconds" => seconds, "ratio" => ratio, "size" => size', "agrees" => verdict}

failureRow = (name, timedOut) ->
    comparisonRow(name, null, null, null, if timedOut then "time limit" else "error")

-- The seconds and the value of a call of ours, which is null if it failed.
attempt = f -> toSequence elapsedTiming try f()

sizeIn = (contest, result, limit) ->
    if contest#?"size" then try contest#"size"(result, limit) else "unknown"

peerRow = (contest, peer, M, ours, ourSeconds, limit) -> (
    reports := reportsOfCopy(report -> (
        input := freshInput M;
        (seconds, theirs) := toSequence elapsedTiming peer#1(input, ours);
        if theirs === null then return report "not applicable";
        report toString round(10^6 * seconds);
        report toString if ours =!= null then try contest#"agree"(M, ours, theirs);
        if contest#?"size" then report sizeIn(contest, theirs, limit)), limit);
    reported := i -> reports#?i and reports#i != "time limit";
    if not reported 0 then failureRow(peer#0, #reports > 0)
    else if reports#0 != "not applicable" then (
        seconds := value reports#0 / 1e6;
        comparisonRow(peer#0, seconds, if ours =!= null then seconds / ourSeconds,
            if reported 2 then reports#2 else if contest#?"size" then "unknown",
            if reported 1 and reports#1 != "null" then reports#1 == "true" else "unchecked")))

contestRows = (contest, M, o) -> (
    if contest#?"applies" and not contest#"applies" M then return {};
    name := toString contest#"ours";
    (seconds, ours) := attempt(() -> contest#"ours"(M, o));
    row := if ours === null then failureRow(name, seconds >= o.TimeLimit)
    else comparisonRow(name, seconds, 1., sizeIn(contest, ours, o.TimeLimit), null);
    peers := apply(contest#"peers", peer -> peerRow(contest, peer, M, ours, seconds, o.TimeLimit));
    prepend(row, delete(null, peers)))

publishedMethods = {"closed-conditions", "forward-reduction", "backward-reduction",
    "macaulay-matrix", "nabeshima-tajima", "interpolation", "hybrid"}

-- The published methods in the library, on the minimal primes. Ratios are to the default method.
methodRows = (M, o) -> for name in publishedMethods list (
    (seconds, a) := attempt(() -> answer("compare", M, {"methods" => {"default", name}}, o));
    if a === null then continue failureRow("method " | name, seconds >= o.TimeLimit);
    (usual, trial) := toSequence a#"methods";
    if trial#"reason" =!= null then continue;
    ratio := trial#"seconds" / usual#"seconds";
    comparisonRow("method " | name, trial#"seconds", ratio, null, trial#"agrees"))

-- The table is printed when it is made, so the prompt does not show the rows again.
Comparison = new Type of List
Comparison#{Standard, Print} = Comparison#{Standard, AfterPrint} = rows -> null
net Comparison := rows -> (
    cell := x -> if x === null then "" else if x === true then "yes" else if x === false then "NO"
    else if instance(x, RR) then format(3, 4, 6, 9, "e", x) else toString x;
    columns := select({"routine", "seconds", "ratio", "agrees", "size"},
        c -> any(rows, row -> row#c =!= null));
    netList(prepend(columns, table(toList rows, columns, (row, c) -> cell row#c)),
        Boxes => false, HorizontalSpace => 3))

noethCompare = method(TypicalValue => List,
    Options => (new OptionTable from commonOptions) ++ {TimeLimit => 60})
onTypes(noethCompare, {inputTypes}, (M, o) -> (
    -- A wrong ring or setting, or a missing library, is an error and not a row of the table.
    noethIdeal(inputMatrix M, Settings => o.Settings);
    rows := flatten apply(contests, contest -> contestRows(contest, freshInput M, o));
    rows = new Comparison from rows | methodRows(M, o);
    print rows;
    rows))
