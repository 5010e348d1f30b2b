using System.Runtime.CompilerServices;

namespace Plumbline.Diff;

/// <summary>
/// Turns one object graph into a value. A shared object is written wherever it occurs, so sharing is no difference. One
/// that leads into a cycle is written once, since the paths through a dense graph are too many to follow.
/// </summary>
internal sealed class GraphWriter
{
    private const int MostNodes = 50_000_000;
    private const int NodesOfALargeObject = 256;
    private const int MostRepeatedNodes = 2_000_000;

    // A level of the graph can take two levels of the value.
    private const int MostDepth = Limits.Depth - 10;

    private readonly TypePlans _plans;
    private readonly List<Visit> _ancestors = [];
    private readonly List<(int Node, int Target)> _references = [];
    private Dictionary<object, Written> _written = new(ReferenceEqualityComparer.Instance);
    private Dictionary<object, int[]>? _stubs;
    private GraphForm _form;
    private int _referenceCount;
    private long _repeatedNodes;
    private long _sketchedNodes;
    private int _sketchDepth = int.MaxValue;
    private bool _isSketching;

    private GraphWriter(TypePlans plans, GraphForm form) => (_plans, _form) = (plans, form);

    public DocumentBuilder Builder { get; private set; } = new();

    public Value Root { get; private set; }

    /// <summary>By node, for <see cref="GraphForm.Traced"/>.</summary>
    public Dictionary<int, object?> Instances { get; } = [];

    /// <summary>The nodes of the arrays that have no order.</summary>
    public HashSet<int> Sets { get; } = [];

    /// <summary>The nodes of the objects whose names are keys.</summary>
    public HashSet<int> Dictionaries { get; } = [];

    public bool HasAnonymousObjects { get; set; }

    public bool HasReferences => _referenceCount > 0;

    /// <summary>Writes a graph. <paramref name="similar"/> is one of about the same size, and <paramref name="stubs"/> come from an <see cref="Abridgement"/>.</summary>
    public static GraphWriter Write(TypePlans plans, Type declared, object? root, GraphForm form, GraphWriter? similar = null, Dictionary<object, int[]>? stubs = null)
    {
        var writer = new GraphWriter(plans, form) { _stubs = stubs };
        if (similar?.Builder is { } size)
        {
            writer.Builder.Expect(size.NodeCount + (size.NodeCount / 16), size.TextLength + (size.TextLength / 16) + 64);
        }
        else if (stubs?.Values.Sum(list => list.Length) is { } items)
        {
            writer.Builder.Expect(items + (items / 4), items * Abridgement.BytesToExpectForAnItem);
        }

        plans.For(declared).WriteBoxedSlot(writer, root);
        if (writer._form != form)
        {
            // It turned compact midway, and where that happens must not show as a difference.
            return Write(plans, declared, root, form | GraphForm.Compact);
        }

        writer.Root = writer.Builder.Build().Root;
        foreach (var (node, target) in writer._references)
        {
            writer.Builder.ReplaceString(node, JsonPointer.Between(writer.Root, writer.Builder.ValueAt(target)));
        }

        return writer;
    }

    public bool Is(GraphForm form) => (_form & form) != 0;

    public int[]? StubsOf(object list) => _isSketching ? null : _stubs?.GetValueOrDefault(list);

    public void Trace(object? instance)
    {
        if (!_isSketching)
        {
            Instances.TryAdd(Builder.NodeCount, instance);
        }
    }

    /// <summary>Adds the node that comes next to <see cref="Sets"/> or <see cref="Dictionaries"/>.</summary>
    public void Note(HashSet<int> nodes)
    {
        if (!_isSketching)
        {
            nodes.Add(Builder.NodeCount);
        }
    }

    /// <summary>Writes a value whose type is not the declared one.</summary>
    public void WriteSubtype(object value)
    {
        var plan = _plans.For(value.GetType());
        if (Is(GraphForm.Untyped) || value is string or bool or int)
        {
            plan.WriteBoxed(this, value);
        }
        else
        {
            plan.WriteWithType(this, value);
        }
    }

