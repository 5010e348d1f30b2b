using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Writes the top of the document, and then the components that it turned out to need.</summary>
internal sealed class DocumentCopier(Bundle bundle)
{
    private readonly Value _root = bundle.Source.Root;

    public DraftObject Copy()
    {
        bundle.PathItems.Start();
        var (document, components) = (new DraftObject { ["openapi"] = Version() }, new DraftObject());
        foreach (var (name, value) in _root.Members)
        {
            switch (name)
            {
                // Every reference is made local, and every schema is written in the target's own dialect.
                case "jsonSchemaDialect":
                    bundle.DropDialect(value);
                    break;
                case "openapi" or "swagger" or "$self":
                case "consumes" or "produces" when bundle.Source.IsSwagger:
                    break;
                case "host" or "basePath" or "schemes" when bundle.Source.IsSwagger:
                    document["servers"] = SwaggerServers.Of(_root, _root["schemes"]);
                    break;
                case "components" when !bundle.Source.IsSwagger:
                    document[name] = Started(components, bundle.Opened(value));
                    break;
                case var section when bundle.Source.IsSwagger && OpenApiFields.InSwaggerSection(section) is not null:
                    break;
                default:
                    document[name] = bundle.Parts.CopyField(OpenApiPart.Root, name, value);
                    break;
            }
        }

        for (var i = 0; i < bundle.Components.Count; i++)
        {
            bundle.Job.Cancellation.ThrowIfCancellationRequested();
            if (bundle.Components[i] is var component && Define(component) is { } definition)
            {
                components.Child(OpenApiFields.SectionOf(component.Part)!)[component.Name] = definition;
            }
        }

        SwaggerAuthorization.AddScheme(bundle, document, components);
        document["components"] ??= components.UnlessEmpty();
        PlaceWebhooks(document);
        if (bundle.Job.Options.Url is { } url)
        {
            document["servers"] = new DraftArray(new DraftObject { ["url"] = url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped).TrimEnd('/') });
        }

        if (bundle.Writes30 || !(document.Has("components") || document.Has("webhooks")))
        {
            document["paths"] ??= new DraftObject();
        }

        return document;
    }

    private string Version() => bundle.Source.Version == bundle.Target && _root["openapi"].AsString() is ['3', '.', _, '.', >= '0' and <= '9'] and var written
        ? written
        : bundle.Writes30 ? "3.0.3" : "3.1.0";

    /// <summary>Takes the extensions, and holds a place for each section.</summary>
    private DraftObject Started(DraftObject components, Value written)
    {
        foreach (var (name, value) in written.Members)
        {
            components[name] = OpenApiFields.InSection(name) switch
            {
                null => bundle.Data.Copy(value),
                OpenApiPart.MediaType => null,
                OpenApiPart.PathItem when bundle.Writes30 => null,
                _ => new DraftObject(),
            };
        }

        return components;
    }

    private Draft? Define(BundleComponent component) => component.Part == OpenApiPart.Schema
        ? bundle.Schemas.Define(component.Definition, component.Scope)
        : bundle.Parts.Define(component.Part, component.Definition.Value);

    private void PlaceWebhooks(DraftObject document)
    {
        if (bundle.Writes30 && bundle.Source.Version != OpenApiVersion.OpenApi30)
        {
            bundle.SetAside(document, "webhooks", "x-", _root);
        }
        else if (bundle.Source.Version < bundle.Target && !bundle.Writes30 && !document.Has("webhooks") && document["x-webhooks"] is DraftObject)
        {
            document.Replace("x-webhooks", "webhooks");
        }
    }
}
