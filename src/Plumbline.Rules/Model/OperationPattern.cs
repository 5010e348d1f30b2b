namespace Plumbline.Rules;

/// <summary>An operation as a rule names it: a method and a path, a path alone for all its methods, or an <c>operationId</c>.</summary>
internal sealed record OperationPattern(string Text, string? Method, string? Path)
{
    public SourceLocation? Location { get; init; }

    public static OperationPattern Parse(string text) => text.Trim().Split(' ', 2, StringSplitOptions.TrimEntries) switch
    {
        [var method, ['/', ..] path] => new(text, method, path),
        [['/', ..] path] => new(text, null, path),
        _ => new(text, null, null),
    };

    public bool Matches(RuleTarget target)
    {
        if (Text == target.OperationId || Text == target.Operation)
        {
            return true;
        }

        var name = target.Operation.AsSpan();
        return Path is not null && name.IndexOf(' ') is var space and > 0
            && (Method is null || name[..space].Equals(Method, StringComparison.OrdinalIgnoreCase)) && AreAlike(Path, name[(space + 1)..]);
    }

    /// <summary>Whether two templates differ in nothing but the names of their variables.</summary>
    private static bool AreAlike(ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        while (!left.IsEmpty && !right.IsEmpty && left[0] == right[0])
        {
            left = Rest(left);
            right = Rest(right);
        }

        return left is "" or "/" && right is "" or "/";

        static ReadOnlySpan<char> Rest(ReadOnlySpan<char> path) => path[(path[0] == '{' ? Math.Max(path.IndexOf('}'), 0) + 1 : 1)..];
    }
}
