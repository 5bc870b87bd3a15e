-- noethCompare: the library beside Macaulay2's own routines, on the user's input.

-- A copy without cached results: an ideal, or an image.
freshInput = M -> (
    m := inputMatrix M;
    m = map(target m, source m, entries m);
    if numRows m == 1 then ideal m else image m)

-- Robertz's size of the moved ideal, and the number of terms in the change of coordinates.
normalizationSize = (result, limit) -> (
    size' := (noethRun("janet", result#1, TimeLimit => limit, Settings => {"only" => "basis"}))#"size";
    concatenate(if size' === null then "" else format(3, 2, 6, 9, "e", size') | ", ",
        toString sum(ringVariables ringView target result#0, x -> size result#0 x), " terms"))

-- Each contest has our function, the peers as name => function, and the test of agreement; perhaps
-- also a condition on the input, and the size of an answer. A peer is given the input and our
-- answer, and returns null where it does not apply.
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
        "agree" => sameDecomposition},
    hashTable {
        "ours" => noethNormalization,
        "applies" => (M, o) -> instance(M, Ideal) and #(viewOf M)#"quotient" == 0 and noethDimension(M, o) >= 0,
        "peers" => {"noetherNormalization" => (M, ours) -> noetherNormalization M},
        "agree" => (M, ours, theirs) -> #ours#2 == #theirs#2,
        "size" => normalizationSize}}

comparisonRow = (name, seconds, ratio, size', verdict) -> hashTable {
    "routine" => name, "seconds" => seconds, "ratio" => ratio, "size" => size', "agrees" => verdict}

sizeIn = (contest, result, limit) -> if contest#?"size" then try contest#"size"(result, limit) else "unknown"

peerRow = (contest, peer, M, ours, ourSeconds, limit) -> (
    reports := reportsOfCopy(report -> (
        input := freshInput M;
        (seconds, theirs) := toSequence elapsedTiming peer#1(input, ours);
        if theirs === null then return report "not applicable";
        report toString round(10^6 * seconds);
        report toString contest#"agree"(M, ours, theirs);
        if contest#?"size" then report sizeIn(contest, theirs, limit)), limit);
    reported := i -> reports#?i and reports#i != "time limit";
    if not reported 0 then comparisonRow(peer#0, null, null, null, if #reports == 0 then "error" else "time limit")
    else if reports#0 != "not applicable" then (
        seconds := value reports#0 / 1e6;
        comparisonRow(peer#0, seconds, seconds / ourSeconds,
            if reported 2 then reports#2 else if contest#?"size" then "unknown",
            if reported 1 then reports#1 == "true" else "unchecked")))

contestRows = (contest, M, o) -> (
    if contest#?"applies" and not contest#"applies"(M, o) then return {};
    (seconds, ours) := toSequence elapsedTiming contest#"ours"(M, o);
    peers := apply(contest#"peers", peer -> peerRow(contest, peer, M, ours, seconds, o.TimeLimit));
    prepend(comparisonRow(toString contest#"ours", seconds, 1., sizeIn(contest, ours, o.TimeLimit), null),
        delete(null, peers)))

publishedMethods = {"closed-conditions", "forward-reduction", "backward-reduction", "macaulay-matrix",
    "nabeshima-tajima", "interpolation", "hybrid"}

-- The published methods in the library, on the minimal primes. Ratios are to the default method.
methodRows = (M, o) -> (
    trials := name -> (answer("compare", M, {"methods" => {"default", name}}, o))#"methods";
    for name in publishedMethods list (
        row := "method " | name;
        started := currentTime();
        t := try trials name;
        if t === null then comparisonRow(row, null, null, null,
            if currentTime() - started + 1 > o.TimeLimit then "time limit" else "error")
        else if t#1#"reason" =!= null then continue
        else comparisonRow(row, t#1#"seconds", t#1#"seconds" / t#0#"seconds", null, t#1#"agrees")))

-- The table is printed when it is made, so the prompt does not show the rows again.
Comparison = new Type of List
Comparison#{Standard, Print} = Comparison#{Standard, AfterPrint} = rows -> null
net Comparison := rows -> (
    cell := x -> if x === null then "" else if x === true then "yes" else if x === false then "NO"
    else if instance(x, RR) then format(3, 4, 6, 9, "e", x) else toString x;
    columns := select({"routine", "seconds", "ratio", "agrees", "size"}, c -> any(rows, row -> row#c =!= null));
    netList(prepend(columns, table(toList rows, columns, (row, c) -> cell row#c)),
        Boxes => false, HorizontalSpace => 3))

noethCompare = method(TypicalValue => List, Options => (new OptionTable from commonOptions) ++ {TimeLimit => 60})
onTypes(noethCompare, {inputTypes}, (M, o) -> (
    rows := flatten apply(contests, contest -> contestRows(contest, freshInput M, o));
    rows = new Comparison from rows | methodRows(M, o);
    print rows;
    rows))
