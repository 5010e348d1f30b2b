using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>The values worth trying at one site.</summary>
internal sealed class SiteTrials
{
    private const int LongestList = 1000;
    private const int LongestText = 20_000;
    private const int WidestListedRange = 32;

    private static readonly int[] Depths = [2, 4, 7, 12, 40];
    private static readonly string[] Swelling = ["😀", "ß", "\""];

    private readonly Site _site;
    private readonly SolvedValues _solved;

    public SiteTrials(Site site, SolvedValues solved)
    {
        (_site, _solved) = (site, solved);
        var variants = site.Shape.Variants.Take(16).ToList();
        Trial[] edges = [.. variants.SelectMany(Edges).Append(new Trial(Value.Null)).Where(trial => trial.Value.Exists).DistinctBy(trial => trial.Value)];
        Inside = Array.FindAll(edges, IsValid);
        Odd = [.. variants.SelectMany(OddValues).Where(IsValid).ExceptBy(Inside.Select(trial => trial.Value), trial => trial.Value)];
        var strangers = site.IsJson
            ? Awkward.Types(site.Usual)
            : Awkward.Types(site.Usual).Where(trial => trial.Value.Kind is ValueKind.String or ValueKind.Number).Append(new(Value.Of("")));
        Outside = [.. edges.Concat(variants.SelectMany(variant => Awkward.Outside(variant.Format))).Concat(strangers).Where(trial => !IsValid(trial))
            .DistinctBy(trial => trial.Value).Select(trial => trial with { IsEdgy = true })];
    }

    public Site Site => _site;

    /// <summary>Valid: bounds and their neighbours, empty, each listed value and branch, null.</summary>
    public IReadOnlyList<Trial> Inside { get; }

    /// <summary>Invalid: each keyword broken alone, and each other type.</summary>
    public IReadOnlyList<Trial> Outside { get; }

    /// <summary>Valid, and awkward.</summary>
    public IReadOnlyList<Trial> Odd { get; }

    private static bool HasLogic(Shape shape) =>
        shape.Parts.Any(part => part.Not is not null || part.If is not null || part.Array?.Contains is not null || (part.Object is { } rules
        && (rules.DependentRequired.Length + rules.DependentSchemas.Length + rules.PatternProperties.Length + rules.MinProperties > 0
            || rules.PropertyNames is not null || rules.MaxProperties < int.MaxValue)));

    private static IEnumerable<Trial> Neighbours(IReadOnlyList<Value> solved)
    {
        // By size and not by spelling: 1e308 is short.
        var whole = solved.Where(value => value.IsInteger).Select(Fairness.AsDouble).Where(number => Math.Abs(number) < 1e15).Select(number => (long)number).ToList();
        var range = whole.Count > 1 && whole.Max() - whole.Min() <= WidestListedRange
            ? Enumerable.Range(0, (int)(whole.Max() - whole.Min())).Select(step => whole.Min() + step)
            : [];
        long[] middle = whole.Count > 1 ? [(whole.Min() + whole.Max()) / 2] : [];
        return whole.SelectMany(number => (long[])[number - 1, number + 1]).Concat(range)
            .Concat(middle).Select(number => new Trial(Value.Of(number), Math.Abs(number) > 1_000_000));
    }

    private bool IsValid(Trial trial) => _site.Shape.Accepts(trial.Value);

    private IEnumerable<Trial> Edges(Shape variant)
    {
        var usual = _site.Shape.Variants.Count == 1 ? _site.Usual : new Lifelike(_solved).Least(variant, _site.Name);
        IEnumerable<Trial> Solved() => _solved.Inside(variant).Concat(_solved.Outside(variant)).Where(value => value.ToString().Length <= LongestText)
            .Select(value => new Trial(value, value.Kind == ValueKind.Number ? value.Utf8.Length > 7 : variant.Format is "date" or "date-time" or "time"));
        return usual.Kind switch
        {
            ValueKind.Object => [new(usual), new(new Lifelike(_solved).Fullest(variant, _site.Name)),
                new(Value.ObjectOf([])), .. Undeclared(usual, variant), .. HasLogic(variant) ? Solved() : []],
            ValueKind.Array => [new(usual), .. Lists(usual, variant), .. HasLogic(variant) ? Solved() : []],
            ValueKind.Number when variant.Values is null => [new(usual), .. Solved(), .. Neighbours(_solved.Inside(variant)).Where(IsValid)],
            ValueKind.String when variant.Values is null => [new(usual), .. Solved(), .. Lengths(variant), .. NearMisses(usual, variant)],
            ValueKind.String => [new(usual), .. Solved(), .. NearMisses(usual, variant)],
            _ => [new(usual), .. Solved()],
        };
    }

    // Only where the contract forbids one is an unknown member worth sending.
    private static IEnumerable<Trial> Undeclared(Value usual, Shape variant) =>
        variant.Property("unexpected").Types == Kinds.None ? [new(Graft.At(usual, "/unexpected", Value.Of(1)))] : [];

