-- Noether normalization, Janet bases and Hilbert series.

noethNormalization = function(Sequence, {Strategy => null, IntegralEquations => false},
    {{Ideal, NoethIdeal}}, (I, o) -> (
    R := ring I;
    requireNoQuotient R;
    a := answer("normalize", I, {"strategy" => o.Strategy, "equations" => o.IntegralEquations}, o);
    (change, back) := (map(R, R, a#"images"), map(R, R, a#"inverse"));
    change.cache.inverse = back;
    back.cache.inverse = change;
    triple := (change, idealIn(a, a#"generators"), variablesIn(a, a#"independent"));
    if o.IntegralEquations then append(triple, a#"equations") else triple))
onTypes(noethNormalization, {{PolynomialRing, QuotientRing}}, (R, o) ->
    noethNormalization(ideal R, o))

janet = (M, only, o) -> (
    if only != "series" then requireNoQuotient ring M;
    order := if o.?MonomialOrder then orderText o.MonomialOrder;
    answer("janet", M, {"only" => only, "order" => order}, o))

noethJanetBasis = function(List, {MonomialOrder => GRevLex}, {inputTypes}, (M, o) -> (
    a := janet(M, "basis", o);
    apply(a#"generators", a#"cones", (g, cone') ->
        {if instance(g, List) then vector g else g, variablesIn(a, cone'#"multiplicative")})))

conesIn = a -> apply(a#"complement", cone' -> {
    if a#"rank" == 1 then cone'#"vertex"
    else cone'#"vertex" * ((a#"ring")^(a#"rank"))_(cone'#"position"),
    variablesIn(a, cone'#"multiplicative")})

noethJanetCones = function(List, {MonomialOrder => GRevLex}, {inputTypes}, (M, o) ->
    conesIn janet(M, "cones", o))

noethGeneralizedSeries = function(Expression, {MonomialOrder => GRevLex}, {inputTypes}, (M, o) ->
    new Sum from apply(conesIn janet(M, "cones", o), cone' ->
        if #cone'#1 == 0 then expression cone'#0
        else Divide {expression cone'#0,
            new Product from apply(cone'#1, x -> expression 1 - expression x)}))

noethHilbertSeries = function(Divide, {}, {inputTypes}, (M, o) -> (
    a := janet(M, "series", o);
    isStandard := degreeLength ring M == 1 and all(degrees ring M, d -> d == {1});
    A := degreesRing if isStandard then ring M else 1;
    Divide {0_A + sum(#a#"hilbert_numerator", i -> a#"hilbert_numerator"#i * A_0^i),
        Product {Power {1 - A_0, max(0, a#"dimension")}}}))

noethDimension = function(ZZ, {}, {inputTypes}, (M, o) -> (janet(M, "series", o))#"dimension")

noethDegree = function(ZZ, {}, {inputTypes}, (M, o) -> (janet(M, "series", o))#"degree")
