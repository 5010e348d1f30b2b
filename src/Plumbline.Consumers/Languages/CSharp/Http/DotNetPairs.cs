namespace Plumbline.Consumers;

/// <summary>Named values that are sent as text: headers, a query that is being built, or the parts of a multipart body.</summary>
internal sealed class DotNetPairs : LibraryValue
{
    private readonly bool _isMultipart;

    public DotNetPairs(Interpreter interpreter, bool isMultipart = false, bool isOpen = false)
    {
        (Fields, _isMultipart) = (interpreter.NewObject(), isMultipart);
        Fields.IsOpen = isOpen;
    }

    public ObjectValue Fields { get; }

    public override Symbolic AsText() => new EncodedValue(Fields, isForm: true);

    public override void Assign(Interpreter interpreter, FieldName? name, Symbolic value) => Put(interpreter, name, value);

    public override Symbolic? Call(Invocation call)
    {
        switch (call.Name)
        {
            case "Add" or "Set" or "TryAddWithoutValidation":
                Put(call.Interpreter, Interpreter.NameOf(call[0]), call[1] ?? new UnknownValue());
                return new UnknownValue();
            case "ToString" or "ToQueryString":
                return TextValue.Concat(this);
            default:
                return null;
        }
    }

    // A part comes before its name.
    private void Put(Interpreter interpreter, FieldName? first, Symbolic second) =>
        interpreter.SetField(Fields, _isMultipart ? Interpreter.NameOf(second) : first, _isMultipart ? new UnknownValue() : second);
}
