-- Polynomials and vectors on their way to the service and back.

inServiceOrder = (R, column) -> if ranksEarlierHigher R then column else reverse column

writeColumns = M -> apply(numColumns M, j -> (
    texts := apply(numRows M, i -> writeIn(variableName, M_(i,j)));
    if #texts == 1 then first texts else inServiceOrder(ring M, texts)))

-- Adding one term at a time would take quadratic time.
balancedSum = terms -> (
    half := #terms // 2;
    if half < 8 then sum terms else balancedSum take(terms, half) + balancedSum drop(terms, half))

-- Only arithmetic on numbers, R_k and K_k is evaluated, whatever a server sends.
readPolynomial = (R, content) -> (
    if match("[^-+*/^ 0-9RK_()]", content) then error "The reply holds something other than polynomials.";
    if match("K", content) then return promote((value("(R, K) -> " | content))(R, symbolsOf coefficientRing R), R);
    termsIn := value concatenate("R -> {", replace(" (?:\\+|(-)) ", ",$1", content), "}");
    promote(balancedSum termsIn R, R))

stringsIn = piece -> select("\"([^\"]*)\"", "$1", piece)

-- All those in a piece of JSON.
readPolynomials = (R, piece) -> apply(stringsIn piece, content -> readPolynomial(R, content))

-- A matrix into the free module F, from pieces of JSON that list the entries of its columns.
readColumns = (F, pieces) -> (
    R := ring F;
    polynomials := flatten apply(pieces, piece -> readPolynomials(R, piece));
    if #polynomials == 0 then return map(F, R^0, 0);
    columns := apply(pack(numgens F, polynomials), column -> inServiceOrder(R, column));
    map(F, , transpose columns))
