-- Points, and operators with floating-point coefficients.

pointTypes = {VisibleList, Matrix, AbstractPoint}

coordinatesOf = p -> apply(
    if instance(p, Matrix) then flatten entries p
    else if instance(p, AbstractPoint) then coordinates p else toList p,
    c -> if instance(c, Constant) then numeric c else if instance(c, Number) then c
        else try lift(c, QQ) else try lift(c, coefficientRing ring c)
        else error("expected coordinates that are numbers, not ", toString c))

isInexact = R -> instance(R, PolynomialRing) and instance(coefficientRing R, InexactField)

-- Points are exact if the ring and all their coordinates are.
pointsText = (R, points') -> (
    rows := apply(points', coordinatesOf);
    if not isInexact R and all(flatten rows, c -> instance(c, ZZ) or instance(c, QQ))
    then demark(";", apply(rows, row -> demark(",", toString \ row)))
    else listText apply(rows, row ->
        listText apply(row, c -> listText {floatText realPart c, floatText imaginaryPart c})))

-- The library's input is exact, so a real coefficient becomes a simple fraction that rounds to it.
rationalRing = (cacheValue "Noetherian's rational ring")(R -> QQ(monoid R))
exactInput = M -> if not isInexact ring M then M else (
    S := rationalRing ring M;
    fraction' := c -> if imaginaryPart c == 0 then lift(realPart c, QQ)
    else error "expected real coefficients; the point may be complex";
    m := inputMatrix M;
    map(S^(numRows m), S^(numColumns m),
        applyTable(entries m, f -> 0_S + sum(listForm f, (e, c) -> fraction' c * S_e))))

exactVariables = (M, variables) -> if variables =!= null then (
    R := ring M;
    if isInexact R then apply(toList variables, x -> (rationalRing R)_(variableIndex(gens R, x)))
    else variables)

complexOf = pair -> toCC(pair#0, pair#1)

-- The caller's ring if it is over CC, and otherwise one with the same variables.
complexRing = (cacheValue "Noetherian's complex ring")(R -> (
    if isInexact R and instance(coefficientRing R, ComplexField) then R
    else CC(monoid[baseName \ if isInexact R then gens R else ringVariables ringView R])))

numericalOperatorsIn = (R, a) -> (
    D := diffOpRing complexRing R;
    entry := (terms', i) -> 0_D + sum(select(terms', t -> t#"position" == i), t ->
        complexOf t#"coefficient" * D_(t#"derivative"));
    apply(a#"operators", terms' -> diffOp matrix apply(a#"rank", i -> {entry(terms', i)})))
