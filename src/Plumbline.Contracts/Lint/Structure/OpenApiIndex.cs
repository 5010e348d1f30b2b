namespace Plumbline.Contracts;

/// <summary>What the one walk over an OpenAPI contract finds, in all of its files.</summary>
internal sealed class OpenApiIndex
{
    private readonly List<IndexedObject>[] _objects = [.. Enum.GetValues<ObjectKind>().Select(_ => new List<IndexedObject>())];
    private readonly Dictionary<(Document, int), Value> _targets = [];
    private readonly Dictionary<(Document, int), Value> _ends = [];
    private readonly HashSet<(Document, int)> _faulty = [];
    private int _faultsKnown;

    public NodeMarks Marks { get; } = new();

    /// <summary>Every object with a <c>$ref</c>, outside examples and extensions.</summary>
    public List<ReferenceUse> References { get; } = [];

    public List<StructureFault> Faults { get; } = [];

    public List<StructureFault> BrokenReferences { get; } = [];

    /// <summary>References to remote documents that were not fetched.</summary>
    public List<StructureFault> UncheckedReferences { get; } = [];

    /// <summary>References where the specification has none. They are followed all the same.</summary>
    public List<StructureFault> MisplacedReferences { get; } = [];

    /// <summary>Schemas that a discriminator names and no component has.</summary>
    public List<StructureFault> DanglingNames { get; } = [];

    /// <summary>Members of a JSON Schema that its dialect ignores, other than extensions.</summary>
    public List<(Member Member, ObjectForm Type)> UnknownKeywords { get; } = [];

    /// <summary>The dialect of each schema of an AsyncAPI document that is not in AsyncAPI's own.</summary>
    public Dictionary<(Document, int), Schema.Dialect> SchemaFormats { get; } = [];

    /// <summary>The schemas that discriminators map to.</summary>
    public List<Value> Mapped { get; } = [];

    /// <summary>More places at which a reader's flaw only repeats one of the faults above.</summary>
    public List<Value> Explained { get; } = [];

    /// <summary>Every title and description, outside examples and defaults.</summary>
    public List<Value> Prose => field ??=
        [.. Marks.Documents.SelectMany(document => Marks.TextsNamed(document, "description"u8, inData: false).Concat(Marks.TextsNamed(document, "title"u8, inData: false)))];

    /// <summary>The operations under <c>paths</c>, by path.</summary>
    public List<LintedPath> Paths => field ??= LintedPath.AllIn(this);

    /// <summary>
    /// Each object of a type once, used or not, subschemas included. A reference is not among them, but its target is. Path
    /// items, and schemas from 3.1 on, may have a <c>$ref</c> among their own fields.
    /// </summary>
    public List<IndexedObject> this[ObjectKind kind] => _objects[(int)kind];

    /// <summary>The value itself, or the end of its references. Undefined where they lead nowhere, which is already reported.</summary>
    public Value Follow(Value value) => value["$ref"u8].Kind == ValueKind.String ? _ends.GetValueOrDefault((value.Document, value.Index)) : value;

    /// <summary>What an object's own <c>$ref</c> leads to, in one step.</summary>
    public Value TargetOf(Value holder) => _targets.GetValueOrDefault((holder.Document, holder.Index));

    public void Add(ReferenceUse reference)
    {
        References.Add(reference);
        _targets[(reference.Holder.Document, reference.Holder.Index)] = reference.Target;
    }

    /// <summary>Finds the end of every reference, once all are added. Gives the holders of each cycle.</summary>
    public List<List<Value>> SettleReferences()
    {
        var (cycles, chain) = (new List<List<Value>>(), new List<Value>());
        foreach (var reference in References)
        {
            var value = reference.Holder;
            for (chain.Clear(); value["$ref"u8].Kind == ValueKind.String && _ends.TryAdd((value.Document, value.Index), default); value = TargetOf(value))
            {
                chain.Add(value);
            }

            if (chain.FindIndex(holder => holder.Document == value.Document && holder.Index == value.Index) is var start and >= 0)
            {
                cycles.Add(chain[start..]);
            }

            var end = Follow(value);
            chain.ForEach(holder => _ends[(holder.Document, holder.Index)] = end);
        }

        return cycles;
    }

    public bool HasFaultAt(Value value)
    {
        for (; _faultsKnown < Faults.Count; _faultsKnown++)
        {
            _faulty.Add((Faults[_faultsKnown].At.Document, Faults[_faultsKnown].At.Index));
        }

        return _faulty.Contains((value.Document, value.Index));
    }

    /// <summary>Adds a fault where an object lacks a field, unless the field is there misspelt, which has its own.</summary>
    public void Require(Value owner, ObjectForm type, string name, string? message = null)
    {
        if (!owner[name].Exists && !IsMisspelt(owner, type, name))
        {
            Faults.Add(new StructureFault(owner, message ?? StructureWording.Missing(type.Kind, name), name));
        }
    }

    public static bool IsMisspelt(Value owner, ObjectForm type, string name) =>
        owner.Members.Any(member => type.Find(member.Key) is null && !ContractSource.IsExtension(member) && Suggestion.For(member.Name, type.Names).Contains($"\"{name}\"", StringComparison.Ordinal));
}

/// <summary>An object and where it stands. One that only references lead to stands where the first of them does.</summary>
/// <param name="Value">The object.</param>
/// <param name="Key">Its name, such as a path, method, status or media type. For an item of a list, the list's name.</param>
/// <param name="Owner">The nearest object around it that has a type, such as a media type's response.</param>
/// <param name="OwnerKind">That type.</param>
internal readonly record struct IndexedObject(Value Value, Value Key, Value Owner, ObjectKind OwnerKind);

/// <param name="Holder">The object that has the <c>$ref</c>.</param>
/// <param name="Target">What that leads to; undefined where it leads nowhere.</param>
/// <param name="Kind">What it stands for.</param>
internal readonly record struct ReferenceUse(Value Holder, Value Target, ObjectKind Kind);

/// <param name="At">The value or key at fault.</param>
/// <param name="Message">What is wrong.</param>
/// <param name="Subject">Tells apart faults at one place, such as two missing fields.</param>
internal readonly record struct StructureFault(Value At, string Message, string? Subject = null)
{
    /// <summary>The object that it is a field of, which a reader may blame instead.</summary>
    public Value Within { get; init; }

    /// <summary>Where a reader puts the same fault, if that is in a file that could not be parsed.</summary>
    public SourceLocation? Origin { get; init; }
}
