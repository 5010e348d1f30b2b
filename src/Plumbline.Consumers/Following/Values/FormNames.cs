namespace Plumbline.Consumers;

/// <summary>The keys that an object in a component's state ever has. Any handler may add one, so ask only after all were followed.</summary>
internal sealed class FormNames(IEnumerable<string> initial, SourceIndex sources)
{
    private readonly HashSet<string> _names = [.. initial];
    private bool _isOpen;

    /// <summary>Notes that code which is not followed may set the state.</summary>
    public void Open() => _isOpen = true;

    /// <summary>Notes a value that the state is set to.</summary>
    public void Add(Symbolic value)
    {
        if (value is ObjectValue next && (!next.IsOpen || next.Form == this))
        {
            _names.UnionWith(next.Fields.Keys);
        }
        else
        {
            _isOpen |= !ChoiceValue.IsNull(value);
        }
    }

    /// <summary>A computed key comes from a string somewhere, such as the name of an input.</summary>
    public bool Lacks(string name) => !_isOpen && !_names.Contains(name) && !sources.Files.Any(file => file.Language == Language.JavaScript
        && (file.Text.Contains($"\"{name}\"", StringComparison.Ordinal) || file.Text.Contains($"'{name}'", StringComparison.Ordinal)));
}
