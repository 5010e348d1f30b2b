namespace Plumbline.Consumers;

/// <summary>A <c>bytes.Buffer</c> or a <c>strings.Builder</c>.</summary>
internal sealed class GoBuffer(Slot content) : LibraryValue
{
    /// <summary>What a reader gives.</summary>
    public static Symbolic ContentOf(Symbolic reader) => ChoiceValue.Join(Interpreter.Settled(reader).Options.Select(option => option is GoBuffer buffer ? buffer.AsText() : option));

    /// <summary>Writes to whichever buffers a writer may be.</summary>
    public static Symbolic Write(Interpreter interpreter, Symbolic? writer, Symbolic? written)
    {
        foreach (var buffer in writer?.Options.OfType<GoBuffer>() ?? [])
        {
            buffer.Append(interpreter, ContentOf(written ?? new UnknownValue()));
        }

        return new UnknownValue();
    }

    public override Symbolic AsText() => content.Value;

    public override Symbolic? Call(Invocation call)
    {
        if (call.Name == "Reset")
        {
            call.Interpreter.Write(content, TextValue.Empty);
        }

        return call.Name switch
        {
            "String" or "Bytes" => content.Value,
            "Write" or "WriteString" or "WriteByte" or "WriteRune" or "ReadFrom" => Write(call.Interpreter, this, call[0]),
            _ => null,
        };
    }

    private void Append(Interpreter interpreter, Symbolic written) =>
        interpreter.Write(content, content.Value is { Literal: "" } or ConstantValue or ListValue { Items: [] } ? written : TextValue.Concat(content.Value, written));
}
