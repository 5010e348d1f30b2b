namespace Plumbline.Consumers;

/// <summary>A string, as known stretches and holes.</summary>
internal sealed class TextValue(params TextPiece[] pieces) : Symbolic
{
    public static TextValue Empty { get; } = new();

    public TextPiece[] Pieces { get; } = pieces;

    /// <summary>The name that it is, where it was taken from an object's keys.</summary>
    public FieldName? Key { get; private init; }

    public override int Weight => field == 0 ? field = 1 + Pieces.Sum(piece => piece.Hole?.Weight ?? 1) : field;

    public override string? Literal => Pieces switch
    {
        [] => "",
        [var only] => only.Text,
        _ => Array.TrueForAll(Pieces, piece => piece.Text is not null) ? string.Concat(Pieces.Select(piece => piece.Text)) : null,
    };

    public static TextValue Of(string text, Place written = default) => new(new TextPiece(text, written));

    public static TextValue OfKey(string text, FieldName? name) => new(new TextPiece(text, name?.Place ?? default)) { Key = name };

    /// <summary>The values as text, one after another.</summary>
    public static TextValue Concat(params ReadOnlySpan<Symbolic> values)
    {
        const int MostPieces = 200;
        var pieces = new List<TextPiece>();
        foreach (var value in values)
        {
            switch (value is LibraryValue library ? library.AsText() : value)
            {
                case TextValue text:
                    pieces.AddRange(text.Pieces.Where(piece => piece.Text is not ""));
                    break;
                case var other:
                    pieces.Add(new TextPiece(other));
                    break;
            }
        }

        return pieces.Count > MostPieces ? new TextValue(new TextPiece(new UnknownValue())) : new TextValue([.. pieces]);
    }
}

/// <summary>Known text with its place, or a hole with what fills it.</summary>
internal sealed class TextPiece
{
    public TextPiece(string text, Place written, Frame? frame = null) => (Text, Written, Frame) = (text, written, frame);

    public TextPiece(Symbolic hole) => Hole = hole.Weight > Symbolic.MostWeight ? new UnknownValue() : hole;

    public string? Text { get; }

    public Place Written { get; }

    /// <summary>The call in which it was written; null outside any function.</summary>
    public Frame? Frame { get; }

    /// <summary>Anything but text. A choice here is a choice of texts.</summary>
    public Symbolic? Hole { get; }

    /// <summary>A part of known text, with its own place where the source spells the text exactly.</summary>
    public TextPiece Slice(int start, int length) => new(Text!.Substring(start, length),
        Written.File is { } file && Written.End - Written.Start == Text.Length ? new Place(file, Written.Start + start, Written.Start + start + length) : Written, Frame);
}
