namespace Plumbline.Schema;

/// <summary>
/// Learns a JSON Schema that accepts every sample given, whatever their order. It keeps counts, not samples. It is not thread-safe.
/// </summary>
public sealed class SchemaLearner
{
    private const string Dialect = "https://json-schema.org/draft/2020-12/schema";

    private readonly Profile _documents = new();
    private readonly SortedDictionary<string, Profile> _operations = new(StringComparer.Ordinal);
    private readonly SortedSet<string> _passedOver = new(StringComparer.Ordinal);

    /// <summary>The only operation to learn from HAR files, such as <c>GET /users/{id}</c>. By default, each gets its own schema under <c>$defs</c>.</summary>
    public string? Operation { get; init; }

    /// <summary>The number of samples learned from.</summary>
    public long Samples { get; private set; }

    /// <summary>Learns from one payload.</summary>
    /// <exception cref="ArgumentException">The value is undefined.</exception>
    public void Add(Value sample) => Add(sample.Exists ? Sample.Of(sample) : throw new ArgumentException("The value is undefined.", nameof(sample)));

    /// <summary>Learns from each document of JSON, JSON Lines, YAML or XML, or from each response that a HAR file records.</summary>
    /// <param name="input">The samples.</param>
    /// <param name="onSkipped">Takes the reason for each entry of a HAR file that cannot be read. The other entries still count.</param>
    /// <param name="cancellationToken">Stops the read.</param>
    /// <exception cref="PlumblineException">A document cannot be read, or a HAR file has no usable response. The documents before it still count.</exception>
    public void Add(Input input, Action<PlumblineException>? onSkipped = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        Schema.Samples.Read(input, Add, cancellationToken, onSkipped);
    }

    /// <summary>The schema of the samples so far, in draft 2020-12. With no sample, it accepts anything.</summary>
    /// <exception cref="PlumblineException">No recorded response is of <see cref="Operation"/>.</exception>
    public Value ToSchema()
    {
        if (Operation is not null && _operations.Count == 0)
        {
            var known = _passedOver.Count == 0 ? "no input is a HAR file" : $"there are {string.Join(", ", _passedOver.Select(JsonText.Quote))}";
            throw new PlumblineException($"no recorded operation is {JsonText.Quote(Operation)}; {known}");
        }

        List<(string Title, Profile Profile)> parts = [.. _operations.Select(operation => (operation.Key, operation.Value))];
        if (_documents.Seen > 0 || parts.Count == 0)
        {
            parts.Add(("other samples", _documents));
        }

        return parts is [var only] ? ToSchema(only.Profile) : WithDialect(AnyOf(parts));
    }

    /// <summary>Writes <see cref="ToSchema()"/> as indented JSON.</summary>
    /// <exception cref="PlumblineException">No recorded response is of <see cref="Operation"/>.</exception>
    public void Write(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        new JsonLayout(writer).AddIndented(null, ToSchema());
    }

    internal static Value ToSchema(Profile profile) => WithDialect(InferredSchema.Of(profile));

    private static Value WithDialect(Value schema) => WithFirst("$schema", Dialect, SharedSchemas.Extract(schema));

    private static Value WithFirst(string keyword, string text, Value schema) =>
        Value.ObjectOf([(keyword, Value.Of(text)), .. schema.Members.Select(member => (member.Name, member.Value))]);

    private static Value AnyOf(List<(string Title, Profile Profile)> parts)
    {
        var taken = new HashSet<string>();
        var definitions = parts.ConvertAll(part => (Name: SharedSchemas.FreeName(part.Title, taken),
            Schema: WithFirst("title", part.Title, InferredSchema.Of(part.Profile))));
        var references = definitions.Select(definition => Value.ObjectOf([("$ref", Value.Of($"#/$defs/{definition.Name}"))]));
        return Value.ObjectOf([("anyOf", Value.ArrayOf(references)), ("$defs", Value.ObjectOf(definitions))]);
    }

    private void Add(Sample sample)
    {
        if (sample.Operation is not { } key)
        {
            _documents.AddWhole(sample);
        }
        else if (Operation is null || OperationKeys.Match(Operation, key))
        {
            (_operations.TryGetValue(key, out var profile) ? profile : _operations[key] = new Profile()).AddWhole(sample);
        }
        else
        {
            _passedOver.Add(key);
            return;
        }

        Samples++;
    }
}
