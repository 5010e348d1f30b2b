namespace Plumbline.Consumers;

/// <summary>A <c>url.URL</c>. A hole at its start counts as its origin, whatever path that may hold.</summary>
internal sealed class GoUrl : LibraryValue
{
    private readonly Symbolic _parsed;
    private readonly Slot _origin;
    private readonly Slot _path;
    private readonly Slot _query;
    private bool _isChanged;

    public GoUrl(Interpreter interpreter, Symbolic text)
    {
        _parsed = text = Interpreter.Settled(text);
        var (before, query) = SplitUrl.Cut(TextValue.Concat(text).Pieces, '?');
        var (origin, path) = before is [{ Hole: not null } hole, .. var rest] ? ([hole], rest) : CutOrigin(before);
        (_origin, _path, _query) = (interpreter.NewSlot(new TextValue(origin)), interpreter.NewSlot(new TextValue(path)), interpreter.NewSlot(new TextValue(query ?? [])));
    }

    /// <summary>True for a request's own URL, which a variable points to and does not copy.</summary>
    public bool IsShared { get; init; }

    private Symbolic WithoutQuery => _origin.Value.Literal == "" ? _path.Value : Texts.JoinPath(_origin.Value, _path.Value);

    public override Symbolic AsText() => !_isChanged ? _parsed : _query.Value.Literal == "" ? WithoutQuery : TextValue.Concat(WithoutQuery, TextValue.Of("?"), _query.Value);

    public override Symbolic Copy(Interpreter interpreter) => IsShared ? this : new GoUrl(interpreter, AsText());

    public override Symbolic? Call(Invocation call) => call.Name switch
    {
        "String" or "Redacted" => AsText(),
        "EscapedPath" => _path.Value,
        "RequestURI" => TextValue.Concat(_path.Value, TextValue.Of("?"), _query.Value),
        "Query" => Parameters(call.Interpreter),
        "JoinPath" => new GoUrl(call.Interpreter, TextValue.Concat(GoUrls.Join(WithoutQuery, call.Arguments), _query.Value.Literal == "" ? TextValue.Empty : TextValue.Of("?"), _query.Value)),
        "Parse" or "ResolveReference" when call[0] is { } reference => new GoUrl(call.Interpreter, Texts.Resolve(WithoutQuery, WithoutDot(reference))),
        _ => null,
    };

    public override Symbolic? Member(Interpreter interpreter, string name, Place place) => name switch
    {
        "Path" => _path.Value,
        "RawQuery" => _query.Value,
        _ => null,
    };

    public override void Assign(Interpreter interpreter, FieldName? name, Symbolic value)
    {
        if (name?.Text switch { "Host" => _origin, "Path" or "Opaque" => _path, "RawQuery" => _query, _ => null } is { } slot)
        {
            _isChanged = true;
            interpreter.Write(slot, slot == _origin && value is TextValue ? TextValue.Concat(TextValue.Of("https://"), value) : value);
        }
    }

    private static (TextPiece[] Origin, TextPiece[] Path) CutOrigin(TextPiece[] pieces)
    {
        if (!Texts.IsAbsolute(new TextValue(pieces)))
        {
            return ([], pieces);
        }

        var slashes = 0;
        for (var i = 0; i < pieces.Length; i++)
        {
            var text = pieces[i].Text ?? "";
            for (var at = 0; at < text.Length; at++)
            {
                if (text[at] == '/' && ++slashes == 3)
                {
                    return ([.. pieces[..i], pieces[i].Slice(0, at)], [pieces[i].Slice(at, text.Length - at), .. pieces[(i + 1)..]]);
                }
            }
        }

        return (pieces, []);
    }

    private static Symbolic WithoutDot(Symbolic reference) => ChoiceValue.Join(ChoiceValue.WithoutNull(reference).Options.Select(option => option is LibraryValue url ? url.AsText() : option)
        .Select(text => Texts.Start(text).StartsWith("./", StringComparison.Ordinal) ? Texts.Trim(Texts.Trim(text, ".", end: false), "/", end: false) : text));

    private ObjectValue Parameters(Interpreter interpreter)
    {
        var values = interpreter.NewObject();
        var variants = new UrlVariants(null, 0).Of(_query.Value);
        foreach (var variant in variants)
        {
            for (var rest = (TextPiece[]?)variant; rest is [_, ..];)
            {
                (var pair, rest) = SplitUrl.Cut(rest, '&');
                var (key, value) = SplitUrl.Cut(pair, '=');
                if (key is [{ Hole: EncodedValue encoded }])
                {
                    interpreter.Merge(values, encoded.Content);
                }
                else
                {
                    interpreter.SetField(values, Interpreter.NameOf(new TextValue(key)), new TextValue(value ?? []), isConditional: variants.Count > 1);
                }
            }
        }

        // A query may be among the alternatives for the path.
        values.IsOpen |= new UrlVariants(null, 0).Of(WithoutQuery).Exists(variant => SplitUrl.Cut(variant, '?').After is not null);
        return values;
    }
}