    /// <summary>Whether a container may be opened. If not, null was written in its place.</summary>
    public bool MayDescend(TypePlan plan)
    {
        if (Builder.Depth >= _sketchDepth)
        {
            Builder.Null();
            return false;
        }

        if (Builder.Depth >= MostDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new PlumblineException($"The object graph is too deep at {plan.Name}; the limit is {MostDepth} levels. If a member makes a new object on each call, exclude or convert its type.");
        }

        CheckSize();
        return true;
    }

    /// <summary>Stops an endless sequence before memory runs out.</summary>
    public void CheckSize()
    {
        if (_sketchedNodes + Builder.NodeCount > MostNodes)
        {
            throw new PlumblineException($"The object graph has more than {MostNodes:N0} names and values.");
        }
    }

    /// <summary>Starts an object that has an identity. If false, a reference to it was written instead.</summary>
    public bool Enter(object instance, TypePlan plan)
    {
        for (var level = _ancestors.Count - 1; level >= 0; level--)
        {
            if (ReferenceEquals(_ancestors[level].Instance, instance) && _ancestors[level].Plan == plan)
            {
                Builder.StartObject().Name(Markers.Cycle).Formatted(ValueKind.Number, _ancestors.Count - level, default);
                Builder.EndDistinct();
                _referenceCount++;
                return false;
            }
        }

        if (_written.Count > 0 && _written.TryGetValue(instance, out var earlier) && earlier.Plan == plan && !MayRepeat(earlier))
        {
            Builder.StartObject().Name(Markers.Reference).String("").EndDistinct();
            if (!_isSketching)
            {
                _references.Add((Builder.NodeCount - 1, earlier.Node));
            }

            _referenceCount++;
            return false;
        }

        _ancestors.Add(new(instance, plan, Builder.NodeCount, _referenceCount));
        return true;
    }

    public void Leave()
    {
        var visit = _ancestors[^1];
        _ancestors.RemoveAt(_ancestors.Count - 1);
        var (size, hasReferences) = (Builder.NodeCount - visit.Node, _referenceCount != visit.ReferenceCount);
        if (hasReferences || size >= NodesOfALargeObject)
        {
            _written.TryAdd(visit.Instance, new(visit.Plan, visit.Node, size, hasReferences));
        }
    }

    /// <summary>A value as text, down to a depth, to sort by. It leaves no trace in the graph being written.</summary>
    public string Sketch<T>(TypePlan<T> plan, T value, int depth) => WriteAside(plan, value, depth).ToString();

    /// <summary>A scalar as a name.</summary>
    public string TextOf<T>(TypePlan<T> plan, T value) => WriteAside(plan, value, 1).AsText() ?? "";

    private Value WriteAside<T>(TypePlan<T> plan, T value, int depth)
    {
        var saved = (Builder, _written, _sketchDepth, _isSketching, _referenceCount);
        var depthLeft = _sketchDepth == int.MaxValue ? depth : Math.Min(depth, _sketchDepth - Builder.Depth);
        (Builder, _written, _sketchDepth, _isSketching) = (new(), new(ReferenceEqualityComparer.Instance), depthLeft, true);
        try
        {
            plan.WriteSlot(this, value);
            _sketchedNodes += Builder.NodeCount;
            return Builder.Build().Root;
        }
        finally
        {
            (Builder, _written, _sketchDepth, _isSketching, _referenceCount) = saved;
        }
    }

    private bool MayRepeat(Written earlier)
    {
        if (earlier.HasReferences || Is(GraphForm.Compact))
        {
            return false;
        }

        _repeatedNodes += earlier.Size;
        _form |= _repeatedNodes > MostRepeatedNodes ? GraphForm.Compact : 0;
        return true;
    }

    private readonly record struct Visit(object Instance, TypePlan Plan, int Node, int ReferenceCount);

    private readonly record struct Written(TypePlan Plan, int Node, int Size, bool HasReferences);
}
