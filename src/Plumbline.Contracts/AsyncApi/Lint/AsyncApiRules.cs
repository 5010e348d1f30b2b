using static Plumbline.Contracts.LintFormats;

namespace Plumbline.Contracts;

/// <summary>AsyncAPI's rules, under the names of Spectral's <c>spectral:asyncapi</c> set where it has one. Errors are what makes a document invalid.</summary>
internal static class AsyncApiRules
{
    public static IReadOnlyList<LintRule> All { get; } =
    [
        Error("asyncapi-schema", Aas2, Faults((_, fault) => !MessageChecks.IsInPayload(fault.At))),
        Error("asyncapi-payload", Aas2, Faults((_, fault) => MessageChecks.IsInPayload(fault.At))),
        Error("asyncapi-3-document-unresolved", Aas3, Faults((context, fault) => fault.At.Document == context.Root.Document)),
        Error("asyncapi-3-document-resolved", Aas3, Faults((context, fault) => fault.At.Document != context.Root.Document)),
        Warning("asyncapi-latest-version", Aas, LatestVersion) with { Severity = Severity.Info },

        Warning("asyncapi-info-contact", Aas, InfoChecks.Has("contact")),
        Warning("asyncapi-info-contact-properties", Aas, InfoChecks.ContactProperties),
        Warning("asyncapi-info-description", Aas, InfoChecks.Has("description")),
        Warning("asyncapi-info-license", Aas, InfoChecks.Has("license")),
        OptIn(Warning("asyncapi-info-license-url", Aas, InfoChecks.LicenseUrl)),
        .. Both(Warning("tags", Aas, context => context.Expect(TagOwner(context), context.Format == Aas2 ? "the document" : "info", "tags"))),
        .. Both(OptIn(Warning("tags-alphabetical", Aas, context => TagChecks.Alphabetical(context, TagOwner(context))))),
        .. Both(Error("tags-uniqueness", Aas, UniqueTags)),
        .. Both(OptIn(Warning("tag-description", Aas, TagChecks.Described))),

        Warning("asyncapi-servers", Aas, AddressChecks.HasServers),
        Error("asyncapi-server-variables", Aas, AddressChecks.ServerVariables),
        .. Both(Warning("server-no-empty-variable", Aas, AddressChecks.InServers(url => url.Contains("{}", StringComparison.Ordinal), "has an empty variable"))),
        .. Both(Warning("server-no-trailing-slash", Aas, AddressChecks.InServers(AddressChecks.EndsInSlash, "ends with a slash"))),
        .. Both(OptIn(Warning("server-not-example-com", Aas, AddressChecks.InServers(url => url.Contains("example.com", StringComparison.OrdinalIgnoreCase), "points at example.com")))),
        Error("asyncapi-server-security", Aas2, CrossChecks.Security(ObjectKind.Server)),

        Error("asyncapi-channel-parameters", Aas, AddressChecks.ChannelParameters),
        .. Both(Warning("channel-no-empty-parameter", Aas, AddressChecks.InChannels(address => address.Contains("{}", StringComparison.Ordinal), "has an empty parameter"))),
        Error("asyncapi-channel-no-query-nor-fragment", Aas2, NoQuery),
        Warning("asyncapi-3-channel-no-query-nor-fragment", Aas3, NoQuery),
        .. Both(Warning("channel-no-trailing-slash", Aas, AddressChecks.InChannels(AddressChecks.EndsInSlash, "ends with a slash"))),
        .. Both(Error("channel-servers", Aas, CrossChecks.ChannelServers)),
        OptIn(Warning("asyncapi-parameter-description", Aas, Expect(ObjectKind.Parameter, "description"))),

        .. Both(Warning("operation-description", Aas, Expect(ObjectKind.Operation, "description"))),
        Warning("asyncapi-operation-operationId", Aas2, Expect(ObjectKind.Operation, "operationId")),
        Error("asyncapi-operation-operationId-uniqueness", Aas2, CrossChecks.UniqueOperationIds),
        .. Both(Error("operation-security", Aas, CrossChecks.Security(ObjectKind.Operation, ObjectKind.OperationTrait))),
        new("asyncapi-3-operation-channel", Severity.Error, Aas3, CrossChecks.OperationChannels),
        new("asyncapi-3-operation-messages", Severity.Error, Aas3, CrossChecks.OperationMessages),
        new("asyncapi-3-reply-address", Severity.Warning, Aas3, CrossChecks.ReplyAddresses),

        Error("asyncapi-message-messageId-uniqueness", Aas2, CrossChecks.UniqueMessageIds),
        Error("asyncapi-message-examples", Aas, MessageChecks.Examples),
        .. Both(Error("headers-schema-type-object", Aas, MessageChecks.HeadersAreObjects)),
        .. Both(Warning("payload-unsupported-schemaFormat", Aas, MessageChecks.UnreadFormats) with { Severity = Severity.Info }),
        Error("asyncapi-payload-default", Aas, MessageChecks.InSchemas("default", inPayloads: true)),
        Error("asyncapi-payload-examples", Aas, MessageChecks.InSchemas("examples", inPayloads: true)),
        Error("asyncapi-schema-default", Aas, MessageChecks.InSchemas("default", inPayloads: false)),
        Error("asyncapi-schema-examples", Aas, MessageChecks.InSchemas("examples", inPayloads: false)),
        Warning("asyncapi-unused-components-schema", Aas, Used("schemas")),
        Warning("asyncapi-unused-components-server", Aas, Used("servers")),
    ];

