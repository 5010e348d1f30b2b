using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>A request of a test, with the operation that it reaches.</summary>
internal sealed record TestCall(ApiCall Call, Operation? Operation)
{
    public bool Writes => Call.Method is "POST" or "PUT" or "PATCH";
}

/// <summary>One value that a test sent.</summary>
/// <param name="Name">The parameter or the innermost field that holds it.</param>
/// <param name="Value">What is known of it.</param>
/// <param name="IsParameter">True for a parameter of the request whose reply is judged. It speaks of each item of a list.</param>
/// <param name="Position">Its place in the innermost list that holds it.</param>
internal sealed record SentDatum(string Name, SentValue Value, bool IsParameter, int? Position = null)
{
    public string? Text => Value.Literal.AsText();
}

/// <summary>All that a test has sent by the time of an assertion.</summary>
internal sealed class SentData
{
    private const int MostDepth = 12;
    private const int ShortestTellingText = 3;

    private readonly List<SentDatum> _data = [];
    private readonly TestCall[] _calls;

    public SentData(TestCall own, IEnumerable<TestCall> earlier)
    {
        _calls = [own, .. earlier];
        AddPath(own);
        Add("", own.Call.Query, isParameter: true);
        Add("", own.Call.Headers, isParameter: true);
        foreach (var call in _calls)
        {
            Add("", call.Call.Body ?? SentValue.Nothing, isParameter: false);
        }
    }

    /// <summary>Whether the test has written something that we cannot see all of.</summary>
    public bool IsPartlyUnknown => _calls.Any(call => call.Writes && call.Call.Body is { IsComplete: false, Items: [] });

    public IEnumerable<SentDatum> Parameters => _data.Where(datum => datum.IsParameter);

    public IEnumerable<SentDatum> Named(string name) => _data.Where(datum => name.Length > 0 && Prose.Plain(datum.Name) == Prose.Plain(name));

    /// <summary>What was sent that a field's expected value repeats. A short value must also share its name.</summary>
    public IEnumerable<SentDatum> Echoed(ReplySpot spot, EqualTo expected, StringComparison comparison) => _data.Where(datum =>
        (expected.Operand.Identity is { } identity && !expected.Literal.Exists && identity.Equals(datum.Value.Identity))
        || (IsFor(datum, spot) && (!expected.Literal.Exists || (datum.Text is null && datum.Value.Fields.Count + datum.Value.Items.Count == 0) || datum.Value.Literal == expected.Literal))
        || (expected.Literal.AsText() is { } text && text.Equals(datum.Text, comparison)
            && (IsFor(datum, spot) || (expected.Literal.Kind == ValueKind.String && text.Length >= ShortestTellingText))));

    /// <summary>Whether text is, or is part of, a value or a name that was sent, or a name that the request should have had.</summary>
    public bool Holds(string text) => text.Length > 0 && (
        _data.Exists(datum => datum.Name.Equals(text, StringComparison.OrdinalIgnoreCase) || text.Equals(datum.Text, StringComparison.OrdinalIgnoreCase)
            || (text.Length >= ShortestTellingText && datum.Text?.Contains(text, StringComparison.OrdinalIgnoreCase) == true))
        || Inputs(_calls[0], text).Any());

    /// <summary>The input that would have set a field, had the test sent it: a query parameter, or a field of what it created.</summary>
    public ReplySpot? Unsent(string name) => name.Length == 0 || Named(name).Any() || IsPartlyUnknown ? null
        : _calls.Where(call => call == _calls[0] ? call.Call.Method is not ("PUT" or "PATCH") : call.Call.Method == "POST").SelectMany(call => Inputs(call, name)).FirstOrDefault();

    public static ReplySpot SpotOf(Parameter parameter) => new(parameter.Shape, parameter.Key) { Note = parameter.Source["description"].AsString() };

    /// <summary>A declared type has all its fields, also those that the test left null.</summary>
    private static bool IsSet(SentField field) => field.Name.Declaration is null || !(field.Value.Identity is ConstantValue { Kind: Kinds.Null } || (field.IsConditional && !field.Value.Literal.Exists));

    /// <summary>What is sent as <c>customerId</c> may come back as <c>customer.id</c>, and a path's id under any name of an id.</summary>
    private static bool IsFor(SentDatum datum, ReplySpot spot) => spot.Name.Length > 0 && (Prose.Plain(datum.Name) == Prose.Plain(spot.Name)
        || Prose.Plain(datum.Name) == Prose.Plain(spot.Parent?.Name + spot.Name) || (datum.IsParameter && Prose.NamesId(spot.Name) && Prose.NamesId(datum.Name)));

    private IEnumerable<ReplySpot> Inputs(TestCall call, string name) => call.Operation is not { } operation ? [] :
    [
        .. operation.Parameters.Where(parameter => call == _calls[0] && call.Call.Query.IsComplete && parameter.In == ParameterLocation.Query && Prose.Plain(parameter.Name) == Prose.Plain(name))
            .Select(SpotOf),
        .. (operation.Body?.Content ?? []).Select(content => new ReplySpot(content.Shape, content.Key)).Where(body => body.Holders(name).Any())
            .Select(body => body.Enter(Step.Field(name))).Where(field => field.Shapes.All(shape => shape.HiddenBy is null)),
    ];

    private void AddPath(TestCall own)
    {
        var segments = string.Concat(own.Call.Url.Select(piece => piece.Text ?? "\0")).TrimEnd('/').Split('/');
        foreach (var (template, segment) in Enumerable.Reverse(own.Operation!.Path.TrimEnd('/').Split('/')).Zip(Enumerable.Reverse(segments)))
        {
            if (template is ['{', .. var name, '}'])
            {
                var isKnown = !segment.Contains('\0') && segment != template;
                _data.Add(new(name, isKnown ? new SentValue { Literal = Value.Of(Uri.UnescapeDataString(segment)) } : SentValue.Unknown, IsParameter: true));
            }
        }
    }

    private void Add(string name, SentValue value, bool isParameter, int? position = null, int depth = 0)
    {
        _data.Add(new(name, value, isParameter, position));
        foreach (var field in depth < MostDepth ? value.Fields.Where(IsSet) : [])
        {
            Add(field.Name.Text, field.Value, isParameter, position, depth + 1);
        }

        foreach (var (index, item) in (depth < MostDepth ? value.Items : []).Index())
        {
            Add(name, item, isParameter, index, depth + 1);
        }
    }
}
