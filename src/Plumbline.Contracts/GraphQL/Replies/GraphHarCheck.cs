namespace Plumbline.Contracts;

/// <summary>Checks the GraphQL requests that a HAR file records, and their replies. Other traffic is passed over.</summary>
internal static class GraphHarCheck
{
    public static List<Finding> Run(GraphSchema schema, Document har, bool strict)
    {
        var (findings, calls) = (new List<Finding>(), 0);
        foreach (var (_, request, response, _, _) in Har.Entries(har))
        {
            var requests = request is null ? [] : Parts(request.Method == "GET" ? FromUrl(request) : JsonOf(request.Body, request.Headers));
            if (requests.Count == 0 || !requests.TrueForAll(one => one["query"u8].AsString()?.Contains('{', StringComparison.Ordinal) == true))
            {
                continue;
            }

            var replies = response is { Status: 200 } ? Parts(JsonOf(response.Body, response.Headers)) : [];
            foreach (var (position, one) in requests.Index())
            {
                var call = GraphCall.Read(schema, one, findings, strict: strict);
                findings.AddRange(replies.Count == requests.Count ? GraphReplyCheck.Run(replies[position], call) : []);
                calls++;
            }
        }

        return calls > 0 ? findings
            : [new Finding(ContractRules.NoMatchingTraffic, Severity.Error, "no entry is a GraphQL request, so nothing was checked") { Location = har.Root.Location with { Excerpt = null } }];
    }

    private static List<Value> Parts(Value body) => body.Kind == ValueKind.Array ? [.. body.Items] : body.Exists ? [body] : [];

    private static Value FromUrl(HarRequest request)
    {
        var members = Field.OfQuery(RequestTarget.Parse(request.Url)?.Query ?? "").Where(field => field is { Name: "query" or "operationName" or "variables", Text.Length: > 0 })
            .Select(field => field with { Text = Escaping.Query.Unescape(field.Text) })
            .Select(field => $"\"{field.Name}\":{(field.Name == "variables" ? field.Text : JsonText.Quote(field.Text))}");
        return Parse(Utf8Text.Encode($"{{{string.Join(',', members)}}}"), request.Source["url"u8]);
    }

    private static Value JsonOf(HarBody body, IEnumerable<HarField> headers) => Parse(body.Unpacked(headers) ?? [], body.Source);

    private static Value Parse(byte[] bytes, Value holder)
    {
        try
        {
            return JsonParser.Parse(new SourceText(holder.Document.Name, [.. TextDecoding.ToUtf8(bytes)]) { Holder = holder }, allowComments: false).Root;
        }
        catch (SyntaxException)
        {
            return default;
        }
    }
}
