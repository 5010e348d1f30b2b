using System.Globalization;

namespace Plumbline.Contracts;

/// <summary>How far a version must move.</summary>
internal enum Bump
{
    None,
    Patch,
    Minor,
    Major,
}

/// <summary>A version such as 1.4.2, v2 or 3.1.0-beta.</summary>
/// <param name="Numbers">The one to three numbers that it is written with.</param>
internal sealed record SemanticVersion(long[] Numbers)
{
    /// <summary>Null for anything else, such as a date.</summary>
    public static SemanticVersion? Parse(string? text)
    {
        var pieces = (text ?? "").Trim().TrimStart('v', 'V').Split(['-', '+'], 2);
        long[] numbers = [.. pieces[0].Split('.')
            .Select(piece => piece.Length <= 15 && long.TryParse(piece, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1)];
        var isDate = numbers[0] >= 1970;
        return numbers.Length > 3 || numbers.Contains(-1) || isDate ? null : new SemanticVersion(numbers);
    }

    /// <summary>
    /// The lowest version that makes the bump. Before 1.0 each step counts for one more, so 0.3 to 0.4 may break. A
    /// version with no place for the step, such as v1 for a minor one, stays as it is.
    /// </summary>
    public SemanticVersion After(Bump bump)
    {
        var place = Bump.Major - bump + (Numbers is [0, _, ..] ? 1 : 0);
        return bump == Bump.None ? this : new([.. Numbers.Select((number, i) => i < place ? number : i == place ? number + 1 : 0)]);
    }

    public bool IsAtLeast(SemanticVersion other) => Padded().AsSpan().SequenceCompareTo(other.Padded()) >= 0;

    public override string ToString() => string.Join('.', Numbers);

    private long[] Padded() => [.. Numbers, .. new long[3 - Numbers.Length]];
}
