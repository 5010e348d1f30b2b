namespace Plumbline.Consumers.Tests;

public sealed class RecordingTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("2.0.0", "\"q=1&token=hush\"", """{"$.body.stock":{"match":"values"}}""", """{"items":[{"id":1},{"id":2,"note":null}],"stock":{"oslo":{"n":3}}}""")]
    [InlineData("3.0.0", """{"q":["1"],"token":["hush"]}""", """{"body":{"$.stock":{"matchers":[{"match":"values"}]}}}""", """{"items":[{"id":1},{"id":2,"note":null}],"stock":{"oslo":{"n":3}}}""")]
    [InlineData("4.0", """{"q":["1"],"token":["hush"]}""", """{"body":{"$.stock":{"matchers":[{"match":"values"}]}}}""",
        """{"contentType":"application/json","encoded":false,"content":{"items":[{"id":1},{"id":2,"note":null}],"stock":{"oslo":{"n":3}}}}""")]
    public void A_pact_reads_what_it_expects(string version, string query, string rules, string body)
    {
        var consumer = Load("p.json", $$"""
            { "consumer": { "name": "web" }, "provider": { "name": "shop" }, "metadata": { "pactSpecification": { "version": "{{version}}" } },
              "interactions": [ { "description": "list",
                "request": { "method": "get", "path": "/items", "query": {{query}} },
                "response": { "status": 200, "matchingRules": {{rules}},
                  "body": {{body}} } } ] }
            """);

        var call = Assert.Single(consumer.Calls);
        Assert.Equal(("web", "GET {shop}/items q=\"1\" token", 3), (consumer.Name, Describe(call), call.Site.Location.Line));
        Assert.Equal(["items", "items[].id", "items[].note", "stock", "stock[].n"], call.Reads.Select(read => read.Path.ToString()));
        Assert.All(call.Reads, read => Assert.Equal((5, null), (read.Name.Place.Location.Line, read.Name.Place.Location.Excerpt)));
        Assert.Equal("is expected as number", Assert.Single(call.Uses, use => use.Path.ToString() == "items[].id").How);
        Assert.DoesNotContain(call.Uses, use => use.Path.ToString() == "items[].note");
    }

    [Fact]
    public void Pacts_are_one_consumer_unless_they_are_versions_of_one()
    {
        foreach (var (file, provider) in new[] { ("a", "shop"), ("b", "mail"), ("c", "shop") })
        {
            _folder.Write($"{file}.json", $$"""{"consumer":{"name":"web"},"provider":{"name":"{{provider}}"},"messages":[{"description":"m","contents":1}]}""");
        }

        var consumers = ConsumerLoader.Load([_folder.Root], TestContext.Current.CancellationToken);

        Assert.Equal([("web", 2), ($"web ({_folder.Root}/c.json)", 1)], consumers.Select(consumer => (consumer.Name, consumer.SkippedFiles.Count)));
    }

    [Fact]
    public void A_HAR_file_shows_what_is_sent_and_no_reads()
    {
        var consumer = Load("t.har", """
            { "log": { "entries": [
              { "request": { "method": "GET", "url": "https://shop.test/orders" }, "response": { "status": 200, "content": { "mimeType": "text/html" } } },
              { "request": { "method": "GET", "url": "https://shop.test/logo.png" } },
              { "request": { "method": "GET", "url": "data:text/plain,a" } },
              { "request": { "method": "OPTIONS", "url": "https://api.test/orders", "headers": [ { "name": "Access-Control-Request-Method", "value": "POST" } ] } },
              { "request": { "method": "POST", "url": "https://me:hush@api.test/orders?a=1&a=2&api_key=hush",
                  "postData": { "mimeType": "application/json", "text": "{\"n\":1,\"password\":\"hush\"}" } },
                "response": { "status": 201, "content": { "mimeType": "application/json", "text": "{\"id\":1}" } } },
              { "request": { "method": "PUT", "url": "https://api.test/f", "postData": { "mimeType": "application/x-www-form-urlencoded", "text": "b=x+y" } } },
              { "request": { "method": "PUT", "url": "https://api.test/f", "postData": { "mimeType": "application/x-www-form-urlencoded", "text": "b=x+y" } } },
              { "request": {} } ] } }
            """);

        Assert.Equal(["POST https://api.test/orders a api_key body n=1 password", "PUT https://api.test/f body b=\"x y\""], consumer.Calls.Where(call => !call.IsSpokenFor).Select(Describe));
        Assert.All(consumer.Calls, call => Assert.Empty(call.Reads));
        Assert.Equal(11, Assert.Single(consumer.SkippedFiles).Location.Line);
    }

    [Fact]
    public void A_flow_is_read_without_its_sources()
    {
        var consumer = Load("f.yaml", """
            arazzo: 1.0.1
            sourceDescriptions: [{ name: shop, url: ./not-there.yaml }]
            components: { parameters: { page: { name: page, in: query, value: 1 } } }
            workflows:
              - workflowId: buy
                steps:
                  - stepId: list
                    operationId: $sourceDescriptions.shop.listItems
                    parameters: [{ reference: $components.parameters.page, value: 2 }]
                    successCriteria:
                      - condition: $statusCode == 200 && $response.body.items.length > 0
                      - condition: $response.body#/error == null
                      - { context: $response.body, type: jsonpath, condition: "$.items[?@.price > 1 && @.tag == '$.no']..x" }
                    outputs: { first: $response.body#/items/0 }
                  - stepId: order
                    operationPath: '{$sourceDescriptions.shop.url}#/paths/~1items~1{id}/put'
                    requestBody:
                      payload: { item: $steps.list.outputs.first#/id, count: 1 }
                      replacements: [{ target: /note, value: hi }]
                    successCriteria: [{ condition: $statusCode >= 400 }]
                x-plumb-cleanup:
                  - { stepId: drop, x-plumb-request: 'DELETE /items/{$steps.list.outputs.first#/id}?hard=true' }
            """);

        Assert.Equal([" {shop}listItems page=2", "PUT {shop}/items/{id} body item count=1 note=\"hi\"", "DELETE {shop}/items/{$steps.list.outputs.first#/id} hard=\"true\""], consumer.Calls.Select(Describe));
        Assert.Equal([200, 400, null], consumer.Calls.Select(call => call.ExpectedStatus));
        Assert.Equal(
            ["11 items Expected", "12 error Optional", "13 items Expected", "13 items[].price Expected", "13 items[].tag Expected", "14 items Expected", "18 items[].id Expected", "22 items[].id Expected"],
            consumer.Calls[0].Reads.Select(read => $"{read.Name.Place.Location.Line} {read.Path} {read.Need}"));
    }

    [Fact]
    public void Other_sources_and_providers_are_not_judged()
    {
        _folder.Write("f.yaml", """
            arazzo: 1.0.1
            sourceDescriptions: [{ name: shop, url: a.yaml }, { name: mail, url: b.yaml }]
            workflows:
              - steps: [{ operationId: $sourceDescriptions.shop.listOrders }, { operationId: $sourceDescriptions.shop.gone }, { operationId: $sourceDescriptions.mail.send }]
            """);
        foreach (var (provider, second) in new[] { ("shop", "/api/orders"), ("blog", "/api/products/1/posts") })
        {
            _folder.Write($"{provider}.json", $$"""
                { "consumer": { "name": "web" }, "provider": { "name": "{{provider}}" }, "interactions": [
                  { "description": "a", "request": { "method": "GET", "path": "/api/users/1" }, "response": { "status": 200, "body": { "{{provider}}": 1 } } },
                  { "description": "b", "request": { "method": "GET", "path": "{{second}}" }, "response": { "status": 200 } } ] }
                """);
        }

        var report = ConsumerChecker.Check(Input.From(Repository.PathOf("samples/consumers/v1.yaml")), [_folder.Root], null, TestContext.Current.CancellationToken);

        Assert.Equal(["gone", "shop"], report.Findings.Where(finding => finding.Severity > Severity.Info).Select(finding => finding.Message.Split(':', ' ')[0]));
    }

    [Fact]
    public void A_damaged_pact_is_an_error_that_shows_no_line()
    {
        var fault = Assert.Throws<PlumblineException>(() => Load("p.json", """{"consumer":{"name":"web"},"provider":{"name":"p"},"interactions":[{"token":"hush"}]}"""));

        Assert.Equal(("the interaction has no \"description\"", null), (fault.Cause, fault.Location.Excerpt));
    }

    private static string Describe(ApiCall call) => $"{call.Method} {string.Concat(call.Url.Select(piece => piece.Text ?? $"{{{piece.Name}}}"))}{call.OperationId}"
        + Describe(call.Query) + (call.Body is null ? "" : " body" + Describe(call.Body));

    private static string Describe(SentValue sent) => string.Concat(sent.Fields.Select(field => $" {field.Name.Text}{(field.Value.Literal.Exists ? $"={field.Value.Literal}" : "")}"));

    private Consumer Load(string name, string text) => Assert.Single(ConsumerLoader.Load([_folder.Write(name, text)], TestContext.Current.CancellationToken));
}
