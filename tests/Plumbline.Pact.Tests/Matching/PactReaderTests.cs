namespace Plumbline.Pact.Tests;

public sealed class PactReaderTests
{
    [Theory]
    [InlineData("""{"pactSpecificationVersion":"1.0.0"}""", PactSpecification.V2)]
    [InlineData("""{"pact-specification":{"version":"2.0.0"}}""", PactSpecification.V2)]
    [InlineData("""{"pactSpecification":{"version":"3.0.0"}}""", PactSpecification.V3)]
    [InlineData("""{"pactSpecification":{"version":"4.0"}}""", PactSpecification.V4)]
    [InlineData("{}", PactSpecification.V3)]
    public void The_version_is_found_under_each_of_its_keys(string metadata, PactSpecification expected) => Assert.Equal(expected, Read("", metadata).Specification);

    [Fact]
    public void A_V1_interaction_is_read()
    {
        var interaction = (HttpInteraction)Read("""{"description":"d","provider_state":"s","request":{"method":"get","path":"/a","query":"a=1&b=x+y&a=2"},"response":{}}""").Interactions.Single();

        Assert.Equal(("s", "GET", "a=1&a=2&b=x%20y", 200), (interaction.States.Single().Name, interaction.Request.Method, interaction.Request.Query.ToQueryString(), interaction.Response.Status));
        Assert.Null(interaction.Response.Body);
    }

    [Fact]
    public void A_V4_interaction_keeps_its_key_states_comments_and_place()
    {
        var interaction = (MessageInteraction)Read("""
            {"type":"Asynchronous/Messages","description":"d","key":"k","pending":true,"comments":{"text":["c"]},
             "providerStates":[{"name":"s","params":{"id":1}},{"name":"t"}],"contents":{"content":"AP8=","encoded":"base64","contentType":"application/x-bin"}}
            """).Interactions.Single();

        Assert.Equal(("k", true, """{"text":["c"]}""", "p.json:2:1"), (interaction.Key, interaction.Pending, interaction.Comments.ToString(), interaction.Location.ToString()));
        Assert.Equal(["s {\"id\":1}", "t "], interaction.States.Select(state => $"{state.Name} {state.Parameters}"));
        Assert.Equal([0, 255], interaction.Message.Body.Bytes);
    }

    [Theory]
    [InlineData("""{"content":"{\"a\":1}","encoded":"json","contentType":"application/json"}""", """{"a":1}""")]
    [InlineData("""{"content":"word","encoded":"JSON","contentType":"application/json"}""", "\"word\"")]
    [InlineData("""{"content":"word","encoded":false,"contentType":"application/json"}""", "\"word\"")]
    [InlineData("""{"content":"word","encoded":false,"contentType":"text/plain"}""", "word")]
    [InlineData("""{"content":"é","contentType":"text/plain; charset=iso-8859-1"}""", "é")]
    [InlineData("""{"a":1}""", """{"a":1}""")]
    public void A_V4_body_is_read_by_its_encoding(string body, string text) =>
        Assert.Equal(text, ((HttpInteraction)Read($$"""{"type":"Synchronous/HTTP","description":"d","request":{},"response":{"body":{{body}} } }""").Interactions[0]).Response.Body.Text);

    [Theory]
    [InlineData(""" "type":"Synchronous/Messages" """, "it is a synchronous message")]
    [InlineData(""" "type":"Other" """, "its type \"Other\" is not known")]
    [InlineData(""" "pluginConfiguration":{"protobuf":{}} """, "it needs the plugin \"protobuf\"")]
    [InlineData(""" "transport":"grpc" """, "it needs the transport \"grpc\"")]
    [InlineData(""" "request":{"matchingRules":{"body":{"$":{"matchers":[{"match":"ignore-order"}]}}}} """, "its matcher \"ignore-order\", on line 2, is not known")]
    [InlineData(""" "request":{"matchingRules":{"body":{"$":{"matchers":[{"match":"eachKey","rules":[{"match":"odd"}]}]}}}} """, "its matcher \"odd\", on line 2, is not known")]
    [InlineData(""" "request":{"matchingRules":{"cookie":{"a":{"match":"type"}}}} """, "it has rules or generators for \"cookie\", which is not a known part")]
    public void What_cannot_be_checked_is_named_and_the_rest_is_read(string members, string reason)
    {
        var pact = Read($$"""{"description":"d",{{members}},"response":{} },{"description":"e","request":{},"response":{} }""");

        Assert.Equal(reason, Assert.IsType<UnsupportedInteraction>(pact.Interactions[0]).Reason);
        Assert.IsType<HttpInteraction>(pact.Interactions[1]);
    }

    [Theory]
    [InlineData(""" "request":{"query":[],"headers":[],"matchingRules":[],"generators":[]} """)]
    [InlineData(""" "request":{"matchingRules":{"body":[],"cookie":{}},"generators":{"cookie":{}}} """)]
    [InlineData(""" "request":{"generators":{"path":{"type":"Dice"}}} """)]
    [InlineData(""" "request":{},"providerStates":[{"name":null},null,{"name":"","params":[]}] """)]
    public void What_asks_for_nothing_is_read_as_absent(string members)
    {
        var interaction = Assert.IsType<HttpInteraction>(Read($$"""{"description":"d",{{members}},"response":{} }""").Interactions.Single());

        Assert.Equal((0, 0, 0, 0), (interaction.States.Count, interaction.Request.Query.Count, interaction.Request.Rules.Count, interaction.Request.Generators.Count));
    }