    private static LintRule Warning(string id, LintFormats formats, Action<LintContext> check) => new(id, Severity.Warning, formats, check) { Set = LintRule.SpectralAsyncApi };

    private static LintRule Error(string id, LintFormats formats, Action<LintContext> check) => Warning(id, formats, check) with { Severity = Severity.Error };

    private static LintRule OptIn(LintRule rule) => rule with { IsOnByDefault = false };

    /// <summary>Spectral has these under one name for each major version.</summary>
    private static LintRule[] Both(LintRule rule) => [rule with { Id = $"asyncapi-{rule.Id}", Formats = Aas2 }, rule with { Id = $"asyncapi-3-{rule.Id}", Formats = Aas3 }];

    private static Action<LintContext> Faults(Func<LintContext, StructureFault, bool> isMeant) => context =>
        context.Index.Faults.FindAll(fault => isMeant(context, fault)).ForEach(fault => context.Report(fault.At, fault.Message, identity: fault.Subject));

    private static Action<LintContext> Expect(ObjectKind kind, string name) => context =>
    {
        foreach (var found in context.Index[kind].Where(found => !new Traits(context.Parts.Source!, found.Value)[name].Exists || found.Value[name].Exists))
        {
            context.Expect(found.Value, $"this {StructureWording.Noun(kind)}", name);
        }
    };

    private static Action<LintContext> Used(string section) => context =>
    {
        var uses = new ComponentUses(context);
        foreach (var component in context.FieldOf(context.FieldOf(context.Root, "components"), section).Members.Where(component => !uses.IsUsed(component.Value)))
        {
            context.Report(component.Key, $"nothing refers to {JsonText.Brief(component.Key, 200)} in \"{section}\"");
        }
    };

    private static void NoQuery(LintContext context) =>
        AddressChecks.InChannels(address => address.AsSpan().ContainsAny('?', '#'), "has a ? or a #; a query belongs in bindings")(context);

    private static Value TagOwner(LintContext context) => context.Format == Aas2 ? context.Root : context.FieldOf(context.Root, "info");

    private static void UniqueTags(LintContext context)
    {
        ObjectKind[] owners =
            [ObjectKind.Document, ObjectKind.Info, ObjectKind.Server, ObjectKind.Channel, ObjectKind.Operation, ObjectKind.OperationTrait, ObjectKind.Message, ObjectKind.MessageTrait];
        foreach (var tags in owners.SelectMany(kind => context.Index[kind]).Select(owner => context.FieldOf(owner.Value, "tags")))
        {
            var seen = new HashSet<Value>();
            foreach (var (written, name) in tags.Items.Select(tag => (tag, Name: context.Index.Follow(tag)["name"u8])).Where(tag => tag.Name.Exists && !seen.Add(tag.Name)))
            {
                var isCopy = tags.Items.Count(tag => context.Index.Follow(tag) == context.Index.Follow(written)) > 1;
                context.ReportAs(context.Format == Aas3 && !isCopy, written, $"the tag {JsonText.Brief(name)} is listed twice");
            }
        }
    }

    private static void LatestVersion(LintContext context)
    {
        if (context.Parts.Source!.AsyncApi != new AsyncApiVersion(3, 1))
        {
            context.Report(context.Root["asyncapi"u8], "the latest version of AsyncAPI is 3.1");
        }
    }
}
