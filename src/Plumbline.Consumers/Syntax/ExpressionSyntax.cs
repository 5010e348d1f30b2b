namespace Plumbline.Consumers;

/// <summary>A name. The instance is <c>this</c> and its base <c>super</c>, in every language that has keywords for them.</summary>
internal sealed class NameSyntax(string name) : Syntax
{
    public string Name { get; } = name;

    /// <summary>True for a name that the parser made up, which its first assignment declares.</summary>
    public bool IsTemporary { get; init; }
}

/// <summary><c>target.name</c>. It ends with the name.</summary>
internal sealed class MemberSyntax(Syntax target, string name) : Syntax
{
    public Syntax Target { get; } = target;

    public string Name { get; } = name;

    /// <summary>True for <c>?.</c>.</summary>
    public bool IsOptional { get; init; }
}

/// <summary><c>target[index]</c>. A slice has the index null.</summary>
internal sealed class IndexSyntax(Syntax target, Syntax? index) : Syntax
{
    public Syntax Target { get; } = target;

    public Syntax? Index { get; } = index;

    public bool IsOptional { get; init; }
}

/// <summary>A call, a decorator or attribute, or a JSX component called with an object of its attributes and <c>children</c>.</summary>
internal sealed class CallSyntax(Syntax callee, Syntax[] arguments) : Syntax
{
    public Syntax Callee { get; } = callee;

    /// <summary>Expressions, <see cref="NamedArgumentSyntax"/> and <see cref="SpreadSyntax"/>. C#'s <c>out var x</c> is a <see cref="VariableSyntax"/>.</summary>
    public Syntax[] Arguments { get; } = arguments;

    public TypeSyntax[] TypeArguments { get; init; } = [];
}

/// <summary><c>name=value</c> or <c>name: value</c> among arguments. It starts with the name.</summary>
internal sealed class NamedArgumentSyntax(string name, Syntax value) : Syntax
{
    public string Name { get; } = name;

    public Syntax Value { get; } = value;
}

/// <summary><c>new T(arguments) { initializer }</c>, or Go's <c>T{...}</c>. The type is null where the context gives it.</summary>
internal sealed class NewSyntax(TypeSyntax? type, Syntax[] arguments, ObjectSyntax? initializer = null) : Syntax
{
    public TypeSyntax? Type { get; } = type;

    public Syntax[] Arguments { get; } = arguments;

    public ObjectSyntax? Initializer { get; } = initializer;
}

/// <summary>
/// An operator between two operands, as JavaScript spells it: <c>&amp;&amp; || ?? == != &lt; &lt;= &gt; &gt;= + - * / % in</c>.
/// <c>===</c> and Python's <c>is</c> are <c>==</c>; <c>not in</c> is <c>!</c> around <c>in</c>.
/// </summary>
internal sealed class BinarySyntax(string @operator, Syntax left, Syntax right) : Syntax
{
    public string Operator { get; } = @operator;

    public Syntax Left { get; } = left;

    public Syntax Right { get; } = right;
}

/// <summary><c>! - typeof await delete</c>, Go's <c>&amp;</c> and <c>*</c>, and <c>!!</c> for the <c>x!</c> that says a value is not null.</summary>
internal sealed class UnarySyntax(string @operator, Syntax operand) : Syntax
{
    public string Operator { get; } = @operator;

    public Syntax Operand { get; } = operand;
}

internal sealed class ConditionalSyntax(Syntax condition, Syntax whenTrue, Syntax whenFalse) : Syntax
{
    public Syntax Condition { get; } = condition;

    public Syntax WhenTrue { get; } = whenTrue;

    public Syntax WhenFalse { get; } = whenFalse;
}

/// <summary><c>target = value</c>. For <c>+=</c>, <c>??=</c>, <c>++</c> and the like, the operator is that of the <see cref="BinarySyntax"/>.</summary>
internal sealed class AssignSyntax(Syntax target, Syntax value, string? @operator = null) : Syntax
{
    public Syntax Target { get; } = target;

    public Syntax Value { get; } = value;

    public string? Operator { get; } = @operator;
}

/// <summary><c>x as T</c>, <c>(T)x</c> or Go's <c>x.(T)</c>.</summary>
internal sealed class CastSyntax(Syntax operand, TypeSyntax type) : Syntax
{
    public Syntax Operand { get; } = operand;

    public TypeSyntax Type { get; } = type;
}

/// <summary>
/// <c>x is T name</c>, <c>x is { } name</c> or <c>x instanceof T name</c>: a test that null never passes. <c>x is null</c> and
/// <c>x is 404</c> are comparisons.
/// </summary>
internal sealed class TypeTestSyntax(Syntax operand, TypeSyntax? type, string? name) : Syntax
{
    public Syntax Operand { get; } = operand;

    public TypeSyntax? Type { get; } = type;

    public string? Name { get; } = name;
}
