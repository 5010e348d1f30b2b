namespace Plumbline.Pact;

/// <summary>Compares headers. Those that the pact does not name are free, in a request as in a response.</summary>
internal static class HeaderComparison
{
    /// <summary>The headers whose commas separate values. In any other, a comma may be a part of a date or of JSON.</summary>
    private static readonly HashSet<string> Lists = new(StringComparer.OrdinalIgnoreCase)
    {
        "Accept", "Accept-Encoding", "Accept-Language", "Access-Control-Allow-Headers", "Access-Control-Allow-Methods", "Access-Control-Expose-Headers",
        "Access-Control-Request-Headers", "Allow", "Cache-Control", "If-Match", "If-None-Match", "Vary",
    };

    public static void Compare(MismatchList found, NamedValues expected, NamedValues actual, RuleScope rules)
    {
        foreach (var header in expected)
        {
            var scope = rules.Enter(PathStep.Of(header.Name), StringComparison.OrdinalIgnoreCase);
            var sent = actual.Find(header.Name, StringComparison.OrdinalIgnoreCase);
            if (sent is not null && !scope.IsEmpty)
            {
                CompareByRule(found, header, sent, scope);
            }
            else if (sent is null || !AreEqual(header.Name, Line(header), Line(sent)))
            {
                found.Add(PactCategory.Header, header.Name, MismatchList.Show(Line(header)), sent is null ? MismatchList.Nothing : MismatchList.Show(Line(sent)), header.Source);
            }
        }
    }

    /// <summary>Whether the actual media type is the expected one, with each of its parameters and perhaps more.</summary>
    public static bool HasMediaType(string expected, string actual)
    {
        var (wanted, sent) = (HeaderParameters.Parse(expected), HeaderParameters.Parse(actual));
        return wanted.Head.Equals(sent.Head, wanted.Head.Contains('/') ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal)
            && wanted.Parameters.TrueForAll(parameter => parameter.Name == "boundary"
                || sent.Parameters.Exists(other => other.Name == parameter.Name && other.Text.Equals(parameter.Text, StringComparison.OrdinalIgnoreCase)));
    }

    private static void CompareByRule(MismatchList found, NamedValue header, NamedValue sent, RuleScope scope)
    {
        var examples = ValuesOf(header);

        // A rule that the example's values do not meet one by one was written for the whole line.
        var isForLine = examples.Length > 1 && ParameterComparison.ListOf(examples) is var list
            && !new ValueComparison(found, PactCategory.Header, "") { IsText = true }.Accepts(list, list, scope);
        ParameterComparison.CompareValues(found, PactCategory.Header, header.Name, isForLine ? [Line(header)] : examples, isForLine ? [Line(sent)] : ValuesOf(sent), scope, header.Source);
    }

    private static bool AreEqual(string name, string expected, string actual)
    {
        if (expected == actual)
        {
            return true;
        }

        var (wanted, sent) = (Split(expected), Split(actual));
        return name.ToUpperInvariant() switch
        {
            "CONTENT-TYPE" => HasMediaType(expected, actual),
            "ACCEPT" => wanted.Length == sent.Length && wanted.Zip(sent).All(pair => HasMediaType(pair.First, pair.Second)),
            _ => wanted.SequenceEqual(sent),
        };
    }

    private static string[] ValuesOf(NamedValue header) => [.. Lists.Contains(header.Name) ? header.Values.SelectMany(Split) : header.Values.Select(value => value.Trim())];

    private static string[] Split(string line) => line.Split(',', StringSplitOptions.TrimEntries);

    private static string Line(NamedValue header) => string.Join(", ", header.Values);
}
