namespace Plumbline.Consumers;

/// <summary>Statements in a scope of their own.</summary>
internal sealed class BlockSyntax(params Syntax[] body) : Syntax
{
    public Syntax[] Body { get; } = body;

    /// <summary>True for statements that share the scope around them, such as <c>let a, b</c> or a suite of Python.</summary>
    public bool SharesScope { get; init; }
}

/// <summary>A new variable, or several where the target is a list or an object. Python's <c>with x as y</c> is one, and so is <c>y: T = x</c>.</summary>
internal sealed class VariableSyntax(Syntax target, TypeSyntax? type, Syntax? value) : Syntax
{
    public Syntax Target { get; } = target;

    public TypeSyntax? Type { get; } = type;

    public Syntax? Value { get; } = value;
}

internal sealed class IfSyntax(Syntax condition, Syntax then, Syntax? otherwise) : Syntax
{
    public Syntax Condition { get; } = condition;

    public Syntax Then { get; } = then;

    public Syntax? Otherwise { get; } = otherwise;
}

/// <summary>A while, do or for loop. A for loop's start stands before it in a block, and its step ends the body.</summary>
internal sealed class LoopSyntax(Syntax? condition, Syntax body) : Syntax
{
    public Syntax? Condition { get; } = condition;

    public Syntax Body { get; } = body;
}

/// <summary>A loop over a collection.</summary>
/// <param name="key">Takes each index or key: Go's first variable, or that of JavaScript's <c>for in</c>.</param>
/// <param name="item">Takes each item.</param>
/// <param name="source">The collection.</param>
/// <param name="body">What runs for each.</param>
internal sealed class ForEachSyntax(Syntax? key, Syntax? item, Syntax source, Syntax body) : Syntax
{
    public Syntax? Key { get; } = key;

    public Syntax? Item { get; } = item;

    public Syntax Source { get; } = source;

    public Syntax Body { get; } = body;
}

/// <summary>A switch statement or a match. A switch expression is a chain of <see cref="ConditionalSyntax"/>.</summary>
internal sealed class SwitchSyntax(Syntax? subject, CaseSyntax[] cases) : Syntax
{
    /// <summary>Null where each label is a condition.</summary>
    public Syntax? Subject { get; } = subject;

    public CaseSyntax[] Cases { get; } = cases;
}

/// <summary>Labels that share a body. The default has none.</summary>
internal sealed class CaseSyntax(Syntax[] labels, Syntax body) : Syntax
{
    public Syntax[] Labels { get; } = labels;

    public Syntax Body { get; } = body;
}

/// <summary>A try statement. Python's <c>else</c> ends the body.</summary>
internal sealed class TrySyntax(Syntax body, CatchSyntax[] catches, Syntax? final) : Syntax
{
    public Syntax Body { get; } = body;

    public CatchSyntax[] Catches { get; } = catches;

    public Syntax? Finally { get; } = final;
}

/// <summary>A handler. With no types, it catches everything.</summary>
internal sealed class CatchSyntax(TypeSyntax[] types, Syntax? target, Syntax body) : Syntax
{
    public TypeSyntax[] Types { get; } = types;

    public Syntax? Target { get; } = target;

    public Syntax Body { get; } = body;
}

internal enum Jump
{
    Return,
    Throw,
    Break,
    Continue,
    Yield,
}

/// <summary>A statement that leaves, or a yield. Go's <c>panic</c> throws.</summary>
internal sealed class JumpSyntax(Jump jump, Syntax? value = null) : Syntax
{
    public Jump Jump { get; } = jump;

    public Syntax? Value { get; } = value;
}

/// <summary>The assert statement of Python and Java.</summary>
internal sealed class AssertSyntax(Syntax condition) : Syntax
{
    public Syntax Condition { get; } = condition;
}
