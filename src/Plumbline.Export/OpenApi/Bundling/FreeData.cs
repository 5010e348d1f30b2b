using System.Text;
using System.Text.Unicode;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Copies what OpenAPI gives no structure to, such as extensions and examples, and brings in the files that it refers to.</summary>
internal sealed class FreeData(Bundle bundle)
{
    public Draft Copy(Value value)
    {
        if (!HoldsReference(value))
        {
            return value;
        }

        if (value.Kind == ValueKind.Array)
        {
            return new DraftArray(value.Items.Select(Copy));
        }

        var copy = DraftObject.Of(value.Members.Select(member => (member.Name, (Draft?)Copy(member.Value))));
        if (value["$ref"u8] is not { Kind: ValueKind.String } reference)
        {
            return copy;
        }

        copy.Take("$ref");
        var target = Referenced(reference) ?? bundle.Dangling(reference);
        var members = target is DraftObject fields ? fields.Members : target.Copied.Members.Select(member => (member.Name, (Draft)member.Value));
        return copy.Count == 0 ? target : DraftObject.Of([.. members, .. copy.Members]);
    }

    /// <summary>An example is data, whatever its keys. Only one that is nothing but a reference that leads somewhere is taken for that.</summary>
    public Draft CopyExample(Value value) =>
        value.Count == 1 && value["$ref"u8] is { Kind: ValueKind.String } reference && !reference.GetString().Contains(':') ? Referenced(reference) ?? value : value;

    /// <summary>The content of a file that a relative URL names. Null for any other URL, and where it cannot be read.</summary>
    public Draft? FileAt(Value url) => url.AsString() is not [not ('#' or '/'), ..] || url.GetString().Contains(':') ? null
        : IsStructured(url) ? bundle.Find(url) is { } found ? Draft.Of(found.Value) : null
        : TextAt(url);

    private static bool IsStructured(Value reference) =>
        reference.GetString().Contains('#') || Path.GetExtension(reference.GetString()).ToLowerInvariant() is ".json" or ".yaml" or ".yml" or "";

    private static bool HoldsReference(Value value) => value.Count > 0
        && (value["$ref"u8].Kind == ValueKind.String || value.Items.Any(HoldsReference) || value.Members.Any(member => HoldsReference(member.Value)));

    private Draft? Referenced(Value reference)
    {
        if (!IsStructured(reference))
        {
            return FileAt(reference);
        }

        if (bundle.Find(reference) is not { } target)
        {
            return null;
        }

        if (bundle.Components.OfAnyPartAt(target) is { } component)
        {
            return DraftObject.ReferenceTo(component.Address);
        }

        var steps = bundle.IsInFirstFile(target.Value) ? JsonPointer.Steps(JsonPointer.Between(bundle.Source.Root, target.Value)).ToList() : null;
        var staysInPlace = steps is [['x', '-', ..] or "info" or "tags", ..] or ["paths", _] or ["paths", _, _] || (steps is not null && bundle.Source.Version == bundle.Target);
        return staysInPlace ? DraftObject.ReferenceTo(bundle.IsLocal(reference) ? reference.GetString() : Bundle.AddressOf(steps!))
            : IsSchema(target.Value) ? DraftObject.ReferenceTo(bundle.Components.For(OpenApiPart.Schema, target).Address)
            : bundle.Inline(target.Value, () => Copy(target.Value));
    }

    // As a component, a schema may be recursive.
    private static bool IsSchema(Value value) =>
        (value["type"].AsString() == "object" && value["properties"].Kind == ValueKind.Object) || value["allOf"].Exists || value["oneOf"].Exists || value["anyOf"].Exists;

    /// <summary>Markdown from anywhere, and other text, such as a code sample, from the contract's folder only: a contract must not publish just any file.</summary>
    private Draft? TextAt(Value reference)
    {
        var home = new Uri(new Uri(DocumentOpener.AddressOf(bundle.Source.Root.Document)), ".");
        if (bundle.Source.Documents.Place(reference).Resource.Origin is not { } origin
            || !Uri.TryCreate(UriReference.Resolve(DocumentOpener.AddressOf(reference.Document), reference.GetString()), UriKind.Absolute, out var address)
            || (address.Scheme, address.Authority) != (home.Scheme, home.Authority))
        {
            return null;
        }

        var path = Uri.UnescapeDataString(address.AbsolutePath);
        var isBeside = Uri.UnescapeDataString(home.AbsolutePath) is var folder && path.StartsWith(folder, StringComparison.Ordinal)
            && !path[folder.Length..].Split('/', '\\').Any(step => step.StartsWith('.'));
        try
        {
            return (isBeside || path.EndsWith(".md", StringComparison.OrdinalIgnoreCase)) && Input.At(address, origin).ReadBytes(bundle.Job.Cancellation) is var bytes && Utf8.IsValid(bytes)
                ? (Draft)Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF').Replace("\r\n", "\n", StringComparison.Ordinal)
                : null;
        }
        catch (PlumblineException)
        {
            return null;
        }
    }
}
