using Plumbline.Contracts;

namespace Plumbline.Consumers.Tests;

/// <summary>Fields that a consumer puts on a reply itself, beside those that it wrongly expects there.</summary>
public class OwnFieldsTests
{
    private static readonly Contract Shop = Marked.Contract("""
        paths:
          /user:
            get: {responses: {'200': {description: A user, content: {application/json: {schema: {type: object, required: [id], properties: {id: {type: integer}}}}}}}}
            put: {requestBody: {content: {application/json: {schema: {type: object, required: [id, name], properties: {id: {}, name: {}}}}}}}
          /users:
            get: {responses: {'200': {description: All, content: {application/json: {schema: {type: array, items: {type: object, properties: {id: {type: integer}}}}}}}}}
          /team:
            get: {responses: {'200': {description: A team, content: {application/json: {schema: {type: object, required: [size], properties: {size: {type: integer}}}}}}}}
        """);

    [Theory]
    [InlineData("a.js", """
        const get = async path => (await fetch(path)).json();
        async function a(k) { const u = await get('/user'); u[k] = 1; return u.mine; }
        async function b() { const u = await get('/user'); Object.assign(u, await get('/team')); return u.size; }
        async function c() { const u = await get('/user'); _.merge(u, { mine: 1 }); return u.mine; }
        async function d(k) { const u = { ...await get('/user') }; u[k] = 1; return u.mine; }
        async function f(revive) { return JSON.parse(await (await fetch('/user')).text(), revive).mine; }
        async function e() { const u = await get('/user'); Object.assign(u, { mine: 1 }); return u.gone; } // expect: no-such-field
        """)]
    [InlineData("a.py", """
        import requests
        def get(path): return requests.get(path).json()
        def a(k): u = get("/user"); u[k] = 1; return u["mine"]
        def b(): u = get("/user"); u.update(get("/team")); return u["size"]
        def c(): u = {**get("/user"), "mine": 1}; return u["mine"], u["id"], u.get
        def d(): u = {**get("/user"), **get("/team")}; return u["id"], u["size"]
        def e(): u = {**get("/user"), "mine": 1}; return u["gone"]  # expect: no-such-field
        def g(k): u = {**get("/user")}; u.setdefault(k, 1); return u["mine"]
        def h(): u = {**get("/user")}; enrich(u); return u["mine"]
        def i(): u = {**get("/user")}; return "gone" in u and u["gone"]  # expect: no-such-optional-field
        def f(): u = {**get("/user")}; return u.get("gone")  # expect: no-such-optional-field
        """)]
    [InlineData("A.cs", """
        record U(int Id, int Mine); class V { public int Mine { get; set; } }
        class A(HttpClient http) {
            async Task B() { var u = await http.GetFromJsonAsync<JsonObject>("/user"); u["a"] = 1; u.Add("b", 2); Use(u["a"], u["b"]); }
            async Task C() { var u = await http.GetFromJsonAsync<U>("/user") with { Mine = 1 }; Use(u.Mine); }
            async Task D() { var all = await http.GetFromJsonAsync<List<V>>("/users"); foreach (var v in all) v.Mine = 1; Use(all[0].Mine); }
            async Task E() { var u = await http.GetFromJsonAsync<JsonObject>("/user"); u["a"] = 1; Use(u["gone"]); } // expect: no-such-field
        }
        """)]
    [InlineData("A.java", """
        import java.net.http.*; import com.fasterxml.jackson.databind.*;
        class A {
            HttpClient http; ObjectMapper json = new ObjectMapper();
            static class U { private int mine; }
            String get(String path) { return http.send(HttpRequest.newBuilder(java.net.URI.create(path)).build(), HttpResponse.BodyHandlers.ofString()).body(); }
            void b() { U u = json.readValue(get("/user"), U.class); u.setMine(1); use(u.getMine()); }
            void c() { var u = json.readTree(get("/user")); u.setAll(json.readTree(get("/team"))); use(u.get("size")); }
            void d() { var u = json.readTree(get("/user")); u.put("a", 1); use(u.get("a"));
                use(u.get("gone")); } // expect: no-such-field
        }
        """)]
    [InlineData("a.go", """
        package p; import ("bytes"; "encoding/json"; "maps"; "net/http")
        func get(path string, out any) { r, _ := http.Get(path); json.NewDecoder(r.Body).Decode(out) }
        func a() { var u map[string]any; get("/user", &u); u["a"] = 1; print(u["a"].(int)) }
        func b() { var u, t map[string]any; get("/user", &u); get("/team", &t); maps.Copy(u, t); print(u["size"].(float64)) }
        func c() { var both struct { ID, Size int }; get("/user", &both); get("/team", &both); print(both.ID, both.Size) }
        type P struct { ID int; Mine string }
        func d() { p := P{Mine: "x"}; get("/user", &p); print(p.Mine) }
        func g() { var u struct { Notes []string }; get("/user", &u); u.Notes = append(u.Notes, "x"); print(u.Notes[0]) }
        type U struct { ID, Gone int }; type Us []U
        func (us Us) First() int { return us[0].Gone } // expect: no-such-field
        func e() { var us []U; get("/users", &us); print(Us(us).First()) }
        type Change struct { ID int `json:"id"` }
        func put(c Change) { b, _ := json.Marshal(c); r, _ := http.NewRequest("PUT", "/user", bytes.NewReader(b)); http.DefaultClient.Do(r) } // expect: required-not-sent
        func f() { put(Change{ID: 1}) }
        """)]
    public void Only_what_must_come_from_the_reply_is_judged(string file, string source)
    {
        var findings = ConsumerReport.FindingsOf(ConsumerCheck.Run(new HeldContract(Shop, Basis.Stated), [Followed.Source(file, source)], TestContext.Current.CancellationToken));

        Marked.Agree(Marked.In(file, source), findings.Where(finding => finding.Severity != Severity.Info && finding.Rule != ConsumerRules.UnhandledError));
    }
}
