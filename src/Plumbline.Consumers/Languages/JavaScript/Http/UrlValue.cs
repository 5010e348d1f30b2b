namespace Plumbline.Consumers;

/// <summary>A <c>URL</c>.</summary>
internal sealed class UrlValue : LibraryValue
{
    private readonly Slot _path;
    private ParametersValue _query;

    public UrlValue(Interpreter interpreter, Symbolic url)
    {
        var (path, query) = SplitUrl.Cut(TextValue.Concat(url).Pieces, '?');
        _path = interpreter.NewSlot(new TextValue(path));
        _query = new ParametersValue(interpreter, query is null ? null : new TextValue(query));
    }

    /// <summary>All before the query.</summary>
    public Symbolic Path(Interpreter interpreter) => interpreter.Read(_path);

    public override Symbolic AsText() => TextValue.Concat(_path.Value, TextValue.Of("?"), _query);

    public override void Escape() => _query.Escape();

    public override Symbolic? Call(Invocation call) => call.Name is "toString" or "toJSON" ? AsText() : null;

    public override Symbolic? Member(Interpreter interpreter, string name, Place place) => name switch
    {
        "href" => AsText(),
        "searchParams" => _query,
        "search" => TextValue.Concat(TextValue.Of("?"), _query),
        "hash" => TextValue.Empty,
        "origin" => Parts().Origin,
        "pathname" => Parts().Path,
        _ => null,
    };

    public override void Assign(Interpreter interpreter, FieldName? name, Symbolic value)
    {
        if (name?.Text == "search")
        {
            _query = new ParametersValue(interpreter, value);
        }
        else if (name?.Text == "pathname")
        {
            interpreter.Write(_path, Texts.JoinPath(Parts().Origin, value));
        }
    }

    /// <summary>An unknown start counts as the origin.</summary>
    private (Symbolic Origin, Symbolic Path) Parts()
    {
        var pieces = TextValue.Concat(_path.Value).Pieces;
        if (pieces is not [{ Text: { } text } first, .. var rest])
        {
            return _path.Value is TextValue && pieces is [var hole, .. var after] ? (new TextValue(hole), new TextValue(after)) : (new UnknownValue(), new UnknownValue());
        }

        var slash = text.IndexOf("://", StringComparison.Ordinal) is var scheme and >= 0 ? text.IndexOf('/', scheme + 3) : -1;
        return slash >= 0 ? (new TextValue(first.Slice(0, slash)), new TextValue([first.Slice(slash, text.Length - slash), .. rest]))
            : rest is [] or [{ Text: ['/', ..] }, ..] ? (new TextValue(first), new TextValue(rest))
            : (new UnknownValue(), new UnknownValue());
    }
}
