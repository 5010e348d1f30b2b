namespace Plumbline.Contracts;

/// <summary>Compares two contracts, operation by operation.</summary>
internal sealed class ContractComparison(Contract old, Contract @new, DateOnly today, CancellationToken cancellation)
{
    private readonly List<Finding> _findings = [];
    private readonly SchemaChanges _schemas =
        new([.. ((Contract[])[old, @new]).SelectMany(contract => contract.Operations.Concat(contract.Webhooks)).SelectMany(operation => operation.Schemas)], isInContract: true);

    public List<Finding> Run()
    {
        // Moving a prefix between the server's URL and the paths, or renaming a path parameter, changes no URL.
        var paths = new Matching<Operation>(old.Operations, @new.Operations,
            operation => Url(operation, operation.Path), operation => Url(operation, Unnamed(operation.Path)),
            operation => operation.Name, operation => $"{operation.Method} {Unnamed(operation.Path)}");
        Compare(paths, "operation");
        CompareBasePaths(paths.Pairs);
        Compare(new Matching<Operation>(old.Webhooks, @new.Webhooks, webhook => webhook.Name), "webhook");
        return _findings;
    }

    private static string Url(Operation operation, string path) => $"{operation.Method} {operation.Servers[0].BasePath}{path}";

    private static string Unnamed(string template) =>
        string.Concat(template.Split('{').Select((piece, i) => i > 0 && piece.IndexOf('}') is var end and >= 0 ? "{" + piece[end..] : piece));

    private void Compare(Matching<Operation> operations, string noun)
    {
        foreach (var removed in operations.Removed)
        {
            Removed(new ChangeLog(_findings, removed.Name) { Site = new(removed, null) }, removed, noun, IsHidden(@new, removed));
        }

        foreach (var (before, after) in operations.Pairs)
        {
            cancellation.ThrowIfCancellationRequested();
            Compare(new ChangeLog(_findings, after.Name) { Site = new(before, after) }, before, after);
        }

        foreach (var added in operations.Added)
        {
            new ChangeLog(_findings, added.Name).AddUnlessHidden(IsHidden(old, added), ChangeRule.OperationAdded, added.Key, $"{noun} added");
        }
    }

    private static bool IsHidden(Contract contract, Operation operation) =>
        (operation.ProviderIsCaller ? contract.LostWebhooks : contract.LostPaths).Any(lost => Unnamed(lost) == Unnamed(operation.Path));

    private void Removed(ChangeLog log, Operation operation, string noun, bool isHidden) => Removed(log, operation, noun, isHidden, today);

    public static void Removed(ChangeLog log, Operation operation, string noun, bool isHidden, DateOnly today)
    {
        if (operation is { Deprecated: true, Sunset: { } sunset } && sunset <= today)
        {
            log.Add(ChangeRule.OperationSunset, operation.Key, $"deprecated {noun} removed after its sunset on {sunset:O}");
            return;
        }

        var early = operation is { Deprecated: true, Sunset: { } promised } ? $" before its sunset on {promised:O}" : "";
        log.AddUnlessHidden(isHidden, ChangeRule.OperationRemoved, operation.Key, $"{noun} removed{early}",
            $"Clients must stop {(operation.ProviderIsCaller ? "waiting for" : operation.Delivery is null ? "calling" : "sending to")} it; or keep it, deprecated, until an x-sunset date has passed.");
    }

    public static void CompareDeprecation(ChangeLog log, Operation before, Operation after)
    {
        if ((before.Deprecated, before.Deprecated ? before.Sunset : null) != (after.Deprecated, after.Deprecated ? after.Sunset : null))
        {
            log.Add(ChangeRule.Deprecation, after.Key,
                !after.Deprecated ? "no longer deprecated" : after.Sunset is { } sunset ? $"deprecated, with its sunset on {sunset:O}" : "deprecated");
        }
    }

    private void Compare(ChangeLog log, Operation before, Operation after)
    {
        CompareDeprecation(log, before, after);
        SecurityChanges.Compare(log, before, after);
        new ParameterChanges(_schemas, log, after.RequestDirection).CompareParameters(before, after);
        new ContentChanges(_schemas, log, after.RequestDirection).CompareBodies(before, after);
        ResponseChanges.Compare(_schemas, log, before, after);
        CompareCallbacks(log, before, after);
    }

    private void CompareCallbacks(ChangeLog log, Operation before, Operation after)
    {
        // A callback's name never reaches the wire, so its URL identifies it before its name does.
        var callbacks = new Matching<Callback>(before.Callbacks, after.Callbacks,
            callback => $"{callback.Name} {callback.Operation.Name}", callback => callback.Operation.Name, callback => $"{callback.Name} {callback.Operation.Method}");
        ChangeLog In(Callback callback) => log.In($"callback {callback.Name} ({callback.Operation.Method})") with { Site = log.Site! with { IsInCallback = true } };

        callbacks.Removed.ForEach(removed => Removed(In(removed), removed.Operation, "callback", after.Lost.HasFlag(LostParts.Callbacks)));
        foreach (var (was, now) in callbacks.Pairs)
        {
            if (was.Expression != now.Expression)
            {
                In(now).Add(ChangeRule.CallbackUrlChanged, now.Operation.PathKey, $"callback URL changed from {was.Expression} to {now.Expression}",
                    "Clients must give their URL, and listen, at the new place.");
            }

            Compare(In(now), was.Operation, now.Operation);
        }

        callbacks.Added.ForEach(added => In(added).AddUnlessHidden(before.Lost.HasFlag(LostParts.Callbacks), ChangeRule.OperationAdded, added.Key, "callback added"));
    }

    private void CompareBasePaths(List<(Operation Old, Operation New)> pairs)
    {
        static IEnumerable<string> Urls(Operation operation) =>
            operation.Servers.SelectMany(server => server.BasePaths).Select(prefix => Unnamed(prefix + operation.Path));
        static string Shown(Operation operation) => operation.Servers[0].BasePath is "" ? "/" : operation.Servers[0].BasePath;

        // A contract that names no server says nothing about where it is served.
        var moved = pairs.Where(pair => pair.Old.Servers[0].Source.Exists && pair.New.Servers[0].Source.Exists && !Urls(pair.Old).Intersect(Urls(pair.New)).Any());
        foreach (var alike in moved.GroupBy(pair => (Shown(pair.Old), Shown(pair.New))))
        {
            var (before, after) = alike.First();
            var change = ChangeRule.BasePathChanged.At(after.Servers[0].Source, $"base path changed from {Shown(before)} to {Shown(after)}",
                "Clients must use the new base URL, unless the old one is still served.");
            _findings.Add(change with { Detail = alike.Select(pair => new ChangeSite(pair.Old, pair.New)).ToList() });
        }
    }
}
