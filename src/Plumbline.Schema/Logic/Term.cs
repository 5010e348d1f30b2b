namespace Plumbline.Schema;

/// <summary>
/// What a term states. A statement about one kind of value holds for every other kind, as in JSON Schema. An upper bound
/// is a negated lower bound, so each idea exists once.
/// </summary>
internal enum Op
{
    /// <summary>The value's kind is one of <see cref="Term.Possible"/>.</summary>
    Type,
    And,
    Or,
    Not,

    /// <summary>Exactly one operand holds.</summary>
    One,

    /// <summary>A recursive schema, unfolded when it is needed.</summary>
    Deferred,

    /// <summary>Always true. It keeps apart schemas that accept the same values but document them differently.</summary>
    Note,

    /// <summary>A test that can be run but not reasoned about.</summary>
    Opaque,
    Enum,
    AtLeast,
    Above,
    MultipleOf,
    MinLength,
    Pattern,
    Format,
    MinItems,

    /// <summary>The item at <see cref="Term.Position"/>, if there is one, meets the operand.</summary>
    ItemAt,

    /// <summary>At least <see cref="Term.Count"/> items from <see cref="Term.Position"/> on meet the operand.</summary>
    Contains,
    Unique,
    MinProperties,
    Required,

    /// <summary>The member of this name, if there is one, meets the operand.</summary>
    Property,

    /// <summary>Every member whose name meets the first operand has a value that meets the second.</summary>
    Members,
}

/// <summary>A statement about a value. <see cref="Terms"/> makes each once, so equal statements are the same object.</summary>
internal sealed class Term(Op op, Term[] operands, object? argument, int position, int count)
{
    public Op Op { get; } = op;

    public Term[] Operands { get; } = operands;

    public object? Argument { get; } = argument;

    public int Position { get; } = position;

    public int Count { get; } = count;

    /// <summary>The order of creation, which also sorts operands.</summary>
    public int Id { get; set; }

    /// <summary>Outside these kinds, no value meets the term.</summary>
    public Kinds Possible { get; set; }

    /// <summary>Every value of these kinds meets the term.</summary>
    public Kinds Certain { get; set; }

    public Term? Negation { get; set; }

    /// <summary>What a <see cref="Op.Deferred"/> or a <see cref="Op.One"/> stands for.</summary>
    public Lazy<Term>? Meaning { get; set; }

    /// <summary>The test of an <see cref="Op.Opaque"/>.</summary>
    public Func<Value, bool>? Test { get; set; }

    public Term Operand => Operands[^1];

    public string Name => (string)Argument!;

    public ExactNumber Number => (ExactNumber)Argument!;

    public ValueSet Values => (ValueSet)Argument!;

    /// <summary>The statements that this one is the conjunction of.</summary>
    public Term[] Conjuncts => Op == Op.And ? Operands : [this];

    public override int GetHashCode() => Id;
}

/// <summary>A simple statement that the solver holds to be true, or to be false.</summary>
internal readonly record struct Literal(Term Atom, bool Holds);
