namespace Plumbline.Consumers;

/// <summary>An application, a router or a list of URL patterns. Its routes get their whole paths once all mounts are known.</summary>
internal class RouteGroup : LibraryValue
{
    private const int MostSteps = 200_000;
    private const int Deepest = 32;

    private readonly List<Part> _parts = [];
    private bool _isMounted;

    public RouteGroup(List<RouteGroup> all) => (All = all).Add(this);

    /// <summary>False for what is served only where something mounts it.</summary>
    public bool IsApplication { get; set; }

    /// <summary>The alternatives for what comes before each of its paths.</summary>
    public IReadOnlyList<string> Prefixes { get; set; } = [""];

    protected List<RouteGroup> All { get; }

    /// <summary>The group that a value is, or derives from.</summary>
    public static RouteGroup? Of(Symbolic? value) => value as RouteGroup ?? (value as ObjectValue)?.Base as RouteGroup;

    /// <summary>Puts the routes of all groups in a table.</summary>
    public static void Flatten(List<RouteGroup> all, RouteTable table)
    {
        var (found, steps) = (new List<Found>(), 0);
        var hasApplication = all.Exists(group => group.IsApplication);
        foreach (var root in all.Where(group => !group._isMounted))
        {
            root.Collect(root.IsApplication || !hasApplication ? "" : RouteTable.Unknown + "/", !root.IsApplication, [], found, ref steps);
        }

        // A function is also followed with unknown arguments, which adds nothing where its callers tell the path.
        var resolved = found.Where(route => route.IsResolved && route.Part.Place.End > 0).Select(route => route.Part.Place).ToHashSet();
        found.RemoveAll(route => route.Part.Inner is not null);
        foreach (var (template, part, _) in found.Where(route => route.IsResolved || !route.IsGuess || !resolved.Contains(route.Part.Place)))
        {
            if (part.Kind == PartKind.Route)
            {
                table.Add(part.Method, template, part.Place);

                // Routers that come without their application may be mounted anywhere.
                if (!hasApplication && template.Split('/').Any(segment => segment is [not '{', ..]))
                {
                    table.Allow(part.Method, $"{RouteTable.Unknown}/{template}");
                }
            }
            else if (part.Kind == PartKind.Allowed || !found.Exists(other => other.Part.Kind == PartKind.Route && other.Template.StartsWith(template.Split("{*")[0].TrimEnd('\0', '/'), StringComparison.Ordinal)))
            {
                table.Allow(part.Method, template);
            }
        }
    }

    public void Add(Invocation call, string? method, string template, PartKind kind = PartKind.Route) =>
        _parts.Add(new Part(kind, method, template, null, call.Place, IsGuess(call)));

    public void Mount(Invocation call, string prefix, RouteGroup inner)
    {
        inner._isMounted |= inner != this;
        _parts.Add(new Part(PartKind.Route, null, prefix, inner, call.Place, IsGuess(call)));
    }

    /// <summary>Notes that anything may be served under a prefix.</summary>
    public void Lose(Invocation call, string prefix) => Add(call, null, prefix + RouteTable.Unknown);

    private static bool IsGuess(Invocation call) => call.Interpreter.Entry is not null;

    private void Collect(string outer, bool isGuess, List<RouteGroup> within, List<Found> found, ref int steps)
    {
        foreach (var (prefix, part) in within.Contains(this) ? [] : Prefixes.SelectMany(prefix => _parts.Select(part => (prefix, part))))
        {
            var template = (outer + prefix + part.Template).Replace("//", "/", StringComparison.Ordinal).Replace("//", "/", StringComparison.Ordinal);
            if (++steps > MostSteps || within.Count > Deepest)
            {
                found.Add(new Found(outer + RouteTable.Unknown, part with { Kind = PartKind.Route, Method = null, Inner = null }, false));
                return;
            }

            found.Add(new Found(template, part, isGuess || part.IsGuess));
            part.Inner?.Collect(template, isGuess || part.IsGuess, [.. within, this], found, ref steps);
        }
    }

    private sealed record Part(PartKind Kind, string? Method, string Template, RouteGroup? Inner, Place Place, bool IsGuess);

    private sealed record Found(string Template, Part Part, bool IsGuess)
    {
        public bool IsResolved => !Template.Contains(RouteTable.Unknown, StringComparison.Ordinal);
    }
}

internal enum PartKind
{
    Route,

    /// <summary>Served, but no part of the API.</summary>
    Allowed,

    /// <summary>A function under a prefix. It guards the routes there; where there are none, it is what answers.</summary>
    Middleware,
}
