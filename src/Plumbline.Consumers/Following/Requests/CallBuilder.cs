using System.Text;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Turns a request into the calls of the model: one for each path that its URL may have.</summary>
/// <param name="request">The request.</param>
/// <param name="sender">The call in which it is sent.</param>
internal sealed class CallBuilder(Request request, Frame sender)
{
    private const int MostPaths = 8;

    /// <summary>The same for calls that no check could tell apart.</summary>
    public static string KeyOf(ApiCall call)
    {
        var key = new StringBuilder();
        Add(call.Site).Append(call.Method);
        Add(call.MethodSite);
        foreach (var piece in call.Url)
        {
            Add(piece.Site).Append(piece.Text ?? $"{{{(piece == call.Url[0] ? piece.Name : "")}{piece.IsSegment}{(int)piece.Kinds}}}");
        }

        foreach (var value in (SentValue?[])[call.Query, call.Headers, call.Body])
        {
            AddValue(value);
        }

        return key.ToString();

        StringBuilder Add(Place place) => key.Append('\0').Append(place.File?.Name).Append(place.Start);

        void AddValue(SentValue? value)
        {
            if (value is not null)
            {
                Add(value.Site).Append((int)value.Kinds).Append(value.IsComplete).Append(value.Literal.Exists ? value.Literal.ToString() : "").Append('{');
                foreach (var field in value.Fields)
                {
                    key.Append(field.Name.Text).Append(field.IsConditional);
                    AddValue(field.Value);
                }

                foreach (var item in value.Items)
                {
                    AddValue(item);
                }
            }

            key.Append('}');
        }
    }

    public IEnumerable<ApiCall> Build()
    {
        // A method and a URL that one condition picks go together; crossed, they would be calls that are never made.
        var method = ChoiceValue.WithoutNull(Interpreter.Settled(request.Method));
        if (method is ChoiceValue { Decider: { } decider, Options: [var first, var second] } && PathsOf(new UrlVariants(decider, 0)).Count() == 1)
        {
            return Build(first, new UrlVariants(decider, 0), false).Concat(Build(second, new UrlVariants(decider, 1), false));
        }

        var variants = new UrlVariants(null, 0);
        return method is ChoiceValue && PathsOf(variants).Count() == 1 ? method.Options.SelectMany(option => Build(option, variants, false)) : Build(method, variants, true);
    }

    private IEnumerable<IGrouping<string, SplitUrl>> PathsOf(UrlVariants variants) =>
        variants.Of(request.Url).Select(SplitUrl.Of).GroupBy(url => string.Concat(url.Path.Select(piece => piece.Text ?? "\0")));

    private IEnumerable<ApiCall> Build(Symbolic method, UrlVariants variants, bool isAlone)
    {
        var paths = PathsOf(variants).ToList();
        if (paths.Count > MostPaths)
        {
            paths = [.. ((SplitUrl[])[new([new TextPiece(new UnknownValue())], [])]).GroupBy(_ => "")];
        }

        // Alternatives that differ only in their base, such as an environment variable or its default, are one call.
        paths = [.. paths.OrderByDescending(path => path.First().Path is [{ Text: null }, ..]).DistinctBy(path => (path.First().Path.LastOrDefault()?.Written, Tail(path.First())))];
        var sent = new SentValues(SiteOf, isAlone && paths.Count == 1);
        var body = request.Body is null || ChoiceValue.IsNull(request.Body) ? null : sent.Body(request.Body);
        return paths.Select(path => new ApiCall
        {
            Site = request.Origin.Site,
            Library = request.Library,
            Method = method.Literal is { Length: > 0 } verb ? verb.ToUpperInvariant() : null,
            MethodSite = method is TextValue { Pieces: [var word] } ? SiteOf(word) : default,
            Url = [.. path.First().Path.Select(PieceOf)],
            Query = sent.Query([.. path.Select(url => url.Query)], request.Query),
            Headers = request.Headers is null ? SentValue.Unknown : sent.Query([], request.Headers),
            Body = body,
            BodyIsForm = request.Body is null ? false : SentValues.IsForm(request.Body) ?? request.BodyIsForm,
            ThrowsOnFailure = request.ThrowsOnFailure,
            Callers = [.. Frames(request.Origin.Frame).Select(frame => frame.Site).Where(site => site.Exists)],
        });
    }

    /// <summary>The path after a base that is unknown, or is a whole piece with a host in it.</summary>
    private static string Tail(SplitUrl url) => string.Concat(url.Path
        .Skip(url.Path is [var root, _, ..] && root.Text?.Contains("://", StringComparison.Ordinal) != false ? 1 : 0).Select(piece => piece.Text ?? "\0"));

    private UrlPiece PieceOf(TextPiece piece)
    {
        var site = SiteOf(piece);
        if (!site.Exists)
        {
            // Text that came by another way than arguments, from a function that is not the sender's own, is where it is written.
            site = piece is { Frame: { } frame, Written.Exists: true } && frame.Function?.Syntax.Traits.HasFlag(Traits.Constructor) != true && !frame.IsWithin(request.Origin.Frame)
                && !new Place(frame.Function!.Scope.Module.File, frame.Function.Syntax).Contains(request.Origin.Site) ? piece.Written : request.Origin.Site;
        }

        var kinds = piece.Hole is null ? Kinds.All : SentValues.KindsOf(piece.Hole);
        return piece.Hole is ConstantValue { Kind: not Kinds.Null } constant ? new UrlPiece(constant.Json, default, site) : new UrlPiece(piece.Text, piece.Written, site)
        {
            Name = (piece.Hole as UnknownValue)?.Name ?? (piece.Hole as ExternalValue)?.Name ?? (piece.Hole as PayloadValue)?.Path.Name?.Text,
            IsSegment = piece.Hole is UnknownValue { IsSegment: true } || (kinds & ~Kinds.Number) == 0,
            Kinds = kinds == Kinds.Null ? Kinds.All : kinds,
        };
    }

    /// <summary>The outermost call among whose arguments a value or a piece of text is.</summary>
    private Place SiteOf(object part) => Frames(request.Origin.Frame).Concat(sender == request.Origin.Frame ? [] : Frames(sender))
        .FirstOrDefault(frame => frame.Site.Exists && (frame.NamedRest == part || frame.Arguments.Any(argument => Holds(argument.Value, part, 3))))?.Site ?? default;

    private static Stack<Frame> Frames(Frame innermost)
    {
        var frames = new Stack<Frame>();
        for (var frame = innermost; frame is not null; frame = frame.Caller)
        {
            frames.Push(frame);
        }

        return frames;
    }

    private static bool Holds(Symbolic value, object part, int depth) => value == part || (part is TextPiece { Hole: { } hole } && hole == value) || (depth > 0 && value switch
    {
        TextValue text => text.Pieces.Any(piece => piece == part || (part is TextPiece { Written.Exists: true } known && piece.Written.Contains(known.Written))
            || (piece.Hole is { } inner && Holds(inner, part, depth - 1))),
        ChoiceValue choice => choice.Options.Any(option => Holds(option, part, depth)),
        ObjectValue owner => (owner.Class is null || owner != owner.Class.Typical) && owner.Fields.Values.Any(slot => Holds(slot.Value, part, depth - 1)),
        ListValue list => list.Items.Exists(item => Holds(item, part, depth - 1)),
        EncodedValue encoded => Holds(encoded.Content, part, depth - 1),
        _ => false,
    });
}
