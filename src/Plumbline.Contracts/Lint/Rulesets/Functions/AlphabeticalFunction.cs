namespace Plumbline.Contracts;

/// <summary>The core function <c>alphabetical</c>. It reports the first pair that is out of order.</summary>
internal static class AlphabeticalFunction
{
    public static CoreFunction Read(FunctionCall call)
    {
        var key = RulesetValues.OptionalText(call.Taking("keyedBy").Options["keyedBy"], "keyedBy");
        return (target, _) => target.Value.Count < 2 ? [] : Check(target, key);
    }

    private static FunctionFault[] Check(FunctionTarget target, string? key)
    {
        var (list, node) = (target.Value, target.Node);
        Value[] written = list.Kind == ValueKind.Array ? [.. list.Items] : [.. list.Members.Select(member => key is null ? member.Key : member.Value)];
        var names = Array.ConvertAll(written, item => key is null ? node.Follow(item) : node.Follow(node.Follow(item)[key]));
        if (!Array.TrueForAll(names, name => name.Kind is ValueKind.String or ValueKind.Number))
        {
            return [new(subject => $"{subject} cannot be put in order: each item must {(key is null ? "be" : $"have a {JsonText.Quote(key)} that is")} a string or a number")];
        }

        var first = Enumerable.Range(0, names.Length - 1).FirstOrDefault(position => Follows(names[position], names[position + 1]), -1);
        return first < 0 ? [] : [new(_ => $"{JsonText.Brief(names[first])} must come after {JsonText.Brief(names[first + 1])}", key is null ? written[first] : default)];
    }

    // As in Spectral, a word has no place among numbers, so "default" may come before "200".
    private static bool Follows(Value left, Value right)
    {
        var (one, other) = (ScriptValue.Of(left).ToNumber(), ScriptValue.Of(right).ToNumber());
        return left.Kind == ValueKind.Number || right.Kind == ValueKind.Number ? one > other
            : !(double.IsNaN(one) && !double.IsNaN(other)) && DictionaryOrder.Compare(left.GetString(), right.GetString()) > 0;
    }
}
