-- An answer of the library, rebuilt from the array of noeth_result_pack (see noetherian.h).
--
-- Each distinct monomial and polynomial is made once. The inner loops use the engine's own objects,
-- since wrapping each term as a ring element would double the time.

importFrom_Core {"ffiIntegerValue", "raw", "rawFromNumber"}

-- A function that returns the next n words of a buffer.
wordReader = buffer -> (
    (origin, next) := (value buffer, 0);
    n -> (
        start := origin + 8 * next;
        next = next + n;
        for i to n - 1 list ffiIntegerValue(start + 8 * i, 64, true)))

readWord = words -> first words 1
readText = words -> ascii words readWord words
readRows = (words, width) -> for i to readWord words - 1 list words width

readInteger = words -> (
    count := readWord words;
    n := 0;
    for digit in words abs count do n = (n << 63) + digit;
    if count < 0 then -n else n)

-- Each addition copies its arguments, so a long sum is built as a tree.
sumIn = (R, summands) -> if #summands == 0 then 0_R else (
    while #summands > 4 do summands = apply(pack(4, summands), few -> plus toSequence few);
    new R from plus toSequence summands)

-- The positions of the terms of each polynomial or operator.
termRanges = lengths -> (next := 0; apply(lengths, n -> (next = next + n; next - n ..< next)))

-- The product of `images` with these exponents.
monomialMaker = (R, images) -> (
    one := raw 1_R;
    powers := apply(images, x -> memoize(n -> raw(x^n)));
    e -> (m := one; for i to #e - 1 do if e#i > 0 then m = m * powers#i e#i; m))

polynomialsIn = (R, K, images, integers, tables) -> (
    (exponents', denominators, lengths, indices', numerators) := tables;
    monomials' := apply(exponents', monomialMaker(R, images));
    term := t -> rawFromNumber(raw R, integers#(numerators#t)) * monomials'#(indices'#t);
    apply(termRanges lengths, integers_denominators, (range, d) -> (
        f := sumIn(R, apply(range, term));
        if d == 1 then f else f * (1 / d_K))))

operatorsIn = (view, rank', polynomials, derivatives, lengths, indices', coefficients') -> (
    if #lengths == 0 then return {};
    D := operatorRing view;
    k := max prepend(rank', apply(derivatives, d -> d#0 + 1));
    monomials' := apply(apply(derivatives, d -> drop(d, 1)), monomialMaker(D, gens D));
    promoted := apply(polynomials, f -> raw promote(f, D));
    term := t -> promoted#(coefficients'#t) * monomials'#(indices'#t);
    apply(termRanges lengths, range -> (
        byPosition := if k == 1 then {range} else partition(t -> derivatives#(indices'#t)#0, range);
        operatorWith(view, for i to k - 1 list
            sumIn(D, if byPosition#?i then apply(byPosition#i, term) else {})))))

-- The polynomials, the operators and the view of one ring.
readRing = (words, integers, caller, rank') -> (
    (p, v, q) := toSequence words 3;
    names := for i to v + q - 1 list readText words;
    monomials' := readRows(words, v + q);
    n := readWord words;
    (denominators, lengths) := (words n, words n);
    tables := (monomials', denominators, lengths, words sum lengths, words sum lengths);
    derivatives := readRows(words, v + 1);
    sizes := words readWord words;
    (indices', coefficients') := (words sum sizes, words sum sizes);
    relations' := words readWord words;
    relationsIn := A -> if #relations' == 0 then {} else
        (images := toList(v : 0_A) | gens A;
            (polynomialsIn(A, coefficientRing A, images, integers, tables))_relations');
    view := if caller =!= null and names === caller#"names" and v == caller#"count" then caller
    else ringFromNames(p, take(names, v), drop(names, v), relationsIn, caller);
    polynomials := polynomialsIn(view#"ring", view#"field", view#"images", integers, tables);
    operators := operatorsIn(view, rank', polynomials, derivatives, sizes, indices', coefficients');
    (polynomials, operators, view))

-- Indexed by the NOETH_KIND_ numbers.
partReaders = {
    (words, rings) -> null,
    (words, rings) -> readWord words == 1,
    (words, rings) -> readWord words,
    (words, rings) -> (w := words 2; numeric(53, w#0 * 2^(w#1))),
    (words, rings) -> readText words,
    (words, rings) -> (w := words 2; rings#(w#0)#0#(w#1)),
    (words, rings) -> (w := words 2; rings#(w#0)#1#(w#1)),
    (words, rings) -> for i to readWord words - 1 list readPart(words, rings),
    (words, rings) -> hashTable for i to readWord words - 1 list
        (readText words, readPart(words, rings))}
readPart = (words, rings) -> partReaders#(readWord words)(words, rings)

-- 0 if the answer has no such field.
resultInteger = (result, field) -> (
    cell := int64 0;
    (cFunction "result_integer")(result, field, address cell, nullPointer);
    value cell)

-- Records become hash tables with strings as keys, and the answer gains the field "ring". `caller`
-- is the view of the input's ring, or null.
unpack = (result, caller) -> (
    words := wordReader first copiedBuffer(8, buffer ->
        call("result_pack", prepend(result, buffer)));
    rank' := max(1, resultInteger(result, "rank"));
    integers := for i to readWord words - 1 list readInteger words;
    rings := for i to readWord words - 1 list readRing(words, integers, caller, rank');
    a := readPart(words, rings);
    if not a#?"variables" then a
    else merge(a, hashTable {"ring" => answerRing(a, prepend(caller, last \ rings))}, last))

-- The ring that the first fields of an answer name: one of these views', or else a new one.
answerRing = (a, views) -> (
    fits := view -> view =!= null and view#"names" === a#"variables" | a#"parameters";
    i := position(views, fits);
    (if i =!= null then views#i
        else ringFromNames(a#"characteristic", a#"variables", a#"parameters",
            A -> {}, first views))#"ring")
