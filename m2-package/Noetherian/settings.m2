-- The settings of a command, from the Macaulay2 objects that are natural for them.

-- With 18 digits, in a form that JSON allows too.
floatText = x -> if x == 0 then "0.0" else (
    if not isFinite numeric x then error "expected a finite number";
    e := floor log(10, abs x) - 17;
    concatenate(toString round(numeric(100, x) * 10^(-e)), "e", toString e))

variableIndex = (variables, x) -> (
    i := position(variables, v -> try v == x else false);
    if i === null then error(toString x, " is not a variable of the ring") else i)

settingText = method()
settingText(Thing, Thing) := (view, x) ->
    error("cannot use a ", synonym class x, " as a setting here")
settingText(Thing, String) := (view, text) -> text
settingText(Thing, Boolean) := settingText(Thing, ZZ) := (view, x) -> toString x
settingText(Thing, QQ) := settingText(Thing, RR) := (view, x) -> floatText x
settingText(Thing, VisibleList) := (view, names) -> demark(",", apply(toList names, x ->
    if view =!= null and instance(x, RingElement)
    then view#"names"#(variableIndex(ringVariables view, x)) else toString x))

-- A C string ends at a zero byte, so the library would silently read less.
wholeText = text -> if member(0, ascii text) then error "the text contains a zero byte" else text

checkedSettings = settings -> (
    if instance(settings, List)
    and all(settings, s -> instance(s, Option) and instance(s#0, String))
    then settings else error "expected Settings to be a list such as {\"threads\" => 1}")

-- `settings` is a list of name => value, in which null leaves the default. Submodules come last,
-- since they are read within the limits that the others set.
optionsHandle = (view, settings) -> (
    handle := newHandle("options", "options_new", ());
    isSubmodule := x -> view =!= null and any(append(inputTypes, Vectors), T -> instance(x, T));
    for s in checkedSettings settings do if s#1 =!= null and not isSubmodule s#1
    then call("options_set", (handle, wholeText s#0, wholeText settingText(view, s#1)));
    for s in settings do if isSubmodule s#1
    then call("options_set_ideal", (handle, wholeText s#0, idealHandle(view, s#1, handle)));
    handle)
