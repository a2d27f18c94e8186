-- Operations on ideals and submodules, decompositions, solutions and factors.

-- An ideal for an ideal, and otherwise a submodule.
resultOf = (route, I, fields, opts) -> (
    M := generatorsOf I;
    columns := readColumns(target M, fieldsNamed("groebner", call(route, M, fields, opts)));
    if instance(I, Ideal) then ideal columns else image columns)

writeBeside = (J, I) -> (
    if ring J =!= ring I then error "Both arguments must lie in one ring or module.";
    writeColumns if instance(J, RingElement) then matrix {{J}} else generatorsOf J)

idealsNamed = (name, R, reply) -> apply(fieldsNamed(name, reply), piece -> ideal readColumns(R^1, {piece}))

involuteEliminate = requestOptions >> opts -> (I, removed) -> (
    places := apply(if instance(removed, VisibleList) then toList removed else {removed}, index);
    if member(null, places) then error "Only variables can be eliminated.";
    resultOf("ideal/eliminate", I, {"eliminate" => apply(places, variableName)}, opts))

involuteIntersect = requestOptions >> opts -> (I, J) -> resultOf("ideal/intersect", I, {"with" => writeBeside(J, I)}, opts)
involuteQuotient = requestOptions >> opts -> (I, J) -> resultOf("ideal/quotient", I, {"by" => writeBeside(J, I)}, opts)
involuteSaturate = requestOptions >> opts -> (I, J) -> resultOf("ideal/saturate", I, {"by" => writeBeside(J, I)}, opts)
involuteRadical = requestOptions >> opts -> I -> resultOf("ideal/radical", I, {}, opts)

-- A matrix into F, from the entries of one column after another.
matrixInto = (F, entryList) -> if #entryList == 0 then map(F, (ring F)^0, 0) else map(F, , transpose pack(numgens F, entryList))

involuteSyzygies = requestOptions >> opts -> I -> (
    M := generatorsOf I;
    matrixInto(source M, readPolynomials(ring M, first fieldsNamed("syzygies", call("syzygies", M, {}, opts)))))

-- The list of its maps.
involuteResolution = requestOptions >> opts -> I -> (
    if not instance(I, Ideal) then error "Expected an ideal.";
    maps := first fieldsNamed("maps", call("resolution", generators I, {"include" => {"maps"}}, opts));
    F := (ring I)^1;
    for piece in select(separate(///\]\],\[\[///, maps), piece -> match("\"", piece)) list (
        differential := matrixInto(F, readPolynomials(ring I, piece));
        F = source differential;
        differential))

involutePrimes = requestOptions >> opts -> I -> idealsNamed("groebner", ring I, call("ideal/primes", generatorsOf I, {}, opts))

-- Each primary component with its prime.
involutePrimary = requestOptions >> opts -> I -> (
    reply := call("ideal/primary", generatorsOf I, {}, opts);
    apply(idealsNamed("groebner", ring I, reply), idealsNamed("prime", ring I, reply), identity))

readDecimal = (bits, content) -> (
    if not match(///\A-?[\d.]+(e[-+]?\d+)?\z///, content) then error "The reply holds something other than numbers.";
    value replace(///\A([^e]*)///, "$1p" | toString bits, replace(///\+///, "", content)))

-- Each solution is a list of complex numbers, or over ZZ/p of elements of it.
involuteSolve = requestOptions >> opts -> (I, digits) -> (
    K := coefficientRing ring I;
    if #symbolsOf K > 0 then error "Solutions in digits need a ring without parameters.";
    reply := call("solve", generatorsOf I, {"digits" => digits}, opts);
    if char K > 0 then return apply(fieldsNamed("values", reply), piece -> readPolynomials(K, piece));
    numbersIn := piece -> apply(stringsIn piece, content -> readDecimal(max(53, 4 * digits), content));
    parts := select(///"values":(\[[^\]]*\],"imaginary":\[[^\]]*\])///, "$1", reply);
    apply(parts, piece -> (
        halves := apply(separate("\"imaginary\":", piece), numbersIn);
        apply(first halves, last halves, (a, b) -> toCC(a, b)))))

-- A Product of Powers, as from factor.
involuteFactor = requestOptions >> opts -> f -> (
    reply := call("factor", matrix {{f}}, {}, opts);
    readAll := name -> flatten apply(fieldsNamed(name, reply), piece -> readPolynomials(ring f, piece));
    counts := apply(select(///"multiplicity":(\d+)///, "$1", reply), value);
    unit := select(readAll "unit", number -> number != 1);
    new Product from apply(readAll "polynomial" | unit, counts | apply(unit, number -> 1), (g, count) -> Power {g, count}))

involuteGcd = requestOptions >> opts -> I -> (
    first readPolynomials(ring I, first fieldsNamed("gcd", call("gcd", generatorsOf I, {}, opts))))
