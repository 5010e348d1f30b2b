using Plumbline.Contracts;
using Plumbline.Schema;
using Plumbline.Testing;

namespace Plumbline.Export;

/// <summary>Valid values for people to read: a schema's own examples at any depth, and optional properties while there is room.</summary>
internal sealed class SampleValues
{
    private const int DeepestOptional = 4;
    private const int Deepest = 24;
    private const int RoomForOptional = 80;
    private const int MostSteps = 3000;
    private const int CharactersPerStep = 10;
    private const int MostVariants = 8;
    private const int SolvedAttempts = 25;

    private readonly SolvedValues _solved = new();
    private readonly List<SchemaNode> _open = [];
    private int _steps;
    private int _room;
    private bool _hasGuessedWrong;

    /// <summary>Values that the schema accepts, the best first, since the best may have no form on the wire.</summary>
    public IEnumerable<Value> Candidates(Shape shape, string name)
    {
        foreach (var room in (int[])[RoomForOptional, 0])
        {
            (_steps, _room, _hasGuessedWrong) = (0, room, false);
            _open.Clear();
            if (Of(shape, name, depth: 0) is { Exists: true } value)
            {
                yield return value;
            }
            else if (room == 0 && (_steps <= MostSteps || !_hasGuessedWrong))
            {
                // There is no value, or even the least one is too large to be an example.
                yield break;
            }
        }

        Value[] plain = [_solved.Plain(shape), Value.ObjectOf([("key", Value.Of("value"))]), Value.Of("text")];
        foreach (var value in plain.Concat(SolvedValues.Stream(shape.AsNode(), GenerationMode.Valid, 0).Take(SolvedAttempts)))
        {
            if (value.Exists && shape.Accepts(value))
            {
                yield return value;
            }
        }
    }

    private Value Of(Shape shape, string name, int depth)
    {
        if (++_steps > MostSteps || shape.Types == Kinds.None)
        {
            return default;
        }

        var stated = _room == 0 && depth == 0 ? [] : Example.In(shape).Append(shape.Default).Where(value => value.Kind > ValueKind.Null);
        var guessed = depth > Deepest ? [] : shape.Variants.Take(MostVariants).SelectMany(variant => Guesses(shape, variant, name, depth));
        foreach (var value in stated.Concat(guessed))
        {
            if (_steps > MostSteps || (value.Exists && shape.Accepts(value)))
            {
                return _steps > MostSteps ? default : value;
            }

            _hasGuessedWrong |= value.Kind >= ValueKind.Array;
        }

        var solved = _solved.Plain(shape);
        _steps += solved.Count == 0 ? 0 : solved.ToString().Length / CharactersPerStep;
        return solved;
    }

    private IEnumerable<Value> Guesses(Shape whole, Shape variant, string name, int depth)
    {
        var kinds = variant.Expected();
        if (variant.Values is null && kinds == Kinds.All && name.Length == 0 && !variant.IsBinary())
        {
            return [Value.ObjectOf([])];
        }

        if (variant.Values is null && kinds != Kinds.All && kinds.Overlaps(Kinds.Object | Kinds.Array) && !kinds.Overlaps(Kinds.String))
        {
            var before = _open.Count;
            var recurs = IsOpen(variant);
            _open.AddRange(variant.Parts.Where(part => part.Object?.Properties.Count > 0));
            Value[] nested = recurs && whole.Types.Overlaps(Kinds.Null) ? [Value.Null]
                : kinds.Overlaps(Kinds.Object) ? [ObjectOf(whole, variant, depth, hasRoom: !recurs)]
                : [ListOf(variant, name, depth)];
            _open.RemoveRange(before, _open.Count - before);
            return nested;
        }

        return kinds == Kinds.Null ? [] : Scalars(variant, name);
    }

    private IEnumerable<Value> Scalars(Shape variant, string name)
    {
        if (variant.Values is null && variant.Expected().Overlaps(Kinds.String) && !variant.Default.Exists && !Example.In(variant).Any())
        {
            // The tester's all-purpose word tells a reader less than the field's own name does.
            var usual = Lifelike.UsualText(variant, name);
            yield return usual.GetString() == "test" ? Value.Of(WordFor(variant, name)) : usual;
        }

        yield return new Lifelike(_solved).Least(variant, name);
    }

    private static string WordFor(Shape shape, string name) =>
        shape.IsBinary() ? "file content"
        : Names.WordsOf(name) is [_, ..] words && words.All(word => word.All(char.IsAsciiLetterOrDigit)) ? string.Join('-', words)
        : "text";

    private bool IsOpen(Shape shape) => shape.Parts.Any(_open.Contains);

    private Value ObjectOf(Shape whole, Shape variant, int depth, bool hasRoom)
    {
        var required = variant.Required.ToHashSet();
        var names = variant.PropertyNames.Union(variant.Required).ToList();
        if (names.Count == 0 && variant.OtherProperties.Expected() != Kinds.All)
        {
            names.Add("key");
        }

        // An object's own properties take their room before anything inside them does.
        var optional = names.Where(name => !required.Contains(name) && variant.Property(name) is { Types: not Kinds.None } property
            && !property.Parts.Any(part => part.Deprecated) && !IsOpen(property)).Take(hasRoom && depth < DeepestOptional ? _room : 0).ToHashSet();
        _room -= optional.Count;
        List<(string Name, Value Value)> members = [.. names.Where(name => required.Contains(name) || optional.Contains(name))
            .Select(name => (Name: name, Value: Of(variant.Property(name), name, depth + 1))).Where(member => member.Value.Exists)];
        if (Value.ObjectOf(members) is var full && whole.Accepts(full))
        {
            return full;
        }

        // Some exclude each other, and a union may need one of them to tell its branches apart.
        var kept = members.FindAll(member => required.Contains(member.Name));
        var isValid = whole.Accepts(Value.ObjectOf(kept));
        foreach (var member in members.Where(member => optional.Contains(member.Name)))
        {
            var isStillValid = whole.Accepts(Value.ObjectOf([.. kept, member]));
            kept.AddRange(isStillValid || !isValid ? [member] : []);
            isValid |= isStillValid;
        }

        return Value.ObjectOf(kept);
    }

    private Value ListOf(Shape variant, string name, int depth)
    {
        var fewest = variant.Parts.Max(part => part.Array?.MinItems) ?? 0;
        var usual = depth > DeepestOptional || variant.Item(0).Variants.Take(1).Any(IsOpen) ? 0 : Math.Max(1, variant.TupleLength);
        var count = Math.Min(Math.Max(fewest, usual), MostSteps);
        return Value.ArrayOf([.. Enumerable.Range(0, count).Select(position => Of(variant.Item(position), name, depth + 1)).TakeWhile(item => item.Exists)]);
    }
}
