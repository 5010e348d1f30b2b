namespace Plumbline.Diff;

/// <summary>Keeps credentials out of what people read. Names, booleans and nulls stay, so that the shape of a change still shows.</summary>
internal sealed class Masking(bool isOn)
{
    /// <summary>Whether a value lies anywhere under a secret-looking name, or is the value that goes with one.</summary>
    public bool Covers(Value root, ValuePath? path, Value value)
    {
        if (!isOn || path is null)
        {
            return false;
        }

        return path.Steps().Any(step => step.Name is { } name && IsSecret(name)) || (path.Name == "value" && NamesASecret(ParentOf(value, root)));
    }

    /// <summary>A line of text, without the credentials that it spells out, as in <c>password=…</c>.</summary>
    public string Line(string text) => isOn ? SecretLiterals.Mask(text) : text;

    /// <summary>A value as JSON, cut short when it is long.</summary>
    public string Brief(Value value, bool isSecret, int maxLength)
    {
        if (isSecret && value.Kind is ValueKind.String or ValueKind.Number)
        {
            return Secrets.Mask;
        }

        var canHoldSecrets = isOn && value.Kind >= ValueKind.String;
        return JsonText.Brief(canHoldSecrets ? Copy(value, isSecret, new DocumentBuilder(), maxLength).Build().Root : value, maxLength);
    }

    // A route such as /oauth/token leads to an operation, not to a token.
    private static bool IsSecret(string name) => !name.StartsWith('/') && Secrets.LooksSecret(name);

    // HAR files and container manifests spell a header or a variable as {"name": …, "value": …}.
    private static bool NamesASecret(Value pair) => pair["name"].AsString() is { } name && IsSecret(name);

    private static Value ParentOf(Value value, Value root)
    {
        Value parent = default;
        for (var step = root; step.Document == value.Document && step.Count > 0 && step.Index < value.Index;)
        {
            parent = step;
            var child = step.Document.ChildHolding(step.Index, value.Index).Index;
            step = new Value(step.Document, step.Kind == ValueKind.Object ? child + 1 : child);
        }

        return parent;
    }

    // Each node takes at least one character, so nodes past the length would be cut anyway.
    private DocumentBuilder Copy(Value value, bool isSecret, DocumentBuilder builder, int maxNodes)
    {
        switch (value.Kind)
        {
            case ValueKind.Array:
                builder.StartArray();
                for (var items = new ChildCursor(value, value.Kind); builder.NodeCount <= maxNodes && items.MoveNext();)
                {
                    Copy(items.Current, isSecret, builder, maxNodes);
                }

                return builder.End();
            case ValueKind.Object:
                builder.StartObject();
                for (var keys = new ChildCursor(value, value.Kind); builder.NodeCount <= maxNodes && keys.MoveNext();)
                {
                    var (name, member) = new Member(keys.Current);
                    Copy(member, isSecret || IsSecret(name) || (name == "value" && NamesASecret(value)), builder.Name(name), maxNodes);
                }

                return builder.End();
            case ValueKind.String or ValueKind.Number when isSecret:
                return builder.String(Secrets.Mask);
            case ValueKind.String:
                return builder.String(string.Join('\n', value.GetString().Split('\n').Select(Line)));
            default:
                return builder.Copy(value);
        }
    }
}
