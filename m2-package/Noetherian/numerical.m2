-- Operators, dual spaces and local invariants at a point, and ideals that are built from operators.

pointOptions = {DependentSet => null, Tolerance => null}

-- The answer of a command whose input may have floating-point coefficients.
answerAt = (command, M, settings, o) -> (
    exact := exactInput M;
    independent := if o.?DependentSet
        then independentOf(ring exact, exactVariables(M, o.DependentSet));
    a := answer(command, exact,
        settings | {"independent" => independent, "tolerance" => o.Tolerance}, o);
    if o.Verbose === true and a#?"gap" then printerr("singular values count as zero up to ",
        toString a#"largest_zero", ", and as nonzero from ", toString a#"smallest_nonzero");
    a)

atPoint = (M, p) -> "point" => pointsText(ring M, {p})
atPoints = (M, W) -> "points" => pointsText(ring M, if instance(W, WitnessSet) then points W else W)

noethNumerical = function(List, pointOptions, {inputTypes, pointTypes}, (M, p, o) ->
    numericalOperatorsIn(ring M, answerAt("numerical", M, {atPoint(M, p)}, o)))
onTypes(noethNumerical, {inputTypes, {WitnessSet}}, (M, W, o) ->
    noethNumerical(M, first points W, o))

noethInterpolate = function(List, append(pointOptions, Strategy => "interpolation"),
    {inputTypes, {List, WitnessSet, Ideal}}, (M, place, o) -> (
    if not member(o.Strategy, {"interpolation", "hybrid"})
    then error "expected Strategy to be \"interpolation\" or \"hybrid\"";
    given := if instance(place, Ideal) then "prime" => exactInput place else atPoints(M, place);
    first componentsIn answerAt("interpolate", M, {given, "hybrid" => o.Strategy == "hybrid"}, o)))

noethSample = function(List, {}, {{Ideal}, {ZZ}}, (P, count, o) ->
    apply((answer("sample", exactInput P, {"count" => count}, o))#"points", p ->
        point {complexOf \ p}))

noethDual = function(List, pointOptions | {DegreeLimit => null, Variables => null},
    {inputTypes, pointTypes}, (M, p, o) -> (
    a := answerAt("dual", M,
        {atPoint(M, p), "order" => o.DegreeLimit, "bounded" => exactVariables(M, o.Variables)}, o);
    if a#"exact" then a#"operators" else numericalOperatorsIn(ring M, a)))

noethLocal = function(HashTable, {Tolerance => null, DegreeLimit => null}, {inputTypes, pointTypes},
    (M, p, o) -> (
    a := answerAt("local", M, {atPoint(M, p), "order" => o.DegreeLimit}, o);
    corners := columnsIn(a#"ring", a#"rank", a#"corners");
    hashTable {"corners" => if a#"ring" === ring M then corners
        else (map(ring M, a#"ring", vars ring M)) corners,
        "dimension" => a#"dimension", "multiplicity" => a#"multiplicity",
        "regularity" => a#"regularity",
        "hilbert function" => a#"hilbert_function", "embedded" => a#"embedded"}))

noethJoin = function(Ideal, {}, {{Ideal}, {Ideal}}, (I, J, o) -> (
    requireNoQuotient ring I;
    a := answer("join", I, {"with" => J}, o);
    idealIn(a, a#"generators")))

noethHilbertPoint = function(Thing, {}, {represented}, (M, o) -> (
    a := answer("hilbert-point", M, {}, o);
    submoduleIn(a, a#"generators")))
