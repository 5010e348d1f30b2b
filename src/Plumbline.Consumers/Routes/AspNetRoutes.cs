namespace Plumbline.Consumers;

/// <summary>The routes of ASP.NET Core: minimal APIs with their groups, and then the controllers.</summary>
internal sealed class AspNetRoutes : Library
{
    private static readonly string[] Conventions = ["With", "Require", "Add", "Allow", "Has", "MapTo", "Produces", "Accepts", "Disable", "Exclude", "Cache", "Report", "IsApi", "NewVersionedApi", "Use"];

    private readonly List<RouteGroup> _groups = [];
    private readonly List<string> _conventionalPatterns = [];
    private readonly RouteTable _table;
    private readonly Group _application;

    public AspNetRoutes(RouteTable table) => (_table, _application) = (table, new Group(this) { IsApplication = true });

    public override Language Language => Language.CSharp;

    public override IReadOnlyList<string> Words { get; } =
    [
        "WebApplication", "IApplicationBuilder", "IEndpointRouteBuilder", "RouteGroupBuilder", "MapGroup", "MapGet", "MapPost", "MapPut", "MapPatch", "MapDelete",
        "Controller", "ControllerBase", "Route", "HttpGet", "HttpPost", "HttpPut", "HttpPatch", "HttpDelete", "AcceptVerbs",
    ];

    public override Symbolic? OfType(Interpreter interpreter, TypeReference type, string? name) => type.Name switch
    {
        "WebApplication" or "IApplicationBuilder" => _application,
        "IEndpointRouteBuilder" or "RouteGroupBuilder" => new Group(this),
        _ => null,
    };

    public override Symbolic? Call(Invocation call) => call switch
    {
        _ when call.Is("WebApplication.Create") => _application,
        { Name: "Build", Receiver: Builder or { Type.Name: "WebApplicationBuilder" } } => _application,
        _ when call.Is($"WebApplication.{call.Name}") && call.Name.EndsWith("Builder", StringComparison.Ordinal) => new Builder(),
        { Receiver: UnknownValue or null, Name: "MapGroup" or "MapGet" or "MapPost" or "MapPut" or "MapPatch" or "MapDelete" or "MapMethods", Constructed: null } => new Group(this).Call(call),
        { Receiver: UnknownValue, Name: "UseEndpoints" } => _application.Call(call),
        _ => null,
    };

    public override void Finish(Interpreter interpreter)
    {
        var before = _table.Routes.Count + _table.Doubts.Count;
        RouteGroup.Flatten(_groups, _table);
        new AspNetControllers(interpreter, _table, _application.Prefixes, _conventionalPatterns).AddAll();
        _table.IgnoresCase |= _table.Routes.Count + _table.Doubts.Count > before;
    }

    private sealed class Builder : LibraryValue;

    private sealed class Group(AspNetRoutes owner) : RouteGroup(owner._groups)
    {
        public override Symbolic? Call(Invocation call)
        {
            // Null leaves it to the server's own extension method.
            if (call.Interpreter.Extensions(call.Name).Any(methods => methods[0].Syntax is FunctionSyntax { Parameters: [{ Type.Name: var extended }, ..] } && !extended.EndsWith("IServiceCollection", StringComparison.Ordinal)))
            {
                return null;
            }

            var pattern = call[0, "pattern"] ?? new UnknownValue();
            switch (call.Name)
            {
                case "MapGroup":
                    var inner = new Group(owner) { Prefixes = [.. AspNetTemplates.Of(pattern)] };
                    Mount(call, "", inner);
                    return inner;
                case "MapGet" or "MapPost" or "MapPut" or "MapPatch" or "MapDelete":
                    return AddAll(call, pattern, [call.Name[3..].ToUpperInvariant()]);
                case "MapMethods":
                    return AddAll(call, pattern, call[1, "httpMethods"] is ListValue { IsOpen: false } methods ? [.. methods.Items.Select(MethodOf)] : [null]);
                case "Map" when call[1] is FunctionValue { Syntax.Parameters: [{ Type: null or { Name: "IApplicationBuilder" } }], Syntax.Traits: var traits } && !traits.HasFlag(Traits.Async):
                    // A branch of the pipeline takes every path under it.
                    return AddAll(call, TextValue.Concat(pattern, TextValue.Of("/"), new UnknownValue()), [null]);
                case "Map":
                    return AddAll(call, pattern, [null]);
                case "UseEndpoints":
                    call.Interpreter.Apply(call[0], this);
                    return this;
                case "UsePathBase":
                    // Paths are served with the base and without.
                    Prefixes = [.. Prefixes.Concat(AspNetTemplates.Of(pattern)).Distinct()];
                    return this;
                case "MapControllerRoute" or "MapDefaultControllerRoute":
                    owner._conventionalPatterns.AddRange(call[1, "pattern"] is { } given ? RouteTable.TextsOf(given) : ["{controller=Home}/{action=Index}/{id?}"]);
                    return new UnknownValue();
                case "MapControllers" or "MapRazorPages" or "MapRazorComponents" or "MapStaticAssets" or "MapCarter" or "MapGrpcService" or "MapFallback" or "MapFallbackToFile" or "MapFallbackToPage":
                    return new UnknownValue();
                case "MapOpenApi" or "MapSwagger" or "UseSwagger" or "MapScalarApiReference":
                    Add(call, "GET", $"/{(call.Name == "MapOpenApi" ? "openapi" : call.Name == "MapScalarApiReference" ? "scalar" : "swagger")}/{RouteTable.Unknown}", PartKind.Allowed);
                    return this;
                case var name when Conventions.Any(start => name.StartsWith(start, StringComparison.Ordinal)):
                    return this;
                case ['M', 'a', 'p', ..] when call[0]?.Literal is { } path:
                    Add(call, null, $"/{path}/{RouteTable.Unknown}", PartKind.Allowed);
                    return new UnknownValue();
                case ['M', 'a', 'p', ..] when call.Name != "MapDefaultEndpoints":
                    Lose(call, "/");
                    return new UnknownValue();
                default:
                    return null;
            }
        }

        private static string? MethodOf(Symbolic method) => (method.Literal ?? (method as ExternalValue)?.Name.Split('.')[^1])?.ToUpperInvariant();

        private UnknownValue AddAll(Invocation call, Symbolic pattern, List<string?> methods)
        {
            foreach (var template in AspNetTemplates.Of(pattern))
            {
                methods.ForEach(method => Add(call, method, template));
            }

            return new UnknownValue();
        }
    }
}
