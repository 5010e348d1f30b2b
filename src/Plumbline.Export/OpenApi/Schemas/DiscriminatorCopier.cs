using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Copies a discriminator so that each tag selects what it did, whatever its schema is called in the bundle.</summary>
internal sealed class DiscriminatorCopier(Bundle bundle)
{
    public Draft Copy(Placed owner, DynamicScope scope)
    {
        // Swagger 2.0 gives the property's name alone.
        var written = owner.Value["discriminator"];
        if (written.Kind is not (ValueKind.String or ValueKind.Object))
        {
            return written;
        }

        var draft = written.Kind == ValueKind.String
            ? new DraftObject { ["propertyName"] = written }
            : DraftObject.Of(written.Members.Select(field => (field.Name, (Draft?)bundle.Data.Copy(field.Value))));
        var mapped = new HashSet<string>();
        foreach (var (tag, target) in written["mapping"].Members)
        {
            var component = Target(owner, scope, target);
            draft.Child("mapping")[tag] = Spelling(target, component);
            mapped.Add(component?.Name ?? "");
        }

        var renamed = Subtypes(owner, scope).Where(entry => entry.Tag != entry.Component.Name && !mapped.Contains(entry.Component.Name) && !written["mapping"][entry.Tag].Exists);
        foreach (var (tag, component) in renamed)
        {
            draft.Child("mapping")[tag] = component.Address;
        }

        // A parent with no mapping is a type in its own right, which a mapping must go on allowing.
        if (draft.Has("mapping") && !written["mapping"].Exists && !owner.Value["oneOf"].Exists && !owner.Value["anyOf"].Exists
            && bundle.Components.At(OpenApiPart.Schema, owner, scope) is { } parent)
        {
            draft.Child("mapping")[JsonPointer.Steps(JsonPointer.Between(owner.Value.Document.Root, owner.Value)).LastOrDefault() ?? parent.Name] ??= parent.Address;
            bundle.Job.Warn("a subtype is renamed, so this discriminator needs a mapping, and then refuses a tag that names no schema", written);
        }

        if (written["defaultMapping"] is { Exists: true } fallback)
        {
            draft["defaultMapping"] = Spelling(fallback, Target(owner, scope, fallback));
            bundle.SetAside(draft, "defaultMapping", "x-oai-", written);
        }

        return draft;
    }

    private Draft? Spelling(Value target, BundleComponent? component) =>
        component is not null ? component.Name == target.GetString() ? (Draft)target : component.Address
        : target.AsString()?.AsSpan().ContainsAny('/', '.') != true || bundle.Dangling(target).Has("$ref") ? Draft.Of(target)
        : null;

    /// <summary>What a mapping names: a component, or else a reference.</summary>
    private BundleComponent? Target(Placed owner, DynamicScope scope, Value target) =>
        target.AsString() is not { } text ? null
        : KeywordReader.NamedIn(owner.Value.Document.Root)[text] is { Exists: true } named ? bundle.Components.For(OpenApiPart.Schema, bundle.Source.Documents.Place(named), scope)
        : bundle.Components.Declared(OpenApiPart.Schema, text) ?? (bundle.Find(target, owner) is { } found ? bundle.Components.For(OpenApiPart.Schema, found, scope) : null);

    /// <summary>The schemas that their own names select, which become components even where nothing refers to them.</summary>
    private List<(string Tag, BundleComponent Component)> Subtypes(Placed owner, DynamicScope scope)
    {
        List<Value> branches = [.. owner.Value["oneOf"].Items, .. owner.Value["anyOf"].Items];
        if (branches.Count > 0)
        {
            return [.. from branch in branches
                       let reference = (branch["allOf"] is { Count: 1 } wrapper ? wrapper[0] : branch)["$ref"]
                       let target = reference.Kind == ValueKind.String ? bundle.Find(reference, owner) : null
                       where target is not null
                       select (SchemaCompiler.NameIn(reference), bundle.Components.For(OpenApiPart.Schema, target.Value, scope))];
        }

        // In the first file, only a name that OpenAPI 3 does not allow can change.
        var named = KeywordReader.NamedIn(owner.Value.Document.Root).Members.Where(entry => !bundle.IsInFirstFile(entry.Value) || !OpenApiNames.IsComponent(entry.Name));
        return [.. named.Where(entry => entry.Value.Index != owner.Value.Index && Inherits(entry.Value, owner))
            .Select(entry => (entry.Name, bundle.Components.For(OpenApiPart.Schema, bundle.Source.Documents.Place(entry.Value), scope)))];
    }

    private bool Inherits(Value heir, Placed owner) => (heir["allOf"].Exists || heir["$ref"].Exists)
        && new Shape(bundle.Source.Schema(heir, direction: null)).Parts.Any(part => (part.Source.Document, part.Source.Index) == owner.Identity);
}
