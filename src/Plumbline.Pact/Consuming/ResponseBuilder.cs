using System.Diagnostics.CodeAnalysis;
using System.Net;

namespace Plumbline.Pact;

/// <summary>Describes as much of the response as the consumer relies on.</summary>
[RequiresUnreferencedCode(TemplateConverter.UsesReflection)]
[RequiresDynamicCode(TemplateConverter.UsesReflection)]
public sealed class ResponseBuilder : HttpPartBuilder<ResponseBuilder>
{
    internal ResponseBuilder(PactOptions options)
        : base(new PartDraft(new PactResponse(200), options))
    {
    }

    /// <summary>Sets the status.</summary>
    public ResponseBuilder WithStatus(int status) => With(JsonShape.Number(status));

    /// <summary>Sets the status.</summary>
    public ResponseBuilder WithStatus(HttpStatusCode status) => WithStatus((int)status);

    /// <summary>Sets a status that may vary.</summary>
    public ResponseBuilder WithStatus(Template status) => With(status);

    private ResponseBuilder With(object status)
    {
        Draft.SetStatus(status);
        return this;
    }
}
