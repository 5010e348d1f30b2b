using System.Text;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>AsyncAPI's tools take a reference in the place of any value, and its authors write them so.</summary>
internal static class References
{
    private const int MostInARow = 256;

    /// <summary>A value, then whatever its references lead to in turn. It ends early, after a flaw, where one leads nowhere.</summary>
    public static List<Value> Chain(this ContractSource source, Value value)
    {
        List<Value> chain = [value];
        while (chain[^1]["$ref"u8] is { Kind: ValueKind.String } reference && source.Resolve(reference) is { Exists: true } target)
        {
            if (chain.Count > MostInARow || chain.Exists(passed => IsSame(passed, target)))
            {
                source.Flaw("this reference leads back to itself", reference);
                break;
            }

            chain.Add(target);
        }

        return chain;
    }

    /// <summary>What a value is or refers to, of any kind; undefined where that leads nowhere.</summary>
    public static Value Through(this ContractSource source, Value value) =>
        !IsReference(value) ? value : source.Chain(value)[^1] is var end && IsReference(end) ? default : end;

    /// <summary>The entries of a map; none, after a flaw, for anything else.</summary>
    public static IEnumerable<Member> Entries(this ContractSource source, Value map, string what) =>
        source.Through(map) is var target && source.IsWalkable(target, ValueKind.Object, what) ? target.Members : [];

    public static bool IsReference(Value value) => value["$ref"u8].Kind == ValueKind.String;

    public static bool IsSame(Value one, Value other) => one.Document == other.Document && one.Index == other.Index;

    /// <summary>A value as text, without its references, its layout or its prose. Null where it refers to a file that is neither JSON nor YAML.</summary>
    public static string? Spelled(this ContractSource source, Value value)
    {
        var (text, passed, pending) = (new StringBuilder(), new Dictionary<(Document, int), int>(), new Stack<(string Name, Value Value)>([("", value)]));
        while (pending.TryPop(out var next))
        {
            text.Append(next.Name);
            if (IsReference(next.Value))
            {
                if (IsInAnotherLanguage(source, next.Value["$ref"u8]) || source.Resolve(next.Value["$ref"u8]) is not { Exists: true } target)
                {
                    return null;
                }

                if (passed.TryAdd((target.Document, target.Index), passed.Count))
                {
                    pending.Push(("", target));
                }
                else
                {
                    text.Append('#').Append(passed[(target.Document, target.Index)]).Append(',');
                }

                continue;
            }

            // Read as YAML, a text file loses all that follows a # or a line's end, so it is taken as it is written.
            var isWholeFile = next.Value is { Kind: ValueKind.String, Index: 0 };
            var members = next.Value.Members.Where(member => member.Name is not ("description" or "doc") || member.Value.Kind != ValueKind.String).ToList();
            text.Append(isWholeFile ? Utf8Text.Decode(next.Value.Document.Source.Span).ReplaceLineEndings("\n")
                : next.Value.Kind == ValueKind.Object ? $"{{{members.Count}"
                : next.Value.Kind == ValueKind.Array ? $"[{next.Value.Count}"
                : next.Value.ToString()).Append(',');
            members.OrderBy(member => member.Name, StringComparer.Ordinal).Select(member => (JsonText.Quote(member.Name), member.Value))
                .Concat(next.Value.Items.Select(item => ("", item))).ToList().ForEach(pending.Push);
        }

        return text.ToString();
    }

    /// <summary>Whether a reference leads to a file that is there, but is neither JSON nor YAML, such as a .proto file.</summary>
    public static bool IsInAnotherLanguage(this ContractSource source, Value reference)
    {
        try
        {
            source.Documents.Resolve(source.Documents.Place(reference), reference);
            return false;
        }
        catch (PlumblineException problem)
        {
            return problem is SyntaxException;
        }
    }
}
