namespace Plumbline.Consumers;

/// <summary>The routes that a server's source declares, as the libraries of its frameworks find them.</summary>
internal sealed class RouteTable
{
    /// <summary>Stands in a template for what cannot be known, which may be any number of segments.</summary>
    public const string Unknown = "\0";

    public List<ServerRoute> Routes { get; } = [];

    /// <summary>Templates under which there may be more routes. A call that fits one is skipped, never an error.</summary>
    public List<ServerRoute> Doubts { get; } = [];

    public bool IgnoresCase { get; set; }

    /// <summary>The texts that a value may be, with <see cref="Unknown"/> for each hole.</summary>
    public static IEnumerable<string> TextsOf(Symbolic? value) => value is null || ChoiceValue.IsNull(value) ? [""]
        : new UrlVariants(null, 0).Of(value).Select(pieces => string.Concat(pieces.Select(piece => piece.Text ?? Unknown))).Distinct();

    /// <summary>Adds a route, or a doubt where a part of it is unknown.</summary>
    /// <param name="method">In upper case; null for any.</param>
    /// <param name="template">With <c>{name}</c> for a variable, and <c>{*name}</c> for one that takes the rest of the path.</param>
    /// <param name="place">Where it is declared.</param>
    public void Add(string? method, string template, Place place)
    {
        var route = new ServerRoute(method, Normalized(template), place);
        var rest = route.Template.IndexOf("{*", StringComparison.Ordinal);
        if (route.Template.Contains(Unknown, StringComparison.Ordinal))
        {
            Doubts.Add(route);

            // Under an unknown prefix, it is still what a client with an unknown base calls.
            var known = Normalized(route.Template[1..].TrimStart('\0', '/'));
            if (!known.Contains(Unknown, StringComparison.Ordinal) && known is ['/', not '{', ..])
            {
                Routes.Add(route with { Template = known });
            }
        }
        else if (rest != 1)
        {
            // At the root, a catch-all serves a page or the 404 for what the API lacks.
            Routes.Add(route);
            Doubts.AddRange(rest < 0 ? [] : [new ServerRoute(method, route.Template[..rest] + Unknown, default)]);
        }
    }

    /// <summary>Adds a doubt that needs no note, such as the pages that a framework serves by itself.</summary>
    public void Allow(string? method, string template) => Doubts.Add(new ServerRoute(method, Normalized(template), default));

    private static string Normalized(string template) =>
        $"/{string.Join('/', template.Split('/', StringSplitOptions.RemoveEmptyEntries))}{(template.EndsWith('/') && template.Trim('/') != "" ? "/" : "")}";
}

/// <summary>A method, or null for any, and a path template.</summary>
internal sealed record ServerRoute(string? Method, string Template, Place Place)
{
    /// <summary>Whether a call could fit it, whatever the holes of either hold.</summary>
    public bool MayServe(string? method, CallUrl url)
    {
        var own = Template.Split('/', StringSplitOptions.RemoveEmptyEntries);

        // An unknown base, or the client's own, may hold a start such as /api/v1.
        var mounts = url.Host is null ? own.TakeWhile(RouteTree.IsMountWord).Count() : 0;
        var reached = Enumerable.Range(0, url.Segments.Count + 1).Select(count => count == 0).ToArray();
        foreach (var (position, segment) in own.Index())
        {
            var (before, isOpen) = (reached, segment.Contains(RouteTable.Unknown, StringComparison.Ordinal) || segment.Contains("{*", StringComparison.Ordinal));
            reached = [.. before.Select((_, count) => isOpen ? before.AsSpan(0, count + 1).Contains(true)
                : count == 0 ? position < mounts
                : before[count - 1] && (url.Segments[count - 1].HasHole || segment.Contains('{') || segment.Equals(url.Segments[count - 1].Text, StringComparison.OrdinalIgnoreCase)))];
        }

        return reached[^1] && (Method is null || method is null || Method == method || (Method, method) is ("GET", "HEAD"));
    }
}
