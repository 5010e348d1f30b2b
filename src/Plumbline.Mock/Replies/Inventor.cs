using Bogus;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Mock;

/// <summary>Invents one lifelike value. Each guess is checked against its schema, and the solver stands in where none holds. For one thread.</summary>
internal sealed class Inventor(Manner manner)
{
    private const int Guesses = 3;
    private const int DeepestOptional = 6;
    private const int Deepest = 24;
    private const int MostParts = 600;
    private const int MostGuesses = 6000;

    private readonly Randomizer _random = new((int)(manner.Seed ^ (manner.Seed >> 32)));
    private readonly List<SchemaNode> _open = [];
    private int _depth;
    private int _parts;

    /// <summary>Whether to leave out all that is optional.</summary>
    public bool IsSparing { get; init; }

    private bool HasRoom => !IsSparing && _depth < DeepestOptional && _parts < MostParts;

    /// <summary>Undefined when nothing satisfies the schema.</summary>
    public Value Invent(Recipe recipe)
    {
        if (!manner.IsDynamic && recipe.Stated is [var stated, ..])
        {
            return stated;
        }

        var branches = recipe.Branches;
        var first = manner.IsDynamic ? _random.Number(branches.Count - 1) : 0;
        var secondBest = default(Value);
        for (var attempt = 0; attempt < Math.Max(Guesses, Math.Min(branches.Count, Guesses * 3)) && _depth < Deepest && _parts < MostGuesses; attempt++)
        {
            if (secondBest.Exists && (attempt >= branches.Count || !HasRoom))
            {
                break;
            }

            // Null is the last resort, unless it is all that the first branch allows.
            var branch = branches[(first + attempt) % branches.Count];
            if ((branch.Kinds != Kinds.Null || attempt >= branches.Count - 1)
                && Guess(branch, isSparing: attempt >= branches.Count) is { Exists: true } value && recipe.Shape.Accepts(value))
            {
                if (!branch.NeedsItsTag(value))
                {
                    return value;
                }

                secondBest = secondBest.Exists ? secondBest : value;
            }
        }

        return secondBest.Exists ? secondBest : recipe.Solved().ToList() is [_, ..] solved ? _random.ListItem(solved) : default;
    }

    private Value Guess(Recipe recipe, bool isSparing)
    {
        _parts++;
        return recipe.Listed?.Where(value => value.Kind != ValueKind.Null).ToList() is [_, ..] listed ? listed[manner.IsDynamic ? _random.Number(listed.Count - 1) : 0]
            : recipe.Kinds == Kinds.All && recipe.Words.Length == 0 && !recipe.Shape.IsBinary() ? Value.ObjectOf([])
            : recipe.Kinds != Kinds.All && recipe.Kinds.Overlaps(Kinds.Object) ? Nested(recipe, () => ObjectOf(recipe, isSparing))
            : recipe.Kinds.Overlaps(Kinds.String) ? Scalars.Text(recipe, _random)
            : recipe.Kinds.Overlaps(Kinds.Number) ? Scalars.Number(recipe, _random)
            : recipe.Kinds.Overlaps(Kinds.Boolean) ? Value.Of(!manner.IsDynamic || _random.Bool())
            : recipe.Kinds.Overlaps(Kinds.Array) ? Nested(recipe, () => ListOf(recipe, isSparing))
            : Value.Null;
    }

    private Value Nested(Recipe recipe, Func<Value> make)
    {
        var before = _open.Count;
        _open.AddRange(recipe.Shape.Parts.Where(part => part.Object?.Properties.Count > 0));
        _depth++;
        var value = make();
        _depth--;
        _open.RemoveRange(before, _open.Count - before);
        return value;
    }

    /// <summary>A recursive schema is entered twice, so that its nested use shows too.</summary>
    private bool HasRecurred(Recipe recipe) => recipe.Branches.Any(branch => branch.Shape.Parts.Any(part => _open.Count(open => open == part) > 1));

    private Value ObjectOf(Recipe recipe, bool isSparing)
    {
        var members = new List<(string, Value)>();
        foreach (var (name, field, isRequired) in recipe.Fields)
        {
            var isWanted = isRequired || (!isSparing && HasRoom && !HasRecurred(field) && (!manner.IsDynamic || _random.Bool(0.85f)));
            if (isWanted && (isRequired && field.Shape.Types.Overlaps(Kinds.Null) && HasRecurred(field) ? Value.Null : Invent(field)) is { Exists: true } value)
            {
                members.Add((name, value));
            }
        }

        if (recipe.Entry is { } entry && !isSparing && HasRoom && Invent(entry) is { Exists: true } mapped)
        {
            members.Add((Scalars.Word(_random), mapped));
        }

        return Value.ObjectOf(members);
    }

    private Value ListOf(Recipe recipe, bool isSparing)
    {
        var usual = isSparing || !HasRoom || HasRecurred(recipe.Item(0)) ? 0 : Math.Max(recipe.Shape.TupleLength, manner.IsDynamic ? _random.Number(1, 3) : 1);
        var count = Math.Min(Math.Max(usual, recipe.Count.Least), Math.Min(recipe.Count.Most, MostParts));
        var isUnique = recipe.Shape.Parts.Any(part => part.Array?.UniqueItems == true);
        var items = Enumerable.Range(0, isUnique ? count * Guesses : count).Select(position => Invent(recipe.Item(position))).Where(item => item.Exists);
        return Value.ArrayOf([.. (isUnique ? items.Distinct() : items).Take(count)]);
    }
}
