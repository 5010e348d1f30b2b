namespace Plumbline.Pact;

/// <summary>Compares the parameters of a query or a form. Their order does not matter, but that of one parameter's values does.</summary>
internal static class ParameterComparison
{
    /// <param name="found">Gets the mismatches.</param>
    /// <param name="category">The query, or the body for a form.</param>
    /// <param name="expected">The pact's parameters.</param>
    /// <param name="actual">Those that were sent.</param>
    /// <param name="scope">The rules for the whole query or form.</param>
    /// <param name="isStrict">Whether a parameter that the pact lacks is a mismatch.</param>
    /// <param name="source">The query or the form in the pact.</param>
    /// <param name="prefix">The pointer to a form that is a part of a body.</param>
    public static void Compare(MismatchList found, PactCategory category, NamedValues expected, NamedValues actual, RuleScope scope, bool isStrict, Value source, string prefix = "")
    {
        foreach (var parameter in expected)
        {
            var place = parameter.Source.Exists ? parameter.Source : source;
            if (actual.Find(parameter.Name) is { } sent)
            {
                CompareValues(found, category, PathOf(parameter), parameter.Values, sent.Values, scope.Enter(PathStep.Of(parameter.Name)), place);
            }
            else if (parameter.Values.Count > 0)
            {
                found.Add(category, PathOf(parameter), Show(parameter.Values), MismatchList.Nothing, place);
            }
        }

        foreach (var extra in actual.Where(parameter => isStrict && expected.Find(parameter.Name) is null))
        {
            found.Add(category, PathOf(extra), MismatchList.Nothing, Show(extra.Values), source);
        }

        string PathOf(NamedValue parameter) => category == PactCategory.Body ? JsonPointer.Append(prefix, parameter.Name) : parameter.Name;
    }

    public static void CompareValues(MismatchList found, PactCategory category, string path, IReadOnlyList<string> expected, IReadOnlyList<string> actual, RuleScope scope, Value source)
    {
        if (!scope.IsEmpty || !expected.SequenceEqual(actual))
        {
            new ValueComparison(found, category, path) { IsText = true, Source = source }.Compare(ListOf(expected), ListOf(actual), scope);
        }
    }

    public static Value ListOf(IReadOnlyList<string> values) => values.Aggregate(new DocumentBuilder().StartArray(), (list, value) => list.String(value)).End().Build().Root;

    private static string Show(IReadOnlyList<string> values) => values is [var only] ? MismatchList.Show(only) : MismatchList.Show(ListOf(values));
}
