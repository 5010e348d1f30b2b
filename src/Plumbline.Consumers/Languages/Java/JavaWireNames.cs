namespace Plumbline.Consumers;

/// <summary>What the annotations of Jackson, Gson and JSON-B say about a class's fields. One may stand on an accessor or a constructor's parameter.</summary>
internal static class JavaWireNames
{
    /// <summary>Gives the fields their names in JSON, and tells whether the class is written in a way that its fields do not show.</summary>
    public static bool Apply(List<Syntax> members, CallSyntax[] ofClass)
    {
        var isOpen = Array.Exists(ofClass, HidesShape);
        Dictionary<string, List<CallSyntax>>? byField = null;
        foreach (var member in members)
        {
            if (member is FieldSyntax field)
            {
                Note(field.Name.Value, field.Decorators);
            }
            else if (member is FunctionSyntax { Name: { } name } function)
            {
                Note(name, function.Decorators);
                foreach (var parameter in function.Traits == Traits.Constructor ? function.Parameters : [])
                {
                    Note(((NameSyntax)parameter.Target).Name, parameter.Decorators);
                }
            }
        }

        foreach (var (name, annotations) in byField ?? [])
        {
            var naming = annotations.Find(annotation => NameOf(annotation) is "JsonProperty" or "SerializedName" or "JsonbProperty" or "JsonGetter" or "JsonSetter");
            var written = Argument(naming, "value");
            var wireName = written as TextSyntax ?? (written is NameSyntax constant ? Field(constant.Name)?.Value as TextSyntax : null);
            var field = Field(name) ?? Field(PropertyOf(name));
            isOpen |= annotations.Exists(HidesShape) || (naming is not null && field is null) || (written is not null && wireName is null) || Argument(naming, "alternate") is not null;
            if (field is not null)
            {
                var traits = (annotations.Exists(annotation => NameOf(annotation) is "JsonIgnore" or "JsonbTransient") ? Traits.Ignored : Traits.None)
                    | (Argument(naming, "required") is ConstantSyntax { Json: "true" } ? Traits.Required : Traits.None)
                    | (annotations.Exists(annotation => NameOf(annotation) == "Nullable") ? Traits.Optional : Traits.None);
                members[members.IndexOf(field)] = With(field, wireName is { Value.Length: > 0 } ? wireName : field.WireName, traits);
            }
        }

        isOpen |= members.OfType<FunctionSyntax>().Any(Renames);
        return isOpen | !ApplyNaming(members, ofClass);

        // Jackson goes by an accessor's name and Gson by the field's, and the class does not say which reads it.
        bool Renames(FunctionSyntax method) => PropertyOf(method.Name ?? "") is { } property && Field(property) is null && Field(method.Name) is null
            && Field(Accessed(method)) is { WireName: null, Traits: Traits.None } field
            && !field.Name.Value.Replace("_", "", StringComparison.Ordinal).Equals(property, StringComparison.OrdinalIgnoreCase);

        FieldSyntax? Field(string? name) => (FieldSyntax?)members.Find(member => member is FieldSyntax field && field.Name.Value == name);

        void Note(string name, CallSyntax[] annotations)
        {
            foreach (var annotation in annotations)
            {
                if (NameOf(annotation) is ['J', 's', 'o', 'n', ..] or "SerializedName" or "Nullable")
                {
                    (byField ??= []).TryAdd(name, []);
                    byField[name].Add(annotation);
                }
            }
        }
    }

    /// <summary>The names that the class's own policy gives are bare, and stand at the fields' names. False where that policy is not known.</summary>
    private static bool ApplyNaming(List<Syntax> members, CallSyntax[] ofClass)
    {
        var annotation = Array.Find(ofClass, annotation => NameOf(annotation) == "JsonNaming");
        var rename = Argument(annotation, "value") is TypeSyntax policy ? JavaMappers.Naming(policy.Name) : null;
        for (var i = 0; rename is not null && i < members.Count; i++)
        {
            if (members[i] is FieldSyntax { WireName: null, Name: var name } field)
            {
                members[i] = With(field, new TextSyntax(rename(name.Value), name.Start) { Start = name.Start, End = name.End, IsBare = true }, Traits.None);
            }
        }

        return annotation is null || rename is not null;
    }

    private static FieldSyntax With(FieldSyntax field, TextSyntax? wireName, Traits traits) =>
        new(field.Name, field.Type, field.Value) { WireName = wireName, Decorators = field.Decorators, Traits = field.Traits | traits, Start = field.Start, End = field.End };

    /// <summary>The property of a getter or setter, such as <c>unitPrice</c> for <c>getUnitPrice</c>.</summary>
    private static string? PropertyOf(string method) => method switch
    {
        ['g' or 's', 'e', 't', >= 'A' and <= 'Z', ..] => char.ToLowerInvariant(method[3]) + method[4..],
        ['i', 's', >= 'A' and <= 'Z', ..] => char.ToLowerInvariant(method[2]) + method[3..],
        _ => null,
    };

    /// <summary>The field that a method does no more than return or set.</summary>
    private static string? Accessed(FunctionSyntax method)
    {
        var field = method.Body switch
        {
            BlockSyntax { Body: [JumpSyntax { Value: var returned }] } => returned,
            BlockSyntax { Body: [AssignSyntax { Value: NameSyntax } assignment] } => assignment.Target,
            _ => null,
        };
        return field is MemberSyntax { Target: NameSyntax { Name: "this" } } own ? own.Name : (field as NameSyntax)?.Name;
    }

    public static string NameOf(CallSyntax annotation) => annotation.Callee is NameSyntax { Name: var name } ? name[(name.LastIndexOf('.') + 1)..] : "";

    private static bool HidesShape(CallSyntax annotation) => NameOf(annotation)
        is "JsonAnySetter" or "JsonAnyGetter" or "JsonDeserialize" or "JsonSerialize" or "JsonAdapter" or "JsonTypeInfo" or "JsonUnwrapped" or "JsonValue" or "JsonAlias" or "JsonRootName";

    private static Syntax? Argument(CallSyntax? annotation, string name) => annotation?.Arguments
        .Select(argument => argument is NamedArgumentSyntax named ? named.Name == name ? named.Value : null : name == "value" ? argument : null)
        .FirstOrDefault(value => value is not null);
}
