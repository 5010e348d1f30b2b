using System.Buffers;

namespace Plumbline.Contracts;

/// <summary>Operations' ids, responses, callbacks and links.</summary>
internal static class OperationChecks
{
    private static readonly SearchValues<byte> UrlCharacters =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~:/?#[]@!$&'()*+,;="u8);

    public static Action<LintContext> Has(string name) => context =>
    {
        foreach (var operation in context.PathOperations())
        {
            context.Expect(operation, "this operation", name);
        }
    };

    public static void UniqueIds(LintContext context)
    {
        var owners = new Dictionary<Value, (LintedPath Path, IndexedObject Operation)>();
        var isCounted = new HashSet<(Document, int)>();

        // A callback that several operations share is one operation, but a path item that two paths share is two.
        foreach (var (path, isServed) in context.Index.Paths.Select(path => (path, true)).Concat(Webhooks(context).Concat(Callbacks(context)).Select(path => (path, false))))
        {
            foreach (var operation in path.Operations.Where(operation => isCounted.Add((operation.Value.Document, operation.Value.Index)) || isServed))
            {
                if (operation.Value["operationId"u8] is { Kind: ValueKind.String or ValueKind.Number } id && !owners.TryAdd(id, (path, operation)))
                {
                    var first = owners[id];
                    context.Report(id, $"the operationId {JsonText.Brief(id, 200)} is already that of {first.Path.NameOf(first.Operation)}", operation: path.NameOf(operation));
                }
            }
        }
    }

    public static void IdsFitInUrls(LintContext context)
    {
        foreach (var id in context.PathOperations().Select(operation => operation["operationId"u8]).Where(id => id.Kind == ValueKind.String))
        {
            if (id.Utf8.IndexOfAnyExcept(UrlCharacters) is var at and >= 0)
            {
                var letter = id.GetString()[at..].EnumerateRunes().First();
                context.Report(id, $"the operationId {JsonText.Brief(id)} has {JsonText.Quote(letter.ToString())}, which a URL cannot hold");
            }
        }
    }

    public static void SuccessResponse(LintContext context)
    {
        foreach (var responses in context.PathOperations().Select(operation => context.FieldOf(operation, "responses")).Where(responses => responses.Kind == ValueKind.Object))
        {
            if (!responses.Members.Any(response => response.Key.Utf8 is [(byte)'2' or (byte)'3', _, _]))
            {
                context.Report(responses, "this operation has no 2xx or 3xx response");
            }
        }
    }

    public static void NoCallbacksInCallbacks(LintContext context)
    {
        foreach (var callbacks in Callbacks(context).SelectMany(path => path.Operations).Select(operation => operation.Value["callbacks"u8]).Where(callbacks => callbacks.Exists))
        {
            context.Report(callbacks, "a callback has callbacks of its own, which few tools support");
        }
    }

    public static Action<LintContext> NotInWebhooks(string name) => context =>
    {
        var owners = Webhooks(context).SelectMany(webhook => webhook.Operations).SelectMany(operation => (Value[])[operation.Owner, operation.Value]);
        foreach (var field in owners.Select(owner => owner[name]).Where(field => field.Exists))
        {
            context.Report(field, $"a webhook has \"{name}\", but it is its receiver who decides where calls go");
        }
    };

    /// <summary>Links that name an operation which is not there. One in another document is not looked for.</summary>
    public static void LinkTargets(LintContext context)
    {
        var links = context.Index[ObjectKind.Link];
        var ids = links.Count == 0 ? [] : context.Index[ObjectKind.Operation].Select(operation => operation.Value["operationId"u8].AsText()).OfType<string>().ToHashSet();
        foreach (var link in links)
        {
            if (link.Value["operationId"u8] is { Kind: ValueKind.String } id && !ids.Contains(id.GetString()))
            {
                context.Report(id, $"no operation has the operationId {JsonText.Brief(id)}{context.Suggest(id.GetString(), ids)}");
            }

            if (link.Value["operationRef"u8] is var reference && reference.AsString() is ['#', .. var pointer] && !IsOperation(context, reference.Document, pointer))
            {
                context.Report(reference, $"there is no operation at {JsonText.Brief(reference, 200)}");
            }
        }
    }

    private static bool IsOperation(LintContext context, Document document, string pointer) =>
        JsonPointer.Steps(Uri.UnescapeDataString(pointer)).Aggregate(document.Root, (parent, step) => parent[step].Exists ? parent[step] : context.Index.Follow(parent)[step]) is { Exists: true } target
        && context.Index.Marks.KindOf(target) == ObjectKind.Operation;

    private static IEnumerable<LintedPath> Webhooks(LintContext context) =>
        context.FieldOf(context.Root, "webhooks").Members.Select(webhook => LintedPath.Of(webhook, context.Index));

    private static IEnumerable<LintedPath> Callbacks(LintContext context) => context.Index[ObjectKind.Callback]
        .SelectMany(callback => callback.Value.Members).Where(member => !ContractSource.IsExtension(member)).Select(member => LintedPath.Of(member, context.Index));
}
