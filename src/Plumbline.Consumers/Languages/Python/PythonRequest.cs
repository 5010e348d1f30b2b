namespace Plumbline.Consumers;

/// <summary>The arguments of a request, whether it is sent at once or prepared first.</summary>
internal sealed class PythonRequest : LibraryValue
{
    private readonly Dictionary<string, Symbolic> _parts = [];

    public PythonRequest(Invocation call)
    {
        string[] positions = call.Name switch
        {
            "Request" => ["method", "url", "headers", "files", "data", "params"],
            "request" or "stream" or "build_request" => ["method", "url", "params", "data", "headers"],
            "get" => ["url", "params"],
            _ => ["url", "data", "json"],
        };
        if (positions[0] != "method")
        {
            _parts["method"] = TextValue.Of(call.Name);
        }

        foreach (var (position, argument) in call.Arguments.Index().Where(entry => !entry.Item.IsSpread))
        {
            _parts[argument.Name?.Text ?? positions.ElementAtOrDefault(position) ?? ""] = argument.Value;
        }

        (Origin, IsOpen) = (call.Here, call.IsOpen);
    }

    public Handover Origin { get; }

    /// <summary>True where it may have arguments that we do not see.</summary>
    public bool IsOpen { get; private set; }

    public Symbolic Method => this["method"] ?? new UnknownValue("method");

    public Symbolic Url => this["url"] ?? new UnknownValue("url");

    /// <summary>An argument, unless it is absent or None.</summary>
    public Symbolic? this[string name] => _parts.TryGetValue(name, out var part) && !ChoiceValue.IsNull(part) ? ChoiceValue.WithoutNull(part) : null;

    public Symbolic? Body(Interpreter interpreter)
    {
        var (json, data) = (this["json"], this["data"] ?? this["content"]);
        if (this["files"] is { } files)
        {
            var form = interpreter.NewObject();
            interpreter.Merge(form, data ?? ConstantValue.Null);
            interpreter.Merge(form, files);
            return json is null ? form : new UnknownValue();
        }

        return json is null ? data ?? (IsOpen ? new UnknownValue() : null)
            : data is null or ObjectValue { IsOpen: false, Fields.Count: 0 } ? new EncodedValue(json)
            : new UnknownValue();
    }

    public override Symbolic? Call(Invocation call) => call.Name == "prepare" ? this : null;

    public override Symbolic? Member(Interpreter interpreter, string name, Place place)
    {
        IsOpen |= name is "params" or "headers" && this[name] is null;
        return this[name];
    }

    public override void Assign(Interpreter interpreter, FieldName? name, Symbolic value) => _parts[name?.Text is "body" ? "data" : name?.Text ?? ""] = value;
}
