namespace Plumbline.Testing.Tests.Flows;

public sealed class RequestTests : FlowBench
{
    private const string Inputs = """{properties: {text: {default: 'a "b" & <c>/=?'}, n: {type: integer, default: 5}, list: {default: [1, x]}, empty: {default: ''}, unset: {type: string}}}""";

    [Theory]
    [InlineData("""{payload: {a: $inputs.text, b: $inputs.n, c: '{$inputs.n}', d: 'n{$inputs.n}', e: [$inputs.list, $inputs.unset], f: $inputs.unset, g: $5, h: '{$gt: 1}'}}""",
        "application/json", """{"a":"a \"b\" & <c>/=?","b":5,"c":5,"d":"n5","e":[[1,"x"]],"g":"$5","h":"{$gt: 1}"}""")]
    [InlineData("""{payload: '{"a": "{$inputs.text}!", "b": {$inputs.n}, "c": {$inputs.text}, "d": "{$inputs.list}", "e": "{$inputs.n}"}'}""",
        "application/json", """{"a": "a \"b\" & <c>/=?!", "b": 5, "c": "a \"b\" & <c>/=?", "d": [1,"x"], "e": "5"}""")]
    [InlineData("{contentType: application/json, payload: $inputs.list}", "application/json", """[1,"x"]""")]
    [InlineData("{contentType: application/json, payload: $inputs.text}", "application/json", "\"a \\\"b\\\" & <c>/=?\"")]
    [InlineData("{contentType: application/json, payload: '{not json'}", "application/json", "{not json")]
    [InlineData("{contentType: application/x-www-form-urlencoded, payload: {a: $inputs.text, b: $inputs.list}}",
        "application/x-www-form-urlencoded", "a=a%20%22b%22%20%26%20%3Cc%3E%2F%3D%3F&b=1&b=x")]
    [InlineData("{contentType: application/x-www-form-urlencoded, payload: 'a={$inputs.text}&b=1'}", "application/x-www-form-urlencoded", "a=a%20%22b%22%20%26%20%3Cc%3E%2F%3D%3F&b=1")]
    [InlineData("{contentType: application/x-www-form-urlencoded, payload: 'a=1&b=2', replacements: [{target: /b, value: x y}]}", "application/x-www-form-urlencoded", "a=1&b=x%20y")]
    [InlineData("{payload: '<k n=\"{$inputs.n}\">{$inputs.text}<![CDATA[{$inputs.text}]]></k>'}",
        "application/xml", """<k n="5">a &quot;b&quot; &amp; &lt;c&gt;/=?<![CDATA[a "b" & <c>/=?]]></k>""")]
    [InlineData("{contentType: application/xml, payload: {id: 1, name: x}, replacements: [{target: /id, value: 2}, {target: /kiln/name, value: a&b}]}",
        "application/xml", "<kiln><id>2</id><name>a&amp;b</name></kiln>")]
    [InlineData("{payload: '<k xmlns=\"urn:k\" n=\"0\"><a>0</a><a>0</a></k>', replacements: [{target: /k/@n, value: $inputs.n}, {target: '//a[2]', value: <}]}",
        "application/xml", """<k xmlns="urn:k" n="5"><a>0</a><a>&lt;</a></k>""")]
    [InlineData("{contentType: text/xml, payload: {order: {id: $inputs.n}}}", "text/xml", "<order><id>5</id></order>")]
    [InlineData("{contentType: 'text/plain; charset=utf-8', payload: 'say {$inputs.text}'}", "text/plain; charset=utf-8", """say a "b" & <c>/=?""")]
    [InlineData("{payload: {a: [0], b: 1}, replacements: [{target: /a/0, value: $inputs.n}, {target: /a/-, value: 6}, {target: /c/d~1e, value: null}, {target: /b, value: $inputs.unset}]}",
        "application/json", """{"a":[5,6],"b":1,"c":{"d/e":null}}""")]
    [InlineData("""{payload: '{"a": 1.10}', replacements: [{target: /b, value: $inputs.list}]}""", "application/json", """{"a":1.10,"b":[1,"x"]}""")]
    public async Task A_payload_keeps_types_and_escapes_text(string body, string type, string expected)
    {
        var sent = await SendAsync($"operationId: create, requestBody: {body}");

        Assert.Equal((type, expected), (sent["Content-Type"], sent.Text));
    }

    [Fact]
    public async Task A_multipart_payload_gets_a_boundary()
    {
        var sent = await SendAsync("operationId: create, requestBody: {contentType: multipart/form-data, payload: {a: $inputs.n}}");

        Assert.Contains($"--{MediaType.Parse(sent["Content-Type"])["boundary"]}\r\nContent-Disposition: form-data; name=\"a\"\r\n\r\n5\r\n", sent.Text);
    }

