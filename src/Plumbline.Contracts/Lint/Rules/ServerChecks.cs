using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Where the API is: Swagger 2.0's host, or OpenAPI 3's servers.</summary>
internal static class ServerChecks
{
    public static Action<LintContext> Has(string name) => context => context.Expect(context.Root, "the document", name);

    public static void NotExample(LintContext context)
    {
        foreach (var address in Addresses(context))
        {
            var host = address.GetString().Split("//", 2)[^1].Split('/', ':')[0];
            if (("." + host).EndsWith(".example.com", StringComparison.OrdinalIgnoreCase))
            {
                context.Report(address, $"{JsonText.Brief(address)} is a placeholder, not a real host");
            }
        }
    }

    public static void NoTrailingSlash(LintContext context)
    {
        foreach (var address in Addresses(context).Where(address => address.Utf8 is [_, .., (byte)'/']))
        {
            context.Report(address, $"{JsonText.Brief(address)} ends with a slash, which each path would double");
        }
    }

    public static void Variables(LintContext context)
    {
        foreach (var server in context.Index[ObjectKind.Server].Select(server => server.Value).Where(server => server["url"u8].Kind == ValueKind.String))
        {
            var (url, variables) = (server["url"u8], context.FieldOf(server, "variables"));
            var used = PathChecks.Template(url.GetString()).Variables.ToHashSet();
            foreach (var name in used.Where(name => !variables[name].Exists))
            {
                context.Report(url, $"the server's variable {{{name}}} is not in its \"variables\"", identity: name);
            }

            foreach (var member in variables.Members)
            {
                if (!used.Contains(member.Name))
                {
                    context.Report(member.Key, $"the variable {JsonText.Brief(member.Key)} is not in the server's URL");
                }

                Default(context, context.Index.Follow(member.Value));
            }

            Substitutions(context, url, variables);
        }
    }

    private static IEnumerable<Value> Addresses(LintContext context) =>
        (context.Format == LintFormats.Oas2 ? [context.Root["host"u8]] : context.Index[ObjectKind.Server].Select(server => server.Value["url"u8]))
        .Where(address => address.Kind == ValueKind.String);

    private static void Default(LintContext context, Value variable)
    {
        var chosen = variable["default"u8];
        if (variable.Kind == ValueKind.Object && !chosen.Exists)
        {
            context.Report(variable, StructureWording.Missing(ObjectKind.ServerVariable, "default"), identity: "default");
        }
        else if (variable["enum"u8] is { Kind: ValueKind.Array, Count: > 0 } choices && chosen.AsText() is { } text && !choices.Items.Any(choice => choice.AsText() == text))
        {
            context.Report(chosen, $"the default {JsonText.Brief(chosen)} is not in the variable's \"enum\"");
        }
    }

    // One variable at a time, with the others at their defaults, since all combinations would be exponential.
    private static void Substitutions(LintContext context, Value url, Value variables)
    {
        if (variables.Count > 0 && Fill(url, variables, null, "") is var plain && !plain.Contains('{') && !IsUrl(plain))
        {
            context.Report(variables, $"with its variables' defaults, the server's URL is {JsonText.Quote(plain)}, which is no URL");
            return;
        }

        foreach (var (name, variable) in variables.Members)
        {
            foreach (var choice in variable["enum"u8].Items)
            {
                if (Fill(url, variables, name, choice.AsText() ?? "") is var filled && !filled.Contains('{') && !IsUrl(filled))
                {
                    context.Report(choice, $"with this value, the server's URL is {JsonText.Quote(filled)}, which is no URL");
                }
            }
        }
    }

    private static string Fill(Value url, Value variables, string? varied, string text) => PathChecks.Template(url.GetString()).Variables.Aggregate(url.GetString(), (filled, name) =>
        (name == varied ? text : variables[name]["default"u8].AsText()) is { } value ? filled.Replace($"{{{name}}}", value, StringComparison.Ordinal) : filled);

    // Only the host and port are held to account: a default such as "<your account>" in the path harms nobody.
    private static bool IsUrl(string text) =>
        text.Split("://", 2) is not [var scheme, var rest] || StringFormat.Find("iri")!.IsValid(Utf8Text.Encode($"{scheme}://{rest.Split('/')[0]}"));
}
