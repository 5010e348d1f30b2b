namespace Plumbline.Schema;

/// <summary>Says what a keyword expected and what it found.</summary>
internal static class ViolationText
{
    public static string Describe(Violation violation, bool hidesValue)
    {
        var (schema, keyword, at, _) = violation;
        var found = hidesValue || (keyword is "const" or "enum" && HoldsSecret(at)) ? Secrets.Mask : JsonText.Brief(at);
        return keyword switch
        {
            "false" => "expected no value here, found " + Typed(at, found),
            "readOnly" => "this property is read-only, so a request must not hold it",
            "writeOnly" => "this property is write-only, so a response must not hold it",
            "type" => $"expected {schema.Types.Describe()}, found {Typed(at, found)}",
            "const" => $"expected {JsonText.Brief(schema.Const!.Values[0])}, found {found}",
            "enum" => $"expected {(schema.Enum!.Values.Count > 1 ? "one of " : "")}{Phrases.Values(schema.Enum.Values, "or")}, found {found}",
            "minimum" => $"expected at least {schema.Number!.Minimum}, found {found}",
            "maximum" => $"expected at most {schema.Number!.Maximum}, found {found}",
            "exclusiveMinimum" => $"expected more than {schema.Number!.ExclusiveMinimum}, found {found}",
            "exclusiveMaximum" => $"expected less than {schema.Number!.ExclusiveMaximum}, found {found}",
            "multipleOf" => $"expected a multiple of {schema.Number!.MultipleOf}, found {found}",
            "minLength" => $"expected at least {Phrases.Count(schema.String!.MinLength, "character")}, found {Utf8Text.CountCodePoints(at.Utf8)} in {found}",
            "maxLength" => $"expected at most {Phrases.Count(schema.String!.MaxLength, "character")}, found {Utf8Text.CountCodePoints(at.Utf8)} in {found}",
            "pattern" => $"expected a match for {JsonText.Brief(Value.Of(schema.String!.Pattern!.Source), 120)}, found {found}",
            "format" => $"expected the format {schema.Format}, found {found}",
            "minItems" => $"expected at least {Phrases.Count(schema.Array!.MinItems, "item")}, found {at.Count}",
            "maxItems" => $"expected at most {Phrases.Count(schema.Array!.MaxItems, "item")}, found {at.Count}",
            "uniqueItems" => $"expected unique items, found {(at.Kind < ValueKind.Array ? found : "this item")} again",
            "minProperties" => $"expected at least {Properties(schema.Object!.MinProperties)}, found {at.Count}",
            "maxProperties" => $"expected at most {Properties(schema.Object!.MaxProperties)}, found {at.Count}",
            "additionalProperties" or "unevaluatedProperties" or "undeclared" => $"expected only declared properties, found {JsonText.Brief(at)}",
            "items" or "unevaluatedItems" => "expected no item at this position, found " + Typed(at, found),
            _ => $"expected a value that does not match {JsonText.Brief(schema.Not!.Source)}, found {Typed(at, found)}",
        };
    }

    public static string Properties(int count) => Phrases.Count(count, "property", "properties");

    private static bool HoldsSecret(Value value) =>
        value.Items.Any(HoldsSecret) || value.Members.Any(member => Secrets.LooksSecret(member.Name) || HoldsSecret(member.Value));

    // Containers are only named: their content is long, and may hold secrets.
    private static string Typed(Value value, string shown) =>
        KindNames.KindOf(value).Describe() + (value.Kind is ValueKind.Null or ValueKind.Array or ValueKind.Object ? "" : " " + shown);
}
