namespace Plumbline.Consumers;

/// <summary>An HttpRequestMessage.</summary>
internal sealed class DotNetRequest(Invocation made) : LibraryValue
{
    private readonly Slot _method = made.Interpreter.NewSlot(made[0, "method"] ?? TextValue.Of("GET"));
    private readonly Slot _url = made.Interpreter.NewSlot(made[1, "requestUri"]);
    private readonly Slot _content = made.Interpreter.NewSlot();

    public Handover Origin { get; private set; } = made.Here;

    public Symbolic Method => _method.Value;

    public Symbolic Url => ChoiceValue.IsNull(_url.Present) ? new UnknownValue() : _url.Present;

    public Symbolic Content => _content.Present;

    public DotNetPairs Headers { get; } = new(made.Interpreter);

    public override Symbolic? Member(Interpreter interpreter, string name, Place place) => name switch
    {
        "Method" => Method,
        "RequestUri" => Url,
        "Content" => Content,
        "Headers" => Headers,
        _ => null,
    };

    public override void Assign(Interpreter interpreter, FieldName? name, Symbolic value)
    {
        switch (name?.Text)
        {
            case "Method":
                interpreter.Write(_method, value);
                break;
            case "RequestUri":
                Origin = ChoiceValue.IsNull(_url.Value) ? new Handover(name.Place, interpreter.Frame) : Origin;
                interpreter.Write(_url, value);
                break;
            case "Content":
                interpreter.Write(_content, value);
                break;
            case "Headers":
                interpreter.Merge(Headers.Fields, value);
                break;
        }
    }
}
