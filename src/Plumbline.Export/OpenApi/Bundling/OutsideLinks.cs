namespace Plumbline.Export;

/// <summary>Brings in what is named by a URL rather than by <c>$ref</c>: a link's operation and an example's file.</summary>
internal sealed class OutsideLinks(Bundle bundle)
{
    private Dictionary<(Document, int), string> Operations => field ??= bundle.Job.Contract.Operations
        .DistinctBy(operation => (operation.Source.Document, operation.Source.Index))
        .ToDictionary(operation => (operation.Source.Document, operation.Source.Index), operation => Bundle.AddressOf("paths", operation.Path, operation.Method.ToLowerInvariant()));

    public void Bring(OpenApiPart part, DraftObject draft, Value source)
    {
        // An absolute URL means the same wherever the bundle goes.
        if (source[part == OpenApiPart.Link ? "operationRef" : "externalValue"] is not { Kind: ValueKind.String } url || url.GetString().Split('#')[0].Contains(':'))
        {
            return;
        }

        if (part == OpenApiPart.Link)
        {
            BringOperation(draft, url);
        }
        else if (part == OpenApiPart.Example && bundle.Data.FileAt(url) is { } content)
        {
            draft.Replace("externalValue", "value", content);
        }
        else if (part == OpenApiPart.Example)
        {
            bundle.Job.Warn($"the example {JsonText.Brief(url)} cannot be brought in, so it is still a relative URL", url);
        }
    }

    private void BringOperation(DraftObject link, Value url)
    {
        if (bundle.IsLocal(url) && url.GetString().StartsWith("#/paths/", StringComparison.Ordinal))
        {
            return;
        }

        if (bundle.Find(url) is { } target && bundle.Opened(target.Value) is var operation && Operations.TryGetValue((operation.Document, operation.Index), out var address))
        {
            link["operationRef"] = address;
        }
        else if (!bundle.IsLocal(url))
        {
            bundle.Job.Warn($"{JsonText.Brief(url)} is no operation of this contract, so the link still leads to another file", url);
        }
    }
}
