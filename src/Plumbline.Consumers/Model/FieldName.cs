namespace Plumbline.Consumers;

/// <summary>A name in a payload, as one place in a consumer spells it.</summary>
/// <param name="Text">The name on the wire, or the code's own where <paramref name="Matching"/> is not exact.</param>
/// <param name="Place">The name alone, without quotes.</param>
/// <param name="Form">How it is written there.</param>
/// <param name="Matching">How the serialiser compares it.</param>
internal sealed record FieldName(string Text, Place Place, NameForm Form, NameMatching Matching = NameMatching.Exact)
{
    /// <summary>The field of a declared type that the name belongs to.</summary>
    public FieldDeclaration? Declaration { get; init; }

    public bool Matches(string wireName) => Matching switch
    {
        NameMatching.Exact => Text == wireName,
        NameMatching.IgnoreCase => Text.Equals(wireName, StringComparison.OrdinalIgnoreCase),
        _ => Names.Plain(Text) == Names.Plain(wireName),
    };
}

internal enum NameForm
{
    /// <summary>In a string: <c>data["x"]</c>, <c>"?x=1"</c>, <c>{"x": 1}</c>.</summary>
    Quoted,

    /// <summary>After a dot.</summary>
    Member,

    /// <summary>A key without quotes, or a named argument.</summary>
    Key,

    /// <summary>Both a key and a variable: <c>{ x }</c>.</summary>
    Shorthand,

    /// <summary>The declaration of a field.</summary>
    Declared,

    /// <summary>Not spelled at its place: in a recording, or put together.</summary>
    Implied,
}

internal enum NameMatching
{
    Exact,
    IgnoreCase,

    /// <summary>Under a naming policy that we cannot see, so that only letters and digits count.</summary>
    Loose,
}

/// <summary>A field of a declared type.</summary>
internal sealed record FieldDeclaration(SourceFile File, ClassSyntax Owner, FieldSyntax Field)
{
    public Place Place => new(File, Field.WireName ?? Field.Name);

    /// <summary>Whether its class works out its value: from the clock, or for a property that neither a setter nor a constructor's parameter fills.</summary>
    public bool IsComputed => Field.WireName is null
        && (((Start as CallSyntax)?.Callee ?? Start) is MemberSyntax { Name: "Now" or "UtcNow" or "now" or "currentTimeMillis" or "nanoTime" }
            || (Field.Traits.HasFlag(Traits.GetOnly) && !Constructors.SelectMany(method => method.Parameters)
                .Any(parameter => Field.Name.Value.Equals((parameter.Target as NameSyntax)?.Name, StringComparison.OrdinalIgnoreCase))));

    private IEnumerable<FunctionSyntax> Constructors => Owner.Members.OfType<FunctionSyntax>().Where(method => method.Traits.HasFlag(Traits.Constructor));

    // A primary constructor has taken over the initializers.
    private Syntax? Start => Field.Value ?? Constructors.SelectMany(method => (method.Body as BlockSyntax)?.Body ?? []).OfType<AssignSyntax>()
        .FirstOrDefault(assignment => assignment.Target.Start == Field.Name.Start)?.Value;
}
