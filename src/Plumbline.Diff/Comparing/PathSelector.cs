using System.Text;

namespace Plumbline.Diff;

/// <summary>A path in an option: a JSON Pointer in which <c>*</c> is any one step, DeepDiff's <c>root['a'][0]</c>, or a JSONPath.</summary>
internal sealed class PathSelector
{
    private const string DeepDiffRoot = "root";

    private readonly Func<Value, IEnumerable<Value>> _select;

    private PathSelector(Func<Value, IEnumerable<Value>> select) => _select = select;

    /// <exception cref="PlumblineException">The text is in none of the three forms.</exception>
    public static PathSelector Parse(string text) => text switch
    {
        ['$', '.' or '[', ..] or "$" => new(JsonPath.Parse(text).Select),
        "" or ['/', ..] => Of([.. JsonPointer.Steps(text).Select(step => step == "*" ? null : step)]),
        _ when text == DeepDiffRoot || text.StartsWith(DeepDiffRoot + "[", StringComparison.Ordinal)
            || text.StartsWith(DeepDiffRoot + ".", StringComparison.Ordinal) => Of(DeepDiffSteps(text)),

        // As in DeepDiff, a bare word is a member of the top object.
        _ => Of([text]),
    };

    public IEnumerable<Value> Select(Value root) => _select(root);

    // A null step is a wildcard.
    private static PathSelector Of(List<string?> steps) => new(root => steps.Aggregate((IEnumerable<Value>)[root], (values, step) => step is null
        ? values.SelectMany(value => value.Items.Concat(value.Members.Select(member => member.Value)))
        : values.Select(value => JsonPointer.Step(value, step)).Where(value => value.Exists)));

    private static List<string?> DeepDiffSteps(string text)
    {
        var steps = new List<string?>();
        for (var at = DeepDiffRoot.Length; at < text.Length;)
        {
            var end = text.AsSpan(at) switch
            {
                ['.', ..] => text.IndexOfAny(['.', '['], at + 1) is var next and >= 0 ? next : text.Length,
                ['[', ('\'' or '"') and var quote, ..] => ClosingQuote(text, at + 2, quote) + 2,
                ['[', ..] => text.IndexOf(']', at) + 1,
                _ => 0,
            };
            if (end <= at + 1)
            {
                throw new PlumblineException($"{JsonText.Quote(text)} is not a path: the step at position {at + 1} is not closed, or is not ['name'], [0] or .name");
            }

            steps.Add(text[at..end] switch
            {
                ".*" or "[*]" => null,
                ['.', .. var name] => name,
                ['[', '\'' or '"', .. var quoted, _, _] => new StringBuilder(quoted).Replace("\\'", "'").Replace("\\\"", "\"").Replace(@"\\", @"\").ToString(),
                var position => position[1..^1],
            });
            at = end;
        }

        return steps;
    }

    private static int ClosingQuote(string text, int from, char quote)
    {
        for (var at = from; at + 1 < text.Length; at++)
        {
            if (text[at] == quote && text[at + 1] == ']' && (at + 2 == text.Length || text[at + 2] is '[' or '.'))
            {
                return at;
            }
        }

        return -2;
    }
}
