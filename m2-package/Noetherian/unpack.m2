-- An answer of the library, rebuilt from the array of noeth_result_pack (see noetherian.h).
--
-- The interpreter makes each distinct number and monomial once. The engine then forms all
-- polynomials of the answer as one product of matrices, and all operators as another.

importFrom_Core {"ffiIntegerValue", "raw", "rawFromNumber", "rawSparseMatrix1"}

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

-- Column j is a combination of lengths#j columns of `basis'`; the terms of all come in a row.
combinations = (basis', lengths, indices', coefficients') -> (
    columns := splice apply(#lengths, j -> lengths#j : j);
    weights := rawSparseMatrix1(raw source basis', #lengths,
        toSequence indices', toSequence columns, toSequence coefficients', 0);
    map(ring basis', raw basis' * weights))

-- The product of `images` with these exponents.
monomialMaker = (R, images) -> (
    one := 1_R;
    powers := apply(images, x -> memoize(n -> x^n));
    e -> (m := one; for i to #e - 1 do if e#i > 0 then m = m * powers#i e#i; m))

-- `tables` has the monomials, denominators, lengths, and the terms' monomials and numerators.
polynomialsIn = (R, K, images, integers, tables) -> if #tables#1 == 0 then {} else (
    (monomials', denominators, lengths, indices', numerators) := tables;
    scalars := new MutableList from (#integers : null);
    scalar := i -> if scalars#i =!= null then scalars#i else scalars#i = rawFromNumber(raw R, integers#i);
    basis' := map(R^1, R^#monomials', {apply(monomials', monomialMaker(R, images))});
    sums := first entries combinations(basis', lengths, indices', scalar \ numerators);
    apply(sums, denominators, (f, i) -> if integers#i == 1 then f else f * (1 / (integers#i)_K)))

operatorsIn = (view, rank', polynomials, derivatives, lengths, indices', coefficients') -> (
    if #lengths == 0 then return {};
    D := operatorRing view;
    k := max prepend(rank', apply(derivatives, d -> d#0 + 1));
    monomial := monomialMaker(D, gens D);
    basis' := if #derivatives == 0 then map(D^k, D^0, 0) else map(D^k, D^#derivatives,
        apply(#derivatives, j -> (derivatives#j#0, j) => monomial drop(derivatives#j, 1)));
    promoted := apply(polynomials, f -> raw promote(f, D));
    operatorsFromColumns(view, combinations(basis', lengths, indices', promoted_coefficients')))

-- The polynomials and the operators of one ring.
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
        (polynomialsIn(A, coefficientRing A, toList(v : 0_A) | gens A, integers, tables))_relations';
    view := if caller =!= null and names === caller#"names" and v == caller#"count" then caller
    else ringFromNames(p, take(names, v), drop(names, v), relationsIn, caller);
    polynomials := polynomialsIn(view#"ring", view#"field", view#"images", integers, tables);
    (polynomials, operatorsIn(view, rank', polynomials, derivatives, sizes, indices', coefficients')))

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
    (words, rings) -> hashTable for i to readWord words - 1 list (readText words, readPart(words, rings))}
readPart = (words, rings) -> partReaders#(readWord words)(words, rings)

-- Records become hash tables with strings as keys. `caller` is the view of the input's ring, or null.
unpack = (result, caller) -> (
    words := wordReader first copiedBuffer(8, buffer -> call("result_pack", prepend(result, buffer)));
    rank' := int64 1;
    -- An answer without a rank has operators on polynomials; the failure needs no message.
    (cFunction "result_integer")(result, "rank", address rank', nullPointer);
    integers := for i to readWord words - 1 list readInteger words;
    rings := for i to readWord words - 1 list readRing(words, integers, caller, max(1, value rank'));
    readPart(words, rings))
