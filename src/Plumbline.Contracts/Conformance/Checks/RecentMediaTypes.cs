namespace Plumbline.Contracts;

/// <summary>Traffic repeats a few Content-Type headers, and parsing one costs more than checking a small body. Thread-safe, and of a fixed size.</summary>
internal static class RecentMediaTypes
{
    private const int LongestKept = 100;

    private static readonly Entry?[] Slots = new Entry?[256];

    /// <inheritdoc cref="MediaType.Parse"/>
    public static MediaType? Parse(string? text)
    {
        if (text is null || text.Length > LongestKept)
        {
            return text is null ? null : MediaType.Parse(text);
        }

        ref var slot = ref Slots[(uint)text.GetHashCode(StringComparison.Ordinal) % Slots.Length];
        return (slot is { } known && known.Text == text ? known : slot = new Entry(text, MediaType.Parse(text))).Parsed;
    }

    private sealed record Entry(string Text, MediaType? Parsed);
}
