namespace Plumbline.Consumers;

/// <summary>Names with values: <c>URLSearchParams</c>, <c>FormData</c>, <c>Headers</c> or Angular's <c>HttpParams</c>.</summary>
internal sealed class ParametersValue : LibraryValue
{
    public ParametersValue(Interpreter interpreter, Symbolic? initial)
    {
        Fields = interpreter.NewObject();
        Add(interpreter, initial, false);
    }

    public ObjectValue Fields { get; }

    public override Symbolic AsText() => new EncodedValue(Fields, isForm: true);

    public override void Escape() => Fields.IsOpen = true;

    public override Symbolic? Call(Invocation call)
    {
        switch (call.Name)
        {
            case "append" or "set":
                call.Interpreter.SetField(Fields, Interpreter.NameOf(call[0]), call[1] ?? new UnknownValue());
                return this;
            case "appendAll":
                Add(call.Interpreter, call[0], false);
                return this;
            case "delete" when Interpreter.NameOf(call[0]) is { } name:
                call.Interpreter.SetField(Fields, name, ConstantValue.Absent);
                return this;
            default:
                return call.Name == "toString" ? AsText() : null;
        }
    }

    private void Add(Interpreter interpreter, Symbolic? source, bool isConditional)
    {
        switch (source)
        {
            case null or ConstantValue:
                break;
            case ParametersValue or EncodedValue { IsForm: true }:
                Add(interpreter, (source as ParametersValue)?.Fields ?? ((EncodedValue)source).Content, isConditional);
                break;
            case ChoiceValue choice when !choice.Options.All(option => option is ObjectValue):
                foreach (var option in choice.Options)
                {
                    Add(interpreter, option, true);
                }

                break;
            case ListValue pairs:
                Fields.IsOpen |= pairs is { IsOpen: true, IsFinal: false };
                foreach (var pair in pairs.Items)
                {
                    var (key, value) = pair is ListValue { Items: [var first, var second] } ? (first, second) : (null, pair);
                    interpreter.SetField(Fields, Interpreter.NameOf(key), value, isConditional || pairs.IsOpen);
                }

                break;
            case TextValue text:
                AddWritten(interpreter, ((TextValue)Texts.Trim(text, "?", end: false)).Pieces, isConditional);
                break;
            default:
                interpreter.Merge(Fields, source);
                break;
        }
    }

    private void AddWritten(Interpreter interpreter, TextPiece[] pieces, bool isConditional)
    {
        for (TextPiece[]? rest = [.. pieces.Where(piece => piece.Text is not "")]; rest is [_, ..];)
        {
            (var pair, rest) = SplitUrl.Cut(rest, '&');
            var (key, value) = SplitUrl.Cut(pair, '=');
            if (key is [{ Hole: EncodedValue encoded }])
            {
                Add(interpreter, encoded, isConditional);
            }
            else if (key.Length > 0)
            {
                Fields.IsOpen |= value is [_, .., { Hole: not null }];
                interpreter.SetField(Fields, Interpreter.NameOf(new TextValue(key)), new TextValue(value ?? []), isConditional);
            }
        }
    }
}
