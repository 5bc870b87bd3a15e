-- What runs in place of Macaulay2's own methods after noethAccelerate. Each substitute takes the
-- arguments and then the options, and returns null to leave the call to Macaulay2.

attemptOptions = (new OptionTable from commonOptions) ++ {Settings => attempted}
attemptOf = f -> M -> f(M, attemptOptions)

-- Macaulay2's functions refuse the fractions of a ring over ZZ, and go on doing so.
isServedRing = (cacheValue "served by Noetherian")(R ->
    try (ringView R)#"count" > 0 and last (ringView R)#"levels" =!= ZZ else false)

-- Macaulay2 has its own types and routines for a MonomialIdeal.
isServed = M -> (instance(ring M, PolynomialRing) or instance(ring M, QuotientRing)) and
    not instance(M, MonomialIdeal) and isServedRing ring M

hasDefaults = (o, defaults) -> all(defaults, default -> o#(default#0) === default#1)

-- Minimal generators cost Macaulay2 a Groebner basis, and unless the input is homogeneous they are
-- rarely fewer. So a long inhomogeneous answer stays as it is.
trimmed = M -> (
    isShort := () -> sum(flatten entries generators M, size) <= 200;
    if isHomogeneous M or isShort() then trim M else M)

asRequested = (found, o) -> if o.MinimalGenerators then trimmed \ found else found

withinCodimension = (primes, o) -> if o.CodimensionLimit === infinity then primes else
    select(primes, P -> codim(P, Generic => true) <= o.CodimensionLimit)

remembered = (name, f) -> (cacheValue("Noetherian's " | name)) attemptOf f

-- Macaulay2 promises no Groebner basis here, and that of a graph can be huge.
verbatimPrimes = (I, o) -> primesIn answer("primes", I, {"minimal" => true, "verbatim" => true}, o)

minimalPrimesSubstitute = (I, o) -> (
    if hasDefaults(o, {Strategy => null, Verbosity => 0})
    then asRequested(withinCodimension((remembered("minimal primes", verbatimPrimes)) I, o), o))

-- Primes are to stay in the order of a decomposition that Macaulay2 has found by itself.
hasHostDecomposition = M -> not M.cache.?knownComponents and
    any(keys M.cache, key -> toString class key == "PrimaryDecompositionContext")

-- The answer passes through the strategy "Noetherian", and so into Macaulay2's own caches.
byStrategy = (name, compute) -> (M, o) -> if o.Strategy === null and not hasHostDecomposition M then (
    compute(M, attemptOptions);
    asRequested((hostFunction("PrimaryDecomposition", name))(M,
        o ++ {Strategy => "Noetherian", MinimalGenerators => false}), o))

radicalSubstitute = (I, o) -> (
    if hasDefaults(o, {Strategy => null, Unmixed => false, CompleteIntersection => null})
    then ((cacheValue symbol radical)(trimmed @@ (attemptOf noethRadical))) I)

isPrimeSubstitute = (I, o) -> if #o == 0 then (remembered("primality", noethIsPrime)) I

isPrimarySubstitute = (I, o) -> if o.Strategy === null then noethIsPrimary(I, attemptOptions)

topComponentsSubstitute = (M, o) -> if #(ringView ring M)#"quotient" == 0 then (
    a := answer("equidimensional", presented M, {"top" => true}, attemptOptions);
    if #a#"parts" > 0 then (
        m := columnsIn(ring M, a#"rank", a#"parts"#0#"generators");
        if instance(M, Ideal) then trimmed ideal m else M / image map(M, , m)))

-- NoetherianOperators reads a module as a submodule of a free one.
submoduleMatrix = M -> if instance(M, Ideal) or not M.?relations then generators M

-- The list of {prime, operators}, or only the component of `prime`.
hostComponents = (M, prime, o) -> (
    isKnown := name -> name === DependentSet or name === Strategy and hostStrategies#?(o#name);
    m := submoduleMatrix M;
    if m === null or not servedByDiffOp ringView ring M or not all(keys o, isKnown) then return;
    currentDiffOp := hostFunction("NoetherianOperators", "diffOp");
    current := D -> if currentDiffOp === ownDiffOp then D else currentDiffOp matrix D;
    apply(decomposition(m, prime, attemptOptions ++ operatorOptions ++ o),
        c -> {trimmed c#0, current \ c#1}))
ownDiffOp = diffOp

-- At a given prime, Macaulay2 sorts the operators of an ideal.
operatorsSubstitute = arguments -> (
    (M, prime) := (first arguments, if #arguments == 3 then arguments#1);
    found := hostComponents(M, prime, last arguments);
    if found =!= null and #found == 1
    then (if prime =!= null and instance(M, Ideal) then sort else identity) found#0#1)

amultSubstitute = (M, o) -> if (m := submoduleMatrix M) =!= null then
    noethMultiplicity(m, attemptOptions)

-- Macaulay2 lists the variables from the last one on.
normalizationSubstitute = (I, o) -> (
    isPlain := instance(ring I, PolynomialRing) and (ringView ring I)#"count" == numgens ring I;
    if isPlain and o === options hostFunction("NoetherNormalization", "noetherNormalization") then (
        (change, moved, variables) := noethNormalization(I, attemptOptions);
        (change, moved, reverse variables)))

-- As (package, function, types of the arguments, substitute). The other methods of these functions,
-- and differentialPrimaryDecomposition, call these.
substitutes = {
    ("MinimalPrimes", "minimalPrimes", {Ideal}, minimalPrimesSubstitute),
    ("Core", "decompose", {Ideal}, (I, o) -> minimalPrimesSubstitute(I, options minimalPrimes ++ o)),
    ("MinimalPrimes", "radical", {Ideal}, radicalSubstitute),
    ("Core", "isPrime", {Ideal}, isPrimeSubstitute),
    ("PrimaryDecomposition", "isPrimary", {Ideal}, isPrimarySubstitute),
    ("NoetherianOperators", "solvePDE", {Module}, (M, o) -> hostComponents(M, null, o)),
    ("NoetherianOperators", "amult", {Module}, amultSubstitute),
    ("NoetherNormalization", "noetherNormalization", {Ideal}, normalizationSubstitute)
    } | flatten apply({Ideal, Module}, T -> {
    ("PrimaryDecomposition", "associatedPrimes", {T}, byStrategy("associatedPrimes", primesOf)),
    ("PrimaryDecomposition", "primaryDecomposition", {T},
        byStrategy("primaryDecomposition", componentsOf)),
    ("PrimaryDecomposition", "topComponents", {T}, topComponentsSubstitute),
    ("NoetherianOperators", "noetherianOperators", {T}, operatorsSubstitute),
    ("NoetherianOperators", "noetherianOperators", {T, Ideal}, operatorsSubstitute)})
