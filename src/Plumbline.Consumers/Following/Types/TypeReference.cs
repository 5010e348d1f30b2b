using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>A type as the code writes it. It is looked up when first asked, through imports, aliases, type parameters and promises.</summary>
internal sealed class TypeReference(TypeSyntax syntax, Scope scope)
{
    private const int MostAliases = 16;

    private Meaning? _meaning;

    public TypeSyntax Syntax { get; } = syntax;

    public Scope Scope { get; } = scope;

    /// <summary>Where it is chosen: for a type parameter, where its argument is written.</summary>
    public Place Place => Syntax.Inline is null && Scope.Interpreter.FindType(Syntax, Scope) is TypeValue { IsArgument: true } given ? given.Meant.Place : new(Scope.Module.File, Syntax);

    /// <summary>The consumer's own class.</summary>
    public ClassValue? Class => Meant.Class;

    /// <summary>Its last part alone: <c>HttpClient</c>, <c>Session</c>.</summary>
    public string Name => FullName[(FullName.LastIndexOf('.') + 1)..];

    /// <summary>For a type that we do not have, its <see cref="ExternalValue.Name"/>.</summary>
    public string FullName => Meant.Name;

    public IReadOnlyList<TypeReference> Arguments => Meant.Arguments;

    public bool IsNullable => Meant.IsNullable;

    /// <summary>True under TypeScript's <c>Partial</c>.</summary>
    public bool IsPartial => Meant.IsPartial;

    /// <summary>A list's item.</summary>
    public TypeReference? Item => Class is null && TypeNames.IsList(Name) && Arguments is [var item] ? item : null;

    /// <summary>A map's value.</summary>
    public TypeReference? MapValue => Class is null && TypeNames.IsMap(Name) && Arguments is [_, var value] ? value : null;

    /// <summary>The JSON types that it is written as. All, where that is not known.</summary>
    public Kinds Kinds => Class is { } own ? own.Syntax.IsEnum || !HasKnownFields ? Kinds.All : Kinds.Object
        : Item is { Name: "byte" } ? Kinds.All
        : TypeNames.KindsOf(Name);

    /// <summary>Whether <see cref="Fields"/> are all that it has.</summary>
    public bool HasKnownFields => Class is { Syntax.IsEnum: false } own && own.Lineage.All(type => !type.Syntax.IsOpen
        && type.Bases.All(parent => parent.Class is not null || TypeNames.AddsNoFields(parent.Name, Scope.Module.File.Language))) && Fields.Count > 0;

    /// <summary>The fields that travel as JSON, inherited ones too.</summary>
    public IReadOnlyList<TypedField> Fields => Class is { } own && Arguments is []
        ? own.TypedFields ??= [.. FieldsOf(0).DistinctBy(typed => typed.Syntax.Name.Value)]
        : field ??= [.. FieldsOf(0).DistinctBy(typed => typed.Syntax.Name.Value)];

    private Meaning Meant => _meaning ??= Resolve(0);

    public TypedField? Field(string name) => Class?.Find(name) is null ? null : Fields.FirstOrDefault(typed => typed.Syntax.Name.Value == name);

    /// <summary>The arguments that it gives to its own class, or to one that it derives from.</summary>
    public IReadOnlyList<TypeReference> ArgumentsOf(ClassValue ancestor, int depth = 0) => Class is not { } own || own == ancestor ? Arguments
        : depth < MostAliases && own.Bases.FirstOrDefault(parent => parent.Class?.Lineage.Contains(ancestor) == true) is { } next
            ? new TypeReference(next.Syntax, Bind(next.Scope, own.Syntax.TypeParameters, Arguments)).ArgumentsOf(ancestor, depth + 1)
            : [];

