namespace Plumbline;

/// <summary>The functions that a filter may call.</summary>
internal static class FilterFunctions
{
    public static FilterOperand Length(FilterOperand argument) => new(scope => argument.Evaluate(scope) switch
    {
        { Kind: ValueKind.String } text => Value.Of(Utf8Text.CountCodePoints(text.Utf8)),
        { Kind: ValueKind.Array or ValueKind.Object } container => Value.Of(container.Count),
        _ => default,
    });

    public static FilterOperand Count(PathQuery query) => new(scope => Value.Of(query.Select(scope).LongCount()));

    public static FilterOperand OnlyValue(PathQuery query) => new(scope => query.Select(scope).Take(2).ToArray() is [var only] ? only : default);

    /// <summary>match() when the whole text must fit, and search() otherwise. A pattern that is not an I-Regexp matches nothing.</summary>
    public static FilterTest Matches(FilterOperand subject, FilterOperand pattern, bool wholeText)
    {
        // The pattern may come from the document, but it seldom changes from one value to the next.
        CompiledPattern? latest = null;
        return new(scope =>
        {
            if (subject.Evaluate(scope).AsString() is not { } text || pattern.Evaluate(scope).AsString() is not { } source)
            {
                return false;
            }

            var compiled = latest;
            if (compiled?.Source != source)
            {
                latest = compiled = new CompiledPattern(source, InteroperableRegex.TryCreate(source, wholeText));
            }

            return compiled.Regex?.IsMatch(text) ?? false;
        });
    }

    private sealed record CompiledPattern(string Source, InteroperableRegex? Regex);
}
