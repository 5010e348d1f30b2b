namespace Plumbline.Consumers;

/// <summary>JavaScript's <c>/pattern/flags</c>, which the syntax tree keeps only the place of.</summary>
internal static class RegexLiteral
{
    public static TextLike? In(Argument argument) => At(argument.Place, argument.Place.End);

    /// <summary>Null unless the source from the start of a place to an offset is one.</summary>
    public static TextLike? At(Place place, int end) => place.File?.Text[place.Start..Math.Max(place.Start, end)] is ['/', .. var rest] && rest.LastIndexOf('/') is var close and > 0
        ? TextLike.Matching(rest[..close], ignoresCase: rest.AsSpan(close).Contains('i')) : null;
}
