TEST /// -- with the switch on each function calls the library, and agrees with Macaulay2's
needsPackage "NoetherNormalization"
debug Noetherian
R = QQ[x, y, z]
fresh = () -> ideal(x^2*z - y*x*z, x*y^2)
primary = () -> ideal(x^2 - y*z, y^2)
asSet = L -> set apply(L, P -> generators gb P)
counts = L -> tally apply(L, c -> (generators gb c#0, #c#1, class class c#1#0))
calls = {
    () -> asSet minimalPrimes fresh(), () -> asSet decompose fresh(),
    () -> asSet minimalPrimes(fresh(), CodimensionLimit => 1),
    () -> asSet associatedPrimes fresh(), () -> asSet associatedPrimes comodule fresh(),
    () -> asSet associatedPrimes module fresh(),
    () -> generators gb intersect primaryDecomposition fresh(),
    () -> intersect primaryDecomposition comodule fresh() == 0,
    () -> generators gb radical fresh(), () -> isPrime fresh(), () -> isPrimary primary(),
    () -> generators gb topComponents fresh(),
    () -> counts solvePDE generators fresh(), () -> counts differentialPrimaryDecomposition fresh(),
    () -> #noetherianOperators primary(), () -> #noetherianOperators(primary(), ideal(x, y)),
    () -> #noetherianOperators(primary(), Strategy => "MacaulayMatrix"),
    () -> amult fresh(), () -> last noetherNormalization fresh()}
run' = f -> (wasProved = null; result := f(); (result, wasProved =!= null))
before = run' \ calls
noethAccelerate true
noethAccelerate true
during = run' \ calls
assert(annihilator topComponents comodule fresh() == ideal x)
noethAccelerate false
assert(first \ during === first \ before and all(during, last))
assert(not any(before, last) and not any(run' \ calls, last))
///

TEST /// -- a graph keeps its generators
noethAccelerate true
R = QQ[x, y, z, u, v]
I = ideal(x - (u + 2*v)^30 - u^30, y - (3*u - v)^30 - u*v^29, z - (5*u + 7*v)^30 - v^30)
assert(isPrime I and numgens first minimalPrimes I == 3)
assert(numgens first noethPrimes(I, Settings => {"verbatim" => true}) == 3)
///

TEST /// -- what the library does not serve is left to Macaulay2
noethAccelerate true
assert(minimalPrimes ideal 12 == {ideal 2, ideal 3} and isPrime 7)
R = QQ[x, y]
assert(class radical monomialIdeal(x^2, x*y) === MonomialIdeal)
assert(minimalPrimes(ideal(x^2 - y^2, x*y), Strategy => "Legacy") == {ideal(x, y)})
assert(radical ideal(x^2000000) == ideal x)
assert(minimalPrimes ideal 1_R === {} and radical ideal 1_R == 1 and not isPrime ideal 1_R)
S = ZZ[u]
assert(radical ideal(u^2) == ideal u)
T = ZZ/3[v]
assert(all(noetherianOperators ideal v^2, D -> instance(D, DiffOp)))
assert(try (noethOperators(ideal(x^2), ideal y); false) else true)
noethAccelerate false
///

TEST /// -- primes and components stay in one order
noethAccelerate true
R = QQ[x, y, z]
for first' in {associatedPrimes, primaryDecomposition,
    I -> associatedPrimes(I, Strategy => 1),
    I -> primaryDecomposition(I, Strategy => ShimoyamaYokoyama)} do (
    I := intersect(ideal(z - 1), ideal(x^2, y - z), ideal(y^2 - x), ideal(x^3, y^3, z));
    first' I;
    assert(radical \ primaryDecomposition I == associatedPrimes I))
noethAccelerate false
///

TEST /// -- Macaulay2's names of strategies
R = QQ[x, y, t]
I = ideal(x^2 - t*y, y^2)
for name in {"MacaulayMatrix", "PunctualQuot", "PunctualHilbert", "Hybrid"} do
    assert(noethOperators(I, Strategy => name) == noethOperators I)
///
