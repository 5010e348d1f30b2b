using Plumbline.Contracts;

namespace Plumbline.Consumers.Tests;

public class JavaFindingTests
{
    private const string Wrappers = """
        HttpClient http; ObjectMapper mapper = new ObjectMapper();
        HttpRequest.Builder to(String path) { return HttpRequest.newBuilder(URI.create("https://shop.example.com/api" + path)); }
        String send(HttpRequest.Builder b) { var r = http.send(b.build(), BodyHandlers.ofString()); if (r.statusCode() != 200) throw new E(); return r.body(); }
        String get(String path) { return send(to(path)); }
        JsonNode product() { return mapper.readTree(get("/products/1")); }
        void review(Object body) { send(to("/reviews").POST(BodyPublishers.ofString(mapper.writeValueAsString(body)))); }
        String text(JsonNode node, String name) { return node.get(name).asText(); }
        """;

    private static readonly Contract Shop = Contract.Load(Input.From(Repository.PathOf("samples/consumers/v2.yaml")));

    [Theory]
    [InlineData("""enum P { A("/orders"), B("/gone"); final String path; P(String p) { path = p; } } void f() { get(P.A.path); get(P.B.path); }""", "no-such-path")]
    [InlineData("""enum V { GET, PUT } void go(V v, String p) { var b = to(p); switch (v) { case GET -> b.GET(); default -> b.DELETE(); } send(b); } void f() { go(V.GET, "/orders"); }""", "")]
    [InlineData("""enum V { GET, PUT } void f() { send(to("/orders").method(V.PUT.name(), noBody())); }""", "no-such-method")]
    [InlineData("""enum T { A("a"); final String wire; T(String w) { wire = w; } } void f(T t) { review(Map.of("productId", 1, "rating", 1, "text", t)); }""", "")]
    [InlineData("""void f(Map<String, String> m) { var b = new StringBuilder("/search?"); m.forEach((k, v) -> b.append(k + "=" + v)); get(b.toString()); }""", "")]
    [InlineData("""void f(Map<String, Object> m) { var b = new HashMap<String, Object>(); m.forEach(b::put); review(b); }""", "")]
    [InlineData("""void f(String q) { var l = new ArrayList<String>(); if (q != null) l.add("q=" + q); get("/search?" + String.join("&", l)); }""", "required-not-sent")]
    [InlineData("""void f() { var l = new ArrayList<String>(); Collections.addAll(l, more()); get("/search?" + String.join("&", l)); }""", "")]
    [InlineData("""static class R { int productId, stars; String text; int getRating() { return stars; } } void f() { review(new R()); }""", "")]
    [InlineData("""static class P { String heading; @JsonCreator P(@JsonProperty("title") String t) { heading = t; } } void f() { use(mapper.readValue(get("/products/1"), P.class).heading); }""", "")]
    [InlineData("""static class P { String note; } void f() { var p = mapper.readValue(get("/products/1"), P.class); p.note = "a"; use(p.note); }""", "")]
    [InlineData("""record P(int sku) {} P[] all() { return x ? null : mapper.readValue(get("/orders"), P[].class); } void f() { Arrays.stream(all()).map(P::sku); }""", "no-such-field")]
    [InlineData("""void f() { product().path("maker").path("name").asText(); }""", "no-such-field")]
    [InlineData("""void f() { var n = product().path("maker"); if (!n.isMissingNode()) n.asText(); }""", "no-such-optional-field")]
    [InlineData("""void f() { text(product(), "maker"); }""", "no-such-field")]
    [InlineData("""void f() { product().get("title").asInt(); }""", "type-conflict")]
    [InlineData("""void f() { product().get("unitPrice").asInt(); product().get("id").asText(); Objects.requireNonNull(product().get("description")).asText(); }""", "")]
    [InlineData("""void f() { CompletableFuture.completedFuture(get("/products/1")).thenApply(JSONObject::new).join().getString("maker"); }""", "no-such-field")]
    [InlineData("""void f() { try { http.send(to("/products/1").build(), i -> BodySubscribers.mapping(up, s -> mapper.readTree(s))).body().get("maker"); } catch (E e) {} }""", "no-such-field")]
    public void Only_the_mistake_is_found_and_on_its_line(string members, string rule)
    {
        var check = ConsumerCheck.Run(Shop, [Followed.Source("A.java", $"class A {{ {members}\n{Wrappers} }}")]);

        Assert.Empty(check.Consumers[0].SkippedFiles);
        Assert.Equal(rule == "" ? "" : $"A.java:1 {rule}", Marked.Lines(ConsumerReport.FindingsOf(check).Where(finding => finding.Severity != Severity.Info)));
    }
}
