using static Plumbline.Contracts.LintFormats;

namespace Plumbline.Contracts;

/// <summary>The rules that go by the names of Spectral's <c>spectral:oas</c> set, other than those on structure and examples.</summary>
internal static class SpectralRules
{
    // CTR has no place for much of what the others ask for.
    private const LintFormats Http = Oas | Ctr;

    public static IReadOnlyList<LintRule> All { get; } =
    [
        OptIn("contact-properties", Oas, InfoChecks.ContactProperties),
        Warning("info-contact", Oas, InfoChecks.Has("contact")),
        Warning("info-description", Oas, InfoChecks.Has("description")),
        OptIn("info-license", Oas, InfoChecks.Has("license")),
        OptIn("license-url", Oas, InfoChecks.LicenseUrl),
        Warning("no-eval-in-markdown", Http, MarkdownChecks.NoEval),
        Warning("no-script-tags-in-markdown", Http, MarkdownChecks.NoScript),

        OptIn("openapi-tags", Oas, TagChecks.Present),
        OptIn("openapi-tags-alphabetical", Oas, TagChecks.Alphabetical),
        Error("openapi-tags-uniqueness", Oas, TagChecks.Unique),
        OptIn("tag-description", Oas, TagChecks.Described),
        Warning("operation-tags", Oas, TagChecks.OnEveryOperation),
        OptIn("operation-singular-tag", Oas, TagChecks.OnePerOperation),
        Warning("operation-tag-defined", Oas, TagChecks.Defined),

        Warning("operation-description", Oas, OperationChecks.Has("description")),
        Warning("operation-operationId", Oas, OperationChecks.Has("operationId")),
        Error("operation-operationId-unique", Http, OperationChecks.UniqueIds),
        Warning("operation-operationId-valid-in-url", Http, OperationChecks.IdsFitInUrls),
        Warning("operation-success-response", Http, OperationChecks.SuccessResponse),
        Warning("oas3-callbacks-in-callbacks", Oas3, OperationChecks.NoCallbacksInCallbacks),
        Warning("oas3_1-callbacks-in-webhook", Oas31AndLater, OperationChecks.NotInWebhooks("callbacks")),
        Warning("oas3_1-servers-in-webhook", Oas31AndLater, OperationChecks.NotInWebhooks("servers")),

        Warning("operation-parameters", Http, ParameterChecks.Distinct),
        Warning("oas2-operation-formData-consume-check", Oas2, ParameterChecks.FormsAreConsumed),
        OptIn("oas2-parameter-description", Oas2, ParameterChecks.Described),
        OptIn("oas3-parameter-description", Oas3, ParameterChecks.Described),

        Error("path-params", Http, PathChecks.Parameters),
        Warning("path-declarations-must-exist", Http, PathChecks.NoEmptyVariable),
        Warning("path-keys-no-trailing-slash", Http, PathChecks.NoTrailingSlash),
        Warning("path-not-include-query", Http, PathChecks.NoQuery),

        Warning("oas2-api-host", Oas2, ServerChecks.Has("host")),
        Warning("oas2-api-schemes", Oas2, ServerChecks.Has("schemes")),
        OptIn("oas2-host-not-example", Oas2, ServerChecks.NotExample),
        Warning("oas2-host-trailing-slash", Oas2, ServerChecks.NoTrailingSlash),
        Warning("oas3-api-servers", Oas3, ServerChecks.Has("servers")),
        OptIn("oas3-server-not-example.com", Oas3, ServerChecks.NotExample),
        Warning("oas3-server-trailing-slash", Oas3, ServerChecks.NoTrailingSlash),
        Error("oas3-server-variables", Oas3, ServerChecks.Variables),

        Warning("oas2-operation-security-defined", Oas2, SecurityChecks.Defined),
        Warning("oas3-operation-security-defined", Oas3, SecurityChecks.Defined),

        Error("array-items", Http, KeywordChecks.ArrayItems),
        Warning("duplicated-entry-in-enum", Http, KeywordChecks.DistinctEnums),
        Warning("typed-enum", Http, KeywordChecks.TypedEnums),
        Warning("oas2-anyOf", Oas2, KeywordChecks.NotInSwagger("anyOf")),
        Warning("oas2-oneOf", Oas2, KeywordChecks.NotInSwagger("oneOf")),
        Error("oas2-discriminator", Oas2, KeywordChecks.SwaggerDiscriminators),
        Warning("oas3_2-no-deprecated-xml-attribute", Oas32, KeywordChecks.NoXmlAttribute),

        Error("no-$ref-siblings", Oas2 | Oas30, ComponentChecks.NoReferenceSiblings),
        Warning("oas2-unused-definition", Oas2, ComponentChecks.Used),
        Warning("oas3-unused-component", Oas3, ComponentChecks.Used),
        Warning("oas3-examples-value-or-externalValue", Oas3, ComponentChecks.ExamplesHaveOneValue),
    ];

    private static LintRule Warning(string id, LintFormats formats, Action<LintContext> check) => new(id, Severity.Warning, formats, check) { Set = LintRule.SpectralOas };

    private static LintRule Error(string id, LintFormats formats, Action<LintContext> check) => Warning(id, formats, check) with { Severity = Severity.Error };

    private static LintRule OptIn(string id, LintFormats formats, Action<LintContext> check) => Warning(id, formats, check) with { IsOnByDefault = false };
}
