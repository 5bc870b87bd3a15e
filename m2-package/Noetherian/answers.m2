-- Ideals, modules and variables from the fields of an answer `a`, which lie in a#"ring".

columnsIn = (R, k, generators') -> (
    columns := apply(generators', g -> if instance(g, List) then g else {g});
    columns = select(columns, v -> any(v, f -> f != 0));
    if #columns == 0 then map(R^k, R^0, 0) else map(R^k, , transpose columns))

idealIn = (a, polynomials) -> ideal columnsIn(a#"ring", 1, polynomials)

-- An ideal in rank 1, and otherwise an image.
submoduleIn = (a, generators') -> (
    m := columnsIn(a#"ring", a#"rank", generators');
    if a#"rank" == 1 then ideal m else image m)

componentsIn = a -> apply(a#"components", c -> {idealIn(a, c#"prime"), c#"operators"})

variablesIn = (a, names) -> (
    variables := hashTable apply(a#"variables", ringVariables ringView a#"ring", identity);
    apply(names, name -> variables#name))
