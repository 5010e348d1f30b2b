namespace Plumbline.Contracts;

/// <summary>What a contract says about itself.</summary>
internal static class InfoChecks
{
    public static Action<LintContext> Has(string name) => context => context.Expect(context.FieldOf(context.Root, "info"), "info", name);

    public static void ContactProperties(LintContext context)
    {
        foreach (var contact in context.Index[ObjectKind.Contact])
        {
            foreach (var name in (string[])["name", "url", "email"])
            {
                context.Expect(contact.Value, "the contact", name);
            }
        }
    }

    public static void LicenseUrl(LintContext context)
    {
        var info = context.FieldOf(context.Root, "info");
        if (info.Kind == ValueKind.Object && !info["license"u8].Exists)
        {
            context.Report(info, "info has no \"license\" with a \"url\"");
        }
        else if (context.FieldOf(info, "license") is var license && !license["identifier"u8].Exists)
        {
            context.Expect(license, "the license", "url");
        }
    }
}
