namespace Plumbline;

/// <summary>JavaScript's operators. One whose operand has thrown throws too.</summary>
internal static class ScriptOperators
{
    /// <summary>The binary operators, loosest first. Within a level, a symbol comes before any that is its prefix.</summary>
    public static IReadOnlyList<string[]> Levels { get; } =
        [["??"], ["||"], ["&&"], ["===", "!==", "==", "!=", "~="], ["<=", ">=", "<", ">", "in "], ["+", "-"], ["*", "/", "%"]];

    public static Script Binary(string symbol, Script left, Script right) => symbol switch
    {
        "??" => node => left(node) is { IsNullish: false } first ? first : right(node),
        "||" => node => left(node) is var first && (first.IsTruthy || first.Kind == ScriptKind.Thrown) ? first : right(node),
        "&&" => node => left(node) is { IsTruthy: false } first ? first : right(node),
        "===" => Both(left, right, (a, b) => ScriptValue.Of(a.IsSame(b))),
        "!==" => Both(left, right, (a, b) => ScriptValue.Of(!a.IsSame(b))),
        "==" => Both(left, right, (a, b) => ScriptValue.Of(AreLooselyEqual(a, b))),
        "!=" => Both(left, right, (a, b) => ScriptValue.Of(!AreLooselyEqual(a, b))),
        "<=" => Both(left, right, (a, b) => ScriptValue.Of(Order(a, b) <= 0)),
        ">=" => Both(left, right, (a, b) => ScriptValue.Of(Order(a, b) >= 0)),
        "<" => Both(left, right, (a, b) => ScriptValue.Of(Order(a, b) < 0)),
        ">" => Both(left, right, (a, b) => ScriptValue.Of(Order(a, b) > 0)),
        "in " => Both(left, right, IsIn),
        "+" => Both(left, right, (a, b) => a.Kind >= ScriptKind.String || b.Kind >= ScriptKind.String ? ScriptValue.Of(a.ToText() + b.ToText()) : ScriptValue.Of(a.ToNumber() + b.ToNumber())),
        "-" => Both(left, right, (a, b) => ScriptValue.Of(a.ToNumber() - b.ToNumber())),
        "*" => Both(left, right, (a, b) => ScriptValue.Of(a.ToNumber() * b.ToNumber())),
        "/" => Both(left, right, (a, b) => ScriptValue.Of(a.ToNumber() / b.ToNumber())),
        "%" => Both(left, right, (a, b) => ScriptValue.Of(a.ToNumber() % b.ToNumber())),
        _ => throw new ArgumentOutOfRangeException(nameof(symbol)),
    };

    public static Script Unary(Script operand, Func<ScriptValue, ScriptValue> apply) => node => operand(node) is { Kind: not ScriptKind.Thrown } value ? apply(value) : ScriptValue.Thrown;

    public static ScriptValue TypeOf(ScriptValue value) => ScriptValue.Of(value.Kind switch
    {
        ScriptKind.Undefined => "undefined",
        ScriptKind.Boolean => "boolean",
        ScriptKind.Number => "number",
        ScriptKind.String => "string",
        _ => "object",
    });

    /// <summary><c>owner.name</c> and <c>owner[name]</c>.</summary>
    public static Script Member(Script owner, Script name, bool isOptional) => node => (owner(node), name(node)) switch
    {
        ({ Kind: ScriptKind.Thrown }, _) or (_, { Kind: ScriptKind.Thrown }) => ScriptValue.Thrown,
        ({ IsNullish: true }, _) => isOptional ? default : ScriptValue.Thrown,
        var (value, key) => MemberOf(value, key.ToText(), node),
    };

    private static ScriptValue MemberOf(ScriptValue owner, string name, PathNode node) => owner.Kind switch
    {
        ScriptKind.Object when owner.Source[name] is { Exists: true } member => ScriptValue.Of(node.Follow(member)),
        _ when name == "constructor" => ScriptValue.Of(Value.ObjectOf([("name", Value.Of(owner.Kind.ToString()))])),
        ScriptKind.Array when owner.Source.Exists => name == "length" ? ScriptValue.Of(owner.Source.Count) : ScriptValue.Of(node.Follow(JsonPointer.Step(owner.Source, name))),
        ScriptKind.Array => name == "length" ? ScriptValue.Of(owner.Items().Length) : owner.Items().ElementAtOrDefault(PositionIn(name)),
        ScriptKind.String when name == "length" => ScriptValue.Of(owner.ToText().Length),
        ScriptKind.String when PositionIn(name) is var position and >= 0 && owner.ToText() is var text && position < text.Length => ScriptValue.Of(text[position].ToString()),
        _ => default,
    };

    private static int PositionIn(string name) => int.TryParse(name, System.Globalization.NumberStyles.None, null, out var position) ? position : -1;

    private static Script Both(Script left, Script right, Func<ScriptValue, ScriptValue, ScriptValue> apply) =>
        node => left(node) is { Kind: not ScriptKind.Thrown } first && right(node) is { Kind: not ScriptKind.Thrown } second ? apply(first, second) : ScriptValue.Thrown;

    private static bool AreLooselyEqual(ScriptValue left, ScriptValue right)
    {
        if (left.IsNullish || right.IsNullish)
        {
            return left.IsNullish && right.IsNullish;
        }

        return left.Kind == right.Kind || (left.Kind >= ScriptKind.Array && right.Kind >= ScriptKind.Array) ? left.IsSame(right) : Order(left, right) == 0;
    }

    /// <summary>Null where one side is not a number, which makes every comparison false.</summary>
    private static int? Order(ScriptValue left, ScriptValue right)
    {
        (left, right) = (left.ToPrimitive(), right.ToPrimitive());
        if (left.Kind == ScriptKind.String && right.Kind == ScriptKind.String)
        {
            return string.CompareOrdinal(left.ToText(), right.ToText());
        }

        var (first, second) = (left.ToNumber(), right.ToNumber());
        return double.IsNaN(first) || double.IsNaN(second) ? null : first.CompareTo(second);
    }

    // Spectral asks a list for an item, where JavaScript would ask it for a position.
    private static ScriptValue IsIn(ScriptValue wanted, ScriptValue container) => container.Kind switch
    {
        ScriptKind.Array => ScriptValue.Of(Array.Exists(container.Items(), wanted.IsSame)),
        ScriptKind.Object => ScriptValue.Of(container.Source[wanted.ToText()].Exists),
        _ => ScriptValue.Thrown,
    };
}
