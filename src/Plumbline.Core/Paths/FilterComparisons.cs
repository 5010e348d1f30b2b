namespace Plumbline;

/// <summary>The comparison operators of a filter.</summary>
internal static class FilterComparisons
{
    /// <summary>A symbol comes before any that is its prefix.</summary>
    public static IReadOnlyList<(string Symbol, Func<Value, Value, bool> Holds)> All { get; } =
    [
        ("==", (left, right) => left == right),
        ("!=", (left, right) => left != right),
        ("<=", (left, right) => IsLess(left, right) || left == right),
        (">=", (left, right) => IsLess(right, left) || left == right),
        ("<", IsLess),
        (">", (left, right) => IsLess(right, left)),
    ];

    // UTF-8 sorts by code point, as the RFC asks; UTF-16 does not.
    private static bool IsLess(Value left, Value right) => (left.Kind, right.Kind) switch
    {
        (ValueKind.Number, ValueKind.Number) => left.GetNumber() < right.GetNumber(),
        (ValueKind.String, ValueKind.String) => left.Utf8.SequenceCompareTo(right.Utf8) < 0,
        _ => false,
    };
}
