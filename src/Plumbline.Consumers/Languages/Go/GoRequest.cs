namespace Plumbline.Consumers;

/// <summary>An <c>http.Request</c>, which may be changed until it is sent.</summary>
internal sealed class GoRequest : LibraryValue
{
    private readonly Handover _origin;
    private readonly Dictionary<string, Slot> _fields;
    private bool _isOpen;

    public GoRequest(Invocation call, Symbolic? method, Symbolic? url, Symbolic? body)
    {
        var interpreter = call.Interpreter;
        _origin = call.Here;
        _fields = new()
        {
            ["Method"] = interpreter.NewSlot(method ?? new UnknownValue()),
            ["URL"] = interpreter.NewSlot(new GoUrl(interpreter, url ?? new UnknownValue()) { IsShared = true }),
            ["Header"] = interpreter.NewSlot(interpreter.NewObject()),
            ["Body"] = interpreter.NewSlot(body ?? ConstantValue.Null),
        };
    }

    /// <summary>From now on, it may have any header or parameter.</summary>
    public void Open() => _isOpen = true;

    public Symbolic Send(Interpreter interpreter, bool isPlain) =>
        interpreter.Send(new Request("net/http", _origin, _fields["Method"].Value is { Literal: not "" } method ? method : TextValue.Of("GET"), _fields["URL"].Value)
        {
            Query = _isOpen || (!isPlain && interpreter.Sources.Mention(Language.Go, ".RoundTrip(", ".RawQuery")) ? [new UnknownValue()] : [],
            Headers = [_fields["Header"].Value, isPlain && !_isOpen ? null : new UnknownValue()],
            Body = ChoiceValue.Join(GoBuffer.ContentOf(_fields["Body"].Value).Options.Select(Sendable)),
        });

    public override Symbolic? Call(Invocation call)
    {
        if (call.Name is "SetBasicAuth" or "AddCookie")
        {
            call.Interpreter.SetMember(_fields["Header"].Value, new FieldName(call.Name == "AddCookie" ? "Cookie" : "Authorization", call.NamePlace, NameForm.Implied), new UnknownValue());
        }

        return null;
    }

    public override Symbolic? Member(Interpreter interpreter, string name, Place place) => _fields.GetValueOrDefault(name)?.Value;

    public override void Assign(Interpreter interpreter, FieldName? name, Symbolic value)
    {
        if (name is not null && _fields.TryGetValue(name.Text, out var slot))
        {
            interpreter.Write(slot, value);
        }
    }

    // Anything but text is a reader of unknown content.
    private static Symbolic Sendable(Symbolic body) => body switch
    {
        { Literal: "" } or ListValue { Items: [], IsOpen: false } => ConstantValue.Null,
        EncodedValue or TextValue or ConstantValue => body,
        _ => new UnknownValue(),
    };
}
