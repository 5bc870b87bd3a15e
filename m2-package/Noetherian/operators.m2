-- Differential operators as Macaulay2 objects.
--
-- They are DiffOps of the package NoetherianOperators wherever those mean the right thing. A DiffOp
-- has no divided powers and no derivatives by the lower variables of a tower, and in a quotient
-- ring it reduces derivatives as if they were variables. There we use NoethDiffOp.

NoethDiffOp = new Type of Vector
NoethDiffOp.synonym = "differential operator"

servedByDiffOp = view -> (
    R := view#"ring";
    char R == 0 and instance(R, PolynomialRing) and view#"count" == numgens R)

-- The ring of operators: one derivative for each variable, over the view's ring.
operatorRing = view -> if view#?"operators" then view#"operators" else view#"operators" = (
    R := view#"ring";
    derivatives := () -> R(monoid[apply(variableNames view, name -> variableNamed("d" | name))]);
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
operatorTerms = D ->
    flatten apply(toList pairs entries D, (i, f) -> apply(listForm f, (e, c) -> (i, e, c)))

isOperator = D -> instance(D, DiffOp) or instance(D, NoethDiffOp)
operatorBase = D -> coefficientRing ring D

-- The JSON of an operator, and the unit by which it has been scaled.
operatorText = (view, D) -> (
    if operatorBase D =!= view#"ring" then error "expected arguments over the same ring";
    if view#"characteristic" > 0 and instance(D, DiffOp)
    then error "in positive characteristic, expected NoethDiffOps, which have divided powers";
    terms' := operatorTerms D;
    (coefficients', unit) := flatVector(view, last \ terms');
    (listText apply(terms', coefficients', (term, c) ->
        concatenate("{\"position\":", toString term#0,
        ",\"derivative\":", listText(toString \ (term#1 | toList(view#"count" - #term#1 : 0))),
        ",\"coefficient\":", format flatText(view, c), "}")), unit))

-- A saved answer with this field.
savedText = (view, k, field, value') -> concatenate(
    "{\"variables\":", listText(format \ variableNames view),
    ",\"parameters\":", listText(format \ parameterNames view),
    ",\"relations\":", listText apply(view#"relations", f -> format flatText(view, f)),
    ",\"characteristic\":", toString view#"characteristic", ",\"rank\":", toString k,
    ",", format field, ":", value', "}")

-- The view of the ring of a list of {prime, operators}.
componentsView = L -> (
    isComponent := c -> instance(c, VisibleList) and #c == 2 and instance(c#0, Ideal)
        and instance(c#1, List) and #c#1 > 0 and all(c#1, isOperator);
    if #L == 0 or not all(L, isComponent)
    then error "expected a nonempty list of {prime, list of operators}";
    if not same apply(L, c -> ring c#0) then error "expected arguments over the same ring";
    ringView ring L#0#0)

rankOfOperators = operators -> (
    ranks := unique apply(operators, D -> #entries D);
    if #ranks > 1 then error "expected operators with the same number of entries" else first ranks)

componentsText = L -> (
    view := componentsView L;
    component := c -> concatenate(
        "{\"prime\":",
        listText apply(flatGenerators(view, generators c#0), v -> format flatText(view, v#0)),
        ",\"operators\":", listText apply(c#1, D -> first operatorText(view, D)), "}");
    savedText(view, rankOfOperators flatten(last \ L), "components", listText apply(L, component)))
