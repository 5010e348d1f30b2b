namespace Plumbline.Contracts;

/// <summary>References, and the components that they lead to.</summary>
internal static class ComponentChecks
{
    public static void NoReferenceSiblings(LintContext context)
    {
        // A path item's $ref is one of its fields, and the others count.
        foreach (var reference in context.Index.References.Where(reference => reference.Holder.Count > 1 && reference.Kind != ObjectKind.PathItem))
        {
            foreach (var sibling in reference.Holder.Members.Where(member => !member.Key.Utf8.SequenceEqual("$ref"u8)))
            {
                context.Report(sibling.Key, $"{JsonText.Brief(sibling.Key)} stands beside \"$ref\", where the specification says to ignore it");
            }
        }
    }

    public static void ExamplesHaveOneValue(LintContext context)
    {
        foreach (var example in context.Index[ObjectKind.Example].Select(example => example.Value))
        {
            if (example["value"u8].Exists && example["externalValue"u8].Exists)
            {
                context.Report(example, "this example has both \"value\" and \"externalValue\"");
            }
            else if (!example["value"u8].Exists && !example["externalValue"u8].Exists && !example["dataValue"u8].Exists && !example["serializedValue"u8].Exists)
            {
                context.Report(example, "this example has neither \"value\" nor \"externalValue\"");
            }
        }
    }

    public static void Used(LintContext context)
    {
        var uses = new ComponentUses(context);
        var maps = context.Format == LintFormats.Oas2
            ? context.Root.Members.Where(member => member.Name == "definitions")
            : context.FieldOf(context.Root, "components").Members.Where(member => member.Name != "securitySchemes" && !ContractSource.IsExtension(member));
        foreach (var map in maps)
        {
            foreach (var component in context.Index.Follow(map.Value).Members.Where(component => !uses.IsUsed(component.Value)))
            {
                context.Report(component.Key, $"nothing refers to {JsonText.Brief(component.Key, 200)} in \"{map.Name}\"");
            }
        }
    }
}
