using Plumbline.Contracts;
using Plumbline.Schema;
using Plumbline.Testing;

namespace Plumbline.Export;

/// <summary>The data from which the script builds each operation's form.</summary>
internal sealed class TryForms(PageContext page)
{
    private const int MostChoices = 50;
    private const int MostBodies = 8;

    private readonly List<(string Id, Value Form)> _forms = [];

    public void Add(string id, SampleRequest sample)
    {
        var operation = sample.Operation;
        var (path, query) = RequestWriter.TargetOf(operation);
        var bodies = (operation.Body?.Content ?? []).OrderBy(media => media != sample.Body?.Media).Take(MostBodies).SelectMany(Bodies);
        _forms.Add((id, Fields(
            ("method", Text(operation.Method)), ("path", Text(path)), ("query", Text(query)), ("accept", Text(sample.Accept)),
            ("servers", Value.ArrayOf(page.Urls.Of(operation.Servers).Select(url => Value.Of(url.Url)))),
            ("security", Value.ArrayOf(operation.Security.Select(SampleCredential.Of).OrderBy(way => way.Count == 0).Select(way => Value.ArrayOf(way.Select(Credential))))),
            ("parameters", Value.ArrayOf(sample.Parameters.Select(Parameter))), ("bodies", Value.ArrayOf(bodies.Take(MostBodies))))));
    }

    /// <summary>JSON that cannot end its script element.</summary>
    public string ToJson() => "{" + string.Join(",\n", _forms.Select(entry =>
        VisibleText.Of($"{JsonText.Quote(entry.Id)}:{entry.Form}").Replace("<", @"\u003c", StringComparison.Ordinal))) + "}";

    private static Value Fields(params (string Name, Value Value)[] members) => Value.ObjectOf(members.Where(member => member.Value.Exists));

    private static Value Text(string? text) => string.IsNullOrEmpty(text) ? default : Value.Of(text);

    private static Value Flag(bool isSet) => isSet ? Value.True : default;

    private static Value Credential(SampleCredential credential) => Fields(
        ("scheme", Value.Of(credential.Scheme.Name)), ("in", Text(credential.In.ToString().ToLowerInvariant())), ("name", Value.Of(credential.Name)),
        ("prefix", Text(credential.Prefix)), ("basic", Flag(credential.IsBasic)));

    private static Value Parameter(SampleParameter sample)
    {
        var parameter = sample.Parameter;
        var isStructured = parameter.Content is null && parameter.In != ParameterLocation.QueryString && sample.Value.Kind >= ValueKind.Array;
        var text = parameter.In == ParameterLocation.QueryString ? sample.Text
            : !sample.Value.Exists ? null
            : parameter.Content is { } content && BodyEncoder.Encode(content, sample.Value) is { } body ? BodyText.Decode(body.Bytes, body.MediaType["charset"])
            : sample.Value.AsText() ?? sample.Value.ToString();
        var choices = parameter.Content is not null || isStructured ? null
            : parameter.Shape.Values?.Values ?? (parameter.Shape.Types == Kinds.Boolean ? [Value.True, Value.False] : null);
        return Fields(
            ("name", Value.Of(parameter.Name)), ("in", Text(parameter.In.ToString().ToLowerInvariant())), ("required", Flag(sample.IsSent)), ("example", Text(text)),
            ("style", parameter.Content is null && (isStructured || parameter.Style is Style.Label or Style.Matrix) ? Text(parameter.Style.ToString()) : default),
            ("explode", Flag(isStructured && parameter.Explode)), ("json", Flag(isStructured)), ("reserved", Flag(parameter.AllowReserved)),
            ("choices", choices is { Count: <= MostChoices } ? Value.ArrayOf(choices.Select(choice => choice.AsText()).OfType<string>().Select(Value.Of)) : default));
    }

    private IEnumerable<Value> Bodies(Representation media) => page.Samples.Bodies.Of(media) is [_, ..] bodies
        ? bodies.Select(body => body.Parts is { } parts
            ? Fields(("type", Text(body.MediaType.Essence)), ("name", Text(body.Name)), ("parts", Value.ArrayOf(parts.Select(part => Fields(
                ("name", Text(part.Name)), ("text", Text(part.Text)), ("file", Text(part.FileName)), ("type", Text(part.ContentType?.ToString())))))))
            : Fields(("type", Text(body.MediaType.ToString())), ("name", Text(body.Name)), ("text", Text(body.Text)), ("file", Flag(body.Syntax == BodySyntax.Binary || body.Text is null))))
        : [Fields(("type", Text(BodyEncoder.Concrete(media.MediaType, media.Shape).ToString())))];
}
