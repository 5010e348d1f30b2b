namespace Plumbline.Consumers.Tests;

public class JavaClientTests
{
    private const string Wrappers = """
        HttpClient http; ObjectMapper mapper = new ObjectMapper(); Gson gson = new Gson(); String base;
        HttpRequest.Builder request(String path) { return HttpRequest.newBuilder().uri(URI.create(base + path)).header("a", "b"); }
        String send(HttpRequest.Builder request) { return http.send(request.build(), HttpResponse.BodyHandlers.ofString()).body(); }
        String get(String path) { var request = request(path); return send(request.GET()); }
        void post(String json) { send(request("/u").POST(BodyPublishers.ofString(json))); }
        """;

    private static readonly string[] OfWrappersAlone = ["GET {}", "POST {}/u +..."];

    [Theory]
    [InlineData("""void f(int id) { get(String.format(Locale.ROOT, "/u/%d/x?a=%s", id, URLEncoder.encode("a b", UTF_8))); }""", "GET {}/u/{}/x ?a")]
    [InlineData("""void f(String id) { get("/u/{id}".replace("{id}", id)); get("/v/%s".formatted(id)); }""", "GET {}/u/{} | GET {}/v/{}")]
    [InlineData("""void f(Integer n) { var b = new StringBuilder("/u?a=1"); if (n != null) b.append("&n=").append(n); get(b.toString()); }""", "GET {}/u ?a,n?")]
    [InlineData("""void f(String q) { get("/u?" + Map.of("a", 1, "q", q).entrySet().stream().map(e -> e.getKey() + "=" + e.getValue()).collect(Collectors.joining("&"))); }""", "GET {}/u ?a,q")]
    [InlineData("""void f(URI root) { http.send(HttpRequest.newBuilder(root.resolve("u/1")).DELETE().build(), handler); }""", "DELETE {}/u/1")]
    [InlineData("""void f() { send(HttpRequest.newBuilder(new URI(System.getenv("A") + "/u")).method("PATCH", noBody())); }""", "PATCH {}/u")]
    [InlineData("""void f(String m) { var b = request("/u"); switch (m) { case "a" -> b.DELETE(); default -> b.GET(); } send(b); }""", "DELETE {}/u | GET {}/u")]
    [InlineData("""void f(String n) { post("{\"a\":\"" + n + "\",\"b\":" + 1 + "}"); }""", "POST {}/u +a,b")]
    [InlineData("void f(int n) { post(\"\"\"\n  {\"a\": %d,\n   \"b\": \"%s\"}\n  \"\"\".formatted(n, n)); }", "POST {}/u +a,b")]
    [InlineData("""void f(int n) { var m = new HashMap<String, Object>() {{ put("a", 1); }}; if (n > 0) m.put("n", n); post(mapper.writeValueAsString(m)); }""", "POST {}/u +a,n?")]
    [InlineData("""void f() { ObjectNode o = mapper.createObjectNode().put("a", 1); o.putArray("b").add(2); post(o.toString()); }""", "POST {}/u +a,b")]
    [InlineData("""void f() { var o = new JsonObject(); o.addProperty("a", 1); post(gson.toJson(o)); }""", "POST {}/u +a")]
    [InlineData("""record N(@JsonProperty("a_b") int a, int c) {} void f() { post(mapper.writeValueAsString(new N(1, 2))); }""", "POST {}/u +a_b,c")]
    [InlineData("""void f(Map<String, Object> more) { var m = new HashMap<>(more); m.put("a", 1); post(new JSONObject(m).toString()); }""", "POST {}/u +a,...")]
    [InlineData("""void f(boolean first) { get("/u" + (first ? "?" : "&") + "a=1"); }""", "GET {}/u ?a")]
    public void What_is_sent_is_found(string members, string calls) => Assert.Equal(calls, Calls(members));

