using System.Globalization;
using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>The page of a collection that a query asks for, and what a reply may say about it.</summary>
internal sealed class Listing
{
    private const int MostListed = 1000;

    private static readonly string[] SizeNames = ["limit", "perpage", "pagesize", "size"];
    private static readonly string[] PageNames = ["page", "pagenumber"];

    // The mock's cursors are offsets.
    private static readonly string[] OffsetNames = ["offset", "skip", "cursor", "pagetoken", "nexttoken"];

    private readonly int _size;
    private readonly int _skipped;
    private readonly int _firstPage;

    /// <param name="all">The collection.</param>
    /// <param name="operation">The operation that lists it.</param>
    /// <param name="queryText">The request's query.</param>
    /// <param name="fields">A parameter that is named after one of these filters by it.</param>
    public Listing(IEnumerable<Value> all, Operation operation, string queryText, IReadOnlySet<string> fields)
    {
        var declared = operation.Parameters.Where(parameter => parameter.In == ParameterLocation.Query).ToList();
        var query = Field.OfQuery(queryText).Where(field => declared.Exists(parameter => parameter.Is(field.Name, parameter.In)))
            .Select(field => (field.Name, Text: Escaping.Query.Unescape(field.Text))).ToList();
        Parameter? Declared(string[] names) => declared.Find(parameter => names.Contains(Names.Plain(parameter.Name)));
        int? Asked(string[] names) => Whole(query.Find(field => names.Contains(Names.Plain(field.Name))).Text);

        _firstPage = Declared(PageNames)?.Shape is { } pages && (pages.Default.Exists
            ? pages.Default.AsText() == "0"
            : pages.Accepts(Value.Of(0)) && !pages.Accepts(Value.Of(-1))) ? 0 : 1;
        _size = Math.Min(Asked(SizeNames) ?? (Whole(Declared(SizeNames)?.Shape.Default.AsText()) is > 0 and var usual ? usual : MostListed),
            MostListed);
        _skipped = Asked(OffsetNames)
            ?? (int)Math.Min(Math.Max((Asked(PageNames) ?? 0) - _firstPage, 0L) * _size, int.MaxValue - MostListed);

        var filters = query.Where(field => fields.Contains(field.Name)
            && (Whole(field.Text) is null || !SizeNames.Concat(PageNames).Concat(OffsetNames).Contains(Names.Plain(field.Name))))
            .SelectMany(field => field.Text.Split(',').Prepend(field.Text), (field, text) => (field.Name, text))
            .ToLookup(field => field.Name, field => field.text);
        var found = all.Where(resource => filters.All(filter => Matches(resource[filter.Key], filter))).ToList();
        (Total, Items) = (found.Count, [.. found.Skip(_skipped).Take(_size)]);
    }

    /// <summary>How many match, on all pages.</summary>
    public int Total { get; }

    public IReadOnlyList<Value> Items { get; }

    /// <summary>The true values for a field beside the list, the best first. None for a field that is not about paging.</summary>
    /// <param name="name">The field.</param>
    /// <param name="shown">How many items the reply holds.</param>
    public Value[] Facts(string name, int shown)
    {
        var (plain, end, size) = (Names.Plain(name), (long)_skipped + shown, Math.Max(_size, 1));
        var (hasMore, page, pages) = (end < Total, (_skipped / size) + (long)_firstPage, (Total + size - 1) / size);
        return Names.WordsOf(name) switch
        {
            ["has", "more" or "next", ..] => [Value.Of(hasMore)],
            ["has", "prev" or "previous", ..] => [Value.Of(_skipped > 0)],
            ["next", ..] when !hasMore => [Value.Null, default, Value.Of("")],
            ["next"] or ["next", "page" or "offset"] => [Value.Of(plain == "nextoffset" ? end : page + 1)],
            ["next", .., "cursor" or "token"] => [Value.Of(end.ToString(CultureInfo.InvariantCulture))],
            ["prev" or "previous", ..] when _skipped == 0 => [Value.Null, default],
            ["prev" or "previous"] or ["prev" or "previous", "page"] => [Value.Of(page - 1)],
            ["last", "page"] => [Value.Of(Math.Max(pages, 1) - 1 + _firstPage)],
            [.., "pages"] or ["page" or "pages", "count"] => [Value.Of(pages), Value.Of(1)],
            ["page" or "number"] or ["page", "number"] or ["current", "page"] => [Value.Of(page)],
            ["offset" or "skip"] => [Value.Of(_skipped)],
            _ when SizeNames.Contains(plain) => [Value.Of(_size)],
            var words => words.Any(word => word is "total" or "count") ? [Value.Of(Total)] : [],
        };
    }

    private static int? Whole(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static bool Matches(Value field, IEnumerable<string> wanted) => field.Kind switch
    {
        ValueKind.Object => true,
        ValueKind.Array => field.Items.Any(item => Matches(item, wanted)),
        _ => field.AsText() is { } text && wanted.Contains(text),
    };
}
