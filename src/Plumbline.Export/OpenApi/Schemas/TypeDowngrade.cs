using static Plumbline.Export.SchemaKeywords;

namespace Plumbline.Export;

/// <summary>Restates lists of types and the type null for OpenAPI 3.0, where a schema has one type and may be <c>nullable</c>.</summary>
internal static class TypeDowngrade
{
    public static void Apply(DraftObject draft)
    {
        var types = TypesOf(draft);
        var hasNull = types.Remove("null");
        if (types.Contains("number"))
        {
            types.Remove("integer");
        }

        if (types.Count == 0 && !hasNull)
        {
            MergeNullBranch(draft, "anyOf");
            MergeNullBranch(draft, "oneOf");
        }
        else if (types.Count > 1)
        {
            var items = types.Contains("array") ? draft.Take("items") : null;
            var branches = new DraftArray(types.Select((type, i) => Typed(new DraftObject { ["type"] = type, ["items"] = type == "array" ? items : null }, type, hasNull && i == 0)));
            var isFree = !draft.Has("anyOf") && !draft.Has("discriminator");
            draft.Replace("type", isFree ? "anyOf" : "type", branches);
            AddPart(draft, draft.Take("type") is { } union ? new DraftObject { ["anyOf"] = union } : null);
        }
        else if (hasNull && (HasInPlace(draft) || (types.Count == 0 && draft.Has("enum"))))
        {
            // Many readers, ours too, let null past whatever stands beside nullable.
            draft.Take("type");
            AddPart(draft, Typed(new DraftObject(), types.FirstOrDefault(), hasNull));
        }
        else
        {
            Typed(draft, types.FirstOrDefault(), hasNull);
        }
    }

    /// <summary>Null alone needs some type for <c>nullable</c> to stand beside, and a list that rules that type out.</summary>
    private static DraftObject Typed(DraftObject schema, string? type, bool isNullable)
    {
        schema["type"] = type ?? "object";
        schema["nullable"] = isNullable ? (Draft)true : schema["nullable"];
        schema["enum"] = type is null ? (Draft)Value.ArrayOf([Value.Null]) : schema["enum"];
        schema["items"] ??= type == "array" ? new DraftObject() : null;
        return schema;
    }

    /// <summary>A choice between one plain type and null becomes that type, nullable.</summary>
    private static void MergeNullBranch(DraftObject draft, string keyword)
    {
        if (draft[keyword] is not DraftArray { Items: [DraftObject first, DraftObject second] } || draft.Members.Any(own => own.Name != keyword && !IsAnnotation(own.Name)))
        {
            return;
        }

        var (other, nothing) = IsNull(first) ? (second, first) : (first, second);
        if (IsNull(nothing) && other.Has("type") && !other.Has("nullable") && !HasInPlace(other) && !other.Members.Any(own => draft.Has(own.Name) || own.Name is "readOnly" or "writeOnly"))
        {
            draft.Take(keyword);
            foreach (var (name, value) in other.Members)
            {
                draft[name] = name == "enum" ? (Draft)Value.ArrayOf(value.Copied.Items.Union([Value.Null])) : value;
            }

            draft["nullable"] = true;
        }
    }

    private static bool IsNull(DraftObject schema) => schema.Count == 3 && schema.ValueOf("nullable").IsTrue && schema.ValueOf("enum") is { Count: 1 } values && values[0].Kind == ValueKind.Null;
}
