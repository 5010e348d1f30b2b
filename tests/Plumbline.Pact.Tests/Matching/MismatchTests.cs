namespace Plumbline.Pact.Tests;

public sealed class MismatchTests
{
    private static readonly PartReader Reader = new(PactSpecification.V3);

    [Fact]
    public void Each_mismatch_says_where_it_is_what_was_expected_and_which_line_of_the_pact_asks_for_it()
    {
        var expected = Reader.ReadResponse(Document.Parse("""
            {"status": 200,
             "headers": {"ETag": "1"},
             "body": {"a/b": [{"id": 1}],
                      "name": "x",
                      "tags": [1]},
             "matchingRules": {"body": {
               "$['a/b']": {"matchers": [{"match": "type", "max": 1}]},
               "$['a/b'][*].id": {"combine": "OR", "matchers": [{"match": "integer"}, {"match": "null"}]}}}}
            """, "p.json").Root);
        var actual = new PactResponse(404) { Body = PactBody.OfText("""{"a/b":[{"id":2},{"id":"3"}],"tags":[]}""", "application/json") };

        Assert.Equal(
            [
                "1 status: expected 200, got 404",
                "2 header ETag: expected \"1\", got nothing",
                "7 body /a~1b: expected at most 1 item, got [{\"id\":2},{\"id\":\"3\"}]",
                "8 body /a~1b/1/id: expected an integer or null, got \"3\"",
                "4 body /name: expected \"x\", got nothing",
                "5 body /tags: expected 1 item, got 0 items: []",
            ],
            PactMatching.Compare(expected, actual).Select(mismatch => $"{mismatch.Location.Line} {mismatch.Message}"));
    }

    [Theory]
    [InlineData("""{"query":{"a":["1"]}}""", """{"query":{"b":["2"]}}""", "query parameter a: expected \"1\", got nothing; query parameter b: expected nothing, got \"2\"")]
    [InlineData("""{"path":"/a"}""", """{"method":"PUT","path":"/b"}""", "method: expected \"GET\", got \"PUT\"; path: expected \"/a\", got \"/b\"")]
    [InlineData("""{"body":{}}""", """{"body":{"x":1}}""", "body /x: expected nothing, got 1")]
    [InlineData("""{"body":{}}""", "{}", "body: expected {}, got no body")]
    [InlineData("""{"body":{}}""", """{"headers":{"Content-Type":"text/html"},"body":"<p>"}""", "body: expected content of type application/json, got text/html: \"<p>\"")]
    [InlineData("""{"body":"<a><b k='1'/><b>t</b></a>"}""", """{"body":"<a><b k='2'/><b>u</b><c/></a>"}""",
        "body /a/b/0/@k: expected \"1\", got \"2\"; body /a/b/1/#text: expected \"t\", got \"u\"; body /a/c: expected nothing, got <c>")]
    public void A_request_s_mismatches_are_worded(string expected, string actual, string messages) => Assert.Equal(
        messages, string.Join("; ", PactMatching.Compare(Reader.ReadRequest(Value.Parse(expected)), Reader.ReadRequest(Value.Parse(actual))).Select(mismatch => mismatch.Message)));

    [Theory]
    [InlineData("application/json", "{}", "{", "expected JSON")]
    [InlineData("application/xml", "<a/>", "<a>", "expected XML")]
    [InlineData("application/xml", "<a/>", "<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>", "expected XML")]
    [InlineData("multipart/mixed; boundary=b", "--b\r\n\r\nx\r\n--b--\r\n", "--b\r\n\r\nx", "expected a multipart body")]
    public void A_broken_body_is_a_mismatch(string type, string example, string sent, string message) =>
        Assert.Contains(message, Assert.Single(Compare(PactBody.OfText(example, type), PactBody.OfText(sent, type))).Message);

    [Fact]
    public void Text_is_compared_whatever_its_encoding()
    {
        Assert.Empty(Compare(PactBody.OfText("é", "text/plain"), PactBody.OfBytes([0xE9], "text/plain; charset=iso-8859-1")));
        Assert.Empty(Compare(PactBody.OfJson(Value.Parse("[1]")), PactBody.OfBytes([0xEF, 0xBB, 0xBF, .. "[1]"u8], "application/json")));
        Assert.Empty(Compare(PactBody.OfJson(Value.Parse("[\"é\"]")), PactBody.OfText("[\"é\"]", "application/json; charset=utf-16")));
        Assert.NotEmpty(Compare(PactBody.OfBytes([0xFE], "image/png"), PactBody.OfBytes([0xFD], "image/png")));
    }

    [Fact]
    public void A_regex_that_backtracks_without_end_is_stopped_and_never_passes()
    {
        var mismatches = Compare(PactBody.OfText("aa", "text/plain"), PactBody.OfText(new string('a', 5000) + "!", "text/plain"), new RegexMatcher(@"(a*)*(a*)*\1\2b"));

        Assert.Contains("takes too long to decide", Assert.Single(mismatches).Message);
    }

    [Fact]
    public void A_large_body_gives_a_bounded_list_and_a_deep_one_is_walked()
    {
        var (large, deep) = ($"[{string.Join(',', Enumerable.Repeat("\"x\"", 50_000))}]", new string('[', 999) + new string(']', 999));

        Assert.Equal(1000, Compare(PactBody.OfText("[1]", null), PactBody.OfText(large, null), new TypeMatcher()).Count);
        Assert.Empty(Compare(PactBody.OfText(deep, null), PactBody.OfText(deep, null), new TypeMatcher(), new TypeMatcher(0)));
    }

    private static IReadOnlyList<PactMismatch> Compare(PactBody expected, PactBody actual, params Matcher[] matchers) => PactMatching.Compare(
        new PactResponse(200) { Body = expected, Rules = matchers.Length == 0 ? [] : [new(PactCategory.Body, "$", matchers)] }, new PactResponse(200) { Body = actual });
}
