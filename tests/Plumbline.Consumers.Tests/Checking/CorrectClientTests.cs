using Plumbline.Contracts;

namespace Plumbline.Consumers.Tests;

/// <summary>Code that works though it looks wrong, each beside the mistake that it resembles.</summary>
public class CorrectClientTests
{
    private static readonly Contract Desk = Marked.Contract("""
        paths:
          /user:
            get: {responses: {'200': {content: {application/json: {schema: {$ref: '#/components/schemas/User'}}}}}}
          /users:
            get: {responses: {'200': {content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/User'}}}}}}}
          /ticket:
            get: {responses: {'200': {content: {application/json: {schema: {$ref: '#/components/schemas/Ticket'}}}}}}
          /tickets:
            get: {responses: {'200': {content: {application/json: {schema: {type: object, required: [data], properties: {data: {type: array, items: {$ref: '#/components/schemas/Ticket'}}}}}}}}}
          /search:
            get: {parameters: [{name: space, in: query, required: true}]}
        components:
          schemas:
            User: {type: object, required: [id, email], properties: {id: {type: string}, email: {type: string}}}
            Ticket: {type: object, required: [id, subject, status, cost], properties: {id: {type: integer}, subject: {type: string}, status: {type: string}, cost: {type: string}}}
        """);

    [Theory]
    [InlineData("a.ts", """
        const get = async path => (await fetch(path)).json();
        const BETA = false; let READY = false;
        interface Ticket { id: number; subject: string }
        function isTicket(x): x is Ticket { return (x as Ticket).subject !== undefined; }
        const a = x => 'subject' in x ? x.status : x.email;
        const b = x => typeof x.subject === 'string' ? x.status : x.email;
        const c = x => Object.hasOwn(x, 'subject') ? x.status : x.email;
        const d = x => x.hasOwnProperty('subject') ? x.status : x.email;
        const e = x => isTicket(x) ? x.status : x.email;
        const f = x => x.id ? x.status : ''; // expect: no-such-field
        function all(x) { return [a(x), b(x), c(x), d(x), e(x), f(x)]; }
        async function g() { all(await get('/user')); all(await get('/ticket')); return (await get('/ticket')).cost * 2 + ((await get('/ticket')).cost > 5); }
        async function h() { return (await get('/ticket')).subject * 2; } // expect: type-conflict
        async function i() { if (BETA) await get('/ticket/beta'); }
        async function j() { if (READY) await get('/ticket/gone'); } // expect: no-such-path
        function k() { READY = true; }
        const useBeta = false;
        async function l() { if (useBeta) await get('/ticket/beta'); }
        """)]
    [InlineData("b.js", """
        const plain = window.fetch;
        window.fetch = (url, settings) => plain(`${url}?space=a`, settings);
        async function a() { await fetch('/search'); await fetch('/user'); }
        async function b() { await fetch('/user/gone'); } // expect: no-such-path
        """)]
    [InlineData("B.cs", """
        class U(string email, string gone) {
            public string Domain { get; } = email.Split('@')[1];
            public DateTime Loaded { get; init; } = DateTime.UtcNow;
            public string Gone { get; } = gone;
            public List<string> Notes { get; set; } = new();
        }
        class B(HttpClient http) {
            static readonly bool UseBeta = false;
            async Task A() { var u = await http.GetFromJsonAsync<U>("/user"); Use(u.Domain, u.Loaded); if (UseBeta) await http.GetAsync("/user/beta");
                Use(u.Gone); // expect: no-such-field
                Use(u.Notes); } // expect: no-such-field
        }
        """)]
    [InlineData("a.py", """
        import requests
        from pydantic import BaseModel
        LEGACY = False
        def get(path): return requests.get(path).json()
        def name(x):
            try: return x["subject"]
            except KeyError: return x["email"]
        def state(x): return x["status"] if x.get("subject") else x["email"]
        def pages(path):
            page = get(path)
            if isinstance(page, list): yield from page
            else: yield from page["data"]
        def a(): return name(get("/user")), name(get("/ticket")), state(get("/user")), state(get("/ticket"))
        def b(): return [u["email"] for u in pages("/users")], [t["subject"] for t in pages("/tickets")]
        def c(): return LEGACY and get("/ticket/old")
        class Ticket(BaseModel):
            cost: float
            status: int  # expect: type-conflict
            pinned: bool = False
        def d(): t = Ticket(**get("/ticket")); return t.cost * 2, t.pinned
        def e(): return get("/search")  # expect: required-not-sent
        """)]
    [InlineData("b.py", """
        import httpx
        class Space(httpx.Auth):
            def auth_flow(self, request):
                request.url = request.url.copy_add_param("space", "a")
                yield request
        def a(): return httpx.Client(auth=Space()).get("/search")
        def b(): return httpx.get("/search")  # expect: required-not-sent
        """)]
    [InlineData("A.cs", """
        class Space : DelegatingHandler { void Add(HttpRequestMessage r) { r.RequestUri = new Uri(r.RequestUri + "?space=a"); } }
        class T { public decimal Cost { get; set; } public bool Picked { get; set; } public int Gone { get; set; } }
        class A(HttpClient http) {
            const bool Beta = false;
            void Toggle(T t) => t.Picked = !t.Picked;
            async Task B() { await http.GetAsync("http://localhost/search"); if (Beta) await http.GetAsync("/ticket/beta"); }
            async Task C() { await new HttpClient().GetAsync("http://localhost/search"); } // expect: required-not-sent
            async Task D() { var t = await http.GetFromJsonAsync<T>("/ticket"); Use(t.Cost, t.Picked);
                Use(t.Gone); } // expect: no-such-field
            async Task E() { Use(JsonNode.Parse(await http.GetStringAsync("/user"), new JsonNodeOptions { PropertyNameCaseInsensitive = true })["Email"]); }
            async Task F() { Use(JsonNode.Parse(await http.GetStringAsync("/user"))["Email"]); } // expect: no-such-field
        }
        """)]
    [InlineData("a.go", """
        package a
        import ("encoding/json"; "io"; "net/http")
        type space struct{ next http.RoundTripper }
        func (s space) RoundTrip(r *http.Request) (*http.Response, error) { r.URL.RawQuery = "space=a"; return s.next.RoundTrip(r) }
        func a() { c := &http.Client{Transport: space{}}; c.Get("/search") }
        func b() { http.Get("/search") } // expect: required-not-sent
        func get(path string, out any) error { r, _ := http.Get(path); b, _ := io.ReadAll(r.Body)
            var all struct{ Data json.RawMessage }
            if json.Unmarshal(b, &all) == nil && all.Data != nil { return json.Unmarshal(all.Data, out) }
            return json.Unmarshal(b, out) }
        type Item struct{ Subject, Email string }
        func title(i Item) string { if i.Subject != "" { return i.Subject }; return i.Email }
        func c() { var us, ts []Item; get("/users", &us); get("/tickets", &ts) }
        func plain(path string) (i Item) { r, _ := http.Get(path); json.NewDecoder(r.Body).Decode(&i); return }
        func d() { title(plain("/user")); title(plain("/ticket")) }
        const useBeta = false
        type Reply struct{ Email string; Raw http.Header }
        func f() { r, _ := http.Get("/user"); u := &Reply{Raw: r.Header}; json.NewDecoder(r.Body).Decode(u); print(u.Raw); if useBeta { http.Get("/user/beta") } }
        func e() { var us []Item; r, _ := http.Get("/tickets"); json.NewDecoder(r.Body).Decode(&us) } // expect: type-conflict
        """)]
    public void Only_the_mistakes_are_errors(string file, string source)
    {
        var findings = ConsumerReport.FindingsOf(ConsumerCheck.Run(Desk, [Followed.Source(file, source)], TestContext.Current.CancellationToken));

        Marked.Agree(Marked.In(file, source), findings.Where(finding => finding.Severity == Severity.Error));
    }

    [Fact]
    public void Consumers_do_not_disagree_about_a_field_that_the_reply_lacks()
    {
        const string Start = "u = requests.get(f'{BASE}/user').json()\n";
        Consumer[] consumers = [Marked.Python(Start + "u['nick_name']", "a.py"), Marked.Python(Start + "u['nickName']", "b.py")];

        var findings = ConsumerReport.FindingsOf(ConsumerCheck.Run(Desk, consumers, TestContext.Current.CancellationToken));

        Assert.Equal("a.py:3 no-such-field\nb.py:3 no-such-field", Marked.Lines(findings.Where(finding => finding.Rule is "consumers-disagree" or "no-such-field")));
    }
}
