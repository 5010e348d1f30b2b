namespace Plumbline.Consumers;

/// <summary>The routes of FastAPI: applications, routers and their decorators.</summary>
internal sealed class FastApiRoutes(RouteTable table) : Library
{
    private readonly List<RouteGroup> _groups = [];

    public override Language Language => Language.Python;

    public override IReadOnlyList<string> Words => ["fastapi", "include_router"];

    public override Symbolic? Call(Invocation call)
    {
        if (!IsRouter(call.FullName))
        {
            return null;
        }

        var router = new Router(_groups) { IsApplication = call.Is("FastAPI"), Prefixes = [.. RouteTable.TextsOf(call["prefix"]).Select(RoutePatterns.FromPython)] };
        if (router.IsApplication)
        {
            // A proxy strips the root path, so clients call with it or without.
            router.Prefixes = [.. RouteTable.TextsOf(call["root_path"]).Prepend("").Distinct()];
            foreach (var page in (string[])["/docs", "/redoc", "/openapi.json"])
            {
                router.Add(call, "GET", page, PartKind.Allowed);
            }
        }

        if (call["routes"] is not null)
        {
            router.Lose(call, "/");
        }

        return router;
    }

    public override Symbolic? OfType(Interpreter interpreter, TypeReference type, string? name) =>
        IsRouter(type.FullName) ? new Router(_groups) { Prefixes = [RouteTable.Unknown] } : null;

    public override void Finish(Interpreter interpreter)
    {
        // The interpreter runs the decorators of functions, but not those of methods.
        foreach (var member in _groups is [] ? [] : interpreter.Classes.SelectMany(type => type.Members).Where(member => member.Scope.Module.File.Language == Language).ToList())
        {
            foreach (var decorator in (member.Syntax as FunctionSyntax)?.Decorators.Where(decorator => decorator.Callee is MemberSyntax) ?? [])
            {
                interpreter.EvaluateIn(member.Scope, decorator);
            }
        }

        RouteGroup.Flatten(_groups, table);
    }

    private static bool IsRouter(string? name) => name is "fastapi.FastAPI" or "fastapi.APIRouter" or "fastapi.applications.FastAPI" or "fastapi.routing.APIRouter";

    private sealed class Router(List<RouteGroup> all) : RouteGroup(all)
    {
        public override Symbolic? Call(Invocation call)
        {
            switch (call.Name)
            {
                case "get" or "post" or "put" or "patch" or "delete" or "head" or "options" or "trace":
                    PathsOf(call[0, "path"] ?? new UnknownValue()).ForEach(path => Add(call, call.Name.ToUpperInvariant(), path));
                    break;
                case "api_route" or "add_api_route" or "route" or "add_route":
                    var methods = PythonViews.MethodsIn(call["methods"] ?? (call.Name == "route" ? call[1] : call.Name == "add_route" ? call[2] : null)) ?? [call.IsOpen || call.Name == "add_route" ? null : "GET"];
                    PathsOf(call[0, "path"] ?? new UnknownValue()).ForEach(path => methods.ForEach(method => Add(call, method, path)));
                    break;
                case "include_router":
                    Include(call, call["prefix"], call[0, "router"]);
                    break;
                case "mount":
                    Include(call, call[0, "path"], call[1, "app"]);
                    break;
            }

            return new LibraryFunction(decorated => decorated[0] ?? new UnknownValue());
        }

        private static List<string> PathsOf(Symbolic? path) => [.. RouteTable.TextsOf(path).Select(RoutePatterns.FromPython)];

        private void Include(Invocation call, Symbolic? prefixes, Symbolic? included)
        {
            foreach (var (prefix, option) in PathsOf(prefixes).SelectMany(prefix => (included ?? new UnknownValue()).Options.Select(option => (prefix, option))))
            {
                if (Of(option) is { } inner)
                {
                    Mount(call, prefix, inner);
                }
                else if (option is not ForeignValue files || !files.Name.EndsWith("StaticFiles", StringComparison.Ordinal))
                {
                    Lose(call, prefix + "/");
                }
                else if (prefix.Trim('/') != "")
                {
                    Add(call, "GET", $"{prefix}/{RouteTable.Unknown}", PartKind.Allowed);
                }
            }
        }
    }
}
