namespace Plumbline.Contracts;

/// <summary>The OpenAPI document that a CTR file becomes. Each node has the place of the CTR text behind it, so findings point at what the user wrote.</summary>
/// <remarks>A null name writes an item of a list. A null value writes nothing, as YAML authors leave keys empty.</remarks>
internal sealed class CtrOutput(Document written)
{
    private readonly DocumentBuilder _builder = new DocumentBuilder(written.Source).At(written.Root.Node.Offset).StartObject();

    public List<Finding> Flaws { get; } = [];

    /// <summary>The endpoint that flaws are put down to.</summary>
    public string? Operation { get; set; }

    public CtrOutput StartObject(string? name, Value at) => After(Name(name, at).StartObject());

    public CtrOutput StartArray(string? name, Value at) => After(Name(name, at).StartArray());

    public CtrOutput End() => After(_builder.End());

    public CtrOutput Text(string? name, string text, Value at) => After(Name(name, at).String(text));

    public CtrOutput True(string name, Value at) => After(Name(name, at).Boolean(true));

    public CtrOutput Copy(string name, Value value) => value.Kind > ValueKind.Null ? Verbatim(name, value) : this;

    /// <summary>Writes a value of any kind, null too.</summary>
    public CtrOutput Verbatim(string? name, Value value) => After(Name(name, value).Copy(value));

    /// <summary>Whether there is a map to read. Something else there is a flaw.</summary>
    public bool IsMap(Value value, string what)
    {
        if (value.Kind is > ValueKind.Null and not ValueKind.Object)
        {
            Flaw($"{what} must be an object, not {JsonText.Brief(value)}", value);
        }

        return value.Kind == ValueKind.Object;
    }

    public void Flaw(string cause, Value at) => Flaws.Add(new Finding(ContractRules.ContractFlaw, Severity.Warning, cause) { Operation = Operation, Location = at.Location });

    public Document Build()
    {
        var document = _builder.End().Build();
        document.DuplicateKeys = written.DuplicateKeys;
        return document;
    }

    private CtrOutput After(DocumentBuilder _) => this;

    private DocumentBuilder Name(string? name, Value at)
    {
        var place = at.Exists ? at : written.Root;
        if (name is not null)
        {
            // A member's key is the node before its value.
            var isMember = place.Index > 0 && written.Nodes[place.Index - 1] is { Kind: ValueKind.String, Hash: not 0 };
            _builder.At(written.Nodes[isMember ? place.Index - 1 : place.Index].Offset).Name(name);
        }

        return _builder.At(place.Node.Offset);
    }
}
