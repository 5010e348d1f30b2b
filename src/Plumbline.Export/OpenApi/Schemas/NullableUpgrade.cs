using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Restates <c>nullable</c> as the type null. Beside a reference or a union, a further type is not enough.</summary>
internal sealed class NullableUpgrade(Bundle bundle)
{
    private static DraftObject Null => new() { ["type"] = "null" };

    public void Apply(DraftObject draft, Value source)
    {
        var isNullable = source["nullable"u8].IsTrue || source["x-nullable"u8].IsTrue;
        (draft["nullable"], draft["x-nullable"]) = (null, null);
        if (!isNullable)
        {
            return;
        }

        var node = bundle.Source.Schema(source, direction: null);
        var isEnough = !node.AlwaysAcceptsNull || AcceptsNull(node, _ => { });
        if (isEnough || AddBranch(draft, node) || LoosenParts(draft))
        {
            draft["type"] = SchemaKeywords.TypesOf(draft) is [_, ..] types ? DraftArray.OfTexts(types.Union(["null"])) : null;
            return;
        }

        Wrap(draft, new Shape(node));
    }

    private static bool AcceptsNull(SchemaNode node, Action<SchemaNode> change)
    {
        var plain = node.Copy();
        plain.AlwaysAcceptsNull = false;
        change(plain);
        return Validator.IsValid(plain.Seal(), Value.Null);
    }

    /// <summary>Where only a union refuses null, it gains a branch.</summary>
    private static bool AddBranch(DraftObject draft, SchemaNode node)
    {
        if (node.Unions is not [var union] || draft[union.Keyword] is not DraftArray branches || !AcceptsNull(node, plain => plain.Unions = [])
            || Array.Exists(union.Branches, branch => Validator.IsValid(branch, Value.Null)))
        {
            return false;
        }

        branches.Items.Add(Null);
        return true;
    }

    /// <summary>A parent must keep its discriminator at its top, where its subtypes inherit it.</summary>
    private static bool LoosenParts(DraftObject draft)
    {
        if (!draft.Has("discriminator") || draft.Has("oneOf") || draft.Has("anyOf") || draft["allOf"] is not DraftArray parts)
        {
            return false;
        }

        draft["allOf"] = new DraftArray(parts.Items.Select(part => DraftObject.With("anyOf", part, Null)));
        return true;
    }

    private static void Wrap(DraftObject draft, Shape shape)
    {
        var inner = DraftObject.Of(draft.Members.Where(keyword => !SchemaKeywords.IsAnnotation(keyword.Name)).Select(keyword => (keyword.Name, draft.Take(keyword.Name))));
        draft["anyOf"] = new DraftArray(inner.Count == 1 && inner["allOf"] is DraftArray { Items: [var only] } ? only : inner, Null);

        // These count through allOf, but not through anyOf.
        draft["readOnly"] = shape.Parts.Any(part => part.ReadOnly) ? (Draft)true : draft["readOnly"];
        draft["writeOnly"] = shape.Parts.Any(part => part.WriteOnly) ? (Draft)true : draft["writeOnly"];
        draft["deprecated"] = shape.Parts.Any(part => part.Deprecated) ? (Draft)true : draft["deprecated"];
        draft["default"] ??= Draft.Of(shape.Default);
        draft["xml"] ??= Draft.Of(shape.Annotation("xml"));
    }
}
