using Plumbline.Contracts;

namespace Plumbline.Consumers.Tests;

/// <summary>Replies that pass through collections, callbacks and defaults before they are read.</summary>
public class HandedOnTests
{
    private static readonly Contract Users = Marked.Contract("""
        paths:
          /users:
            get:
              responses:
                '200':
                  description: The users
                  content:
                    application/json:
                      schema:
                        type: array
                        items:
                          type: object
                          required: [id, boss]
                          properties:
                            id: {type: integer}
                            nick: {type: string}
                            boss: {type: [object, 'null'], required: [id], properties: {id: {type: integer}}}
          /search:
            get:
              parameters: [{name: q, in: query, required: true, schema: {type: string}}]
              responses:
                '200': {description: Nothing}
                '400': {description: Refused, content: {application/json: {schema: {type: object, properties: {code: {type: string}}}}}}
        """);

    [Fact]
    public void Python_is_followed() => Marked.Holds(Users, """
        import collections, heapq, httpx, itertools, string, types
        def get(path, **query): return requests.get(BASE + path, params=query).json()
        class Row:
            def __init__(self, raw): self.raw = raw
            def __getitem__(self, key): return self.raw[key]
        def grouped():
            a, b = collections.defaultdict(list), {}
            for u in get("/users"):
                a[u["id"]].append(u)
                b.setdefault(u["id"], []).append(u)
            for us in a.values(): us[0]["a"] # expect: no-such-field
            for _, us in b.items(): us[0]["b"] # expect: no-such-field
        def passed(loop):
            for u in itertools.chain.from_iterable([get("/users")]): u["c"] # expect: no-such-field
            heapq.nlargest(3, get("/users"), key=lambda u: u["d"]) # expect: no-such-field
            loop.run_in_executor(None, get, "/users")[0]["e"] # expect: no-such-field
            Row(get("/users")[0])["f"] # expect: no-such-field
            types.SimpleNamespace(**get("/users")[0]).g # expect: no-such-field
            get(string.Template("/users/${id}/$part/x").substitute(id=1, part="a")) # expect: no-such-path
            get("/search") # expect: required-not-sent
        def injected(http: httpx.Client | None = None):
            http = http or httpx.Client(base_url="http://localhost")
            http.get("/users").json()[0]["h"] # expect: no-such-field
            http.send(http.build_request("GET", "/users")).json()[0]["i"] # expect: no-such-field
        def defaults():
            u = get("/users")[0]
            u.get("boss", {}).get("id") # expect: unguarded-field
            u.get("nick", "").upper()
            (u.get("boss", {}) or {}).get("id")
            boss = u.get("boss", {})
            if boss: boss["id"]
            try: u["boss"]["id"]
            except TypeError: pass
        """);

    [Fact]
    public void A_failure_that_an_earlier_branch_took_is_not_held_against_later_reads() => Marked.Holds(Users, """
        def f():
            r = requests.get(BASE + "/search?q=a")
            if r.status_code == 200: return
            if r.status_code == 400: print(r.json()["a"]) # expect: no-such-field
            else: print(r.json()["b"])
            print(r.json()["c"]) # expect: no-such-field
        """);

    [Theory]
    [InlineData("slices.SortFunc(us, func(a, b U) int { return a.Gone - b.Gone })", "no-such-field")]
    [InlineData("print(slices.Clone(us)[0].Gone)", "no-such-field")]
    [InlineData("out := make([]U, 1); copy(out, us); print(out[0].Gone)", "no-such-field")]
    [InlineData("g := map[int][]U{}; for _, u := range us { g[u.ID] = append(g[u.ID], u) }; for _, l := range g { print(l[0].Gone) }", "no-such-field")]
    [InlineData("c := make(chan U); go func() { c <- us[0] }(); for u := range c { print(u.Gone) }", "no-such-field")]
    [InlineData("c := make(chan []U, 1); c <- us; select { case l := <-c: print(l[0].Gone) }", "no-such-field")]
    [InlineData("var once sync.Once; var l []U; once.Do(func() { l, _ = get[[]U]() }); print(l[0].Gone)", "no-such-field")]
    [InlineData("""l, _ := get[[]map[string]any](); print(l[0]["id"].(int))""", "type-conflict")]
    [InlineData("""l, _ := get[[]map[string]any](); print(l[0]["id"].(float64))""", "")]
    [InlineData("print(us[0].Boss.ID)", "unguarded-field")]
    [InlineData("u := us[0]; if u.Boss == nil { u.Boss = &B{} }; print(u.Boss.ID)", "")]
    [InlineData("for _, u := range slices.DeleteFunc(us, func(u U) bool { return u.Boss == nil }) { print(u.Boss.ID) }", "")]
    public void Go_is_followed(string code, string rule)
    {
        var consumer = Followed.Source("a.go", $$"""
            package p; import ("encoding/json"; "net/http"; "slices"; "sync")
            func f() { us, _ := get[[]U](); {{code}} }
            type B struct { ID int }; type U struct { ID, Gone int; Boss *B }
            func get[T any]() (T, error) { var out T; r, _ := http.Get("/users"); return out, json.NewDecoder(r.Body).Decode(&out) }
            """);
        var findings = ConsumerReport.FindingsOf(ConsumerCheck.Run(new HeldContract(Users, Basis.Stated), [consumer]));
        Marked.Agree(rule == "" ? [] : [$"a.go:2 {rule}"], findings.Where(finding => finding.Location is { File: "a.go", Line: 2 } && finding.Rule != ConsumerRules.UnhandledError));
    }
}
