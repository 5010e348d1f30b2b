namespace Plumbline.Consumers;

/// <summary>The methods that the views of Django and its REST framework answer. Null among them means any.</summary>
internal static class PythonViews
{
    private static readonly string[] Handlers = ["get", "post", "put", "patch", "delete", "head", "options"];

    /// <summary>The actions of a view set, each with the word that names it in generic views and mixins.</summary>
    private static readonly (string Name, string Word, string Method, bool IsDetail)[] Actions =
    [
        ("list", "List", "GET", false), ("create", "Create", "POST", false), ("retrieve", "Retrieve", "GET", true),
        ("update", "Update", "PUT", true), ("partial_update", "Update", "PATCH", true), ("destroy", "Destroy", "DELETE", true),
    ];

    /// <summary>The methods in a list, or the keys of a dictionary. Null where there is neither.</summary>
    public static List<string?>? MethodsIn(Symbolic? listed) => listed switch
    {
        null or ConstantValue => null,
        ListValue { IsOpen: false } list => [.. list.Items.Select(item => item.Literal?.ToUpperInvariant())],
        ObjectValue { IsOpen: false } map => [.. map.Fields.Keys.Select(key => key.ToUpperInvariant())],
        _ => [null],
    };

    public static List<string?> OfFunction(Interpreter interpreter, FunctionValue view) => view.Syntax.Decorators.Select(decorator => NameOf(decorator) switch
    {
        "api_view" or "require_http_methods" => MethodsIn(Argument(interpreter, view.Scope, decorator, null)) ?? ["GET"],
        "require_GET" or "require_safe" => ["GET"],
        "require_POST" => ["POST"],
        _ => (List<string?>?)null,
    }).FirstOrDefault(methods => methods is not null) ?? [null];

    public static List<string?> OfClass(Interpreter interpreter, ClassValue view) => view.Find("dispatch") is not null && !Handlers.Any(name => view.Find(name) is not null) ? [null]
        : Allowed(interpreter, view, [.. Handlers.Where(name => view.Find(name) is not null).Select(name => name.ToUpperInvariant()), .. ForeignBases(view).SelectMany(OfBase)]);

    /// <summary>The methods and the paths below its prefix that a router gives to a view set.</summary>
    public static IEnumerable<(string? Method, string Path)> OfViewSet(Interpreter interpreter, ClassValue set)
    {
        var bases = ForeignBases(set);
        var hasAll = bases.Exists(name => name == "ModelViewSet" || !IsKnown(name));
        var standard = Actions.Where(action => hasAll || set.Find(action.Name) is not null || bases.Contains($"{action.Word}ModelMixin") || (action.Method == "GET" && bases.Contains("ReadOnlyModelViewSet")))
            .Select(action => ((string?)action.Method, action.IsDetail ? "{pk}/" : ""));
        var extra = set.Lineage.SelectMany(type => type.Members).SelectMany(member => member.Syntax is not FunctionSyntax method ? []
            : method.Decorators.SelectMany(decorator => Extra(interpreter, set, member.Scope, method, decorator)));
        return standard.Concat(extra).Where(route => Allowed(interpreter, set, [route.Item1]) is not []);
    }

    private static IEnumerable<(string? Method, string Path)> Extra(Interpreter interpreter, ClassValue set, Scope scope, FunctionSyntax method, CallSyntax decorator)
    {
        // @photo.mapping.delete gives the action photo one more method.
        if (decorator.Callee is MemberSyntax { Target: MemberSyntax { Name: "mapping", Target: NameSyntax mapped } } verb && set.Find(mapped.Name) is [{ Syntax: FunctionSyntax first }, ..])
        {
            return first.Decorators.Where(other => NameOf(other) == "action").SelectMany(other => Extra(interpreter, set, scope, first, other)).Select(route => route with { Method = verb.Name.ToUpperInvariant() });
        }

        if (NameOf(decorator) != "action")
        {
            return [];
        }

        var start = Argument(interpreter, scope, decorator, "detail") switch { ConstantValue { Json: "true" } => "{pk}/", ConstantValue => "", _ => RouteTable.Unknown + "/" };
        var paths = RouteTable.TextsOf(Argument(interpreter, scope, decorator, "url_path") ?? TextValue.Of(method.Name!)).Select(path => $"{start}{RoutePatterns.FromRegex(path)}/");
        return (MethodsIn(Argument(interpreter, scope, decorator, "methods") ?? (decorator.Arguments is [not NamedArgumentSyntax, ..] ? Argument(interpreter, scope, decorator, null) : null)) ?? ["GET"])
            .SelectMany(name => paths.Select(path => (name, path)));
    }

    private static string?[] OfBase(string name) => name switch
    {
        "TemplateView" or "ListView" or "DetailView" => ["GET"],
        _ when name.EndsWith("APIView", StringComparison.Ordinal) && IsKnown(name) => [.. Actions.Where(action => name.Contains(action.Word, StringComparison.Ordinal)).Select(action => action.Method)],
        _ => IsKnown(name) ? [] : [null],
    };

    private static bool IsKnown(string name) => name is "View" or "APIView" or "GenericAPIView" or "ViewSet" or "GenericViewSet" or "ModelViewSet" or "ReadOnlyModelViewSet" or "object"
        or "LoginRequiredMixin" or "PermissionRequiredMixin" or "UserPassesTestMixin"
        || Array.Exists(Actions, action => name == $"{action.Word}ModelMixin" || (name.StartsWith(action.Word, StringComparison.Ordinal) && name.EndsWith("APIView", StringComparison.Ordinal)));

    private static List<string> ForeignBases(ClassValue view) => [.. view.Lineage.SelectMany(type => type.Bases).Where(parent => parent.Class is null).Select(parent => parent.Name)];

    private static List<string?> Allowed(Interpreter interpreter, ClassValue view, List<string?> methods) =>
        view.Find("http_method_names") is [{ Syntax: FieldSyntax { Value: { } listed } } field, ..] && MethodsIn(interpreter.EvaluateIn(field.Scope, listed)) is { } allowed && !allowed.Contains(null)
            ? allowed.FindAll(method => methods.Contains(method) || methods.Contains(null))
            : methods;

    private static string? NameOf(CallSyntax decorator) => (decorator.Callee as NameSyntax)?.Name ?? (decorator.Callee as MemberSyntax)?.Name;

    /// <summary>A decorator's named argument, or its first.</summary>
    private static Symbolic? Argument(Interpreter interpreter, Scope scope, CallSyntax decorator, string? name) =>
        decorator.Arguments.FirstOrDefault(argument => name is null || (argument as NamedArgumentSyntax)?.Name == name) is { } found ? interpreter.EvaluateIn(scope, found) : null;
}
