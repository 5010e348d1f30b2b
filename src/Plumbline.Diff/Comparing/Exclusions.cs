using System.Text;

namespace Plumbline.Diff;

/// <summary>Works out which values of a document the options leave out.</summary>
internal sealed class Exclusions
{
    private readonly Value _root;
    private readonly DiffOptions _options;
    private readonly bool[] _leftOut;
    private readonly HashSet<int> _included;
    private readonly UserPattern[] _excludePatterns;
    private readonly UserPattern[] _includePatterns;

    // The path to the value at hand in both forms, kept only where a pattern will read it.
    private readonly StringBuilder? _pointer;
    private readonly StringBuilder _deepDiff = new("root");

    private Exclusions(Value root, DiffOptions options)
    {
        (_root, _options) = (root, options);
        _leftOut = new bool[root.Document.After(root.Index) - root.Index];
        _included = [.. Select(options.Include)];
        _excludePatterns = [.. options.ExcludePatterns.Select(pattern => new UserPattern(pattern))];
        _includePatterns = [.. options.IncludePatterns.Select(pattern => new UserPattern(pattern))];
        _pointer = _excludePatterns.Length + _includePatterns.Length > 0 ? new() : null;
        foreach (var index in Select(options.Exclude))
        {
            _leftOut[index - root.Index] = true;
        }
    }

    /// <summary>A flag for each node from the root on; null where the options leave nothing out.</summary>
    public static bool[]? Mark(Value root, DiffOptions options)
    {
        var keepsAll = options.Include.Count + options.IncludePatterns.Count + options.IncludeKinds.Count == 0;
        if (keepsAll && options.Exclude.Count + options.ExcludePatterns.Count + options.ExcludeKinds.Count == 0)
        {
            return null;
        }

        var exclusions = new Exclusions(root, options);
        exclusions.Visit(root, keepsAll);
        return exclusions._leftOut;
    }

    private IEnumerable<int> Select(IEnumerable<string> paths) => paths.SelectMany(path => PathSelector.Parse(path).Select(_root)).Select(value => value.Index);

    private bool Matches(UserPattern[] patterns) => patterns.Length > 0 && _pointer!.Length > 0 && (_pointer.ToString(), _deepDiff.ToString()) is var (pointer, path)
        && Array.Exists(patterns, pattern => pattern.IsMatch(pointer) || pattern.IsMatch(path));

    /// <summary>Gives whether the value stays: it is inside what is kept, or on the way to something that is.</summary>
    private bool Visit(Value value, bool isInsideKept)
    {
        ref var isLeftOut = ref _leftOut[value.Index - _root.Index];
        if (isLeftOut || _options.ExcludeKinds.Contains(value.Kind) || Matches(_excludePatterns))
        {
            return !(isLeftOut = true);
        }

        isInsideKept = isInsideKept || _included.Contains(value.Index) || _options.IncludeKinds.Contains(value.Kind) || Matches(_includePatterns);
        var stays = isInsideKept;
        var position = 0;
        foreach (var item in value.Items)
        {
            stays |= VisitChild(item, isInsideKept, _pointer is null ? null : ValuePath.Root.Item(position++));
        }

        foreach (var member in value.Members)
        {
            stays |= VisitChild(member.Value, isInsideKept, _pointer is null ? null : ValuePath.Root.Member(member.Name));
        }

        isLeftOut = !stays;
        return stays;
    }

    private bool VisitChild(Value child, bool isInsideKept, ValuePath? step)
    {
        if (step is null)
        {
            return Visit(child, isInsideKept);
        }

        var before = (_pointer!.Length, _deepDiff.Length);
        _pointer.Append(step.ToPointer());
        _deepDiff.Append(step.LastStepForDeepDiff());
        var stays = Visit(child, isInsideKept);
        (_pointer.Length, _deepDiff.Length) = before;
        return stays;
    }
}
