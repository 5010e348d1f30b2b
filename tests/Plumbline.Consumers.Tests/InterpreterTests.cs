namespace Plumbline.Consumers.Tests;

/// <summary>The interpreter by itself: <c>send(method, url, query, body)</c> stands for an HTTP library in every language.</summary>
public class InterpreterTests
{
    [Theory]
    [InlineData("const B = '/v1'; const P = `${B}/users`; function f(id) { send('get', P + '/' + id) }", "GET /v1/users/{}")]
    [InlineData("function f(q, n) { let u = '/s?q=' + q; if (n) u += '&n=' + n; send('GET', u) }", "GET /s ?q,n?")]
    [InlineData("function f(id) { send(id ? 'PUT' : 'POST', id ? `/u/${id}` : '/u') }", "POST /u | PUT /u/{}")]
    [InlineData("function f(a, more) { const b = { a }; if (a) b.c = 1; send('POST', '/u', null, b); send('PUT', '/u', null, { a, ...more }) }", "POST /u +a,c? | PUT /u +a,...")]
    [InlineData("const get = p => send('GET', p); async function f() { const { a, b: { c }, d = 1 } = parse(await get('/u')) }", "GET /u -> a, b, b.c, d?")]
    [InlineData("function f() { const d = parse(send('GET', '/u')); for (const i of d.items) use(i.x, i.y?.z, i.w ?? 0) }", "GET /u -> items, items[].w?, items[].x, items[].y?, items[].y.z?")]
    [InlineData("function f() { const r = send('GET', '/u'); const d = parse(r); if (status(r) >= 400) throw d.error; return d.a }", "GET /u -> a, error!")]
    [InlineData("function f() { const d = parse(send('GET', '/u')); d.mine = 1; return d.mine }", "GET /u")]
    [InlineData("class A { load() { this.u = parse(send('GET', '/u')) } show() { return this.u.name } }", "GET /u -> name")]
    [InlineData("interface U { id: number; n?: string } function f(): U { const u = parse(send('GET', '/u')) as U; use(u.id); return u }", "GET /u -> id, n:")]
    [InlineData("function f() { let c = null; while (true) { const q = {}; if (c) q.c = c; c = parse(send('GET', '/u', q)).next } }", "GET /u -> next? | GET /u ?c? -> next")]
    [InlineData("function f(x) { const d = x ? parse(send('GET', '/a')) : parse(send('GET', '/b')); return d.k }", "GET /a | GET /b")]
    [InlineData("function f() { later(() => send('GET', '/u')) } function g() { g(); f() }", "GET /u")]
    [InlineData("export const get = p => parse(send('GET', p))\n=== index.ts\nexport * from './a'\n=== b.ts\nimport { get } from './index'\nexport default () => get('/u').x", "GET /u -> x")]
    [InlineData("exports.get = p => parse(send('GET', p))\n=== b.js\nconst { get } = require('./a'); get('/u').x", "GET /u -> x")]
    [InlineData("export const call = (m, p) => ({ GET: send })[m](m, p)\n=== b.ts\nimport { call } from './a'\ncall('GET', '/u')", "GET /u")]
    [InlineData("const token = ''; function f() { if (!token) throw new Error(); send('GET', '/u') }", "GET /u")]
    [InlineData("class A { id = ''; load(d) { this.id = d.id; this.r = parse(send('GET', '/r')) } drop() { use(this.r); send('DELETE', '/u/' + this.id) } }", "DELETE /u/{} | GET /r")]
    public void Script_is_followed(string code, string calls) => Assert.Equal(calls, Calls("a.ts", code));

    [Theory]
    [InlineData("a.py", """
        class Api:
            def __init__(self, base):
                self.base = base
            def _get(self, path, **query):
                return parse(send("GET", f"{self.base}{path}", query))
        class Users(Api):
            def names(self):
                return [u["name"] for u in self._get("/users", page=1)["items"] if "nick" in u and u["nick"]]
        """, "GET {}/users ?page -> items, items[].name, items[].nick?")]
    [InlineData("A.cs", """
        class Api(string root) {
            const string Users = "/users";
            public User Get(int id) => parse<User>(send("GET", $"{root}{Users}/{id}"));
            public void Add() { send("POST", Users, null, new User("a", null)); }
        }
        === B.cs
        record User(string Name, string? Nick);
        class Page(Api api) { string Show() => api.Get(1).Name; }
        """, "GET {}/users/1 -> Name, Nick: | GET {}/users/{} -> Name:, Nick: | POST /users +Name,Nick")]
    [InlineData("a.go", """
        package a
        type U struct { Name string `json:"name"`; Age int `json:"age,omitempty"` }
        func (c *C) get(p string, out any) error { fill(out, parse(send("GET", c.base + p))); return nil }
        type C struct { base string }
        func (c *C) Name() string { var u []U; if err := c.get("/u", &u); err != nil { return "" }; return u[0].Name }
        func Add() { send("POST", "/u", nil, U{Name: "a"}) }
        """, "GET {}/u -> [].age:, [].name | POST /u +name")]
    [InlineData("a.go", """
        package main
        type U struct { Name string `json:"a"` }
        func main() { var u U; fill(&u, parse(send("GET", "/a"))) }
        === b.go
        package main
        type U struct { Name string `json:"b"` }
        func main() { var u U; fill(&u, parse(send("GET", "/b"))) }
        """, "GET /a -> a: | GET /b -> b:")]
    [InlineData("A.java", """
        class A {
            static class U { private String name; public String getName() { return name; } }
            private final String base;
            A(String base) { this.base = base; }
            String f() { U u = parse(send("GET", base + "/u"), U.class); return u.getName(); }
        }
        """, "GET {}/u -> name")]
    public void Each_language_is_followed(string name, string code, string calls) => Assert.Equal(calls, Calls(name, code));

    [Fact]
    public void A_piece_of_a_url_belongs_to_the_call_that_passes_it()
    {
        var consumer = Followed.Source("a.ts", "const get = p => send('GET', '/v1' + p)\nfunction f() {\n  get('/users')\n}", Toys);

        Assert.Equal([1, 3], consumer.Calls.Single(call => !call.IsSpokenFor).Url.Select(piece => piece.Site.Location.Line));
    }

    [Fact]
    public void A_costly_wrapper_is_entered_when_it_is_given_what_makes_it_send()
    {
        var busy = string.Concat(Enumerable.Repeat("work(m, p);", 200));

        Assert.Equal("GET /u", Calls("a.ts", $"function call(m, p) {{ {busy} ({{ GET: send }})[m](m, p) }} function idle(m, p) {{ call(m, p) }} function f() {{ call('GET', '/u') }}"));
    }

    private static Library[] Toys => [.. Enum.GetValues<Language>().Select(language => new Toy(language))];

    private static string Calls(string name, string code) => Followed.Calls(name, code, Toys);

    private sealed class Toy(Language language) : Library
    {
        public override Language Language => language;

        public override IReadOnlyList<string> Words => ["send"];

        public override Symbolic Call(Invocation call)
        {
            switch (call.FullName)
            {
                case "send":
                    return call.Interpreter.Send(new Request("toy", call.Here, call[0], call[1]) { Query = [call[2]], Body = call[3] });
                case "parse":
                    return call.Interpreter.Parse(call[0], null, call.TypeArguments is [var type] ? type : (call[1] as TypeValue)?.Meant);
                case "status":
                    return Interpreter.StatusOf((ReplyValue)call[0]);
                case "fill":
                    call.Interpreter.Fill(call[0], call[1]);
                    return ConstantValue.Null;
                default:
                    return null;
            }
        }
    }
}
