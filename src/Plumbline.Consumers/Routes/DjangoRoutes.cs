namespace Plumbline.Consumers;

/// <summary>The routes of Django: each module's <c>urlpatterns</c>, and the routers of its REST framework. A pattern is a group of its own.</summary>
internal sealed class DjangoRoutes(RouteTable table) : Library
{
    private const string Patterns = "urlpatterns";
    private const string RootSetting = "ROOT_URLCONF";

    private readonly List<RouteGroup> _groups = [];
    private readonly Dictionary<SourceFile, RouteGroup> _modules = [];
    private readonly HashSet<SourceFile> _including = [];

    public override Language Language => Language.Python;

    public override IReadOnlyList<string> Words => [Patterns, RootSetting, "DefaultRouter", "SimpleRouter"];

    public override Symbolic? Call(Invocation call)
    {
        switch (call.FullName?.Split('.')[0], call.Name)
        {
            case ("django", "path" or "re_path" or "url"):
                return Pattern(call);
            case ("django", "include"):
                return Included(call, call[0, "arg"] is ListValue { Items: [var first, TextValue] } ? first : call[0, "arg"]);
            case ("django", "static" or "staticfiles_urlpatterns"):
                return new ListValue();
            case ("django", "i18n_patterns"):
                var translated = Included(call, new ListValue(call.Arguments.Select(argument => argument.Value)));
                translated.Prefixes = ["", "{language}/"];
                return new ListValue(translated);
            case ("django", "csrf_exempt" or "login_required") or ("rest_framework", "format_suffix_patterns"):
                return call[0];
            case ("rest_framework", "DefaultRouter" or "SimpleRouter"):
                var router = new Router(_groups);
                router.Add(call, "GET", "", PartKind.Allowed);
                return router;
            case (null, "as_view") when call.Receiver is ClassValue view:
                return new View(PythonViews.MethodsIn(call[0, "actions"]) ?? PythonViews.OfClass(call.Interpreter, view));

            // Other lists keep only a few examples of what is added to them.
            case (null, "append" or "extend" or "insert") when call.Receiver is ListValue list && call.Arguments is [.., var added] && (HasPatterns(list) || HasPatterns(added.Value)):
                list.Items.Add(added.Value);
                return ConstantValue.Null;
            default:
                return null;
        }
    }

    public override Symbolic? Operate(Interpreter interpreter, string @operator, Symbolic left, Symbolic right, Place place) =>
        @operator == "+" && (HasPatterns(left) || HasPatterns(right)) ? new ListValue(ItemsOf(left).Concat(ItemsOf(right)).Distinct()) : null;

    public override void Finish(Interpreter interpreter)
    {
        var modules = interpreter.Sources.Files.Where(file => file.Language == Language && interpreter.Sources.UsesLibrary(file)).Concat(_modules.Keys).Distinct().ToList();
        foreach (var module in modules.Select(interpreter.Load).OfType<ModuleValue>())
        {
            if (ValueOf(module, RootSetting)?.Literal is { } root && interpreter.Sources.Resolve(module.File, root) is { } file)
            {
                GroupOf(file).IsApplication = true;
            }

            if ((ValueOf(module, Patterns) ?? (_modules.ContainsKey(module.File) ? new UnknownValue() : null)) is { } patterns)
            {
                var group = GroupOf(module.File);
                group.IsApplication |= _including.Contains(module.File);
                Fill(group, new Invocation(interpreter, new Place(module.File, 0, 0), []), patterns);
            }
        }

        RouteGroup.Flatten(_groups, table);

        Symbolic? ValueOf(ModuleValue module, string name) => module.Scope.Own(name) is null ? null : interpreter.EvaluateIn(module.Scope, new NameSyntax(name));
    }

    private static IEnumerable<Symbolic> ItemsOf(Symbolic value, int depth = 0) =>
        value.Options.SelectMany(option => option is ListValue list && depth < 4 ? list.Items.SelectMany(item => ItemsOf(item, depth + 1)) : [option]);

    private static bool HasPatterns(Symbolic value) => ItemsOf(value).Any(item => item is RouteGroup);

    private static void Fill(RouteGroup group, Invocation call, Symbolic patterns)
    {
        foreach (var item in ItemsOf(patterns).Where(item => item is not ConstantValue))
        {
            if (item is RouteGroup inner)
            {
                group.Mount(call, "", inner);
            }
            else
            {
                group.Lose(call, "");
            }
        }
    }

    private RouteGroup GroupOf(SourceFile file) => _modules.TryGetValue(file, out var known) ? known : _modules[file] = new RouteGroup(_groups);

    private RouteGroup Included(Invocation call, Symbolic? included)
    {
        var (interpreter, group) = (call.Interpreter, new RouteGroup(_groups));
        var file = (included as ModuleValue)?.File ?? (included?.Literal is { } name ? interpreter.Sources.Resolve(interpreter.File, name) : null);
        if (file is not null && interpreter.Load(file) is not null)
        {
            _including.Add(interpreter.File);
            included = GroupOf(file);
        }

        Fill(group, call, included ?? new UnknownValue());
        return group;
    }

    private RouteGroup Pattern(Invocation call)
    {
        var texts = RouteTable.TextsOf(call[0, "route"] ?? new UnknownValue()).ToList();
        var group = new RouteGroup(_groups) { Prefixes = texts.ConvertAll(text => call.Name == "path" ? RoutePatterns.FromPython(text) : RoutePatterns.FromRegex(text)) };
        foreach (var view in (call[1, "view"] ?? new UnknownValue()).Options)
        {
            if (view is RouteGroup or ListValue)
            {
                Fill(group, call, view);
            }
            else if (call.Arguments is [_, { Place: { File: { } file } written }, ..] && file.Text.AsSpan(written.Start..written.End).EndsWith(".urls"))
            {
                group.Add(call, null, RouteTable.Unknown, PartKind.Allowed);
            }
            else
            {
                foreach (var method in (view as View)?.Methods ?? (view is FunctionValue function ? PythonViews.OfFunction(call.Interpreter, function) : [null]))
                {
                    group.Add(call, method, "");

                    // With no $, an expression takes every longer path too. At the root, that is a page for what the API lacks.
                    if (call.Name != "path" && texts.Exists(text => !text.EndsWith('$') && text.TrimStart('^') != ""))
                    {
                        group.Add(call, method, RouteTable.Unknown, PartKind.Allowed);
                    }
                }
            }
        }

        return group;
    }

    private sealed class View(List<string?> methods) : LibraryValue
    {
        public List<string?> Methods { get; } = methods;
    }

    private sealed class Router(List<RouteGroup> all) : RouteGroup(all)
    {
        public override Symbolic? Member(Interpreter interpreter, string name, Place place) => name is "urls" or "registry" ? new ListValue(this) : null;

        public override Symbolic? Call(Invocation call)
        {
            foreach (var prefix in call.Name == "register" ? RouteTable.TextsOf(call[0, "prefix"] ?? new UnknownValue()).Select(RoutePatterns.FromRegex) : [])
            {
                foreach (var (method, path) in call[1, "viewset"] is ClassValue set ? PythonViews.OfViewSet(call.Interpreter, set) : [(null, RouteTable.Unknown)])
                {
                    Add(call, method, $"{prefix}/{path}");
                }
            }

            return call.Name == "get_urls" ? new ListValue(this) : ConstantValue.Null;
        }
    }
}
