namespace Plumbline.Contracts;

/// <summary>The templates of servers and channels, and the variables and parameters that fill them in.</summary>
internal static class AddressChecks
{
    public static bool EndsInSlash(string address) => address is [_, .., '/'];

    public static void HasServers(LintContext context)
    {
        if (context.FieldOf(context.Root, "servers") is { Count: 0 } && !References.IsReference(context.Root["servers"u8]))
        {
            context.Report(context.Root["servers"u8], "the document has no servers");
        }
    }

    public static Action<LintContext> InServers(Func<string, bool> isWrong, string fault) => context =>
        Report(context, context.Index[ObjectKind.Server].SelectMany(server => TemplatesOf(server.Value)), isWrong, fault);

    public static Action<LintContext> InChannels(Func<string, bool> isWrong, string fault) => context =>
        Report(context, Channels(context).Select(channel => channel.Address), isWrong, fault);

    public static void ServerVariables(LintContext context)
    {
        foreach (var server in context.Index[ObjectKind.Server].Select(server => server.Value).Where(server => TemplatesOf(server).Count > 0))
        {
            Match(context, TemplatesOf(server), server["variables"u8], "variable", isMild: context.Format == LintFormats.Aas3);
        }

        context.Index[ObjectKind.ServerVariable].ForEach(variable => KeepsToList(context, variable.Value));
    }

    public static void ChannelParameters(LintContext context)
    {
        foreach (var (address, channel) in Channels(context))
        {
            Match(context, address.Kind == ValueKind.String ? [address] : [], ChannelReader.Field(context.Parts.Source!, channel, "parameters"), "parameter", isMild: false);
        }

        context.Index[ObjectKind.Parameter].ForEach(parameter => KeepsToList(context, parameter.Value));
    }

    private static List<Value> TemplatesOf(Value server) => [.. new[] { server["url"u8], server["host"u8], server["pathname"u8] }.Where(part => part.Kind == ValueKind.String)];

    // A component's key in version 2 is only its name.
    private static IEnumerable<(Value Address, Value Channel)> Channels(LintContext context) => context.Format == LintFormats.Aas2
        ? context.FieldOf(context.Root, "channels").Members.Where(channel => context.Index.Follow(channel.Value).Kind == ValueKind.Object).Select(channel => (channel.Key, channel.Value))
        : context.Index[ObjectKind.Channel].Select(channel => (channel.Value["address"u8], channel.Value));

    private static void Report(LintContext context, IEnumerable<Value> templates, Func<string, bool> isWrong, string fault)
    {
        foreach (var template in templates.Where(template => template.AsString() is { } text && isWrong(text)))
        {
            context.Report(template, $"{JsonText.Brief(template, 200)} {fault}");
        }
    }

    private static void Match(LintContext context, List<Value> templates, Value written, string noun, bool isMild)
    {
        var declared = context.Index.Follow(written);
        if (written.Exists && declared.Kind != ValueKind.Object)
        {
            return;
        }

        var used = templates.SelectMany(template => MessageChannel.ExpressionsIn(template.GetString()), (template, name) => (Template: template, Name: name)).ToList();

        // The map is optional, and version 2's own tools look at it only beside a template.
        isMild |= !written.Exists || (used.Count == 0 && context.Format == LintFormats.Aas2);
        foreach (var (template, name) in used.Where(use => use.Name.Length > 0 && !declared[use.Name].Exists).DistinctBy(use => use.Name))
        {
            context.ReportAs(isMild, template, $"the {noun} {JsonText.Quote(name)} of {JsonText.Brief(template, 200)} is not in \"{noun}s\"");
        }

        foreach (var member in declared.Members.Where(member => !used.Exists(use => use.Name == member.Name)))
        {
            var where = templates.Count == 0 ? "any address" : JsonText.Quote(string.Concat(templates.Select(template => template.GetString())));
            context.ReportAs(isMild, member.Key, $"the {noun} {JsonText.Brief(member.Key)} is not used in {where}");
        }
    }

    private static void KeepsToList(LintContext context, Value owner)
    {
        var listed = owner["enum"u8].Items.ToHashSet();
        foreach (var value in owner["examples"u8].Items.Prepend(owner["default"u8]).Where(value => listed.Count > 0 && value.Kind == ValueKind.String && !listed.Contains(value)))
        {
            context.ReportMildly(value, $"{JsonText.Brief(value)} is not in \"enum\"");
        }
    }
}
