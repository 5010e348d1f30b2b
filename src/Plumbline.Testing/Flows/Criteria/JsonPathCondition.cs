namespace Plumbline.Testing;

/// <summary>
/// A JSONPath that holds when it selects something. RFC 9535 applies <c>$[?@.pets]</c> to an object's members, while the Arazzo
/// specification's examples mean the object itself. So the object is tried too, and alone where it has the member that is asked for.
/// </summary>
internal sealed class JsonPathCondition(string text)
{
    private readonly JsonPath _path = JsonPath.Parse(JsonPathDialect.Standard(text));
    private readonly bool _opensWithFilter = text.Replace(" ", "", StringComparison.Ordinal).StartsWith("$[?", StringComparison.Ordinal);
    private readonly string _member = text.Split("@.", 2) is [_, var rest] ? string.Concat(rest.TakeWhile(letter => char.IsLetterOrDigit(letter) || letter == '_')) : "";

    public string Text => text;

    public bool Holds(Value context)
    {
        if (!_opensWithFilter || context.Kind is ValueKind.Array or ValueKind.Undefined)
        {
            return _path.Select(context).Any();
        }

        // A second $ means the object, which it would not once that is put in a list.
        var meansItself = context[_member].Exists && text.AsSpan().Count("$.") == 0;
        return (!meansItself && _path.Select(context).Any()) || _path.Select(Value.ArrayOf([context])).Any();
    }
}