    [Fact]
    public void A_flawed_generator_that_only_a_mock_uses_does_not_stop_verifying()
    {
        var pact = Value.Parse("""
            {"consumer":{"name":"c"},"provider":{"name":"p"},
             "interactions":[{"description":"d","request":{"generators":{"path":{"type":"Uuid"}}},"response":{"generators":{"body":{"$":{"type":"Date","expression":"soon"}}}}}],
             "messages":[{"description":"m","generators":{"body":{"$":{"type":"RandomInt","min":5,"max":1}}}}]}
            """);

        var interactions = PactReader.Read(pact, isForVerifying: true).Interactions;

        Assert.Single(Assert.IsType<HttpInteraction>(interactions[0]).Request.Generators);
        Assert.IsType<MessageInteraction>(interactions[1]);
        Assert.Throws<PlumblineException>(() => PactReader.Read(pact));
    }

    [Theory]
    [InlineData("[]", "\"response\" must be an object, not []")]
    [InlineData("""{"status":"ok"}""", "\"status\" must be a whole number from 100 to 999, not \"ok\"")]
    [InlineData("""{"headers":["a"]}""", "\"headers\" must be an object")]
    [InlineData("""{"headers":{"a b":"c"}}""", "\"a b\" cannot be the name of a header")]
    [InlineData("""{"headers":{"a":{}}}""", "must be text, not {}")]
    [InlineData("""{"body":{"content":"%%","encoded":"base64"}}""", "encoded content must be base64")]
    [InlineData("""{"body":{"content":"a","encoded":"rot13"}}""", "\"encoded\" must be false")]
    [InlineData("""{"matchingRules":{"body":{"$.a[":{"matchers":[]}}}}""", "\"$.a[\" is not a Pact path")]
    [InlineData("""{"matchingRules":{"body":{"$..a":{"matchers":[]}}}}""", "\"$..a\" is not a Pact path")]
    [InlineData("""{"matchingRules":{"$[0]":{"match":"type"}}}""", "must start with $.body")]
    [InlineData("""{"matchingRules":{"body":{"$":{"combine":"XOR","matchers":[]}}}}""", "\"combine\" must be")]
    [InlineData("""{"matchingRules":{"$.body":{"value":1}}}""", "the matcher has no \"match\"")]
    [InlineData("""{"matchingRules":{"$.body":{"match":"regex"}}}""", "the regex matcher has no \"regex\"")]
    [InlineData("""{"matchingRules":{"$.body":{"regex":"a)(b"}}}""", "\"a)(b\" is not a regex")]
    [InlineData("""{"matchingRules":{"$.body":{"regex":"[a"}}}""", "'[' is never closed")]
    [InlineData("""{"matchingRules":{"$.body":{"min":3,"max":2}}}""", "min of 3 is above its max of 2")]
    [InlineData("""{"matchingRules":{"$.body":{"min":-1}}}""", "\"min\" must be a whole number from 0")]
    [InlineData("""{"matchingRules":{"$.body":{"match":"date","format":"yyyyTHH"}}}""", "the letter T stands for nothing")]
    [InlineData("""{"matchingRules":{"status":{"matchers":[{"match":"statusCode","status":"fine"}]}}}""", "a list of codes, or one of")]
    [InlineData("""{"generators":{"status":{"type":"RandomInt","min":2,"max":1}}}""", "min of 2 is above its max of 1")]
    [InlineData("""{"generators":{"body":{"$":{"type":"RandomString","size":2000000000}}}}""", "from 0 to 1000000")]
    [InlineData("""{"generators":{"body":{"$":{"type":"Uuid","format":"short"}}}}""", "must be one of simple")]
    [InlineData("""{"generators":{"body":{"$":{"type":"Date","expression":"next blue moon"}}}}""", "expected a unit such as day or hours, got \"blue\"")]
    [InlineData("""{"generators":{"body":{"$":{"type":"Date","expression":"+ 99999 years"}}}}""", "leads beyond the years")]
    public void A_malformed_part_is_refused_with_its_line_and_cause(string response, string cause)
    {
        var error = Assert.Throws<PlumblineException>(() => Read($"{{\"description\":\"d\",\"request\":{{}},\n\"response\":{response}}}"));

        Assert.Contains(cause, error.Cause);
        Assert.Equal(("p.json", 3), (error.Location.File, error.Location.Line));
    }

    [Theory]
    [InlineData("[]", "this is not a pact")]
    [InlineData("""{"openapi":"3.1.0"}""", "this is not a pact")]
    [InlineData("""{"interactions":{}}""", "\"interactions\" must be a list")]
    [InlineData("""{"interactions":[]}""", "the pact does not name its consumer")]
    [InlineData("""{"interactions":[{}]}""", "the interaction has no \"description\"")]
    [InlineData("""{"interactions":[{"description":"d"}]}""", "the interaction has no \"request\"")]
    [InlineData("""{"interactions":[],"metadata":{"pactSpecification":{"version":"5.0"}}}""", "specification \"5.0\" is not known")]
    public void What_is_no_pact_is_refused(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<PlumblineException>(() => PactReader.Read(Document.Parse(json, "p.json").Root)).Message);

    private static PactFile Read(string interactions, string metadata = """{"pactSpecification":{"version":"4.0"}}""") => PactReader.Read(Document.Parse($$"""
        {"consumer":{"name":"c"},"provider":{"name":"p"},"metadata":{{metadata}},"interactions":[
        {{interactions}}]}
        """, "p.json").Root);
}
