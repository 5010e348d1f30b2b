using System.Text.Json;

namespace Plumbline.Consumers;

/// <summary>The routes of controllers' actions.</summary>
/// <param name="interpreter">Has read the server's files.</param>
/// <param name="table">Takes the routes.</param>
/// <param name="bases">What may come before each path.</param>
/// <param name="conventionalPatterns">The patterns that serve actions with no route of their own.</param>
internal sealed class AspNetControllers(Interpreter interpreter, RouteTable table, IReadOnlyList<string> bases, List<string> conventionalPatterns)
{
    private bool? _slugifies;

    public void AddAll()
    {
        foreach (var controller in interpreter.Classes.ToList().Where(IsController))
        {
            var routed = controller.Lineage.FirstOrDefault(type => type.Syntax.Decorators.Named("Route") is not null);
            List<string?> prefixes = routed is null ? [null] : [.. routed.Syntax.Decorators.Where(attribute => NameOf(attribute) == "Route").SelectMany(attribute => TemplatesOf(attribute, routed.Scope))];
            foreach (var member in controller.Lineage.SelectMany(type => type.Members).Where(IsAction))
            {
                var action = (FunctionSyntax)member.Syntax;
                var place = new Place(member.Scope.Module.File, action);
                foreach (var (prefix, (method, own)) in prefixes.SelectMany(prefix => Selectors(action, member.Scope).Select(selector => (prefix, selector))))
                {
                    var patterns = own is ['/' or '~', ..] ? [own] : (prefix ?? own) is not null ? [$"{prefix?.TrimStart('~')}/{own}"] : conventionalPatterns.Select(WithTokens);
                    foreach (var template in patterns.SelectMany(pattern => Filled(pattern, controller, member)).SelectMany(AspNetTemplates.Of).SelectMany(path => Bases.Select(start => start + path)))
                    {
                        table.Add(method, template, place);
                    }
                }
            }
        }
    }

    // A convention of the server's own may put anything before the routes.
    private IReadOnlyList<string> Bases => field ??= Mentions("AttributeRouteModel") ? [RouteTable.Unknown] : bases;

    private bool Slugifies => _slugifies ??= Mentions("IOutboundParameterTransformer");

    private bool Mentions(string word) => interpreter.Sources.Files.Any(file => file.Language == Language.CSharp && file.Text.Contains(word, StringComparison.Ordinal));

    private static bool IsController(ClassValue type) => type is { Scope.Module.File.Language: Language.CSharp, Syntax: { IsInterface: false, Name: { } name, TypeParameters: [] } }
        && !Modifiers(type.Scope, type.Syntax, type.Syntax.Decorators, name).Contains("abstract") && type.Syntax.Decorators.Named("NonController") is null
        && (name.EndsWith("Controller", StringComparison.Ordinal)
            || type.Lineage.Any(part => part.Syntax.Decorators.Named("ApiController") is not null || part.Bases.Any(parent => parent.Name is "Controller" or "ControllerBase")));

    private static bool IsAction(ClassMember member) => member.Syntax is FunctionSyntax { Name: { } name and not "Dispose", Body: not null } method
        && (method.Traits & (Traits.Static | Traits.Constructor | Traits.Getter)) == 0 && method.Decorators.Named("NonAction") is null
        && Modifiers(member.Scope, method, method.Decorators, name) is var words && words.Contains("public") && (!words.Contains("override") || method.Decorators.Length > 0);

    /// <summary>The words between a declaration's attributes and its name.</summary>
    private static string[] Modifiers(Scope scope, Syntax declaration, CallSyntax[] attributes, string name)
    {
        var text = scope.Module.File.Text.AsSpan()[(attributes is [.., var last] ? last.End : declaration.Start)..declaration.End];
        return text[..Math.Max(0, text.IndexOf($" {name}", StringComparison.Ordinal))].ToString().Split([' ', ']', '\t', '\r', '\n']);
    }

    private static string NameOf(CallSyntax attribute) => ((NameSyntax)attribute.Callee).Name;

    private static string WithTokens(string pattern) => string.Join('/', pattern.Split('/').Select(segment =>
        segment.Split('=', ':', '}')[0] is ("{controller" or "{action" or "{area") and var start ? $"[{start[1..]}]" : segment));

    /// <summary>A verb with a template is a route of its own. Those without one limit the action's Route attributes, or else its controller's.</summary>
    private List<(string? Method, string? Template)> Selectors(FunctionSyntax action, Scope scope)
    {
        var (selectors, plainVerbs, routes) = (new List<(string?, string?)>(), new List<string?>(), new List<string?>());
        foreach (var attribute in action.Decorators)
        {
            var name = NameOf(attribute);
            if (name == "Route")
            {
                routes.AddRange(TemplatesOf(attribute, scope));
            }
            else if (name is "HttpGet" or "HttpPost" or "HttpPut" or "HttpPatch" or "HttpDelete" or "HttpHead" or "HttpOptions" or "AcceptVerbs")
            {
                var isList = name == "AcceptVerbs";
                List<string?> verbs = isList ? [.. attribute.Arguments.Where(argument => argument is not NamedArgumentSyntax).Select(verb => (verb as TextSyntax)?.Value.ToUpperInvariant())] : [name[4..].ToUpperInvariant()];
                var templates = TemplatesOf(attribute, scope, isList ? "Route" : null);
                plainVerbs.AddRange(templates is [] ? verbs : []);
                selectors.AddRange(templates.SelectMany(template => verbs.Select(verb => (verb, (string?)template))));
            }
        }

        routes.AddRange(routes is [] && (plainVerbs is not [] || selectors is []) ? [null] : []);
        return [.. selectors, .. routes.SelectMany(route => plainVerbs.DefaultIfEmpty().Select(verb => (verb, route)))];
    }

    private List<string> TemplatesOf(CallSyntax attribute, Scope scope, string? named = null) =>
        attribute.Arguments.FirstOrDefault(argument => (argument as NamedArgumentSyntax)?.Name is var name && (name == named || name == "template")) is { } template
            ? [.. RouteTable.TextsOf(interpreter.EvaluateIn(scope, template))] : [];

    private IEnumerable<string> Filled(string pattern, ClassValue controller, ClassMember member)
    {
        var action = (FunctionSyntax)member.Syntax;
        (string Token, string Name)[] tokens =
        [
            ("[controller]", Without(controller.Syntax.Name!, "Controller")),
            ("[action]", Given(action.Decorators, "ActionName", member.Scope) ?? Without(action.Name!, "Async")),
            ("[area]", controller.Lineage.Select(type => Given(type.Syntax.Decorators, "Area", type.Scope)).FirstOrDefault(area => area is not null) ?? RouteTable.Unknown),
        ];

        // A transformer nearly always writes the tokens with hyphens.
        return ((bool[])[false, Slugifies]).Distinct().Select(isSlug => tokens.Aggregate(pattern, (text, token) =>
            text.Replace(token.Token, isSlug ? JsonNamingPolicy.KebabCaseLower.ConvertName(token.Name) : token.Name, StringComparison.OrdinalIgnoreCase))).Distinct(StringComparer.OrdinalIgnoreCase);
    }

    private string? Given(CallSyntax[] attributes, string name, Scope scope) => attributes.Named(name) is { } attribute ? TemplatesOf(attribute, scope).FirstOrDefault() : null;

    private static string Without(string name, string suffix) => name.EndsWith(suffix, StringComparison.Ordinal) ? name[..^suffix.Length] : name;
}
