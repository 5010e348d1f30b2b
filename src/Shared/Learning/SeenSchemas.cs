using Plumbline.Schema;

namespace Plumbline;

/// <summary>The learned schemas as components: each once, under the name of its first use, and with no credential in it.</summary>
internal sealed class SeenSchemas(Func<string, bool> isSecret)
{
    private const string Home = "#/components/schemas/";

    private readonly OrderedDictionary<Value, string> _names = [];
    private readonly HashSet<string> _taken = [];

    /// <summary>The ASCII words of a text, joined: <c>GetUsersById</c>.</summary>
    public static string Capitalized(string text) => string.Concat(OpenApiNames.Cleaned(text + " _").Split(['_', '-', '.'], StringSplitOptions.RemoveEmptyEntries)
        .Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    /// <summary>What stands where a schema is used: a reference, unless it is too plain to need a name.</summary>
    public Draft? Use(Value schema, string name) => !schema.Exists ? null
        : schema["properties"].Exists || schema["items"].Count > 1 || schema["anyOf"].Exists ? DraftObject.ReferenceTo(Home + Name(schema, name))
        : Scrubbed(schema);

    public string Name(Value schema, string name) => _names.TryGetValue(schema, out var known) ? known
        : _names[schema] = PathTemplates.Unique(OpenApiNames.Cleaned(Capitalized(name)), _taken);

    /// <summary>Null where there is none. A large object that several repeat is a component too.</summary>
    public Draft? Write()
    {
        var all = DraftObject.Of(_names.Select(entry => (entry.Value, (Draft?)Scrubbed(entry.Key))));
        var shared = SharedSchemas.Extract(new DraftObject { ["$defs"] = all }.Build())["$defs"];
        var moved = new ValueRewriter((name, value) => (name, name == "$ref" && value.AsString() is { } address ? Value.Of(Home + address.Split('/')[^1]) : value), value => value);
        return all.Count == 0 ? null : (Draft)moved.Rewrite(shared);
    }

    /// <summary>Inference keeps some values and map keys. One that is a credential goes, which only ever widens the schema.</summary>
    private DraftObject Scrubbed(Value schema) => DraftObject.Of(schema.Members.Select(keyword => keyword.Name switch
    {
        "enum" or "const" or "title" when HoldsSecret(keyword.Value) => (keyword.Name, null),
        "required" => (keyword.Name, new DraftArray(keyword.Value.Items.Where(name => !HoldsSecret(name)).Select(Draft.Of)).UnlessEmpty()),
        "additionalProperties" when schema["properties"].Members.Any(property => isSecret(property.Name)) => (keyword.Name, new DraftObject()),
        "properties" => (keyword.Name, DraftObject.Of(keyword.Value.Members.Where(property => !isSecret(property.Name)).Select(property => (property.Name, (Draft?)Scrubbed(property.Value))))),
        "anyOf" or "oneOf" => (HoldsSecret(keyword.Value) ? "anyOf" : keyword.Name, new DraftArray(keyword.Value.Items.Select(Scrubbed))),
        "items" or "additionalProperties" => (keyword.Name, Scrubbed(keyword.Value)),
        _ => (keyword.Name, Draft.Of(keyword.Value)),
    }));

    private bool HoldsSecret(Value value) =>
        (value.AsText() is { } text && isSecret(text)) || value.Items.Any(HoldsSecret) || value.Members.Any(member => isSecret(member.Name) || HoldsSecret(member.Value));
}
