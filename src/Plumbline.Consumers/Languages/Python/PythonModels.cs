namespace Plumbline.Consumers;

/// <summary>From parsed JSON to the consumer's classes and back: <c>User(**data)</c>, dataclasses, pydantic, and their like.</summary>
internal sealed class PythonModels : Library
{
    private static readonly Serializer Aliased = new("pydantic", NameMatching.Loose);

    public override Language Language => Language.Python;

    public override Symbolic? Call(Invocation call) => (call.Receiver, call.Name) switch
    {
        _ when call.Class is { } type => Constructed(type, call),
        (ClassValue type, "model_validate" or "parse_obj" or "from_dict" or "model_validate_json" or "parse_raw" or "from_json") => Loaded(type, call[0], call),
        (null, "parse_obj_as" or "from_dict") => Loaded(call[0, "data_class"], call[1, "data"], call),
        (null, "structure" or "convert" or "decode") => Loaded(call[1, "type"], call[0], call),
        (null, "TypeAdapter") when call[0] is { } type => new Adapter(type),
        (null, "asdict" or "vars") when call[0] is { } model => Dumped(model, call),
        ({ } model, "model_dump" or "dict" or "_asdict") => Dumped(model, call),
        ({ } model, "model_dump_json" or "json") => Dumped(model, call) is { } dumped ? new EncodedValue(dumped) : null,
        _ => null,
    };

    // list[User] as a value.
    public override Symbolic? Index(Interpreter interpreter, Symbolic target, Symbolic key, Place place)
    {
        if (target is not ExternalValue { Name: "list" or "typing.List" } || key is not ClassValue item)
        {
            return null;
        }

        var (start, end) = (item.Syntax.Start, item.Syntax.End);
        var list = new TypeSyntax("Array", new TypeSyntax("Item") { Start = start, End = end }) { Start = start, End = end };
        return new TypeValue(new TypeReference(list, TypeReference.Bind(item.Scope, ["Item"], [Interpreter.TypeOf(item)])));
    }

    private static Symbolic? Constructed(ClassValue type, Invocation call)
    {
        if (call.Arguments.Where(argument => argument.IsSpread).ToList() is not [{ Value: var data }] || ChoiceValue.WithoutNull(data) is not PayloadValue payload || call[0] is not null)
        {
            return null;
        }

        List<Argument> given = [.. call.Arguments.Where(argument => !argument.IsSpread)];
        if (type.Find(ClassMember.Constructor) is not [{ Syntax: FunctionSyntax constructor } member, ..])
        {
            given.ForEach(argument => call.Interpreter.SetMember(payload, argument.Name, argument.Value));
            return Loaded(type, payload, call);
        }

        // Each parameter reads the field of its name.
        foreach (var parameter in constructor.Parameters.Skip(1))
        {
            if (parameter is { Traits: Traits.None, Target: NameSyntax name } && call[name.Name] is null)
            {
                var field = new FieldName(name.Name, new Place(member.Scope.Module.File, name), NameForm.Implied);
                var value = call.Interpreter.Field(payload, field, parameter.Default is null ? Need.Required : Need.Optional);
                given.Add(new Argument(parameter.Default is null ? value : call.Interpreter.OrElse(value, () => new UnknownValue()), field));
            }
        }

        return call.Interpreter.Call(type, call with { Class = null, Arguments = [.. given, new Argument(new UnknownValue()) { IsSpread = true, SpreadsNames = true }] });
    }

    private static Symbolic? Loaded(Symbolic? model, Symbolic? data, Invocation call)
    {
        if (data is null || (model is ClassValue own ? Interpreter.TypeOf(own) : (model as TypeValue)?.Meant) is not { } type)
        {
            return null;
        }

        var classes = new HashSet<ClassValue>();
        Gather(type, classes);
        if (classes.Any(part => part.Syntax.IsOpen))
        {
            return new UnknownValue(null, type);
        }

        var serializer = classes.Any(part => PythonClass.GeneratesAliases(part.Syntax)) ? Aliased : Serializer.Plain;
        serializer = classes.Any(part => part.Bases.Any(parent => parent.Name == "BaseModel")) ? serializer with { ReadsNumericText = true } : serializer;
        return ChoiceValue.Join(ChoiceValue.WithoutNull(data).Options.Select(option => option is PayloadValue payload
            ? call.Interpreter.Declare(payload.With(serializer: serializer), type, isCast: true)
            : call.Interpreter.Parse(option, serializer, type)));
    }

    private static void Gather(TypeReference? type, HashSet<ClassValue> classes)
    {
        if ((type?.Item ?? type) is { Class: { } own } model && classes.Add(own))
        {
            classes.UnionWith(own.Lineage);
            foreach (var field in model.Fields)
            {
                Gather(field.Type, classes);
            }
        }
    }

    private static ObjectValue? Dumped(Symbolic model, Invocation call)
    {
        if (model is PayloadValue || model.Type is not { HasKnownFields: true } type || (call["exclude"] ?? call["include"] ?? call["dict_factory"]) is not null)
        {
            return null;
        }

        var (interpreter, instance) = (call.Interpreter, model as ObjectValue);
        var naming = call["by_alias"] is null ? null : type.Class!.Lineage.Any(part => PythonClass.GeneratesAliases(part.Syntax)) ? Aliased : Serializer.Plain;
        var omits = (call["exclude_none"] ?? call["exclude_unset"] ?? call["exclude_defaults"]) is not null;
        var dumped = interpreter.NewObject();
        foreach (var field in type.Fields)
        {
            var name = field.DeclaredName(naming ?? Serializer.Plain);
            var value = instance?[name.Text] ?? instance?[field.Syntax.Name.Value];
            name = naming is not null || field.Syntax.WireName is null ? name : new FieldName(field.Syntax.Name.Value, new Place(field.Scope.Module.File, field.Syntax.Name), NameForm.Implied);

            // Where the arguments are unknown, a default is not what the field holds.
            value = value is null || instance!.IsOpen ? new UnknownValue(null, field.Type) : value;
            interpreter.SetField(dumped, name, value, isConditional: omits && field.Syntax.Traits.HasFlag(Traits.Optional));
        }

        return dumped;
    }

    private sealed class Adapter(Symbolic type) : LibraryValue
    {
        public override Symbolic? Call(Invocation call) => call.Name is "validate_python" or "validate_json" ? Loaded(type, call[0], call) : null;
    }
}