    /// <summary>A valid text with something added or taken away, which a check that is not anchored lets through.</summary>
    private IEnumerable<Trial> NearMisses(Value usual, Shape variant) => usual.GetString() is { Length: > 0 } text
        && (variant.Values is not null || variant.Parts.Any(part => part.String?.Pattern is not null || part.String?.Format?.CustomExamples is not null))
            ? new[] { text + "!", "!" + text, text + text[^1], text[..^1], text[..^1] + (text[^1] == '0' ? '1' : '0'), text.ToUpperInvariant() }
                .Where(near => !char.IsSurrogate(text[^1])).Select(near => new Trial(Value.Of(near))).Where(trial => !IsValid(trial))
            : [];

    private IEnumerable<Trial> Lengths(Shape variant)
    {
        var (least, most) = (variant.Parts.Max(part => part.String?.MinLength) ?? 0, variant.Parts.Min(part => part.String?.MaxLength) ?? int.MaxValue);
        IEnumerable<string> texts = [.. new[] { least + 1, most - 1, 1 }.Where(length => length is > 0 and <= LongestText).Select(length => new string('a', length))];

        // The longest text is longer still in UTF-16 units, in bytes, in upper case, and once it is escaped.
        var swelling = Swelling.Where(_ => most is > 0 and <= LongestList)
            .Select(letter => new Trial(Value.Of(string.Concat(Enumerable.Repeat(letter, most))), IsEdgy: letter == "\""));
        return texts.Select(text => new Trial(Value.Of(text))).Concat(swelling).Where(IsValid);
    }

    private IEnumerable<Trial> Lists(Value usual, Shape variant)
    {
        var (least, most) = (variant.Parts.Max(part => part.Array?.MinItems) ?? 0, variant.Parts.Min(part => part.Array?.MaxItems) ?? int.MaxValue);
        var shape = variant.Item(variant.TupleLength);
        var first = usual[0].Exists ? usual[0] : new Lifelike(_solved).Least(shape, _site.Name);
        if (!first.Exists)
        {
            return [];
        }

        long[] open = most < int.MaxValue ? [] : first.Kind < ValueKind.Array ? [12, 101] : [12];
        List<int> sizes = [.. new[] { 0, 1, 2, 3, least - 1L, least, most - 1L, most, most + 1L }.Concat(open)
            .Where(size => size is >= 0 and <= LongestList).Select(size => (int)size).Distinct()];
        var items = Variations.Of(first, shape, _solved).Prepend(first).Distinct().Take(sizes.Max()).ToList();
        Value Of(int size, int kinds) => Value.ArrayOf(Enumerable.Range(0, size).Select(position => items[position % Math.Min(kinds, items.Count)]));
        var pair = Math.Max(2, Math.Min(least, LongestList));
        return [.. sizes.Select(size => new Trial(Of(size, size), size > 3 && most == int.MaxValue)),
            new(Of(pair, pair - 1), true), new(Value.ArrayOf(Of(pair, pair).Items.Reverse()), true)];
    }

    private IEnumerable<Trial> OddValues(Shape variant)
    {
        var kinds = variant.Values is null ? variant.Expected() : Kinds.None;
        var least = Math.Min(variant.Parts.Max(part => part.String?.MinLength) ?? 0, LongestList);
        var isOpen = kinds == Kinds.All || (kinds.Overlaps(Kinds.Object) && !variant.PropertyNames.Any())
            || (kinds.Overlaps(Kinds.Array) && variant.Item(0).Expected() == Kinds.All);
        var hasPattern = variant.Parts.Any(part => part.String?.Pattern is not null || part.String?.Format?.CustomExamples is not null);
        return
        [
            .. kinds.Overlaps(Kinds.String) ? Awkward.In(variant.Format) : [],
            .. kinds.Overlaps(Kinds.String) ? Awkward.Texts.SelectMany(trial => Fitted(trial, least)) : [],
            .. kinds.Overlaps(Kinds.String) && hasPattern ? _solved.Assorted(variant).Select(value => new Trial(value)) : [],
            .. kinds.Overlaps(Kinds.Number) ? Awkward.Numbers : [],
            .. isOpen ? Awkward.Structures(kinds) : [],
            .. _site.Repeats is null ? [] : Depths.Select(Pumped),
        ];
    }

    /// <summary>The text padded to the least length or, where it is too long, its characters one by one.</summary>
    private IEnumerable<Trial> Fitted(Trial trial, int least)
    {
        Trial Padded(string text) => trial with { Value = Value.Of(text + new string('a', Math.Max(0, least - text.EnumerateRunes().Count()))) };
        var whole = Padded(trial.Value.GetString());
        return IsValid(whole) ? [whole] : trial.Value.GetString().EnumerateRunes().Distinct()
            .Where(rune => !rune.IsAscii || !System.Text.Rune.IsLetterOrDigit(rune)).Select(rune => Padded($"{rune}"));
    }

    /// <summary>A recursive value nested in itself this many times.</summary>
    private Trial Pumped(int times)
    {
        var (loop, inner) = (_site.Repeats!, _site.Usual);
        for (var level = 0; level < times; level++)
        {
            for (var site = _site; site != loop; site = site.Parent!)
            {
                inner = Graft.At(site.Host, site.Spot.Pointer[site.Parent!.Spot.Pointer.Length..], inner);
            }
        }

        return new Trial(inner, times > 2);
    }
}
