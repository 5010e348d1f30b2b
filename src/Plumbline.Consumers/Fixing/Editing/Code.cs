namespace Plumbline.Consumers;

/// <summary>A file that is being fixed, with its tree and its layout.</summary>
internal sealed class Code(SourceFile file)
{
    private readonly Dictionary<Syntax, (Syntax Scope, string Name)> _given = new(ReferenceEqualityComparer.Instance);

    public SourceFile File { get; } = file;

    public ModuleSyntax Tree => field ??= Parsers.Parse(File);

    public Layout Layout => field ??= new Layout(File);

    public string TextOf(Syntax node) => File.Text[node.Start..node.End];

    public Edit Replace(Syntax node, string text) => new(File, node.Start, node.End, text);

    public Edit Insert(int offset, string text) => Edit.Insert(File, offset, text);

    /// <summary>New lines after the line of one place, indented as the line of another.</summary>
    public Edit InsertAfterLine(int offset, string lines, int like) => Insert(Layout.LineEnd(offset), Layout.Fit("\n" + lines, like));

    /// <summary>New lines before the line of a place, indented as it is.</summary>
    public Edit InsertBeforeLine(int offset, string lines) => Insert(Layout.LineStart(offset) + Layout.IndentAt(offset).Length, Layout.Fit(lines + "\n", offset));

    /// <summary>A name for a value that nothing in a scope uses, and that no other fix of this round was given there.</summary>
    public string FreshName(string wanted, Syntax value, Syntax scope)
    {
        if (!_given.TryGetValue(value, out var own))
        {
            var taken = scope.Descendants().OfType<NameSyntax>().Select(name => name.Name).Concat(_given.Values.Where(other => other.Scope == scope).Select(other => other.Name)).ToHashSet();
            _given[value] = own = (scope, Enumerable.Range(1, taken.Count + 1).Select(number => number == 1 ? wanted : $"{wanted}{number}").First(name => !taken.Contains(name)));
        }

        return own.Name;
    }
}