    [Theory]
    [InlineData("operationId: read, parameters: [{name: id, in: path, value: $inputs.text}]", "/kilns/a%20%22b%22%20%26%20%3Cc%3E%2F%3D%3F")]
    [InlineData("operationId: $sourceDescriptions.api.read, parameters: [{name: id, value: 1}]", "/kilns/1")]
    [InlineData("operationPath: '{$sourceDescriptions.api.url}#/paths/~1kilns~1%7Bid%7D/get', parameters: [{name: id, in: path, value: 1}]", "/kilns/1")]
    [InlineData("operationId: list, parameters: [{name: tags, in: query, value: $inputs.list}, {name: other, in: query, value: $inputs.list}]", "/kilns?tags=1,x&other=1&other=x")]
    [InlineData("operationId: list, parameters: [{name: limit, in: query, value: $inputs.unset}, {name: a, in: query, value: null}]", "/kilns")]
    [InlineData("x-plumb-request: 'GET /a/{$inputs.text}?q={$inputs.n}', parameters: [{name: r, in: query, value: a&b}]", "/a/a%20%22b%22%20%26%20%3Cc%3E%2F%3D%3F?q=5&r=a%26b")]
    [InlineData("x-operation: {method: get, url: '/a/{id}'}, parameters: [{name: id, in: path, value: a/b}]", "/a/a%2Fb")]
    public async Task Parameters_follow_the_contract_s_styles(string keys, string target) => Assert.Equal(target, (await SendAsync(keys)).Target);

    [Theory]
    [InlineData("x-plumb-request: 'DELETE /kilns/{$inputs.empty}'", "would lead to another path")]
    [InlineData("operationId: remove, parameters: [{name: id, in: path, value: ..}]", "would lead to another path")]
    [InlineData("operationId: remove, parameters: [{name: id, in: path, value: $inputs.unset}]", "$inputs.unset has no value; give the input unset")]
    [InlineData("operationId: list, parameters: [{name: X-A, in: header, value: \"a\\r\\nX-B: b\"}]", "line break")]
    [InlineData("operationId: list, parameters: [{name: a, in: query, value: $steps.s.outputs.x}], outputs: {x: $url}", "the step s did not give it")]
    [InlineData("operationId: create, requestBody: {payload: {a: 1}, replacements: [{target: /a/b, value: 1}]}", "the payload has no place /a/b")]
    [InlineData("operationId: create, requestBody: {payload: <a/>, replacements: [{target: /a/b, value: 1}]}", "the payload has no place /a/b")]
    public async Task What_cannot_be_sent_as_meant_is_not_sent(string keys, string cause)
    {
        var report = await RunAsync($"- {{workflowId: w, inputs: {Inputs}, steps: [{{stepId: s, {keys}}}]}}");

        Assert.Contains(cause, Assert.Single(report.Findings).Message);
        Assert.Empty(Sent);
    }

    [Fact]
    public async Task A_step_overrides_its_workflow_s_parameters_and_a_reference_its_value()
    {
        Answer = _ => Json(200, """{"token":"t0"}""");
        AssertClean(await RunAsync("""
            - workflowId: w
              parameters:
              - {name: Authorization, in: header, value: 'Bearer {$steps.in.outputs.token}'}
              - {name: x-a, in: header, value: shared}
              - {name: id, in: path, value: 7}
              - reference: $components.parameters.page
              steps:
              - {stepId: in, operationId: login, outputs: {token: $response.body#/token}}
              - stepId: s
                operationId: read
                parameters: [{name: X-A, in: header, value: own é}, {reference: $components.parameters.page, value: 2}, {name: c, in: cookie, value: a+b==}]
            components: {parameters: {page: {name: page, in: query, value: 1}}}
            """));

        Assert.Equal(["POST /login?page=1", "GET /kilns/7?page=2"], Sent);
        Assert.Equal([(null, "shared", null), ("Bearer t0", "own é", "c=a+b==")], Server.Arrivals.Select(sent => (sent["Authorization"], sent["X-A"], sent["Cookie"])));
    }

    private async Task<Http.Arrival> SendAsync(string keys)
    {
        Answer = arrival => Json(201, """{"id":1}""");
        AssertClean(await RunAsync($"- {{workflowId: w, inputs: {Inputs}, steps: [{{stepId: s, {keys}}}]}}"));
        return Assert.Single(Server.Arrivals);
    }
}
