TEST /// -- back to generators, in each kind of ring
returns = M -> (L := noethDecomposition M; assert(noethGenerators L == M and noethVerify(M, L)));
R = QQ[x_1, x_(1,2)]; returns ideal(R_0^2, R_0*R_1)
R = QQ[x, y]; returns image matrix {{x^2, x*y, 0}, {y, 0, y^2}}
K = frac(QQ[a]); R = K[x, y]; returns ideal((x - (1/a)*y)^2, y^2)
K = toField(QQ[i]/(i^2 + 1)); R = K[x, y]; returns ideal((x - i*y)^2, y^2)
R = ZZ/2[x, y]; returns ideal(x^3 - y, y^2)
R = QQ[x, y, z]/(z^2 - x*y); returns (ideal(x, z))^2
R = QQ[x, y]
assert noethVerify(ideal 1_R, {})
assert(try (noethVerify(ideal x^2, noethDecomposition ideal x^3); false) else true)
assert(try (noethGenerators {{ideal x, {x}}}; false) else true)
///

TEST /// -- arithmetic agrees with Macaulay2's on generators
R = QQ[x, y]
(I, J) = (ideal(x^2 - y, y^2), ideal(x^2, x*y))
(L, N) = (noethDecomposition I, solvePDE J)
assert(noethGenerators noethSum(L, N) == I + J and noethGenerators noethIntersect(L, J) == intersect(I, J))
assert(noethGenerators noethQuotient(L, ideal x) == I : x)
assert(noethEqual(J, N) and not noethEqual(L, N))
assert(noethMember(L, x^4) and noethMember(N, 0) and not noethMember(L, matrix {{x^4, x*y}}))
(P, D) = toSequence noethWitness(L, x*y)
assert(D(x*y) % P != 0 and noethWitness(L, x^4) === null)
(radical', operators) = toSequence noethUnmixed ideal(x^2 * (x - 1))
assert(radical' == ideal(x^2 - x) and noethApply(operators, x^3 - x^2) % radical' == 0)
assert(noethApply(operators, x^2 - x) % radical' != 0)
///

TEST /// -- applying keeps denominators, and divides powers
K = frac(QQ[a]); R = K[x, y]
use diffOpRing R
D = diffOp((1/a) * y * dx^2 + dy)
assert(noethApply({D}, matrix {{x^3 * (1/(a + 1)), 0, y/2}}) == matrix {{6*x*y * (1/(a^2 + a)), 0, 1/2}})
R = ZZ/2[x]
assert(apply(noethOperators ideal x^3, D -> D(x^3)) == {x^3, x^2, x})
///

TEST /// -- primary decomposition
R = QQ[x, y, z]
I = ideal(x^2*y, x*y^2*z, x*z^2)
primes = associatedPrimes I
Q = primaryDecomposition(I, Strategy => "Noetherian")
assert(intersect Q == I and all(Q, isPrimary) and radical \ Q == primes)
assert(intersect noethPrimaryDecomposition I == I)
m = matrix {{x^2, x*y, 0}, {y, 0, y^2}}
assert(intersect noethPrimaryDecomposition m == image m)
M = cokernel m
Q = primaryDecomposition(M, Strategy => "Noetherian")
assert(intersect Q == 0 and apply(Q, N -> associatedPrimes(M / N)) == apply(associatedPrimes M, P -> {P}))
///