    private IEnumerable<TypedField> FieldsOf(int depth)
    {
        if (Class is not { } own || depth > MostAliases)
        {
            return [];
        }

        return own.Members.Where(member => member.Syntax is FieldSyntax && (member.Traits & (Traits.Static | Traits.Ignored | Traits.Embedded)) == 0)
            .Select(member => new TypedField((FieldSyntax)member.Syntax, own, Bind(member.Scope, own.Syntax.TypeParameters, Arguments)))
            .Concat(own.Bases.Where(parent => parent.Class != own)
                .SelectMany(parent => new TypeReference(parent.Syntax, Bind(parent.Scope, own.Syntax.TypeParameters, Arguments)).FieldsOf(depth + 4)));
    }

    /// <summary>A scope in which type parameters stand for their arguments, or else for nothing.</summary>
    public static Scope Bind(Scope scope, string[] parameters, IReadOnlyList<TypeReference> arguments)
    {
        var bound = parameters.Length == 0 ? scope : new Scope(scope, scope.Birth);
        for (var i = 0; i < parameters.Length; i++)
        {
            bound.Declare(parameters[i], i < arguments.Count ? new TypeValue(arguments[i]) { IsArgument = true } : new TypeValue(new TypeReference(new TypeSyntax("any"), scope)));
        }

        return bound;
    }

    private Meaning Resolve(int depth)
    {
        TypeReference[] arguments = [.. Syntax.Arguments.Select(argument => new TypeReference(argument, Scope))];
        var meaning = depth > MostAliases ? new Meaning("any", null, []) : Scope.Interpreter.FindType(Syntax, Scope) switch
        {
            ClassValue own => new Meaning(own.Syntax.Name ?? "", own, arguments),
            TypeValue { Parameters: [] } alias => alias.Meant._meaning ?? alias.Meant.Resolve(depth + 1),
            TypeValue alias => new TypeReference(alias.Meant.Syntax, Bind(alias.Meant.Scope, alias.Parameters, arguments)).Resolve(depth + 1),
            ExternalValue external => Unwrap(external.Name, arguments, depth),
            _ => new Meaning("any", null, []),
        };
        return Syntax.IsNullable ? meaning with { IsNullable = true } : meaning;
    }

    private static Meaning Unwrap(string name, TypeReference[] arguments, int depth) => (name[(name.LastIndexOf('.') + 1)..], arguments) switch
    {
        ("Promise" or "Task" or "ValueTask" or "CompletableFuture" or "Awaited" or "Awaitable" or "Readonly" or "Observable" or "Required" or "NotRequired", [var inner]) => inner.Resolve(depth + 1),
        ("Optional" or "Nullable", [var inner]) => inner.Resolve(depth + 1) with { IsNullable = true },
        ("Partial", [var inner]) => inner.Resolve(depth + 1) with { IsPartial = true },
        _ => new Meaning(name, null, arguments),
    };

    private sealed record Meaning(string Name, ClassValue? Class, TypeReference[] Arguments, bool IsNullable = false, bool IsPartial = false);
}

/// <summary>A field of a declared type, in a scope that knows that type's arguments.</summary>
internal sealed record TypedField(FieldSyntax Syntax, ClassValue Owner, Scope Scope)
{
    public TypeReference? Type { get; } = Syntax.Type is null ? null : new TypeReference(Syntax.Type, Scope);

    public FieldDeclaration Declaration { get; } = new(Scope.Module.File, Owner.Syntax, Syntax);

    /// <summary>Its name on the wire, as written at a place.</summary>
    public FieldName NameAt(Place place, NameForm form, Serializer serializer) => new(
        Syntax.WireName?.Value ?? serializer.Rename?.Invoke(Syntax.Name.Value) ?? Syntax.Name.Value, place, form,
        Syntax.WireName is not null && serializer.Matching == NameMatching.Loose ? NameMatching.IgnoreCase : serializer.Matching)
    { Declaration = Declaration };

    public FieldName DeclaredName(Serializer serializer)
    {
        var text = Syntax.WireName ?? Syntax.Name;
        return NameAt(new Place(Scope.Module.File, text.ContentStart, text.ContentStart + text.Value.Length), NameForm.Declared, serializer);
    }
}
