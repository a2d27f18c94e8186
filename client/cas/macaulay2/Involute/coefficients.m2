-- Fields with parameters, or with one algebraic element. The service knows those as K_0, K_1, ...

symbolName = place -> "K_" | toString place

isPlainField = K -> K === QQ or (isFinitePrimeField K and not instance(K, GaloisField))

-- For GF(q) and toField(k[a]/f), the ring k[a]/f.
residueRing = K -> if instance(K, GaloisField) then ambient K else if instance(K, PolynomialRing) and isField K then coefficientRing K

-- The polynomial ring in the field's symbols, or null for a ring that is no such field.
symbolRing = K -> (
    P := if instance(K, FractionField) then last K.baseRings else if residueRing K =!= null then ambient residueRing K;
    isOverField := instance(P, PolynomialRing) and (coefficientRing P === ZZ or isPlainField coefficientRing P);
    if isOverField and (instance(K, FractionField) or numgens P == 1) then P)

symbolsOf = K -> if isPlainField K then {} else apply(generators symbolRing K, s -> promote(s, K))

writeIn = (nameOf, f) -> (
    writeTerm := (powers, number) -> concatenate(
        writeCoefficient number, apply(pairs powers, (place, exponent) -> ("*", nameOf place, "^", toString exponent)));
    if f == 0 then "0" else concatenate between("+", apply(pairs standardForm f, writeTerm)))

writeCoefficient = number -> (
    K := ring number;
    if K === ZZ or isPlainField K then toString number
    else if instance(K, FractionField)
    then concatenate("(", writeIn(symbolName, numerator number), ")/(", writeIn(symbolName, denominator number), ")")
    else concatenate("(", writeIn(symbolName, lift(lift(number, residueRing K), symbolRing K)), ")"))

describeSymbols = K -> (
    if isPlainField K then {}
    else if instance(K, FractionField) then {"parameters" => apply(numgens symbolRing K, symbolName)}
    else {"extension" => writeIn(symbolName, (generators gb ideal residueRing K)_(0,0))})
