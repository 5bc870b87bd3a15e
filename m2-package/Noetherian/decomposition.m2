-- Primes, operators and Groebner bases.

orderText = order -> (
    if order === null then null
    else if order === GRevLex then "grevlex"
    else if order === GLex then "grlex"
    else if order === Lex then "lex"
    else error "expected MonomialOrder to be GRevLex, GLex or Lex")

independentOf = (R, dependent) -> if dependent =!= null then (
    view := ringView R;
    indices' := set apply(toList dependent, x -> variableIndex(view, x));
    (ringVariables view)_(select(view#"count", i -> not indices'#?i)))

operatorOptions = {DependentSet => null, MonomialOrder => null}

decomposition = (M, prime, o) -> (
    settings := {"prime" => prime, "order" => orderText o.MonomialOrder,
        "independent" => independentOf(ring M, o.DependentSet)};
    apply((answer("operators", M, settings, o))#"components",
        c -> {idealIn(ring M, c#"prime"), c#"operators"}))

noethDecomposition = computation(List, operatorOptions)
onInputs(noethDecomposition, {}, (M, o) -> decomposition(M, null, o))

noethSolvePDE = computation(List, operatorOptions)
-- solvePDE reads a free module as a submodule of itself, and not as the cokernel of zero.
onInputs(noethSolvePDE, {}, (M, o) -> decomposition(
    if instance(M, Module) and isFreeModule M then id_M else M, null, o))

noethOperators = computation(List, operatorOptions)
onInputs(noethOperators, {Ideal}, (M, P, o) -> last first decomposition(M, P, o))
onInputs(noethOperators, {}, (M, o) -> (
    components' := decomposition(M, null, o);
    if #components' != 1 then error("expected a primary ideal or submodule, but there are ",
        toString(#components'), " associated primes; name one, or use noethDecomposition");
    last first components'))

primes = (M, minimal, o) -> apply((answer("primes", M, {"minimal" => minimal}, o))#"components",
    c -> idealIn(ring M, c#"prime"))

noethPrimes = computation(List, {})
onInputs(noethPrimes, {}, (M, o) -> primes(M, false, o))

noethMinimalPrimes = computation(List, {})
onInputs(noethMinimalPrimes, {}, (M, o) -> primes(M, true, o))

noethMultiplicity = computation(ZZ, {})
onInputs(noethMultiplicity, {}, (M, o) -> (answer("multiplicity", M, {}, o))#"multiplicity")

noethGroebnerBasis = computation(Matrix, {MonomialOrder => GRevLex})
onInputs(noethGroebnerBasis, {}, (M, o) -> (
    basis' := answer("groebner", M, {"order" => orderText o.MonomialOrder}, o);
    map(target inputMatrix M, , columnsIn(ring M, basis'#"rank", basis'#"generators"))))

-- Macaulay2 tries every hook when no strategy is named, so ours declines unless it was.
addStrategy = (key, f) -> addHook(key, Strategy => "Noetherian",
    (o, M) -> if o.Strategy === "Noetherian" then f M)

addStrategy((associatedPrimes, Ideal), noethPrimes)
addStrategy((associatedPrimes, Module), M -> noethPrimes presentation M)
addStrategy((minimalPrimes, Ideal), noethMinimalPrimes)
