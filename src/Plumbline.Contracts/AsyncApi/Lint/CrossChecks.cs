namespace Plumbline.Contracts;

/// <summary>What one part of an AsyncAPI document demands of another: that names are known and unique, and that references stay where they must.</summary>
internal static class CrossChecks
{
    public static void ReportAs(this LintContext context, bool isMild, Value at, string message)
    {
        if (isMild)
        {
            context.ReportMildly(at, message);
        }
        else
        {
            context.Report(at, message);
        }
    }

    public static void UniqueOperationIds(LintContext context)
    {
        var seen = new Dictionary<string, Operation>();
        foreach (var operation in context.Parts.Operations.Where(operation => operation.OperationId is { } id && !seen.TryAdd(id, operation)))
        {
            context.Report(new Traits(context.Parts.Source!, operation.Source)["operationId"],
                $"the operationId {JsonText.Quote(operation.OperationId!)} is already that of {seen[operation.OperationId!].Name}", operation: operation.Name);
        }
    }

    public static void UniqueMessageIds(LintContext context)
    {
        var seen = new HashSet<Value>();
        var ids = context.Index[ObjectKind.Message].Select(message => new Traits(context.Parts.Source!, message.Value)["messageId"]);
        foreach (var id in ids.Where(id => id.Kind == ValueKind.String && !seen.Add(id)))
        {
            context.Report(id, $"the messageId {JsonText.Brief(id)} is already that of another message");
        }
    }

    public static Action<LintContext> Security(params ObjectKind[] owners) => context =>
    {
        var schemes = context.FieldOf(context.FieldOf(context.Root, "components"), "securitySchemes");
        foreach (var listed in owners.SelectMany(kind => context.Index[kind]).SelectMany(owner => context.FieldOf(owner.Value, "security").Items).Select(context.Index.Follow))
        {
            if (context.Format == LintFormats.Aas3)
            {
                Scopes(context, listed, listed["scopes"u8], isMild: true);
                continue;
            }

            foreach (var requirement in listed.Members)
            {
                if (schemes[requirement.Name].Exists)
                {
                    Scopes(context, context.Index.Follow(schemes[requirement.Name]), requirement.Value, isMild: false);
                }
                else
                {
                    context.Report(requirement.Key, $"there is no security scheme {JsonText.Brief(requirement.Key)}{context.Suggest(requirement.Name, schemes.Members.Select(scheme => scheme.Name))}");
                }
            }
        }
    };

    public static void ChannelServers(LintContext context)
    {
        var servers = context.FieldOf(context.Root, "servers");
        var uses = context.FieldOf(context.Root, "channels").Members
            .SelectMany(channel => ChannelReader.Field(context.Parts.Source!, channel.Value, "servers").Items, (channel, server) => (Channel: channel.Value, Server: server));
        OnlyReferences(context, "a server", context.Index[ObjectKind.Channel].Where(_ => context.Format == LintFormats.Aas3).SelectMany(channel => channel.Value["servers"u8].Items));
        foreach (var listed in uses)
        {
            if (context.Format == LintFormats.Aas2 && listed.Server.AsString() is { } name && !servers[name].Exists)
            {
                context.Report(listed.Server, $"there is no server {JsonText.Quote(name)}{context.Suggest(name, servers.Members.Select(server => server.Name))}");
            }
            else if (context.Format == LintFormats.Aas3 && !References.IsReference(listed.Channel) && Misses(context, listed.Server, servers))
            {
                context.Report(listed.Server["$ref"u8], "a channel at the top of the document must refer to servers under the top-level \"servers\"");
            }
        }
    }

