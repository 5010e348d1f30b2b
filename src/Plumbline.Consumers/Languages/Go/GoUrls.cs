namespace Plumbline.Consumers;

/// <summary>Go's net/url and path, and go-querystring. <c>url.Values</c> and <c>http.Header</c> are plain objects.</summary>
internal sealed class GoUrls : Library
{
    public override Language Language => Language.Go;

    public static Symbolic Encode(Interpreter interpreter, Symbolic? values)
    {
        // Each value is a list of texts, which is how a parameter is repeated and not what it holds.
        foreach (var slot in (values as ObjectValue)?.Fields.Values.Where(slot => slot.Present is ListValue).ToList() ?? [])
        {
            interpreter.Write(slot, slot is { IsConditional: false, Value: ListValue { Items: [var only] } } ? only : ChoiceValue.Join(new UnknownValue(), slot.IsConditional ? ConstantValue.Absent : new UnknownValue()));
        }

        return values is null || ChoiceValue.IsNull(values) ? TextValue.Empty : new EncodedValue(values, isForm: true);
    }

    public static Symbolic Join(Symbolic first, IEnumerable<Argument> more) =>
        more.Aggregate(first, (path, next) => next.IsSpread ? Texts.JoinPath(path, new UnknownValue()) : path.Literal == "" ? next.Value : Texts.JoinPath(path, next.Value));

    public override Symbolic? Call(Invocation call)
    {
        var interpreter = call.Interpreter;
        return call.FullName switch
        {
            "net/url.Parse" or "net/url.ParseRequestURI" => new GoUrl(interpreter, call[0] ?? new UnknownValue()),
            "net/url.URL" => new GoUrl(interpreter, TextValue.Empty),
            "net/url.Values" => call.Initializer ?? call[0],
            "net/url.PathEscape" or "net/url.QueryEscape" => Texts.Escaped(call[0]),
            "net/url.JoinPath" => Join(TextValue.Empty, call.Arguments),
            "path.Join" or "path/filepath.Join" or "path.Clean" => Join(TextValue.Empty, call.Arguments) is var path && path.Literal == "/" ? path : Texts.Trim(path, "/", start: false),
            "github.com/google/go-querystring/query.Values" => Tagged(interpreter, Interpreter.Settled(call[0] ?? new UnknownValue())),
            null when call.Name == "Encode" && call.Arguments is [] => Encode(interpreter, call.Receiver),
            null when call.Receiver is ObjectValue { Class: null } values => Method(values, call),
            _ => null,
        };
    }

    public override Symbolic? OfType(Interpreter interpreter, TypeReference type, string? name)
    {
        if (type.FullName != "net/url.Values")
        {
            return type.FullName == "net/url.URL" ? new GoUrl(interpreter, new UnknownValue(name)) : null;
        }

        var values = interpreter.NewObject();
        values.IsOpen = true;
        return values;
    }

    private static Symbolic? Method(ObjectValue values, Invocation call)
    {
        var name = Interpreter.NameOf(call[0]);
        switch (call.Name)
        {
            case "Set" or "Add":
            case "Del" when name is not null:
                call.Interpreter.SetField(values, name, call[1] ?? ConstantValue.Absent);
                return ConstantValue.Null;
            default:
                return call.Name is "Get" or "Has" or "Values" ? new UnknownValue() : call.Name == "Clone" ? values : null;
        }
    }

    /// <summary>The parameters that a struct's <c>url</c> tags name.</summary>
    private static ObjectValue Tagged(Interpreter interpreter, Symbolic options)
    {
        var values = interpreter.NewObject();
        var (instance, type) = (options as ObjectValue, options.Type?.Class);
        values.IsOpen = !ChoiceValue.IsNull(options) && (type is null || type.Lineage.SelectMany(part => part.Bases).Any(parent => parent.Class is null));
        foreach (var member in type?.Lineage.SelectMany(part => part.Members) ?? [])
        {
            if (member.Syntax is not FieldSyntax field || field.Traits.HasFlag(Traits.Embedded) || !char.IsUpper(field.Name.Value[0]))
            {
                continue;
            }

            var tag = Array.Find(field.Decorators, decorator => decorator.Callee is NameSyntax { Name: "url" })?.Arguments ?? [];
            var name = tag is [TextSyntax { Value: not "" } named, ..] ? named : field.Name;
            var omitsEmpty = tag.Any(option => option is TextSyntax { Value: "omitempty" });
            if (name.Value != "-" && (!omitsEmpty || instance is not { IsOpen: false } || instance[field.Name.Value] is not null))
            {
                var place = new Place(member.Scope.Module.File, name);
                interpreter.SetField(values, new FieldName(name.Value, place, name == field.Name ? NameForm.Implied : NameForm.Declared), new UnknownValue(), omitsEmpty);
            }
        }

        return values;
    }
}
