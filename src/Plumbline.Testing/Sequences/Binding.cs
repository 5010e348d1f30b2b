namespace Plumbline.Testing;

internal enum SourceKind
{
    /// <summary>A pointer into the response's body.</summary>
    Body,

    /// <summary>A response header.</summary>
    Header,

    /// <summary>The last segment of the Location header.</summary>
    Location,

    /// <summary>A place in the request.</summary>
    Request,
}

/// <summary>A value in an earlier exchange.</summary>
/// <param name="Step">That exchange's position.</param>
/// <param name="Kind">Where in it.</param>
/// <param name="Name">The pointer or header.</param>
/// <param name="Part">For a request, its part.</param>
internal sealed record Source(int Step, SourceKind Kind, string Name = "", int Part = 0)
{
    /// <summary>Whether the exchange surely created what the value names.</summary>
    public bool IsNew { get; init; }

    /// <summary>Undefined when the exchange did not go as it had.</summary>
    public Value ValueIn(Trail trail)
    {
        var exchange = trail[Step];
        var value = Kind switch
        {
            _ when exchange.Response.Status is < 200 or >= 400 => default,
            SourceKind.Body => JsonPointer.Resolve(exchange.Body, Name),
            SourceKind.Request => exchange.Sent.Draft[new Spot(Part, Name)],
            SourceKind.Header => exchange.Response.Header(Name) is { } text ? Value.Of(text) : default,
            _ => exchange.Response.Header("Location")?.Split('?', '#')[0].TrimEnd('/').Split('/') is [.., _, { Length: > 0 } last]
                ? Value.Of(Uri.UnescapeDataString(last))
                : default,
        };
        return value.Kind == ValueKind.Null ? default : value;
    }
}

/// <summary>A place in a request that takes its value from an earlier exchange.</summary>
internal sealed record Binding(Spot Target, Source Source)
{
    /// <summary>Whether it repeats an earlier request's value on purpose, to meet a conflict.</summary>
    public bool IsRepeat { get; init; }

    /// <summary>The bindings that make a request the very same as an earlier one.</summary>
    public static List<Binding> Repeating(Trail exchange) =>
        [.. exchange.Sent.Draft.Parts.Index().Where(part => part.Item.Exists)
            .Select(part => new Binding(new Spot(part.Index), new Source(exchange.Index, SourceKind.Request, "", part.Index)) { IsRepeat = true })];

    /// <summary>The places in a draft that get the value: none that is absent or under test, and one in each item of a list.</summary>
    public IEnumerable<Spot> TargetsIn(Draft draft)
    {
        var item = Target.Pointer.IndexOf("/0/", StringComparison.Ordinal);
        var list = item < 0 ? default : draft[Target with { Pointer = Target.Pointer[..item] }];
        var spots = list.Kind != ValueKind.Array ? [Target]
            : Enumerable.Range(0, list.Count).Select(position => Target with { Pointer = $"{Target.Pointer[..item]}/{position}{Target.Pointer[(item + 2)..]}" });
        return spots.Where(spot => draft[spot].Exists && (IsRepeat || !Array.Exists(draft.Focus, spot.Holds)));
    }

    /// <summary>The value as the type that its place has: an id may be a number in one message and text in another.</summary>
    public static Value Fit(Value value, Value replaced) => (value.Kind, replaced.Kind) switch
    {
        (ValueKind.Number, ValueKind.String) => Value.Of(value.AsText()!),
        (ValueKind.String, ValueKind.Number) when value.GetString() is { Length: > 0 and < 40 } text
            && text.All(char.IsAsciiDigit) && text is not ['0', _, ..] => Value.Parse(text),
        _ => value,
    };
}