    public static void OperationChannels(LintContext context)
    {
        var channels = context.FieldOf(context.Root, "channels");
        OnlyReferences(context, "a channel", Deliveries(context).Select(owner => owner["channel"u8]));
        foreach (var operation in context.FieldOf(context.Root, "operations").Members.Select(member => member.Value).Where(operation => !References.IsReference(operation)))
        {
            foreach (var (channel, isReply) in new[] { (Channel: operation["channel"u8], false), (Channel: operation["reply"u8]["channel"u8], true) }.Where(use => Misses(context, use.Channel, channels)))
            {
                context.ReportAs(isReply, channel["$ref"u8], "an operation at the top of the document must refer to a channel under the top-level \"channels\"");
            }
        }
    }

    public static void OperationMessages(LintContext context)
    {
        OnlyReferences(context, "one of the channel's messages", Deliveries(context).SelectMany(owner => owner["messages"u8].Items));
        foreach (var owner in Deliveries(context))
        {
            var channel = context.FieldOf(owner, "channel");
            foreach (var listed in owner["messages"u8].Items.Where(listed => channel.Exists && Misses(context, listed, context.FieldOf(channel, "messages"))))
            {
                var namesake = context.FieldOf(channel, "messages").Members.FirstOrDefault(message => References.IsSame(context.Index.Follow(message.Value), context.Index.Follow(listed)));
                var remedy = namesake.Key.Exists && owner["channel"u8]["$ref"u8].AsString() is { } address ? $"; refer to {JsonPointer.Append($"{address}/messages", namesake.Name)}" : "";
                var isReply = !owner["action"u8].Exists;
                context.ReportAs(isReply, listed["$ref"u8], $"{JsonText.Brief(listed["$ref"u8], 200)} is not one of its channel's messages{remedy}");
            }
        }
    }

    public static void ReplyAddresses(LintContext context)
    {
        foreach (var reply in context.Index[ObjectKind.Reply].Select(reply => reply.Value).Where(reply => reply["address"u8].Exists))
        {
            if (context.FieldOf(reply, "channel")["address"u8] is { Kind: ValueKind.String } address)
            {
                context.Report(reply["address"u8], $"this reply finds its address at run time, so its channel must have none, but it has {JsonText.Brief(address, 200)}");
            }
        }
    }

    private static IEnumerable<Value> Deliveries(LintContext context) => context.Index[ObjectKind.Operation].Concat(context.Index[ObjectKind.Reply]).Select(found => found.Value);

    // A bundler puts the objects in the place of their references, and AsyncAPI's own tools take that.
    private static void OnlyReferences(LintContext context, string what, IEnumerable<Value> values)
    {
        foreach (var value in values.Where(value => value.Kind == ValueKind.Object && !value["$ref"u8].Exists))
        {
            context.ReportMildly(value, $"this must be a reference to {what}, not the object itself");
        }
    }

    /// <summary>Whether a reference leads somewhere, but not to an entry of a map. In a document of many files, the entry's own file counts.</summary>
    private static bool Misses(LintContext context, Value holder, Value map)
    {
        if (!context.Index.Follow(holder).Exists || context.Index.TargetOf(holder) is not { Exists: true } target)
        {
            return false;
        }

        // An entry that is written in the map lies within it, so a long map need not be searched for each reference.
        var isInside = map.Exists && target.Document == map.Document && target.Index > map.Index && target.Index < map.Document.After(map.Index);
        return !isInside && (target.Document == context.Root.Document && holder.Document == target.Document
            || !map.Members.Any(entry => References.IsSame(context.Index.Follow(entry.Value), context.Index.Follow(holder))));
    }

    private static void Scopes(LintContext context, Value scheme, Value scopes, bool isMild)
    {
        var offered = scheme["flows"u8].Members.SelectMany(flow => flow.Value["scopes"u8].Members.Concat(flow.Value["availableScopes"u8].Members)).Select(scope => scope.Name).ToHashSet();
        foreach (var scope in scopes.Items.Where(scope => scheme["type"u8].AsString() == "oauth2" && scope.AsString() is { } name && !offered.Contains(name)))
        {
            context.ReportAs(isMild, scope, $"no flow of the security scheme offers the scope {JsonText.Brief(scope)}{context.Suggest(scope.GetString(), offered)}");
        }
    }
}
