namespace Plumbline.Contracts;

/// <summary>What a function is asked about.</summary>
/// <param name="Node">The value, or the nearest one above it where it is missing.</param>
/// <param name="Missing">The steps from there that do not exist; null where the value does.</param>
internal readonly record struct FunctionTarget(PathNode Node, string[]? Missing = null)
{
    public Value Value => Missing is null ? Node.Value : default;

    /// <summary>Where it is written. A key is at the key, and a worked-out value is at what it came from.</summary>
    public Value Place => Node.IsKey ? (Node.Name.Exists ? Node.Name : Node.Written) : Node.Written.Exists ? Node.Value : new FunctionTarget(Node.Parent!).Place;
}

/// <summary>A <c>field</c>: how a check gets from what <c>given</c> selects to its targets.</summary>
internal sealed class ThenField
{
    private readonly Func<PathNode, CancellationToken, IEnumerable<FunctionTarget>> _select;

    private ThenField(Func<PathNode, CancellationToken, IEnumerable<FunctionTarget>> select) => _select = select;

    /// <exception cref="PlumblineException">It is a JSONPath that cannot be run.</exception>
    public static ThenField Parse(string? field)
    {
        if (field is "@key" or "$" or ['$', '.' or '[', ..])
        {
            var query = JsonPath.ParsePlus(field == "@key" ? "$[*]~" : field, RulesetPatterns.Compile);
            return new((node, cancellation) => query.Select(node, cancellation).Select(found => new FunctionTarget(found)).DefaultIfEmpty(new(node, [])));
        }

        if (field is null)
        {
            return new((node, _) => [new(node)]);
        }

        // A member may have dots in its own name, as a media type does.
        var steps = StepsOf(field);
        return new((node, _) => [Walk(node, node.Value[field].Exists ? [field] : steps)]);
    }

    /// <summary>A scalar has no fields and, as in Spectral, stands for its own.</summary>
    public IEnumerable<FunctionTarget> TargetsIn(PathNode node, CancellationToken cancellation) => node.Value.Kind < ValueKind.Array ? [new(node)] : _select(node, cancellation);

    /// <summary>The names in <c>a.b[0]['c.d']</c>.</summary>
    private static string[] StepsOf(string field)
    {
        var steps = new List<string>();
        for (var rest = field; rest.Length > 0; rest = rest.StartsWith('.') ? rest[1..] : rest)
        {
            var closer = rest is ['[', '\'' or '"', ..] ? $"{rest[1]}]" : "]";
            var close = rest[0] == '[' ? rest.IndexOf(closer, closer.Length, StringComparison.Ordinal) : -1;
            var end = close >= 0 ? close + closer.Length : rest.IndexOfAny(['.', '['], 1) is var next and >= 0 ? next : rest.Length;
            steps.Add(close >= 0 ? rest[closer.Length..close] : rest[..end]);
            rest = rest[end..];
        }

        return steps.Count == 0 ? [""] : [.. steps];
    }

    private static FunctionTarget Walk(PathNode node, string[] steps)
    {
        for (var position = 0; position < steps.Length; position++)
        {
            var child = steps[position] == "length" && node.Value.Kind == ValueKind.String
                ? node.Computed(Value.Of(node.Value.GetString().Length))
                : new PropertySelector(steps[position]).Select(node).FirstOrDefault();
            if (child is null)
            {
                return new(node, steps[position..]);
            }

            node = child;
        }

        return new(node);
    }
}
