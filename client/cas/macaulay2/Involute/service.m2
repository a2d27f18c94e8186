-- Where the service is, and how a request reaches it.

settings = new MutableHashTable

-- What is left out or empty comes from the environment.
involuteConfigure = method()
involuteConfigure String := url -> involuteConfigure(url, "")
involuteConfigure(String, String) := (url, key) -> (settings#"INVOLUTE_URL" = url; settings#"INVOLUTE_API_KEY" = key;)

setting = name -> if settings#?name and settings#name != "" then settings#name else getenv name

-- As a string of JSON, or of curl's configuration.
quoted = content -> (
    if match("[^ -~]", content) then error "A URL, key or option must have only printable ASCII characters.";
    concatenate("\"", replace("[\"\\\\]", "\\\\$&", content), "\""))

-- A list of options is an object, without those that are null.
json = method(Dispatch => Thing)
json String := quoted
json ZZ := json Boolean := toString
json Option := field -> concatenate(quoted field#0, ":", json field#1)
json List := items -> (
    if #items > 0 and instance(first items, Option)
    then concatenate("{", between(",", apply(select(items, field -> field#1 =!= null), json)), "}")
    else concatenate("[", between(",", apply(items, json)), "]"))
json Thing := other -> quoted toString other

curlSettings = (url, route) -> (
    if not match("\\Ahttps?://", url) then error "The URL must start with http:// or https://.";
    key := setting "INVOLUTE_API_KEY";
    concatenate(
        "url = ", quoted(replace("/+$", "", url) | "/v1/" | route), newline,
        if key != "" then {"header = ", quoted("Authorization: Bearer " | key), newline},
        if match("://(127\\.0\\.0\\.1|localhost)", url) then {"noproxy = *", newline}))

-- All that varies is in the files of a private folder. The shell learns its name from standard input.
exchange = (url, route, request) -> (
    configuration := curlSettings(url, route);
    folder := first lines get "!mktemp -d";
    inFolder := name -> folder | "/" | name;
    inFolder "settings" << configuration << close;
    inFolder "request" << request << close;
    shell := openInOut ///!IFS= read -r folder && cd "$folder" &&
        curl -q -sS -g -K settings --data-binary @request >reply 2>failure; echo $?///;
    shell << folder << endl << closeOut;
    hasFailed := get shell != "0\n";
    (reply, failure) := (get inFolder "reply", get inFolder "failure");
    scan({"settings", "request", "reply", "failure"}, name -> removeFile inFolder name);
    removeDirectory folder;
    if hasFailed then error("No Involute service answers at ", url,
        ". Start one with `involute serve`, or set INVOLUTE_URL. ", failure);
    reply)

-- The text of the reply. `rename` puts the user's names into an error or a warning.
post = (route, rename, fields) -> (
    url := setting "INVOLUTE_URL";
    if url == "" then url = "http://127.0.0.1:8080";
    reply := exchange(url, route, json fields);
    details := apply(select(///"detail":"((?:[^"\\]|\\.)*)"///, "$1", reply), text -> rename replace(///\\(.)///, "$1", text));
    if substring(0, 8, reply) == "{\"ring\":" then (
        scan(details, detail -> print("-- warning: " | detail));
        return reply);
    if #details == 0 then error("The server at ", url, " does not answer as Involute does.");
    error first details)

-- The text of each field with this name. Its strings hold only polynomials, so it ends at the next key or brace.
fieldsNamed = (name, reply) -> apply(drop(separate("\"" | name | "\":", reply), 1), rest -> (
    ending := regex(///"\w+":|\}///, rest);
    substring(0, ending#0#0, rest)))
