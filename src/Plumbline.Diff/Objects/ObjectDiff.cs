using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Diff;

/// <summary>Compares, patches, searches and hashes .NET object graphs, by their public properties and fields.</summary>
[RequiresUnreferencedCode(UsesReflection)]
[RequiresDynamicCode(UsesReflection)]
public static class ObjectDiff
{
    internal const string UsesReflection = "Object graphs are read by reflection and compiled accessors. Under trimming or Native AOT, serialise them and use DocumentDiff.";

    private static readonly ObjectOptions Defaults = new();

    /// <summary>Finds what differs. An anonymous object can be held against one of another type, and type names are then ignored.</summary>
    /// <exception cref="PlumblineException">A graph is too deep or too large.</exception>
    public static DiffResult Compare(object? old, object? @new, ObjectOptions? options = null, CancellationToken cancellationToken = default) =>
        Compare(old, @new, options ?? Defaults, isAssertion: false, cancellationToken);

    /// <summary>Throws unless the two are equal. An anonymous expected object is held against only the members that it names.</summary>
    /// <exception cref="ObjectsDifferException">They differ. The message is the readable diff.</exception>
    public static void AssertEqual(object? expected, object? actual, ObjectOptions? options = null)
    {
        if (Compare(expected, actual, options ?? Defaults, isAssertion: true, default) is { AreEqual: false } result)
        {
            throw new ObjectsDifferException(result);
        }
    }

    /// <summary>The exact, reversible change from one graph to another, as JSON text. The diff options guide which items are paired, and never leave a change out.</summary>
    public static string CreateDelta<T>(T old, T @new, ObjectOptions? options = null, CancellationToken cancellationToken = default)
    {
        var plans = PlanChoice.PlansFor(options ??= Defaults);
        var before = GraphWriter.Write(plans, typeof(T), old, GraphForm.Exact);
        var after = GraphWriter.Write(plans, typeof(T), @new, GraphForm.Exact, before);
        return Patches.Create(before.Root, after.Root, PatchFormat.Delta, options.Diff, cancellationToken).ToString();
    }

    /// <summary>A new graph with the delta applied, or undone. The input is never changed.</summary>
    /// <exception cref="PlumblineException">The delta does not fit the input, names a type that is not allowed, or has a result that cannot be built.</exception>
    public static T ApplyDelta<T>(T input, string delta, ObjectOptions? options = null, bool reverse = false, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(delta);
        var plans = PlanChoice.PlansFor(options ??= Defaults);
        var before = GraphWriter.Write(plans, typeof(T), input, GraphForm.Exact | GraphForm.Traced);
        var patched = Patches.Apply(before.Root, Value.Parse(delta), PatchFormat.Delta, reverse, cancellationToken);
        var allowed = new Lazy<AllowList>(() => new(plans, options, typeof(T)));
        var result = new GraphReader(plans, name => allowed.Value.Find(name), patched).ReadRoot(typeof(T), new(before, before.Root));

        // Setters, computed members and converters may not give back what they were given.
        var built = GraphWriter.Write(plans, typeof(T), result, GraphForm.Exact, before);
        if (built.Root != patched && DocumentDiff.Compare(patched, built.Root, SetPaths.AddTo(new(), built), cancellationToken).Changes is [var first, ..])
        {
            throw new PlumblineException($"The delta cannot be applied at '{first.Pointer}': the rebuilt object does not hold the value that the delta gives it. "
                + "If it depends on private state, set IncludePrivateFields or register a converter.");
        }

        return (T)result!;
    }

    /// <summary>Finds member names, keys and values.</summary>
    public static IEnumerable<SearchMatch> Search(object? root, string pattern, SearchOptions? search = null, ObjectOptions? options = null, CancellationToken cancellationToken = default) =>
        DocumentSearch.Find(GraphWriter.Write(PlanChoice.PlansFor(options ?? Defaults), typeof(object), root, GraphForm.Untyped).Root, pattern, search, cancellationToken);

