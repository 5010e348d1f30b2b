using System.Globalization;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>What is known of a value without running the code. A promise, task or future is the value that it ends in.</summary>
internal abstract class Symbolic
{
    public const int MostWeight = 2000;

    /// <summary>The type that the code declares for it.</summary>
    public virtual TypeReference? Type => null;

    /// <summary>The text, where all of it is known.</summary>
    public virtual string? Literal => null;

    /// <summary>
    /// Its parts, each counted as often as it occurs. Code that keeps combining a value with itself doubles this at every line,
    /// so what would weigh more than <see cref="MostWeight"/> is given up.
    /// </summary>
    public virtual int Weight => 1;

    /// <summary>The values that it may be: itself, unless it is a choice.</summary>
    public virtual IReadOnlyList<Symbolic> Options => [this];

    /// <summary>The part of a reply that a check of this value shows to be there.</summary>
    public virtual FieldPath? Checked => null;

    /// <summary>The part of a reply that asking this value for a name shows to be there.</summary>
    public virtual FieldPath? CheckedFor(FieldName name) => Checked?.Field(name);
}

/// <summary>A value that is not known. Each is its own object, so that it can be recognised when it comes by again.</summary>
/// <param name="name">The parameter, field or environment variable that it comes from.</param>
/// <param name="type">Its declared type.</param>
internal sealed class UnknownValue(string? name = null, TypeReference? type = null) : Symbolic
{
    public string? Name { get; } = name;

    public override TypeReference? Type { get; } = type;

    /// <summary>Its JSON types, where an operation tells them.</summary>
    public Kinds Kinds { get; init; } = Kinds.All;

    /// <summary>True where it cannot hold a slash, as after escaping.</summary>
    public bool IsSegment { get; init; }

    /// <summary>The field that it tells of, as <c>x?.Length</c> does. Where it compares with a constant, that field is there.</summary>
    public FieldPath? About { get; init; }

    /// <summary>What was read from it or written to it.</summary>
    public Dictionary<string, Symbolic>? Members { get; set; }

    /// <summary>What its type makes of it, once asked: a library's object, an instance of a class, or itself.</summary>
    public Symbolic? Typical { get; set; }

    public static UnknownValue Of(Kinds kinds) => new() { Kinds = kinds };
}

/// <summary>A number, a boolean or null.</summary>
internal sealed class ConstantValue(Kinds kind, string json) : Symbolic
{
    public static ConstantValue Null { get; } = new(Kinds.Null, "null");

    public static ConstantValue True { get; } = new(Kinds.Boolean, "true");

    public static ConstantValue False { get; } = new(Kinds.Boolean, "false");

    /// <summary>What a slot holds before it is set. It reads as null; in a choice, it makes a field conditional.</summary>
    public static ConstantValue Absent { get; } = new(Kinds.Null, "null");

    public Kinds Kind { get; } = kind;

    public string Json { get; } = json;

    public int? Integer => Kind == Kinds.Integer && int.TryParse(Json, CultureInfo.InvariantCulture, out var number) ? number : null;

    public static ConstantValue Of(bool truth) => truth ? True : False;

    public static ConstantValue Of(int number) => new(Kinds.Integer, number.ToString(CultureInfo.InvariantCulture));
}

/// <summary>A name in code that we do not have.</summary>
/// <param name="name">
/// With the module that it was imported from: <c>fetch</c>, <c>axios.get</c>, <c>requests.Session</c>, <c>net/http.Get</c>.
/// In C# and Java, as written.
/// </param>
internal sealed class ExternalValue(string name) : Symbolic
{
    public string Name { get; } = name;

    /// <summary>Whether its name is this one, or ends with it after a dot.</summary>
    public bool Is(string last) => Name.EndsWith(last, StringComparison.Ordinal) && (Name.Length == last.Length || Name[^(last.Length + 1)] == '.');
}

/// <summary>A type as a value: a type parameter's argument, an alias, <c>typeof(T)</c> or <c>T.class</c>.</summary>
internal sealed class TypeValue(TypeReference meant) : Symbolic
{
    public TypeReference Meant { get; } = meant;

    /// <summary>The parameters of a generic alias.</summary>
    public string[] Parameters { get; init; } = [];

    /// <summary>True where a type parameter stands for it.</summary>
    public bool IsArgument { get; init; }

    /// <summary>Those of a named slice or map of Go.</summary>
    public List<FunctionValue> Methods { get; } = [];
}

/// <summary>A variable that is handed over to be filled: <c>&amp;x</c> or <c>out x</c>.</summary>
internal sealed class ReferenceValue(Slot slot) : Symbolic
{
    public Slot Slot { get; } = slot;

    public override TypeReference? Type => Slot.Type ?? Slot.Value.Type;
}

/// <summary>The text or bytes that a value was serialised to.</summary>
/// <param name="content">The value.</param>
/// <param name="isForm">True for a query string or a form, false for JSON.</param>
/// <param name="naming">How the fields of declared types are named.</param>
internal sealed class EncodedValue(Symbolic content, bool isForm = false, Serializer? naming = null) : Symbolic
{
    public Symbolic Content { get; } = content;

    public bool IsForm { get; } = isForm;

    public Serializer Naming { get; } = naming ?? Serializer.Plain;
}

/// <summary>A condition, kept whole so that a branch can assume it and a test can assert it.</summary>
/// <param name="operator">
/// One of <see cref="BinarySyntax"/>'s; <c>!</c>; <see cref="Succeeded"/>; or <see cref="IsOfType"/>. A check for a field is <c>in</c>,
/// with the name on the left. Libraries may add their own, from which no branch learns anything.
/// </param>
/// <param name="left">The first operand.</param>
/// <param name="right">The second, if any.</param>
internal sealed class ClaimValue(string @operator, Symbolic left, Symbolic? right = null) : Symbolic
{
    /// <summary>The <see cref="ReplyValue"/> on the left has a status of success.</summary>
    public const string Succeeded = "succeeded";

    /// <summary>The value on the left is of the type on the right. Neither branch is then held to the contract's type for it.</summary>
    public const string IsOfType = "is";

    /// <summary>Not a condition, but <c>typeof</c> of the value on the left. Comparing it is a test of type.</summary>
    public const string TypeOf = "typeof";

    /// <summary>Not a condition, but the first digit of the <see cref="StatusValue"/> on the left.</summary>
    public const string ClassOfStatus = "class of status";

    public string Operator { get; } = @operator;

    public Symbolic Left { get; } = left.Weight > MostWeight ? new UnknownValue() : left;

    public Symbolic? Right { get; } = right?.Weight > MostWeight ? new UnknownValue() : right;

    public override int Weight => field == 0 ? field = 1 + Left.Weight + (Right?.Weight ?? 0) : field;

    public Place Place { get; init; }
}
