-- Whether an answer of Macaulay2's says the same as ours.

samePrimes = (ours, theirs) -> #ours == #theirs and all(ours, P -> any(theirs, Q -> P == Q))

-- Whether the peer's operators at P span what ours do, over the fraction field of R/P. At an
-- embedded prime, operators are only determined by their values on the saturation.
sameSpan = (M, P, theirs, isEmbedded) -> (
    R := ring M;
    dependent := gens R - set support first independentSets(P, Limit => 1);
    ours := noethOperators(M, P, DependentSet => dependent);
    (n, both) := (#ours, ours | theirs);
    if n != #theirs then return false;
    values' := if isEmbedded then (
        order := max apply(flatten(operatorTerms \ both), (i, e, c) -> sum e);
        shifts := generators (ideal prepend(1_R, dependent))^order;
        transpose noethApply(both, generators saturate(image inputMatrix M, P) ** shifts))
    else (
        columns := matrix {apply(both, D -> matrix entries matrix D)};
        lift(matrix entries last coefficients columns, R));
    A := matrix entries values' ** (R / P);
    rank A == n and rank A_{0 ..< n} == n and rank A_{n ..< 2 * n} == n)

sameDecomposition = (M, ours, theirs) -> samePrimes(first \ ours, first \ theirs) and all(theirs,
    c -> sameSpan(M, c#0, c#1, any(theirs, d -> d#0 != c#0 and isSubset(d#0, c#0))))
