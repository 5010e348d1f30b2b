using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Copies OpenAPI's objects into the bundle, field by field. Null stands for one that is left out.</summary>
internal sealed class PartCopier(Bundle bundle)
{
    private readonly PartDowngrade _downgrade = new(bundle);
    private readonly OutsideLinks _links = new(bundle);
    private readonly RequirementCopier _requirements = new(bundle);
    private readonly SwaggerOperations _swagger = new(bundle);

    /// <summary>A part where it is used: a reference, if it is a component.</summary>
    public Draft? Copy(OpenApiPart part, Value value) =>
        part == OpenApiPart.Schema ? bundle.Schemas.Copy(value)
        : part != OpenApiPart.PathItem && bundle.Components.At(part, bundle.Source.Documents.Place(value)) is { } component ? DraftObject.ReferenceTo(component.Address)
        : Define(part, value);

    /// <summary>A part itself.</summary>
    public Draft? Define(OpenApiPart part, Value value)
    {
        if (value.Kind != ValueKind.Object)
        {
            return value;
        }

        if (part == OpenApiPart.PathItem)
        {
            return bundle.PathItems.Copy(value);
        }

        if (value["$ref"u8] is { Kind: ValueKind.String } reference)
        {
            return Referenced(part, value, reference);
        }

        return part == OpenApiPart.Requirement ? _requirements.Copy(value)
            : bundle.Source.IsSwagger && _swagger.Define(part, value) is { } converted ? converted
            : Finish(part, Fields(part, value.Members), value);
    }

    public DraftObject Fields(OpenApiPart owner, IEnumerable<Member> fields) => DraftObject.Of(fields.Select(field => (field.Name, CopyField(owner, field.Name, field.Value))));

    public Draft? CopyField(OpenApiPart owner, string name, Value value)
    {
        if (name == "servers" && owner is OpenApiPart.PathItem or OpenApiPart.Operation && bundle.Job.Options.Url is not null)
        {
            return null;
        }

        return OpenApiFields.Of(owner, name) switch
        {
            (OpenApiPart.PathItem, FieldArity.One) when owner == OpenApiPart.Paths => bundle.PathItems.CopyPath(name, value),
            (var part, FieldArity.One) => Copy(part, value),
            (var part, FieldArity.List) when bundle.Opened(value) is { Kind: ValueKind.Array } list => List(part, list),
            (var part, FieldArity.Map) when bundle.Opened(value) is { Kind: ValueKind.Object } map && map["$ref"u8].Kind != ValueKind.String =>
                DraftObject.Of(map.Members.Select(member => (member.Name, Copy(part, member.Value)))),
            _ when name is "example" or "value" or "dataValue" || (owner == OpenApiPart.Link && name == "requestBody") => bundle.Data.CopyExample(value),

            // YAML reads an unquoted 1.0 as a number.
            _ when owner == OpenApiPart.Info && name is "version" or "title" && value.AsText() is { } text => (Draft)text,
            _ => bundle.Data.Copy(value),
        };
    }

    /// <summary>Fits an object whose fields were copied to the target.</summary>
    public DraftObject? Finish(OpenApiPart part, DraftObject draft, Value source)
    {
        _links.Bring(part, draft, source);
        if (part == OpenApiPart.Header)
        {
            // They come with a reference to a parameter.
            (draft["name"], draft["in"]) = (null, null);
        }

        return bundle.Source.Version > bundle.Target ? _downgrade.Apply(part, draft, source) : draft;
    }

    private DraftArray? List(OpenApiPart part, Value list)
    {
        var copy = new DraftArray(list.Items.Select(item => Copy(part, item)));
        return list.Count > 0 && part != OpenApiPart.Requirement ? copy.UnlessEmpty() : copy;
    }

    private Draft? Referenced(OpenApiPart part, Value value, Value reference)
    {
        if (bundle.Source.Resolve(reference) is not { Exists: true } target)
        {
            return Missing(part, reference);
        }

        var isNewer = bundle.Source.Version > bundle.Target;
        var definition = isNewer ? bundle.Opened(target) : default;
        var hasOwnWords = isNewer && bundle.Writes30 && value["description"u8].Exists && part != OpenApiPart.Callback;
        if (OpenApiFields.SectionOf(part) is null || part == OpenApiPart.MediaType || hasOwnWords || (isNewer && _downgrade.LeavesOut(part, definition)))
        {
            var copy = bundle.Inline(target, () => Define(part, hasOwnWords ? definition : target));
            foreach (var (name, own) in copy is DraftObject ? value.Members : default)
            {
                if (name == "description" || (name == "summary" && part == OpenApiPart.Example) || name is ['x', '-', ..])
                {
                    ((DraftObject)copy!)[name] = bundle.Data.Copy(own);
                }
            }

            return copy;
        }

        var address = bundle.Components.For(part, bundle.Source.Documents.Place(target)).Address;
        return DraftObject.Of(value.Members.Where(member => bundle.Source.Version == bundle.Target || member.Name is "$ref" or "summary" or "description" || ContractSource.IsExtension(member))
            .Select(member => (member.Name, member.Name == "$ref" ? (Draft?)address : bundle.Data.Copy(member.Value))));
    }

    private DraftObject? Missing(OpenApiPart part, Value reference)
    {
        var standIn = bundle.Dangling(reference);
        if (standIn.Has("$ref"))
        {
            return standIn;
        }

        standIn["description"] = part == OpenApiPart.Response ? (Draft)"" : null;
        return part is OpenApiPart.Response or OpenApiPart.MediaType or OpenApiPart.Paths or OpenApiPart.Info ? standIn : null;
    }
}
