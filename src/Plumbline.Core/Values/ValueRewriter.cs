namespace Plumbline;

/// <summary>Copies a value with some of its members or scalars replaced.</summary>
/// <param name="member">Gives the name and the value to write for a member. The value is then rewritten in turn.</param>
/// <param name="scalar">Gives the value to write for a scalar.</param>
internal sealed class ValueRewriter(Func<string, Value, (string Name, Value Value)> member, Func<Value, Value> scalar)
{
    public Value Rewrite(Value value) => Copy(value, new DocumentBuilder()).Build().Root;

    private DocumentBuilder Copy(Value value, DocumentBuilder builder)
    {
        if (value.Kind < ValueKind.Array)
        {
            return builder.Copy(scalar(value));
        }

        _ = value.Kind == ValueKind.Array ? builder.StartArray() : builder.StartObject();
        foreach (var item in value.Items)
        {
            Copy(item, builder);
        }

        foreach (var (name, inner) in value.Members.Select(written => member(written.Name, written.Value)))
        {
            Copy(inner, builder.Name(name));
        }

        return builder.End();
    }
}
