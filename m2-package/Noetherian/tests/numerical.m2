TEST /// -- numerical operators are the exact ones at the point
near = (D, f) -> all(listForm((entries D)#0 - f), (e, c) -> abs leadCoefficient c < 1e-9);
for K in {QQ, CC} do (
    R = K[x, y, t];
    operators = noethNumerical(ideal(x^2 - t*y/3, y^2), point {{0, 0, 2 + ii}}, DependentSet => {x, y});
    use ring first operators;
    assert(#operators == 4 and near(operators#2, dx^2 + 6/(2 + ii) * dy)))
assert(coefficientRing ring first operators === R)
assert(try (noethNumerical(ideal(x^2, y), {0.1, 0, 0}); false) else true)
///

TEST /// -- sampling and interpolation
R = QQ[x, y, t]
(I, P) = (ideal(x^2 - t*y, y^2), ideal(x, y))
points' = noethSample(P, 6)
assert(#points' == 6 and all(points', p -> norm evaluate(gens P, p) < 1e-12))
assert(noethInterpolate(I, points') == first noethDecomposition I)
assert(noethInterpolate(I, P, Strategy => "hybrid") == first noethDecomposition I)
C = CC[x, y, t]
W = witnessSet(ideal(x, y), ideal(t - 2), {point {{0, 0, 2_CC}}})
assert(#noethNumerical(I, W) == 4 and #last noethInterpolate(I, W, Strategy => "hybrid") == 4)
///

TEST /// -- duals and local invariants, beside the peer's
R = QQ[x, y]
origin' = point {{0_QQ, 0}}
I = ideal(x^2, x*y)
assert(#noethDual(I, origin', DegreeLimit => 3) == dim truncatedDual(origin', I, 3))
assert(#noethDual(ideal(y - x^2, y^2), {0, 0}) == 4 and #noethDual(ideal((y - 2)^2, y - x^2), {sqrt 2, 2}) == 2)
J = ideal(x^2 - y^3)
assert(#noethDual(J, origin', DegreeLimit => 2, Variables => {x}) == dim eliminatingDual(origin', J, {0}, 2))
a = noethLocal(I, origin', DegreeLimit => 3)
assert(ideal a#"corners" == I and a#"embedded" and a#"hilbert function" == {1, 2, 1, 1})
assert not (noethLocal(I, {0, 1}))#"embedded"
assert(noethJoin(ideal(y - x^2), ideal(x^2, y)) == joinIdeals(ideal(y - x^2), ideal(x^2, y)))
S = CC[x, y]
assert(set first entries (noethLocal(ideal(x^2, x*y), {0, 0}))#"corners" === set {x^2, x*y})
///

TEST /// -- the punctual Hilbert scheme, the methods by name, and proof
R = QQ[x, y, t]
I = ideal(x^2 - t*y, y^2)
J = noethHilbertPoint I
assert(numgens ring J == 2 and noethMultiplicity J == 4 and degree J == 4 and ring t === R)
assert(noethOperators(I, Strategy => "macaulay-matrix") == noethOperators I)
assert(noethDecomposition(I, Certify => true) == noethDecomposition I)
noethPrimes(I, Certify => true)
assert noethProved()
noethNumerical(I, {0, 0, 0.5})
assert not noethProved()
///
