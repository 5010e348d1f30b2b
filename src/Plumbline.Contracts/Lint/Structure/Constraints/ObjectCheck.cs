using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>One object while its fields are held against each other.</summary>
internal readonly record struct ObjectCheck(OpenApiIndex Index, ObjectForm Type, IndexedObject Found)
{
    public Value Value => Found.Value;

    public Editions Version => Type.Edition;

    /// <summary>A field that this version knows. Any other has been reported as unknown.</summary>
    public Value this[string name] => Value[name] is { Exists: true } value && Type.Find(new Value(value.Document, value.Index - 1)) is not null ? value : default;

    /// <summary>A field's text, unless it has been reported as wrong.</summary>
    public string? Word(string name) => this[name] is { Kind: ValueKind.String } word && !Index.HasFaultAt(word) ? word.GetString() : null;

    public void Fault(Value at, string message)
    {
        if (!Index.HasFaultAt(at))
        {
            Index.Faults.Add(new StructureFault(at, message) { Within = Value });
        }
    }

    public void Require(string name, string? because = null) =>
        Index.Require(Value, Type, name, because is null ? null : $"{StructureWording.Missing(Type.Kind, name)}, which {because} needs");

    public void RequireAny(params ReadOnlySpan<string> names)
    {
        foreach (var name in names)
        {
            if (Value[name].Exists)
            {
                return;
            }
        }

        var (value, type, listed) = (Value, Type, names.ToArray());
        if (!Array.Exists(listed, name => OpenApiIndex.IsMisspelt(value, type, name)))
        {
            Index.Faults.Add(new StructureFault(Value, $"this {StructureWording.Noun(Type.Kind)} needs {Phrases.List([.. listed.Select(JsonText.Quote)], "or")}", listed[0]));
        }
    }

    /// <param name="why">What follows the field's name in the message.</param>
    /// <param name="names">The fields that must not be there.</param>
    public void Forbid(string why, params ReadOnlySpan<string> names)
    {
        foreach (var name in names)
        {
            if (this[name] is { Exists: true } value && !Index.HasFaultAt(value))
            {
                Fault(Value.KeyOf(name), $"\"{name}\" {why}");
            }
        }
    }

    /// <summary>Where the first field is there, the others must not be.</summary>
    public void Exclude(string first, params ReadOnlySpan<string> others)
    {
        if (this[first].Exists)
        {
            foreach (var other in others)
            {
                if (this[other].Exists)
                {
                    Fault(Value.KeyOf(other), $"\"{other}\" cannot stand beside \"{first}\"");
                }
            }
        }
    }
}