    [Theory]
    [InlineData("""void f() { var n = mapper.readTree(get("/u")); n.get("a").get(0).get("b").asText(); n.path("c").asText("x"); n.at("/d/0/e").asInt(); }""", "a, a[].b, c?, d, d[].e")]
    [InlineData("""void f() { var n = mapper.readTree(get("/u")); if (n.has("a")) n.get("a").asText(); for (JsonNode i : n.get("b")) i.required("c"); }""", "a?, b, b[].c")]
    [InlineData("""void f() { var n = mapper.readTree(get("/u")); for (int i = 0; i < n.size(); i++) n.get(i).get("a"); n.forEach(x -> x.get("b")); }""", "[].a, [].b")]
    [InlineData("""void f() { StreamSupport.stream(mapper.readTree(get("/u")).spliterator(), false).filter(x -> x.has("a")).map(x -> x.get("a")).map(JsonNode::asText); }""", "[].a?")]
    [InlineData("""void f() { Optional.ofNullable(mapper.readTree(get("/u")).get("a")).map(JsonNode::asText).orElse(""); }""", "a?")]
    [InlineData("""record U(int a, int b) {} void f() { mapper.readValue(get("/u"), new TypeReference<List<U>>() {}).stream().map(U::a).toList(); }""", "[].a, [].b:")]
    [InlineData("""static class U { int aB; int getAB() { return aB; } } void f() { for (U u : gson.fromJson(get("/u"), U[].class)) u.getAB(); }""", "[].aB")]
    [InlineData("""record U(int aB) {} <T> T read(String p, Class<T> t) { return new ObjectMapper().setPropertyNamingStrategy(SNAKE_CASE).readValue(get(p), t); } void f() { read("/u", U.class).aB(); }""", "a_b")]
    [InlineData("""@JsonNaming(SnakeCaseStrategy.class) record U(int aB) {} void f() { mapper.readValue(get("/u"), mapper.getTypeFactory().constructCollectionType(List.class, U.class)); }""", "[].a_b:")]
    [InlineData("""void f() { Map<String, Object> m = mapper.readValue(get("/u"), Map.class); ((Map<String, Object>) m.get("a")).get("b"); m.getOrDefault("c", 1); }""", "a, a.b, c?")]
    [InlineData("""void f() { for (var e : JsonParser.parseString(get("/u")).getAsJsonObject().getAsJsonArray("a")) e.getAsJsonObject().get("b").getAsString(); }""", "a, a[].b")]
    [InlineData("""void f() { var o = new JSONObject(get("/u")); o.getJSONArray("a").getJSONObject(0).getInt("b"); o.optString("c"); }""", "a, a[].b, c?")]
    [InlineData("""JsonNode parse(String s) { return mapper.readTree(s); } void f() { http.sendAsync(request("/u").build(), ofString()).thenApply(HttpResponse::body).thenApply(this::parse).join().get("a"); }""", "a")]
    [InlineData("""void f() { var r = http.send(request("/u").build(), ofString()); var n = mapper.readTree(r.body()); if (r.statusCode() / 100 != 2) throw new E(n.get("e")); n.get("a"); }""", "a, e!")]
    [InlineData("""void f() { var r = http.send(request("/u").build(), ofString()); if (r.statusCode() == HttpURLConnection.HTTP_NOT_FOUND) mapper.readTree(r.body()).get("e"); }""", "e!")]
    public void What_is_read_is_found(string members, string reads) => Assert.Equal($"GET {{}}/u -> {reads}", Calls(members));

    [Fact]
    public void Look_alikes_are_not_calls() =>
        Assert.Equal("", Calls("""void f(Mailer m, Map<String, String> d) { /* get("/a") */ m.send("get(\"/b\")", d.get("c")); mapper.readTree(file).get("x"); }"""));

    private static string Calls(string members) => string.Join(" | ", Followed.Calls("A.java", $"class A {{ {Wrappers}\n{members} }}").Split(" | ").Except(OfWrappersAlone));
}
