using System.Globalization;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads paths, webhooks and callbacks, which are all maps of path items, into operations.</summary>
internal sealed class PathReader(ContractSource source, IReadOnlyList<Server> servers, SecurityReader security)
{
    // Callbacks that share callbacks multiply at every level, so their number is bounded as well as their depth.
    private const int MostCallbackLevels = 8;
    private const int MostCallbacks = 100_000;

    private readonly ParameterReader _parameters = new(source);
    private readonly ResponseReader _responses = new(source);
    private readonly List<(Document, int)> _openCallbacks = [];
    private int _callbackCount;

    /// <summary>The operations of a top-level map, and the keys whose path items could not be read whole.</summary>
    /// <exception cref="PlumblineException">The section is not a map, so that nothing in it can be told apart.</exception>
    public (List<Operation> Operations, List<string> Lost) ReadSection(string name, bool providerIsCaller)
    {
        var section = source.Root[name];
        var map = section["$ref"u8].Kind == ValueKind.String ? source.Documents.Resolve(source.Documents.Root, section["$ref"u8]).Value : section;
        if (!source.IsWalkable(map, ValueKind.Object, name))
        {
            throw new PlumblineException($"{name} must be an object, not {JsonText.Brief(map)}", map.Location);
        }

        var (operations, lost) = (new List<Operation>(), new List<string>());
        foreach (var member in map.Members)
        {
            // A webhook may have any name, so only paths have extensions among them.
            if ((providerIsCaller || !ContractSource.IsExtension(member)) && !ReadPathItem(member, providerIsCaller, operations))
            {
                lost.Add(member.Name);
            }
        }

        return (operations, lost);
    }

    public static bool IsMethod(string name) => name is "get" or "put" or "post" or "delete" or "options" or "head" or "patch" or "trace" or "query";

    /// <summary>Adds the operations of a path item to a list, and gives whether that is all of them.</summary>
    public bool ReadPathItem(Member item, bool providerIsCaller, List<Operation> operations)
    {
        source.Cancellation.ThrowIfCancellationRequested();
        var isWhole = Layers(item.Value, out var layers);
        var shared = new PathItem(item.Key, Field("parameters"), Field("servers"), providerIsCaller);
        var first = operations.Count;
        foreach (var member in layers.SelectMany(layer => layer.Members))
        {
            if (IsMethod(member.Name.ToLowerInvariant()))
            {
                Add(member);
            }
            else if (member.Name == "additionalOperations")
            {
                isWhole &= source.IsWalkable(member.Value, ValueKind.Object, member.Name);
                foreach (var additional in member.Value.Members)
                {
                    Add(additional);
                }
            }
        }

        return isWhole;

        Value Field(string name) => layers.Select(layer => layer[name]).FirstOrDefault(value => value.Exists);

        void Add(Member member)
        {
            var method = member.Name.ToUpperInvariant();
            if (operations.FindIndex(first, operation => operation.Method == method) < 0)
            {
                var outer = source.CurrentOperation;
                source.CurrentOperation ??= $"{method} {item.Name}";
                operations.Add(ReadOperation(method, member, shared));
                source.CurrentOperation = outer;
            }
        }
    }

    /// <summary>A path item and those that it refers to. Unlike other references, it may have fields of its own, which win.</summary>
    private bool Layers(Value item, out List<Value> layers)
    {
        layers = [];
        while (item.Exists && source.IsWalkable(item, ValueKind.Object, "a path item"))
        {
            layers.Add(item);
            if (item["$ref"u8] is not { Exists: true } reference)
            {
                return true;
            }

            item = source.Resolve(reference);
            if (layers.Exists(layer => layer.Document == item.Document && layer.Index == item.Index))
            {
                source.Flaw("this reference leads back to itself without reaching a path item", reference);
                break;
            }
        }

        return false;
    }

    private Operation ReadOperation(string method, Member member, PathItem item)
    {
        // The specification has no references to operations, but contracts split into files often do.
        var operation = source.Follow(member.Value, "an operation");
        var lost = operation.Exists ? LostParts.None : LostParts.WholeOperation;
        var (sent, answered) = item.ProviderIsCaller ? (Direction.Response, Direction.Request) : (Direction.Request, Direction.Response);
        var (parameters, body) = _parameters.ReadRequest(item.Parameters, operation, sent, ref lost);

        // The contract's own requirement is about calls to the provider, not about calls that the provider makes.
        var requirements = operation["security"u8] is { Kind: > ValueKind.Null } own ? own : item.ProviderIsCaller ? default : source.Root["security"u8];
        return new Operation(method, item.Key.GetString())
        {
            Source = operation.Exists ? operation : member.Value,
            Key = member.Key,
            PathKey = item.Key,
            OperationId = operation["operationId"u8].AsText(),
            Deprecated = source.Flag(operation, "deprecated") ?? false,
            Sunset = ReadSunset(source, operation["x-sunset"u8]),
            ProviderIsCaller = item.ProviderIsCaller,
            Servers = ServerReader.Read(source, operation["servers"u8]) ?? ServerReader.Read(source, item.Servers) ?? servers,
            Parameters = parameters,
            Body = body,
            Responses = _responses.Read(operation, answered, ref lost),
            Security = security.Read(requirements, ref lost),
            SecuritySource = requirements,
            Callbacks = ReadCallbacks(operation["callbacks"u8], !item.ProviderIsCaller, ref lost),
            Lost = lost,
        };
    }

    public static DateOnly? ReadSunset(ContractSource source, Value sunset)
    {
        if (sunset.Kind <= ValueKind.Null)
        {
            return null;
        }

        if (DateOnly.TryParseExact(sunset.AsString()?.Split('T', 't', ' ')[0], "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
        {
            return day;
        }

        source.Flaw($"x-sunset must be a date such as 2030-12-31, not {JsonText.Brief(sunset)}", sunset);
        return null;
    }

    private Callback[] ReadCallbacks(Value map, bool providerIsCaller, ref LostParts lost)
    {
        var isWhole = source.IsWalkable(map, ValueKind.Object, "callbacks");
        Callback[] callbacks = [];
        foreach (var named in map.Members)
        {
            var callback = source.Follow(named.Value, "a callback");
            if (!callback.Exists || _openCallbacks.Contains((callback.Document, callback.Index)) || IsPastLimit(named.Key))
            {
                isWhole = false;
                continue;
            }

            _openCallbacks.Add((callback.Document, callback.Index));
            var operations = new List<Operation>();
            foreach (var item in callback.Members.Where(item => !ContractSource.IsExtension(item)))
            {
                isWhole &= ReadPathItem(item, providerIsCaller, operations);
            }

            _openCallbacks.RemoveAt(_openCallbacks.Count - 1);
            callbacks = [.. callbacks, .. operations.Select(operation => new Callback(named.Name, operation.Path, operation, named.Key))];
        }

        lost |= isWhole ? LostParts.None : LostParts.Callbacks;
        return callbacks;
    }

    private bool IsPastLimit(Value name)
    {
        var isPast = _openCallbacks.Count == MostCallbackLevels || ++_callbackCount > MostCallbacks;
        if (isPast)
        {
            source.Flaw($"this callback is past the limit of {MostCallbackLevels} levels or {MostCallbacks} callbacks", name);
        }

        return isPast;
    }

    /// <summary>What the operations of one path item share.</summary>
    private sealed record PathItem(Value Key, Value Parameters, Value Servers, bool ProviderIsCaller);
}
