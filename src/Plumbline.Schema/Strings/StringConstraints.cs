using System.Collections.ObjectModel;

namespace Plumbline.Schema;

/// <summary>Everything that one string must meet. Lengths are in code points.</summary>
internal sealed record StringConstraints
{
    public int MinLength { get; init; }

    public int MaxLength { get; init; } = int.MaxValue;

    public IReadOnlyList<Pattern> Patterns { get; init; } = [];

    public IReadOnlyList<Pattern> NotPatterns { get; init; } = [];

    public IReadOnlyList<StringFormat> Formats { get; init; } = [];

    public IReadOnlyList<StringFormat> NotFormats { get; init; } = [];

    public IReadOnlySet<string> Excluded { get; init; } = ReadOnlySet<string>.Empty;
}
