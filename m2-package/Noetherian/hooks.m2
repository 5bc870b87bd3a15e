-- Strategy => "Noetherian" for Macaulay2's own functions.

-- Macaulay2 tries every hook when no strategy is named, so ours declines unless it was.
addStrategy = (key, f) -> addHook(key, Strategy => "Noetherian",
    (o, M) -> if o.Strategy === "Noetherian" then f M)

-- To Macaulay2, an image is a module in its own right, and does not stand for the quotient by it.
presented = M -> if instance(M, Module) then presentation M else M

protect knownPrimes
hookPrimes = M -> if M.cache.?knownPrimes then M.cache.knownPrimes else noethPrimes presented M

-- The components come in the order of associatedPrimes, which may have been cached earlier.
hookComponents = M -> (
    a := answer("primary", presented M, {}, new OptionTable from commonOptions);
    primes := M.cache.knownPrimes = primesIn a;
    apply(associatedPrimes(M, Strategy => "Noetherian"), P -> (
        component := a#"components"#(position(primes, Q -> Q == P));
        m := columnsIn(ring M, a#"rank", component#"generators");
        if instance(M, Module) then image map(M, , m) else ideal m)))

for T in {Ideal, Module} do (
    addStrategy((associatedPrimes, T), hookPrimes);
    addStrategy((primaryDecomposition, T), hookComponents))
addStrategy((minimalPrimes, Ideal), noethMinimalPrimes)
