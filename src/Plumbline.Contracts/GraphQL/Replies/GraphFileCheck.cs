using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Checks files against a GraphQL schema: queries, requests, and replies, each against the query or request before it.</summary>
internal sealed class GraphFileCheck(GraphSchema schema, BodyTarget? target, ValidationOptions options, ReportBuilder report, CancellationToken cancellation)
{
    private readonly Dictionary<Input, GraphDocument?> _queries = [];
    private readonly HashSet<string> _invalidFiles = [];
    private readonly string? _operationName = target?.Operation is { Length: > 0 } name ? name : null;
    private Value _variables;

    /// <summary>What the next reply answers: one call, or one for each request of a batch. Null stands for an invalid one.</summary>
    private Lazy<GraphCall?[]>? _calls;

    /// <summary>Adds the findings to the report, and gives the number of documents.</summary>
    /// <exception cref="PlumblineException">The target does not suit GraphQL, or its variables cannot be read.</exception>
    public long Run(IEnumerable<Input> inputs)
    {
        if (target is { Status: not null } or { MediaType: not null } or { IsReply: true } or { Part: not default(MessagePart) })
        {
            throw new PlumblineException("a GraphQL reply is checked against its query, so it takes none of --status, --media-type, --reply and --part");
        }

        _variables = target?.Variables?.Read(ReadOptions.Payload, cancellation).Root ?? default;
        List<Input> files = [.. (target?.Query is { } query ? inputs.Prepend(query) : inputs).Where(TryOpen)];
        CheckQueries([.. files.Select(_queries.GetValueOrDefault).OfType<GraphDocument>()]);

        // A reply that comes before any query answers the first one.
        if (files.Count > 1 && files.FindIndex(Asks) is > 0 and var first)
        {
            files = [files[first], .. files[..first], .. files[(first + 1)..]];
        }

        long documents = 0;
        foreach (var input in files)
        {
            documents += _queries.TryGetValue(input, out var document) ? Take(document) : PayloadFiles.Check([input], CheckPayload, report, cancellation);
        }

        return documents;
    }

    private static bool IsRequest(Value payload) => (payload.Kind == ValueKind.Array ? payload[0] : payload) is var first
        && !first["data"u8].Exists && !first["errors"u8].Exists && (first["query"u8].Exists || first["variables"u8].Exists || first["operationName"u8].Exists);

    /// <summary>Parses the input if it is GraphQL text. False where it cannot be read.</summary>
    private bool TryOpen(Input input)
    {
        try
        {
            input.KeepForRereading(cancellation);
            if (input.FormatUnder(ReadOptions.Payload) is null && TextDecoding.ToSource(input.ReadBytes(cancellation), input.Name) is var source && GraphText.Recognises(source))
            {
                _queries[input] = null;
                _queries[input] = new GraphDocument(new GraphText(source));
            }
        }
        catch (SyntaxException error)
        {
            _queries[input] = null;
            report.Add(PayloadFiles.ToFinding(error));
        }
        catch (PlumblineException failure)
        {
            report.AddFailure(failure);
            return false;
        }

        return true;
    }

    private bool Asks(Input input)
    {
        try
        {
            using var payloads = _queries.ContainsKey(input) ? null : DocumentSequence.Open(input, ReadOptions.Payload, cancellation);
            return payloads is null ? _queries[input]?.Operations.Count != 0 : payloads.MoveNext() && payloads.Error is null && IsRequest(payloads.Current.Root);
        }
        catch (PlumblineException)
        {
            // It is reported when its turn comes.
            return false;
        }
    }

    private void CheckQueries(List<GraphDocument> documents)
    {
        GraphDocument.ShareFragments(documents);
        var findings = GraphQueryCheck.Run(schema, documents, cancellation);
        findings.ForEach(report.Add);

        // An unused definition does not keep the rest from having a meaning.
        _invalidFiles.UnionWith(findings.Where(finding => finding is { Severity: Severity.Error, Rule: not (GraphRules.UnusedFragment or GraphRules.UnusedVariable) })
            .Select(finding => finding.Location!.File));
        if (documents.Exists(document => document.Operations.Count == 0 && _invalidFiles.Contains(document.Text.Source.Name))
            || findings.Exists(finding => finding.Rule == GraphRules.FragmentCycle))
        {
            _invalidFiles.UnionWith(documents.Select(document => document.Text.Source.Name));
        }
    }

    private int Take(GraphDocument? document)
    {
        if (document?.Operations.Count == 0)
        {
            return 1;
        }

        _calls = new(() => [document is null || _invalidFiles.Contains(document.Text.Source.Name) ? null : CallOf(document)]);
        if ((_variables.Exists || _operationName is not null) && _calls.Value is [{ } call] && _variables.Exists)
        {
            call.CheckVariables(options.Strict).ToList().ForEach(report.Add);
        }

        return 1;
    }

    private GraphCall CallOf(GraphDocument document) => new(schema, document, document.Choose(_operationName, out var reason)
        ?? throw new PlumblineException($"{document.Text.Source.Name}: {reason}{(_operationName is null ? "; give --operation" : "")}"), _variables);

    private IReadOnlyList<Finding> CheckPayload(Value payload)
    {
        List<Value> parts = payload.Kind == ValueKind.Array && payload.Count > 0 ? [.. payload.Items] : [payload];
        var findings = new List<Finding>();
        if (Har.IsHar(payload.Document))
        {
            return GraphHarCheck.Run(schema, payload.Document, options.Strict);
        }

        if (target?.IsRequest == true || IsRequest(payload))
        {
            // The next line of a stream overwrites this one, and a reply needs the variables.
            var kept = parts.ConvertAll(part => GraphCall.Read(schema, part, findings, _operationName, options.Strict)?.Detached());
            _calls = new([.. kept]);
            return options.Observe(findings, payload);
        }

        var calls = _calls?.Value ?? throw new PlumblineException($"{payload.Document.Name}: a reply is checked against its query; name that file too, or give --query");
        return options.Observe(
            calls.Length == parts.Count && (calls.Length > 1 || payload.Kind != ValueKind.Array)
                ? [.. parts.Zip(calls, GraphReplyCheck.Run).SelectMany(found => found)]
                : calls.Length > 1
                ? [GraphReplyCheck.At(payload, payload, GraphRules.Reply, Severity.Error, $"expected a reply to each of {calls.Length} requests, found {parts.Count}")]
                : GraphReplyCheck.Run(payload, calls[0]),
            payload);
    }
}
