namespace Plumbline.Consumers.Tests;

public class GoClientTests
{
    private const string Head = """
        package p
        import ("bytes"; "encoding/json"; "errors"; "fmt"; "io"; "io/ioutil"; "mime/multipart"; "net/http"; "net/url"; "os"; "path"; "strconv"; "strings"; "github.com/google/go-querystring/query")

        """;

    private const string Reply = Head + """
        func get(out any) error { resp, err := http.Get("/u"); if err != nil { return err }; return json.NewDecoder(resp.Body).Decode(out) }

        """;

    [Theory]
    [InlineData("""func f(id int) { http.Get(os.Getenv("B") + "/u/" + strconv.Itoa(id)); http.Head("/h") }""", "GET {}/u/{} | HEAD /h")]
    [InlineData("""const b, v = "http://h", "/v1"; func f(s string) { http.Get(fmt.Sprintf("%s%s/u/%s?n=%d", b, v, url.PathEscape(s), 1)) }""", "GET http://h/v1/u/{} ?n")]
    [InlineData("""func f(b string, n int) { u, _ := url.Parse(b + "/u?a=1"); q := u.Query(); if n > 0 { q.Add("n", "1") }; u.RawQuery = q.Encode(); http.Get(u.String()) }""", "GET {}/u ?a,n?")]
    [InlineData("""func f() { u := url.URL{Scheme: "https", Host: "h", Path: path.Join("v1", "u"), RawQuery: url.Values{"a": {"1"}}.Encode()}; http.Get(u.String()) }""", "GET https://h/v1/u ?a")]
    [InlineData("""func f(b *url.URL, s string) { http.Get(b.JoinPath("u", s).String()); v, _ := url.JoinPath(s, "v"); http.Get(v) }""", "GET {}/u/{} | GET {}/v")]
    [InlineData("""func f() { b, _ := url.Parse("http://h/v1/"); http.Get(b.ResolveReference(&url.URL{Path: "u"}).String()); v, _ := b.Parse("./v?a=1"); http.Get(v.String()) }""", "GET http://h/v1/u | GET http://h/v1/v ?a")]
    [InlineData("""func g(b *url.URL, p string) { u := *b; u.Path = path.Join(u.Path, p); http.Get(u.String()) }; func f() { b, _ := url.Parse("http://h"); g(b, "a"); g(b, "b") }""", "GET http://h/a | GET http://h/b")]
    [InlineData("""func f(c *http.Client) { r, _ := http.NewRequestWithContext(ctx, http.MethodPut, "/u", nil); q := r.URL.Query(); q.Set("a", "1"); r.URL.RawQuery = q.Encode(); c.Do(r) }""", "PUT /u ?a")]
    [InlineData("""type D interface { Do(*http.Request) (*http.Response, error) }; type C struct { d D }; func (c *C) Do() { r, _ := http.NewRequest("", "/u", http.NoBody); c.d.Do(r.WithContext(ctx)) }""", "GET /u")]
    [InlineData("""func f(edit func(*http.Request)) { r, _ := http.NewRequest("GET", "/u", nil); edit(r); (&http.Client{}).Do(r) }""", "GET /u ?...")]
    [InlineData("""func g(p string, m map[string]string) { q := url.Values{}; for k, v := range m { q.Set(k, v) }; http.Get(p + "?" + q.Encode()) }; func f() { g("/a", nil); g("/b", map[string]string{"x": "1"}) }""", "GET /a | GET /b ?x?")]
    [InlineData("""type O struct { P int `url:"p,omitempty"`; Q string `url:"q"` }; func f(o *O) { v, _ := query.Values(o); http.Get("/u?" + v.Encode()) }""", "GET /u ?p?,q")]
    [InlineData("""func f(b string) { var s strings.Builder; s.WriteString(strings.TrimSuffix(b, "/")); fmt.Fprintf(&s, "/u/%d", 1); http.Get(s.String()) }""", "GET {}/u/1")]
    [InlineData("""type s struct { base string }; type U s; func (u *U) L() { http.Get(u.base + "/u") }""", "GET {}/u")]
    [InlineData("""func at(p string) (string, error) { if bad { return "", errors.New("x") }; return "/v1" + p, nil }; func f() { u, _ := at("/u"); http.Get(u) }""", "GET /v1/u")]
    [InlineData("""func f(m Cache, h http.Header) { m.Get("/u"); h.Get("/v"); http.NewRequest("GET", "/never-sent", nil) /* http.Get("/w") */ }""", "")]
    [InlineData("""type R struct { p string; q url.Values }; func g(r R) { http.Get(r.p + "?" + r.q.Encode()) }; func f() { g(R{p: "/u"}) }""", "GET /u")]
    [InlineData("""func f(options ...func(url.Values)) { q := url.Values{}; for _, o := range options { o(q) }; http.Get("/u?" + q.Encode()) }""", "GET /u ?...")]
    [InlineData("""func f(b *url.URL) { if !strings.HasSuffix(b.Path, "/") { return }; u, _ := b.Parse("u"); http.Get(u.String()) }""", "GET {}/u")]
    public void A_URL_is_followed(string code, string calls) => Assert.Equal(calls, Followed.Calls("a.go", Head + code));

