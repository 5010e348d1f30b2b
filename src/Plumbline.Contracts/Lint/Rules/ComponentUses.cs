namespace Plumbline.Contracts;

/// <summary>Tells whether anything outside a component leads to it, or to a part of it.</summary>
internal sealed class ComponentUses
{
    private const int MostAncestors = 64;

    private readonly OpenApiIndex _index;

    // For each file, sorted by target. A source in another file is -1.
    private readonly Dictionary<Document, List<(int Target, int Source)>> _uses = [];
    private readonly Dictionary<(Document, int), bool> _inherits = [];

    public ComponentUses(LintContext context)
    {
        _index = context.Index;
        _index.References.ForEach(reference => Add(reference.Target, reference.Holder));
        _index.Mapped.ForEach(schema => Add(schema, default));

        // The walk does not enter extensions, such as x-webhooks, but what they refer to is used all the same.
        var targets = new Dictionary<Value, Value>();
        foreach (var reference in _index.Marks.TextsNamed(context.Parts.Document, "$ref"u8, inData: true))
        {
            if (!targets.TryGetValue(reference, out var target))
            {
                targets[reference] = target = reference.GetString() is ['#', .. var pointer] ? JsonPointer.Resolve(context.Root, Uri.UnescapeDataString(pointer)) : default;
            }

            Add(target, reference);
        }

        foreach (var uses in _uses.Values)
        {
            uses.Sort();
        }
    }

    public bool IsUsed(Value component)
    {
        var (uses, end) = (_uses.GetValueOrDefault(component.Document) ?? [], component.Document.After(component.Index));
        for (var i = ~uses.BinarySearch((component.Index, -2)); i < uses.Count && uses[i].Target < end; i++)
        {
            if (uses[i].Source < component.Index || uses[i].Source >= end)
            {
                return true;
            }
        }

        // A discriminator names its heirs without any reference.
        return IsSharedFile(component) || component["allOf"u8].Items.Any(parent => HasDiscriminator(_index.Follow(parent), 0));
    }

    /// <summary>Whether the component only gives a name to another file's object, which something else uses by its address.</summary>
    private bool IsSharedFile(Value component)
    {
        if (_index.TargetOf(component) is not { Exists: true } target || target.Document == component.Document)
        {
            return false;
        }

        var uses = _uses[target.Document];
        var second = ~uses.BinarySearch((target.Index, -2)) + 1;
        return second < uses.Count && uses[second].Target == target.Index;
    }

    private bool HasDiscriminator(Value schema, int depth)
    {
        if (schema.Kind == ValueKind.Object && depth < MostAncestors && _inherits.TryAdd((schema.Document, schema.Index), false))
        {
            _inherits[(schema.Document, schema.Index)] = schema["discriminator"u8].Exists || schema["allOf"u8].Items.Any(parent => HasDiscriminator(_index.Follow(parent), depth + 1));
        }

        return _inherits.GetValueOrDefault((schema.Document, schema.Index));
    }

    private void Add(Value target, Value source)
    {
        if (target.Exists)
        {
            (_uses.TryGetValue(target.Document, out var uses) ? uses : _uses[target.Document] = []).Add((target.Index, source.Document == target.Document ? source.Index : -1));
        }
    }
}
