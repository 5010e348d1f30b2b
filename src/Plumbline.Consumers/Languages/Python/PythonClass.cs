namespace Plumbline.Consumers;

/// <summary>Finds the members in the body of a class, as dataclasses, attrs, TypedDict, NamedTuple, pydantic and msgspec read it.</summary>
/// <param name="arguments">The bases and keywords after its name.</param>
/// <param name="decorators">Its decorators.</param>
/// <param name="annotations">The annotations in its body, as written.</param>
internal sealed class PythonClass(Syntax[] arguments, CallSyntax[] decorators, Dictionary<VariableSyntax, Syntax> annotations)
{
    private readonly List<Syntax> _members = [];
    private readonly bool _isTypedDict = Array.Exists(arguments, argument => PythonTypes.LastName(argument) == "TypedDict") || Named(arguments, "total") is not null;
    private readonly bool _isEnum = Array.Exists(arguments, argument => PythonTypes.LastName(argument) is "Enum" or "StrEnum" or "IntEnum");

    public ClassSyntax Declare(string name, string[] typeParameters, BlockSyntax body)
    {
        Add(body);
        TypeSyntax[] bases = [.. arguments.Where(argument => argument is not (NamedArgumentSyntax or SpreadSyntax or NameSyntax { Name: "object" })).Select(PythonTypes.Of)];
        var generic = Array.Find(bases, type => type.Name is "Generic" or "typing.Generic");
        return new ClassSyntax(name, bases, [.. _members])
        {
            TypeParameters = generic is null ? typeParameters : Array.ConvertAll(generic.Arguments, parameter => parameter.Name),
            Decorators = decorators,
            IsEnum = _isEnum,
            IsOpen = Renames(arguments) || Array.Exists(decorators, decorator => Renames(decorator.Arguments)) || _members.Exists(HidesWireForm),
        };
    }

    /// <summary>Whether a pydantic model's settings make its fields' aliases by a rule.</summary>
    public static bool GeneratesAliases(ClassSyntax model) => Array.Exists(model.Members, member => member switch
    {
        FieldSyntax { Name.Value: "model_config", Value: CallSyntax settings } => Renames(settings.Arguments),
        FieldSyntax { Name.Value: "model_config", Value: ObjectSyntax settings } => Array.Exists(settings.Entries, entry => entry.Key is TextSyntax { Value: "alias_generator" }),
        ClassSyntax { Name: "Config" } settings => Array.Exists(settings.Members, setting => setting is FieldSyntax { Name.Value: "alias_generator" }),
        _ => false,
    });

    private void Add(Syntax? statement)
    {
        switch (statement)
        {
            case FunctionSyntax or ClassSyntax:
                _members.Add(statement);
                break;
            case BlockSyntax block:
                Array.ForEach(block.Body, Add);
                break;
            case IfSyntax choice:
                Add(choice.Then);
                break;
            case AssignSyntax { Target: NameSyntax name, Operator: null } assignment:
                _members.Add(new FieldSyntax(TextOf(name), null, assignment.Value) { Traits = Traits.Static, Start = statement.Start, End = statement.End });
                break;
            case VariableSyntax { Target: NameSyntax name } variable when annotations.TryGetValue(variable, out var annotation):
                _members.Add(Field(name, variable, annotation));
                break;
        }
    }

    private FieldSyntax Field(NameSyntax name, VariableSyntax variable, Syntax annotation)
    {
        var wrapper = PythonTypes.LastName((annotation as IndexSyntax)?.Target ?? annotation);
        var assigned = OptionsIn(variable.Value);
        Syntax[] options = [.. assigned ?? [], .. wrapper == "Annotated" && annotation is IndexSyntax extras ? PythonTypes.ArgumentsOf(extras).SelectMany(extra => OptionsIn(extra) ?? []) : []];
        var value = assigned is null ? variable.Value : null;
        value ??= (Named(options, "default") ?? Array.Find(options, option => option is not NamedArgumentSyntax)) is not OpaqueSyntax and var given ? given : null;
        value ??= (Named(options, "default_factory") ?? Named(options, "factory")) is { } factory ? new CallSyntax(factory, []) { Start = factory.Start, End = factory.End } : null;
        var alias = Named(options, "validation_alias") ?? Named(options, "alias") ?? Named(options, "serialization_alias") ?? Named(options, "name")
            ?? (Named(options, "metadata") is CallSyntax metadata ? Named(metadata.Arguments, "field_name") : null);

        var isPlainClass = arguments.Length == 0 && decorators.Length == 0;
        var traits = wrapper is "ClassVar" or "Final" || _isEnum || (value is not null && (isPlainClass || !name.Name.Any(char.IsLower))) ? Traits.Static
            : wrapper == "NotRequired" || value is not null ? Traits.Optional
            : _isTypedDict ? (wrapper != "Required" && Named(arguments, "total") is ConstantSyntax { Json: "false" } ? Traits.Optional : Traits.None)

            // To pydantic 1, though not to pydantic 2, a nullable field has a default.
            : isPlainClass || (variable.Type!.IsNullable && decorators.Length == 0) ? Traits.None
            : Traits.Required;
        var isHidden = Named(options, "init") is ConstantSyntax { Json: "false" } || alias is not (null or TextSyntax) || (name.Name[0] == '_' && !_isTypedDict && decorators.Length == 0);
        return new FieldSyntax(TextOf(name), variable.Type, value)
        {
            WireName = alias as TextSyntax,
            Traits = traits | (isHidden ? Traits.Ignored : Traits.None),
            Start = variable.Start,
            End = variable.End,
        };
    }

    private static Syntax[]? OptionsIn(Syntax? value) => value is CallSyntax call && PythonTypes.LastName(call.Callee) is "Field" or "field" or "ib" ? call.Arguments : null;

    /// <summary>Whether a member rewrites the data before the fields get it.</summary>
    private static bool HidesWireForm(Syntax member) => member is FunctionSyntax method && Array.Exists(method.Decorators, decorator =>
        Named(decorator.Arguments, "pre") is not null || Named(decorator.Arguments, "mode") is TextSyntax { Value: "before" or "wrap" or "plain" });

    private static bool Renames(Syntax[] settings) => (Named(settings, "alias_generator") ?? Named(settings, "letter_case") ?? Named(settings, "rename")) is not null;

    private static Syntax? Named(Syntax[] arguments, string name) => (Array.Find(arguments, argument => argument is NamedArgumentSyntax named && named.Name == name) as NamedArgumentSyntax)?.Value;

    private static TextSyntax TextOf(NameSyntax name) => new(name.Name, name.Start) { Start = name.Start, End = name.End, IsBare = true };
}