    [Theory]
    [InlineData("""b, _ := json.Marshal(map[string]any{"a": 1}); http.Post("/u", "", bytes.NewBuffer(b))""", "a")]
    [InlineData("""var b bytes.Buffer; json.NewEncoder(&b).Encode(T{A: 1}); http.Post("/u", "", &b)""", "a,C?")]
    [InlineData("""b := new(bytes.Buffer); json.NewEncoder(b).Encode(&T{Base: Base{E: 1}, B: 1}); http.Post("/u", "", b)""", "a?,b,C?,e")]
    [InlineData("""http.Post("/u", "", strings.NewReader(fmt.Sprintf(`{"a": %q, "b": %d}`, s, 1)))""", "a,b")]
    [InlineData("""http.PostForm("/u", url.Values{"a": {s}})""", "a")]
    [InlineData("""var b bytes.Buffer; w := multipart.NewWriter(&b); w.WriteField("a", s); w.CreateFormFile("f", s); http.Post("/u", "", &b)""", "a,f")]
    [InlineData("""var b bytes.Buffer; page.Execute(&b, s); http.Post("/u", "", &b)""", "...")]
    public void A_body_is_followed(string code, string fields) => Assert.Equal($"POST /u +{fields}", Followed.Calls("a.go", Head + $$"""
        type Base struct { E int `json:"e,omitempty"` }
        type T struct { Base; A int `json:"a"`; B int `json:"b,omitempty"`; C int; d int }
        func f(s string) { {{code}} }
        """));

    [Theory]
    [InlineData("""func f() { var t struct { A int `json:"a"`; B, c int }; get(&t); use(t.A) }""", "B:, a")]
    [InlineData("""type T struct { A int }; func f() { l := make([]*T, 0); get(&l); for i := range l { use(l[i].A) } }""", "[].A")]
    [InlineData("""type B struct { A int }; type T struct { *B }; func (t T) Show() { use(t.A) }; func f() { var t *T; get(&t); t.Show() }""", "A")]
    [InlineData("""type P[T any] struct { Items []T }; func all[T any]() ([]T, error) { var p P[T]; if err := get(&p); err != nil { return nil, err }; return p.Items, nil }; type U struct { A int }; func f() { l, _ := all[U](); use(l[0].A) }""", "Items, Items[].A")]
    [InlineData("""func f() { m := map[string]any{}; get(&m); for _, i := range m["l"].([]any) { use(i.(map[string]any)["a"]) }; if _, ok := m["b"]; ok {}; c, _ := m["c"].(string) }""", "b?, c?, l, l[].a")]
    [InlineData("""type T struct { A int }; func (t *T) UnmarshalJSON(b []byte) error { return nil }; func f() { var r struct { T T }; get(&r); use(r.T.A) }""", "T")]
    [InlineData("""func f() { var e struct { Data json.RawMessage }; get(&e); var t struct { A int }; json.Unmarshal(e.Data, &t); use(t.A) }""", "Data, Data.A")]
    [InlineData("""type T struct { A int }; func f() { var all []T; for more { var p struct { L []T }; get(&p); all = append(all, p.L...) }; for _, t := range all { use(t.A) } }""", "L, L[].A")]
    [InlineData("""func f() { var r struct { Meta struct { Next *int }; From *http.Response }; get(&r); if r.Meta.Next != nil { use(*r.Meta.Next) } }""", "Meta?, Meta.Next?")]
    [InlineData("""func f() { var v any; get(&v); switch t := v.(type) { case map[string]any: use(t["a"]); case string: use(t) } }""", "a?")]
    [InlineData("""type T struct { A int }; type L []T; func (l L) First() int { return l[0].A }; func f() { var r struct { L L }; get(&r); r.L.First() }""", "L, L[].A")]
    public void A_reply_is_followed(string code, string reads) => Assert.Equal($"GET /u -> {reads}", Followed.Calls("a.go", Reply + code));

    [Theory]
    [InlineData("if err != nil { return err }", false, null)]
    [InlineData("if r.StatusCode != http.StatusOK { return errors.New(r.Status) }", true, true)]
    [InlineData("if r.StatusCode/100 != 2 { panic(r) }", true, true)]
    [InlineData("switch r.StatusCode { case 200, 201: default: return ErrBad }", true, true)]
    [InlineData("if err := check(r); err != nil { return err }", true, true)]
    public void Errors_are_handled_by_looking_at_the_status(string guard, bool isHandled, bool? succeeded)
    {
        var call = Followed.Source("a.go", Head + $$"""
            type E struct {}
            func check(r *http.Response) error { if r.StatusCode < 300 { return nil }; e := &E{}; return e }
            func f() error { r, err := http.Get("/u"); {{guard}}; b, _ := ioutil.ReadAll(r.Body); var t struct { A int }; return json.Unmarshal(b, &t) }
            """).Calls.Single();

        Assert.Equal((isHandled, succeeded), (call.HandlesErrors, call.Reads.Single().Outcome.Succeeded));
    }

    [Fact]
    public void A_pointer_that_is_left_out_is_not_sent_as_its_type()
    {
        var call = Followed.Source("a.go", Head + """func f() { b, _ := json.Marshal(struct { A *int; B int }{}); http.Post("/u", "", bytes.NewReader(b)) }""").Calls.Single();

        Assert.Equal([Schema.Kinds.All, Schema.Kinds.Integer], call.Body.Fields.Select(field => field.Value.Kinds));
    }

    [Fact]
    public void A_client_is_followed_from_another_package() => Assert.Equal("GET {}/u -> a", Followed.Calls("api/a.go", Head + """
        type T struct { A int `json:"a"` }
        type API interface { Load() (*T, error) }
        type client struct { *http.Client; base string }
        func (c *client) Load() (t *T, err error) { r, err := c.Get(c.base + "/u"); err = json.NewDecoder(r.Body).Decode(&t); return }
        === cmd/main.go
        package main
        import "example.com/app/api"
        func show(a api.API) { t, _ := a.Load(); println(t.A) }
        """));
}
