namespace Plumbline.Testing;

/// <summary>A value whose strings, at any depth, may be or hold expressions.</summary>
internal sealed class ValueTemplate
{
    private readonly Dictionary<int, TextTemplate> _templates = [];

    public ValueTemplate(Value source, ExpressionReader expressions)
    {
        Source = source;
        Find(source, expressions);
    }

    public Value Source { get; }

    /// <summary>Set where the whole is a string with expressions.</summary>
    public TextTemplate? Text => _templates.GetValueOrDefault(Source.Index);

    /// <summary>Undefined where the whole is an expression that may be absent, and is. Such a member or item is left out.</summary>
    /// <exception cref="MissingValueException">Another expression has no value.</exception>
    public Value Optional(WorkflowFrame frame) =>
        _templates.Count == 0 || Source.Kind < ValueKind.Array ? Leaf(Source, frame) : Copy(Source, frame, new DocumentBuilder()).Build().Root;

    /// <exception cref="MissingValueException">An expression has no value.</exception>
    public Value Required(WorkflowFrame frame) => Text?.Whole?.Required(frame) ?? Optional(frame);

    private void Find(Value value, ExpressionReader expressions)
    {
        if (value.Kind == ValueKind.String && value.Utf8.Contains((byte)'$') && new TextTemplate(value.GetString(), value, expressions) is { IsConstant: false } template)
        {
            _templates[value.Index] = template;
        }

        // Unquoted, {$inputs.id} is a mapping to YAML.
        if (value.Count == 1 && value.Members.FirstOrDefault() is { Key.Exists: true, Value.Kind: ValueKind.Null } only && ExpressionReader.IsMeant(only.Name))
        {
            throw new PlumblineException($"YAML reads {{{only.Name}}} as a mapping; put it in quotes, or leave out the braces", value.Location);
        }

        foreach (var child in value.Items.Concat(value.Members.Select(member => member.Value)))
        {
            Find(child, expressions);
        }
    }

    private Value Leaf(Value value, WorkflowFrame frame) =>
        _templates.TryGetValue(value.Index, out var template) ? template.Whole?.Optional(frame) ?? Value.Of(template.Fill(frame)) : value;

    private DocumentBuilder Copy(Value container, WorkflowFrame frame, DocumentBuilder builder)
    {
        _ = container.Kind == ValueKind.Array ? builder.StartArray() : builder.StartObject();
        foreach (var item in container.Items)
        {
            Add(null, item);
        }

        foreach (var (name, member) in container.Members)
        {
            Add(name, member);
        }

        return builder.End();

        void Add(string? name, Value child)
        {
            if (Leaf(child, frame) is { Exists: true } filled)
            {
                _ = name is null ? builder : builder.Name(name);
                _ = child.Kind >= ValueKind.Array ? Copy(child, frame, builder) : builder.Copy(filled);
            }
        }
    }
}
