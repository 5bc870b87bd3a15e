TEST /// -- the quotient is finite over the independent variables
isNormalization = (I, f, J, variables) -> (
    R := ring I;
    K := (coefficientRing R)(monoid[gens R, MonomialOrder => Lex]);
    leads := first entries leadTerm gens gb sub(J, K);
    f I == J and f^-1 J == I and #variables == dim I
    and all(numgens R - #variables, i -> any(leads, m -> support m == {K_i})));
normalizes = I -> assert isNormalization prepend(I, noethNormalization I);
R = QQ[x, y, z]; normalizes ideal(x*y - 1, x*z^2)
R = ZZ/2[x, y]; normalizes ideal(x^2*y + x*y^2)
K = frac(QQ[a]); R = K[x, y]; normalizes ideal(x*y - 1/a)
R = QQ[x, y]
(f, J, variables, monic) = noethNormalization(R / ideal(x*y - 1), IntegralEquations => true)
assert(#monic == 1 and monic#0 % J == 0)
assert(try (noethNormalization ideal 1_R; false) else true)
A = QQ[a]; R = A[x]
(f, J, variables) = noethNormalization ideal(a*x - 1)
assert(f ideal(a*x - 1) == J and #variables == 1)
///

TEST /// -- operators travel there and back
R = QQ[x, y]
I = ideal((x*y - 1)^2)
(f, J, variables) = noethNormalization I
assert(noethGenerators noethTransport(noethDecomposition I, f) == J)
assert(noethGenerators noethTransport(noethDecomposition J, f, Backward => true) == I)
///

TEST /// -- Robertz's first example, and series beside Macaulay2's
R = QQ[x1, x2, x3]
I = ideal(x1*x2, x1^3*x3)
assert(set noethJanetBasis I === set {{x1*x2, {x2, x3}}, {x1^2*x2, {x2, x3}}, {x1^3*x3, {x1, x3}}, {x1^3*x2, {x1, x2, x3}}})
assert(set noethJanetCones I === set {{1_R, {x2, x3}}, {x1, {x3}}, {x1^2, {x3}}, {x1^3, {x1}}})
assert(value noethGeneralizedSeries I == 1/((1 - x2)*(1 - x3)) + (x1 + x1^2)/(1 - x3) + x1^3/(1 - x1))
m = matrix {{x1, x2^2, 0}, {x2, 0, x3^3}}
for M in {comodule I, cokernel m} do (
    assert(numerator noethHilbertSeries M == numerator hilbertSeries(M, Reduce => true));
    assert(noethDimension M == dim M and noethDegree M == degree M))
assert(image matrix {apply(noethJanetBasis m, g -> matrix g#0)} == image m)
assert all(noethJanetCones m, cone' -> instance(cone'#0, Vector))
///
