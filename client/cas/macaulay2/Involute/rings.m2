-- A ring as the fields of a request. The service knows the variables as R_0, R_1, ..., so no name of the user's is sent.

refuse = cause -> error(cause, " Involute computes in polynomial rings over QQ or ZZ/p, with parameters or one root, under blocks of GRevLex, GLex and Lex.")

variableName = place -> "R_" | toString place

-- Each block of variables, as its size and its order.
orderBlocks = parts -> (
    if #parts == 0 then return {};
    (kind, data) := toSequence first parts;
    if kind === Lex then return prepend((data, "lex"), orderBlocks drop(parts, 1));
    if kind === GRevLex then return prepend((#data, weighted data), orderBlocks drop(parts, 1));
    if kind === Weights and #parts > 1 and all(data, weight -> weight > 0) then (
        (tieBreak, later) := (parts#1, drop(parts, 2));
        if tieBreak === (RevLex => #data) or tieBreak === (GRevLex => data)
        then return prepend((#data, weighted data), orderBlocks later);
        if tieBreak === (Lex => #data) and same data then return prepend((#data, "deglex"), orderBlocks later);
        -- Eliminate 1. With more variables, it is no order of blocks.
        if tieBreak#0 === GRevLex and #data == 1
        then return orderBlocks join({Lex => 1, GRevLex => drop(tieBreak#1, 1)}, later));
    refuse("The order has " | toString first parts | "."))

weighted = weights -> if same weights then "degrevlex" else {"weights" => weights}

orderParts = R -> select(toList (options R).MonomialOrder, part -> part#0 =!= MonomialSize)
isPosition = part -> part#0 === Position

describeOrder = R -> (
    start := 0;
    blocks := for block in orderBlocks select(orderParts R, part -> not isPosition part) list (
        (count, blockOrder) := block;
        if count == 0 then continue;
        start = start + count;
        {"variables" => apply(toList(start - count ..< start), variableName), "order" => blockOrder});
    if #blocks > 0 then {"blocks" => blocks})

moduleOrder = R -> (
    parts := orderParts R;
    if isPosition last parts then "top"
    else if isPosition first parts then "pot"
    else refuse "The position stands between blocks of the order.")

-- The service ranks an earlier position higher, as Position => Down does.
ranksEarlierHigher = R -> any(orderParts R, part -> isPosition part and part#1 === Down)

weylRelations = R -> apply((options R).WeylAlgebra, pair -> (
    if not instance(pair, BasicList) then refuse "The Weyl algebra is homogenized.";
    names := apply(toList pair, variable -> variableName if instance(variable, ZZ) then variable else index R_variable);
    concatenate("weyl(", names#0, ",", names#1, ")")))

describeRing = (R, isModule) -> (
    if not instance(R, PolynomialRing) then refuse("The ring is a " | toString class R | ".");
    K := coefficientRing R;
    if not isPlainField K and symbolRing K === null then refuse("The coefficients are " | toString K | ".");
    if isSkewCommutative R then refuse "The ring is skew commutative.";
    if (options R).Inverses or (options R).Local then refuse "The ring is localized.";
    describeSymbols K | {"field" => toString char K,
        "variables" => apply(numgens R, variableName),
        "order" => describeOrder R,
        "moduleOrder" => if isModule then moduleOrder R,
        "relations" => if #weylRelations R > 0 then weylRelations R})

restoreNames = R -> detail -> (
    names := join(apply(numgens R, k -> (variableName k, R_k)), apply(pairs symbolsOf coefficientRing R, (k, s) -> (symbolName k, s)));
    for pair in names do detail = replace("\\b" | pair#0 | "\\b", replace(///[$\\]///, ///\\$&///, toString pair#1), detail);
    detail)
