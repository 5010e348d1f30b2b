using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>A string, a stretch of a template, or a key written as a bare name.</summary>
/// <param name="value">With escapes decoded.</param>
/// <param name="contentStart">The offset just past the opening quote.</param>
internal sealed class TextSyntax(string value, int contentStart) : Syntax
{
    public string Value { get; } = value;

    public int ContentStart { get; } = contentStart;

    /// <summary>True for a key or an attribute's name that has no quotes.</summary>
    public bool IsBare { get; init; }
}

/// <summary>A number, true, false or null. <c>undefined</c>, <c>None</c> and <c>nil</c> are null.</summary>
/// <param name="kind">Integer, Fraction, Boolean or Null. <c>1.0</c> is a fraction.</param>
/// <param name="json">The value as JSON writes it.</param>
internal sealed class ConstantSyntax(Kinds kind, string json) : Syntax
{
    public Kinds Kind { get; } = kind;

    public string Json { get; } = json;
}

/// <summary>A string with expressions in it. Format specifications are dropped.</summary>
internal sealed class TemplateSyntax(Syntax[] parts) : Syntax
{
    public Syntax[] Parts { get; } = parts;
}

/// <summary>An array, list, tuple or set, or Go's <c>a, b</c>. As a target, it takes a value apart by position.</summary>
internal sealed class ListSyntax(Syntax[] items) : Syntax
{
    public Syntax[] Items { get; } = items;
}

/// <summary>An object, a dictionary, an initializer, or a JSX element's attributes. As a target, it takes a value apart by name.</summary>
internal sealed class ObjectSyntax(EntrySyntax[] entries) : Syntax
{
    public EntrySyntax[] Entries { get; } = entries;
}

/// <summary>One entry between braces.</summary>
/// <param name="key">A <see cref="TextSyntax"/> for a name; any expression for a computed key; null for a spread or an item with no key.</param>
/// <param name="value">In a target, an <see cref="AssignSyntax"/> gives a default.</param>
internal sealed class EntrySyntax(Syntax? key, Syntax value) : Syntax
{
    public Syntax? Key { get; } = key;

    public Syntax Value { get; } = value;

    /// <summary>True where one name is both key and value, as in <c>{ id }</c> or <c>new { user.Id }</c>.</summary>
    public bool IsShorthand { get; init; }
}

/// <summary><c>...x</c>, <c>*x</c>, <c>**x</c> or <c>x...</c>, in a list, an object, a call or a target.</summary>
internal sealed class SpreadSyntax(Syntax operand) : Syntax
{
    public Syntax Operand { get; } = operand;

    /// <summary>True for Python's <c>**x</c>.</summary>
    public bool IsNamed { get; init; }
}

/// <summary>A comprehension, or a query of C#. Its loops and conditions are ordinary statements, with a yield innermost.</summary>
internal sealed class ComprehensionSyntax(Syntax loops) : Syntax
{
    public Syntax Loops { get; } = loops;

    /// <summary>True where it yields lists of a key and a value, to make a dictionary.</summary>
    public bool IsDictionary { get; init; }
}
