namespace Plumbline.Consumers;

/// <summary>The routes of Express: applications and routers, and what <c>use</c> mounts on them.</summary>
internal sealed class ExpressRoutes(RouteTable table) : Library
{
    private readonly List<RouteGroup> _groups = [];

    public override Language Language => Language.JavaScript;

    public override IReadOnlyList<string> Words => ["express"];

    public override Symbolic? Call(Invocation call) => call.FullName switch
    {
        "express" or "express.default" => new Router(_groups) { IsApplication = true },
        "express.Router" or "express.default.Router" or "express-promise-router" => new Router(_groups),
        _ => null,
    };

    public override Symbolic? Index(Interpreter interpreter, Symbolic target, Symbolic key, Place place) =>
        target is Router router ? new LibraryFunction(call => router.Call(call with { Name = "all" })!) : null;

    public override void Finish(Interpreter interpreter)
    {
        table.IgnoresCase |= _groups.Count > 0;
        RouteGroup.Flatten(_groups, table);
    }

    private sealed class Router(List<RouteGroup> all) : RouteGroup(all)
    {
        /// <summary>True for what <c>route(path)</c> gives, whose methods take no path.</summary>
        private bool HasPath { get; init; }

        public override Symbolic? Member(Interpreter interpreter, string name, Place place) =>
            IsMethod(name) || name == "use" ? new LibraryFunction(call => Call(call with { Name = name }) ?? new UnknownValue()) : null;

        public override Symbolic? Call(Invocation call)
        {
            if (call.Name == "route")
            {
                var route = new Router(All) { HasPath = true };
                PathsOf(call).ForEach(path => Mount(call, path, route));
                return route;
            }

            if (call.Name == "use")
            {
                Use(call);
            }
            else if (IsMethod(call.Name) && (HasPath || call.IsOpen || call.Arguments.Count > 1))
            {
                // With all() and a wildcard, code more often guards or refuses the paths below than serves them.
                (HasPath ? [""] : PathsOf(call)).ForEach(path => Add(call, call.Name == "all" ? null : call.Name.ToUpperInvariant(), path,
                    call.Name == "all" && (path.Contains("{*", StringComparison.Ordinal) || call.Arguments is [.., { Value: FunctionValue { Syntax.Parameters.Length: > 2 } }]) ? PartKind.Middleware : PartKind.Route));
            }
            else if (call.Name is not ("set" or "disable" or "enable" or "param"))
            {
                return call.Name == "" ? this : null;
            }

            return this;
        }

        private static bool IsMethod(string name) => name is "get" or "post" or "put" or "patch" or "delete" or "head" or "options" or "all";

        private static IEnumerable<Symbolic> Flat(Symbolic value, int depth = 0) =>
            value.Options.SelectMany(option => option is ListValue list && depth < 4 ? list.Items.SelectMany(item => Flat(item, depth + 1)) : [option]);

        private static List<string> PathsOf(Invocation call) =>
            call.Arguments is [{ Place: { File: { } file } written }, ..] && file.Text[written.Start..written.End] is ['/', '^', ..] regex
                ? [RoutePatterns.FromRegex(regex[1..regex.LastIndexOf('/')]) + (regex.Contains("$/", StringComparison.Ordinal) ? "" : RouteTable.Unknown)]
                : [.. Flat(call[0] ?? new UnknownValue()).SelectMany(RouteTable.TextsOf).SelectMany(RoutePatterns.FromExpress).Select(path => "/" + path)];

        private void Use(Invocation call)
        {
            var hasPrefix = call.Arguments.Count > 1 && Flat(call.Arguments[0].Value).Any(first => first is TextValue or UnknownValue or ExternalValue { Name: ['p', 'r', 'o', 'c', ..] });
            var handlers = call.Arguments.Skip(hasPrefix ? 1 : 0).SelectMany(argument => Flat(argument.Value)).ToList();
            foreach (var prefix in hasPrefix ? PathsOf(call) : [""])
            {
                foreach (var handler in handlers)
                {
                    if (Of(handler is ModuleValue module ? call.Interpreter.Exported(module, "default") : handler) is { } inner)
                    {
                        Mount(call, prefix, inner);
                    }
                    else if (handler is ForeignValue { MayRoute: true } || (handler is not (FunctionValue or ForeignValue or ExternalValue or ConstantValue) && handler == handlers[^1]))
                    {
                        Lose(call, prefix + "/");
                    }
                    else if (prefix.Trim('/') != "")
                    {
                        Add(call, null, $"{prefix}/{RouteTable.Unknown}", handler is ForeignValue { Name: "express.static" } ? PartKind.Allowed : PartKind.Middleware);
                    }
                }
            }
        }
    }
}
