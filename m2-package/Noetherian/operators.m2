-- Differential operators as Macaulay2 objects.
--
-- They are DiffOps of the package NoetherianOperators wherever those mean the right thing. A DiffOp
-- has no divided powers and no derivatives by the lower variables of a tower, and in a quotient ring
-- it reduces derivatives as if they were variables. There we use NoethDiffOp.

NoethDiffOp = new Type of Vector
NoethDiffOp.synonym = "differential operator"

servedByDiffOp = view -> (
    R := view#"ring";
    char R == 0 and instance(R, PolynomialRing) and view#"count" == numgens R)

-- The ring of operators: one derivative for each variable, over the view's ring.
operatorRing = view -> if view#?"operators" then view#"operators" else view#"operators" = (
    R := view#"ring";
    derivatives := () -> R(monoid[apply(variableNames view, name -> getSymbol("d" | name))]);
    if not servedByDiffOp view then derivatives()
    -- diffOpRing evaluates the names dx, ..., and fails if the user has given one a value.
    else try diffOpRing R else R.cache#"DiffOpRing" = derivatives())

-- The operator with these entries from the ring of operators.
operatorWith = (view, entries') -> (
    (D, k) := (operatorRing view, #entries');
    if not view#?k then view#k = (D^1, if servedByDiffOp view then class diffOp map(D^k, D^1, 0)
        else new Module of NoethDiffOp from D^k);
    (one, kind) := view#k;
    new kind from {map(kind, one, apply(entries', f -> {f}))})

-- The terms of an operator, as (position, derivative, coefficient).
operatorTerms = D -> flatten apply(toList pairs entries D, (i, f) -> apply(listForm f, (e, c) -> (i, e, c)))

NoethDiffOp RingElement := (D, f) -> D matrix {{f}}
NoethDiffOp Vector := (D, v) -> D matrix v
NoethDiffOp Matrix := applied = (D, v) -> (
    R := coefficientRing ring D;
    if numColumns v != 1 or numRows v != #entries D
    then error("expected a column with ", toString(#entries D), " entries");
    view := ringView R;
    F := view#"flat";
    (numerators, common) := overCommonDenominator(F,
        apply(flatten entries v, f -> flatFraction(view, 0, promote(f, R))));
    derivative := (f, a) -> 0_F + sum(listForm f, (e, c) -> (
        a = a | toList(#e - #a : 0);
        scale := product(e, a, binomial) * if char R == 0 then product(a, i -> i!) else 1;
        if scale == 0 then 0 else scale * c * F_(e - a)));
    total := 0_R + sum(operatorTerms D, (i, a, c) -> c * fromFlat(view, derivative(numerators#i, a)));
    total * (1 / lift(fromFlat(view, common), view#"field")))

-- The method of NoetherianOperators raises an error for an operator with a zero entry.
appliedByPeer = lookup(symbol SPACE, DiffOp, Matrix)
DiffOp Matrix := (D, v) -> if any(entries D, f -> f == 0) then applied(D, v) else appliedByPeer(D, v)
