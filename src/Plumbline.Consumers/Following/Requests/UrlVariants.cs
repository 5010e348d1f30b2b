namespace Plumbline.Consumers;

/// <summary>Spells out the choices in a text.</summary>
/// <param name="decider">A condition whose outcome is given.</param>
/// <param name="taken">The option that it picks.</param>
internal sealed class UrlVariants(Symbolic? decider, int taken)
{
    private const int MostVariants = 32;

    public List<TextPiece[]> Of(Symbolic value)
    {
        switch (ChoiceValue.WithoutNull(Interpreter.Settled(value)))
        {
            case ChoiceValue choice:
                return decider is not null && choice.Decider == decider ? Of(choice.Options[taken]) : Thinned([.. choice.Options.SelectMany(Of)]);
            case TextValue text:
                List<TextPiece[]> variants = [[]];
                foreach (var piece in text.Pieces.Where(piece => piece.Text is not ""))
                {
                    var endings = piece.Hole is ChoiceValue or ReferenceValue ? Of(piece.Hole) : [[piece]];
                    endings = piece == text.Pieces[0] && text.Pieces.Length > 1 && AreManyBases(endings) ? [[new TextPiece(new UnknownValue("base"))]] : endings;
                    variants = Thinned([.. variants.SelectMany(start => endings.Select(ending => (TextPiece[])[.. start, .. ending]))]);
                }

                return variants;
            case LibraryValue library:
                return Of(library.AsText());
            case var other:
                return [[new TextPiece(other)]];
        }
    }

    // A base that the code works out in many ways is as good as unknown, and must not multiply each call.
    private static bool AreManyBases(List<TextPiece[]> starts) => starts.Count > 3 && starts.Exists(start => Array.Exists(start, piece => piece.Text?.Contains("://", StringComparison.Ordinal) == true));

    // So many come from optional parameters. The shortest and the longest tell which are always sent, and which may be.
    private static List<TextPiece[]> Thinned(List<TextPiece[]> variants) =>
        variants.Count <= MostVariants ? variants : [variants.MinBy(pieces => pieces.Length)!, variants.MaxBy(pieces => pieces.Length)!];
}

/// <summary>A URL without its fragment, cut where its query starts.</summary>
internal sealed record SplitUrl(TextPiece[] Path, TextPiece[] Query)
{
    public static SplitUrl Of(TextPiece[] pieces)
    {
        var whole = Cut(pieces, '#').Before;

        // A hole that is named as a query, and follows a path with no slash between, brings its own question mark.
        var (path, query) = Cut(whole, '?');

        // Code that picks "?" or "&" by a flag seems able to start a query with either.
        var start = Array.FindIndex(path, piece => piece.Text is "&" || piece.Hole is EncodedValue { IsForm: true } || (piece.Hole is UnknownValue { Name: { } name } && IsQueryName(name)));
        return start > 0 && (path[start].Text is not null || path[start - 1].Text?.EndsWith('/') != true) ? new SplitUrl(path[..start], [.. path[start..], .. query ?? []]) : new SplitUrl(path, query ?? []);
    }

    /// <summary>The pieces before and after the first of a character in known text. After is null where there is none.</summary>
    public static (TextPiece[] Before, TextPiece[]? After) Cut(TextPiece[] pieces, char mark)
    {
        for (var i = 0; i < pieces.Length; i++)
        {
            if (pieces[i].Text is { } text && text.IndexOf(mark, StringComparison.Ordinal) is var at and >= 0)
            {
                TextPiece[] head = at == 0 ? [] : [pieces[i].Slice(0, at)];
                TextPiece[] tail = at + 1 == text.Length ? [] : [pieces[i].Slice(at + 1, text.Length - at - 1)];
                return ([.. pieces[..i], .. head], [.. tail, .. pieces[(i + 1)..]]);
            }
        }

        return (pieces, null);
    }

    private static bool IsQueryName(string name) => name == "qs" || ((string[])["query", "params", "search"]).Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase));
}
