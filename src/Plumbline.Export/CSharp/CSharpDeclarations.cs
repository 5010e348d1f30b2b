using static Plumbline.Export.CSharpCode;

namespace Plumbline.Export;

/// <summary>Writes records, enums and unions.</summary>
internal static class CSharpDeclarations
{
    /// <summary>A member that travels one way only is absent in the other, and one record serves both.</summary>
    public static bool IsRequired(TypeProperty member) => member is { IsRequired: true, IsReadOnly: false, IsWriteOnly: false };

    public static void Record(CSharpCode code, string name, ObjectType record, CSharpTypes types)
    {
        var names = CSharpNames.MembersOf(name);
        code.Open($"public sealed partial record {name}");
        foreach (var member in record.Properties)
        {
            var own = names.Take(CSharpNames.Member(member.Name, name));
            Member(code, own, member, types.Of(member.Type, name + own));
        }

        // System.Text.Json counts this member's own name among those on the wire.
        var others = names.Take("AdditionalProperties");
        while (record.Properties.Any(member => member.Name.Equals(others, StringComparison.OrdinalIgnoreCase)))
        {
            others = names.Take("AdditionalProperties");
        }

        code.Line($"[JsonExtensionData] public Dictionary<string, JsonElement>? {others} {{ get; init; }}").Close();
    }

    public static void Enum(CSharpCode code, string name, EnumType list)
    {
        var names = CSharpNames.MembersOf(name, "Value");

        // No member may have the name of its type.
        var text = name == "Value" ? names.Take("Text") : "Value";
        code.Line($"[JsonConverter(typeof(ApiEnumConverter<{name}>))]").Open($"public readonly partial record struct {name}(string {text}) : IApiEnum");
        foreach (var value in list.Values.Select(value => value.GetString()).Distinct())
        {
            code.Line($"public static {name} {names.Take(CSharpNames.Member(value, name, value.Length == 0 ? "Empty" : "Value"))} => new({Literal(value)});");
        }

        code.Line($"public override string ToString() => {text};").Close();
    }

    public static void Union(CSharpCode code, string name, string? tag, IReadOnlyList<(string Type, string[] Tags)> cases)
    {
        code.Line($"[JsonConverter(typeof(ApiUnionConverter<{name}>)){(tag is null ? "" : $", ApiTag({Literal(tag)})")}]").Open($"public sealed partial class {name} : ApiUnion");

        // To C#, List<string> and List<string?> are one type.
        foreach (var same in cases.Where(option => option.Type != CSharpType.Any).GroupBy(option => option.Type.Replace("?", "", StringComparison.Ordinal)))
        {
            var (type, tags) = (same.Select(option => option.Type).MaxBy(type => type.Length), same.SelectMany(option => option.Tags).Distinct().ToList());
            code.Line($"{(tags.Count == 0 ? "" : $"[ApiTag({List(tags.Select(Literal))})] ")}public {name}({type} value) : base(value) {{ }}")
                .Line($"public static implicit operator {name}({type} value) => new(value);");
        }

        var others = cases.Where(option => option.Type == CSharpType.Any).SelectMany(option => option.Tags).ToList();
        code.Line($"{(others.Count == 0 ? "" : $"[ApiTag({List(others.Select(Literal))})] ")}public {name}(JsonElement value) : base(value) {{ }}").Close();
    }

    private static void Member(CSharpCode code, string name, TypeProperty member, CSharpType type)
    {
        var only = TypeMerger.Merge(member.Type) is EnumType { Values: [{ Kind: ValueKind.String or ValueKind.Boolean } value] } ? value : default;
        var (isRequired, isFilledIn) = (IsRequired(member), IsRequired(member) && only.Exists && !type.IsNullable);
        var attributes = List(
        [
            $"JsonPropertyName({Literal(member.Name)})",
            isFilledIn ? "JsonRequired" : isRequired ? null : "JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)",
            only.Exists ? $"ApiTag({Literal(only.AsText())})" : null,

            // A caller who must set a member should not be warned for doing so.
            member.IsDeprecated && !isRequired ? "Obsolete" : null,
        ]);
        var declared = isFilledIn ? type.Name : isRequired ? $"required {type}" : type.IsNullable ? $"Optional<{type}>" : type.Name == CSharpType.Any ? type.Name : $"{type}?";
        var initial = !isFilledIn ? "" : $" = {(only.Kind == ValueKind.String ? Literal(only.GetString()) : only.IsTrue ? "true" : "false")};";
        string?[] notes = [member.Description?.Trim(), member.IsReadOnly ? "Only in responses." : member.IsWriteOnly ? "Only in requests." : null, member.IsDeprecated && isRequired ? "Deprecated." : null];
        code.Doc(string.Join('\n', notes.OfType<string>())).Line($"[{attributes}]").Line($"public {declared} {name} {{ get; init; }}{initial}").Gap();
    }
}
