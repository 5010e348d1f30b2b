using System.Buffers;
using System.Numerics;

namespace Plumbline.Schema;

internal ref partial struct Evaluator
{
    private const int ItemsWorthHashing = 12;

    private bool CheckArray<TMode>(SchemaNode schema, ArrayRules rules, int index, Marks marks)
        where TMode : struct, IMode
    {
        var count = _nodes[index].Length;
        if ((count < rules.MinItems && !Fail<TMode>(schema, "minItems", index)) || (count > rules.MaxItems && !Fail<TMode>(schema, "maxItems", index)))
        {
            return false;
        }

        var prefix = rules.PrefixItems;
        var described = rules.Items is null ? Math.Min(count, prefix.Length) : count;
        for (int item = index + 1, position = 0; position < described; item = _document.After(item), position++)
        {
            if (!(position < prefix.Length ? Check<TMode>(prefix[position], item, default) : CheckExtra<TMode>(schema, "items", rules.Items!, item, item)))
            {
                return false;
            }

            marks.Mark(position);
        }

        return (rules.Contains is null || CheckContains<TMode>(schema, rules, index, rules.ContainsEvaluates ? marks : default))
            && (!rules.UniqueItems || count < 2 || FindRepeat(index) is not (>= 0 and var repeat) || Fail<TMode>(schema, "uniqueItems", repeat));
    }

    private bool CheckContains<TMode>(SchemaNode schema, ArrayRules rules, int index, Marks marks)
        where TMode : struct, IMode
    {
        var enough = marks.IsTracking || rules.MaxContains != int.MaxValue ? int.MaxValue : rules.MinContains;
        var matches = 0;
        for (int item = index + 1, position = 0; item < _nodes[index].Start && matches < enough; item = _document.After(item), position++)
        {
            if (Check<YesOrNo>(rules.Contains!, item, default))
            {
                matches++;
                marks.Mark(position);
            }
        }

        var isShort = matches < rules.MinContains;
        return (!isShort && matches <= rules.MaxContains) || (TMode.Collects && Record(schema, "contains", index,
            $"expected {(isShort ? "at least" : "at most")} {Phrases.Count(isShort ? rules.MinContains : rules.MaxContains, "item")} matching {JsonText.Brief(rules.Contains!.Source)}, found {matches}"));
    }

    /// <summary>The first item that equals an earlier one, or -1.</summary>
    private readonly int FindRepeat(int index)
    {
        if (_nodes[index].Length > ItemsWorthHashing)
        {
            return FindRepeatByHash(index);
        }

        var nodes = _nodes;
        for (var later = _document.After(index + 1); later < nodes[index].Start; later = _document.After(later))
        {
            for (var earlier = index + 1; earlier < later; earlier = _document.After(earlier))
            {
                if ((nodes[earlier].Length == nodes[later].Length || nodes[later].Kind == ValueKind.Number) && At(earlier) == At(later))
                {
                    return later;
                }
            }
        }

        return -1;
    }

    private readonly int FindRepeatByHash(int index)
    {
        var size = (int)BitOperations.RoundUpToPowerOf2((uint)_nodes[index].Length * 2);
        var slots = ArrayPool<(int Hash, int Item)>.Shared.Rent(size);
        Array.Clear(slots, 0, size);
        var repeat = -1;
        for (var item = index + 1; item < _nodes[index].Start && repeat < 0; item = _document.After(item))
        {
            var hash = At(item).GetHashCode();
            var slot = HashCode.Combine(hash) & (size - 1);
            while (slots[slot].Item != 0 && !(slots[slot].Hash == hash && At(slots[slot].Item) == At(item)))
            {
                slot = (slot + 1) & (size - 1);
            }

            repeat = slots[slot].Item != 0 ? item : -1;
            slots[slot] = (hash, item);
        }

        ArrayPool<(int, int)>.Shared.Return(slots);
        return repeat;
    }
}
