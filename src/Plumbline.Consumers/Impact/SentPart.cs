using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>A value that a call sends, or may send, at some place of its request.</summary>
/// <param name="Value">What is known of it.</param>
/// <param name="Place">Its name, or else the nearest thing around it.</param>
/// <param name="IsText">Whether it goes as text, whatever its type in the code.</param>
internal sealed record SentPart(SentValue Value, Place Place, bool IsText)
{
    /// <summary>True where it lies in something that cannot be seen, and so may not be there at all.</summary>
    public bool IsHidden { get; init; }

    /// <summary>True where it is sent only sometimes.</summary>
    public bool IsConditional { get; init; }

    /// <summary>Null where the call surely does not send the parameter.</summary>
    public static SentPart? Of(ApiCall call, Place site, Operation operation, Parameter parameter)
    {
        var unseen = new SentPart(SentValue.Unknown, site, IsText: true) { IsHidden = true };
        var query = new SentPart(call.Query, site, IsText: true);
        return parameter.In switch
        {
            ParameterLocation.Path => new SentPart(InPath(call, operation, parameter.Name), site, IsText: true),
            ParameterLocation.Header => (query with { Value = call.Headers }).Member(name => name.Text.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)),
            ParameterLocation.Cookie => call.Library is "pact" or "har" && call.Headers.IsComplete && !call.Headers.Fields.Any(field => field.Name.Matches("Cookie")) ? null : unseen,
            ParameterLocation.QueryString => query,
            _ when query.Member(name => name.Matches(parameter.Name)) is { IsHidden: false } named => named,
            _ when query.Member(name => name.Text.StartsWith(parameter.Name + "[", StringComparison.Ordinal)) is { IsHidden: false } part => part with { Value = SentValue.Unknown },

            // The name of an exploded object never reaches the wire.
            _ when parameter is { Style: Style.Form, Explode: true, Shape.Types: Kinds.Object } && call.Query.Fields.Any(field => parameter.Shape.Declares(field.Name.Text)) => query,
            _ => call.Query.IsComplete ? null : unseen,
        };
    }

    /// <summary>The values at the end of the steps, of which null is each item or member. None where nothing is sent there.</summary>
    public IEnumerable<SentPart> At(IEnumerable<string?> steps) => steps.Aggregate<string?, IEnumerable<SentPart>>([this],
        (parts, step) => parts.SelectMany(part => step is null ? part.Each() : part.Member(name => name.Matches(step)) is { } member ? [member] : []));

    /// <summary>Null where there surely is no such member.</summary>
    public SentPart? Member(Func<FieldName, bool> isNamed) => Value.Fields.FirstOrDefault(field => isNamed(field.Name)) is { } known ? Of(known)
        : Value.IsComplete || !(IsText || Value.Kinds.HasFlag(Kinds.Object)) ? null : Unseen();

    /// <summary>The value as a schema would take it. Undefined unless it is a scalar that is written out.</summary>
    public Value LiteralUnder(Shape shape) => IsText && Value.Literal.AsText() is { } text ? Readings.Inner(shape, text) : Value.Literal;

    private static SentValue InPath(ApiCall call, Operation operation, string name)
    {
        var sent = string.Concat(call.Url.Select(piece => piece.Text ?? "\0")).TrimEnd('/').Split('/');
        var template = operation.Path.TrimEnd('/').Split('/');
        var at = Array.IndexOf(template, $"{{{name}}}");
        return at >= 0 && call.OperationId is null && sent.ElementAtOrDefault(sent.Length - template.Length + at) is { } text && !text.Contains('\0')
            ? new SentValue { Kinds = Kinds.String, Literal = Plumbline.Value.Of(Uri.UnescapeDataString(text)) }
            : SentValue.Unknown;
    }

    private SentPart Of(SentField field) => new(field.Value, field.Name.Place.Exists ? field.Name.Place : Place, IsText) { IsConditional = field.IsConditional };

    private SentPart Unseen() => this with { Value = SentValue.Unknown, Place = Value.Site.Exists ? Value.Site : Place, IsHidden = true };

    private IEnumerable<SentPart> Each() => Value switch
    {
        { Items.Count: > 0 } => Value.Items.Select(item => this with { Value = item }),
        { Kinds: Kinds.Object } => Value.Fields.Select(Of).Concat(Value.IsComplete ? [] : [Unseen()]),
        _ when IsText && Value.Literal.AsText() is { } list => list.Split(',').Select(text => this with { Value = new() { Kinds = Kinds.String, Literal = Plumbline.Value.Of(text) } }),
        _ => IsText || Value.Kinds.Overlaps(Kinds.Array | Kinds.Object) ? [Unseen()] : [],
    };
}