    /// <summary>A hash of the content that is the same on every machine. It covers the names of subtypes, but not that of <typeparamref name="T"/>.</summary>
    public static string Hash<T>(T root, ObjectOptions? options = null)
    {
        var (value, diff) = ForHashing(root, options ?? Defaults);
        return ContentHash.Of(value, diff);
    }

    /// <summary>The hash of the graph and of each part of it, by pointer.</summary>
    public static IEnumerable<(string Pointer, string Hash)> HashEveryPart<T>(T root, ObjectOptions? options = null)
    {
        var (value, diff) = ForHashing(root, options ?? Defaults);
        return ContentHash.OfEveryPart(value, diff);
    }

    private static DiffResult Compare(object? old, object? @new, ObjectOptions options, bool isAssertion, CancellationToken cancellationToken)
    {
        var (plans, diff) = (PlanChoice.PlansFor(options), options.Diff);
        var form = FormFor(diff) | (options.Comparers.Count > 0 ? GraphForm.Traced : 0);
        if (options.Comparers.Count == 0 && CompareAbridged(plans, old, @new, diff, cancellationToken) is { } quick)
        {
            return quick;
        }

        var (oldType, newType) = (old?.GetType() ?? typeof(object), @new?.GetType() ?? typeof(object));
        var isOneKind = oldType == newType || old is null || @new is null || (plans.For(oldType).IsCollection && plans.For(newType).IsCollection);
        var (before, after) = WriteBoth(isOneKind ? oldType : typeof(object), isOneKind ? newType : typeof(object));
        if (oldType != newType && (before.HasAnonymousObjects || after.HasAnonymousObjects))
        {
            diff = isAssertion && before.HasAnonymousObjects ? diff with { IgnoreExtraFields = true } : diff;
            form |= GraphForm.Untyped;
            (before, after) = WriteBoth(oldType, newType);
        }

        if (options.Comparers.Count > 0)
        {
            diff = diff with { Comparers = [.. options.Comparers.Select(comparer => new CustomComparer((left, right) => comparer.AreEqual(Behind(left), Behind(right)))), .. diff.Comparers] };
        }

        return TypeChanges.Collapse(DocumentDiff.Compare(before.Root, after.Root, SetPaths.AddTo(diff, before, after), cancellationToken));

        (GraphWriter, GraphWriter) WriteBoth(Type oldDeclared, Type newDeclared)
        {
            var first = GraphWriter.Write(plans, oldDeclared, old, form);
            cancellationToken.ThrowIfCancellationRequested();
            return (first, GraphWriter.Write(plans, newDeclared, @new, form | (diff.NaNIsEqual ? 0 : GraphForm.UnequalNaN), first));
        }

        object? Behind(Value value) => (value.Document == before.Root.Document ? before : value.Document == after.Root.Document ? after : null)?.Instances.GetValueOrDefault(value.Index);
    }

    private static DiffResult? CompareAbridged(TypePlans plans, object? old, object? @new, DiffOptions diff, CancellationToken cancellationToken)
    {
        if (Abridgement.Find(plans, old, @new, diff) is not { } abridgement)
        {
            return null;
        }

        var before = GraphWriter.Write(plans, old!.GetType(), old, FormFor(diff), null, abridgement.OldStubs);
        var after = GraphWriter.Write(plans, old.GetType(), @new, FormFor(diff), before, abridgement.NewStubs);

        // Where an object of a cycle is written in full depends on the items that were left out.
        if (before.HasReferences || after.HasReferences)
        {
            return null;
        }

        var result = TypeChanges.Collapse(DocumentDiff.Compare(before.Root, after.Root, SetPaths.AddTo(diff, before, after), cancellationToken));
        return result.Changes.Any(Abridgement.Shows) ? null : result;
    }

    private static (Value Value, DiffOptions Options) ForHashing<T>(T root, ObjectOptions options)
    {
        var graph = GraphWriter.Write(PlanChoice.PlansFor(options), typeof(T), root, FormFor(options.Diff));
        return (graph.Root, SetPaths.AddTo(options.Diff, graph));
    }

    private static GraphForm FormFor(DiffOptions diff) => diff.TimeTolerance is null ? GraphForm.Plain : GraphForm.Instants;
}
