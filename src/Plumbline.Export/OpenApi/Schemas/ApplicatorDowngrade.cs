using static Plumbline.Export.SchemaKeywords;

namespace Plumbline.Export;

/// <summary>
/// Restates with <c>allOf</c>, <c>anyOf</c> and <c>not</c> the keywords that hold schemas and that OpenAPI 3.0 lacks. One that
/// cannot be restated is left for the caller to warn of, and what stands beside it is loosened so that no valid value is refused.
/// </summary>
internal static class ApplicatorDowngrade
{
    public static void Apply(DraftObject draft, Value source)
    {
        var isAlone = !HasInPlace(draft) && !draft.Has("if") && !draft.Has("dependentSchemas");
        Unevaluated(draft, "unevaluatedProperties", "additionalProperties", isAlone);
        Unevaluated(draft, "unevaluatedItems", "items", isAlone && !draft.Has("contains"));
        Conditions(draft);
        Tuple(draft, source);
        if (draft["patternProperties"] is DraftObject patterns && draft["additionalProperties"] is { } others && !others.Copied.IsTrue)
        {
            draft["additionalProperties"] = AnyOf([.. patterns.Members.Select(entry => entry.Value), others]);
        }

        if (!draft.Has("minContains") && !draft.Has("maxContains") && draft.Take("contains") is { } wanted)
        {
            AddPart(draft, Not(new DraftObject { ["type"] = "array", ["items"] = Not(wanted) }));
        }

        // Every name is a string already.
        if (source["propertyNames"] is { Count: 1 } names && names["type"].AsString() == "string")
        {
            draft.Take("propertyNames");
        }
    }

    private static void Unevaluated(DraftObject draft, string keyword, string plain, bool isAlone)
    {
        if (draft.Has(plain))
        {
            draft.Take(keyword);
        }
        else if (isAlone && draft[keyword] is { } rest)
        {
            draft.Replace(keyword, plain, plain == "items" && rest.Copied.IsFalse ? Not(new DraftObject()) : rest);
        }
    }

    private static void Conditions(DraftObject draft)
    {
        var (condition, then, otherwise) = (draft.Take("if"), draft.Take("then"), draft.Take("else"));
        AddPart(draft, condition is not null && then is not null ? DraftObject.With("anyOf", Not(condition), then) : null);
        AddPart(draft, condition is not null && otherwise is not null ? DraftObject.With("anyOf", condition, otherwise) : null);
        foreach (var (name, needed) in ((string[])["dependentRequired", "dependentSchemas"]).SelectMany(keyword => MembersOf(draft.Take(keyword))))
        {
            var present = new DraftObject { ["type"] = "object", ["required"] = new DraftArray(name) };
            AddPart(draft, needed is DraftObject ? DraftObject.With("anyOf", Not(present), needed)
                : needed.Copied.Count > 0 ? DraftObject.With("anyOf", Not(present), new DraftObject { ["required"] = needed })
                : null);
        }
    }

    private static IEnumerable<(string Name, Draft Value)> MembersOf(Draft? map) =>
        map is DraftObject open ? open.Members : (map?.Copied ?? default).Members.Select(member => (member.Name, (Draft)member.Value));

    private static void Tuple(DraftObject draft, Value source)
    {
        if (draft["prefixItems"] is not DraftArray { Items: var leading })
        {
            return;
        }

        var most = draft.ValueOf("maxItems") is { IsInteger: true } limit ? limit.GetNumber().ToCount() : int.MaxValue;
        if (most > leading.Count && Array.Exists(["items", "additionalItems", "unevaluatedItems"], keyword => source[keyword].IsFalse) && draft.Has("items"))
        {
            draft["maxItems"] = Value.Of(most = leading.Count);
        }

        var rest = most <= leading.Count ? null : draft["items"];
        var loosened = most > leading.Count && rest is null ? new DraftObject() : AnyOf([.. leading, .. rest is null ? [] : (Draft[])[rest]]);
        draft["items"] = loosened;

        // A tuple of one kind of item is a plain list.
        draft["prefixItems"] = leading.Contains(loosened) ? null : draft["prefixItems"];
    }

    private static Draft AnyOf(List<Draft> schemas) => schemas.Where(schema => !schema.Copied.IsFalse).DistinctBy(schema => schema.Build()).ToList() switch
    {
        [] => Not(new DraftObject()),
        [var only] => only,
        var several => DraftObject.With("anyOf", several),
    };
}
