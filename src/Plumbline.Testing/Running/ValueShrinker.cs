using System.Numerics;
using System.Text;

namespace Plumbline.Testing;

/// <summary>Simplifies one value without knowing its schema. The test refuses whatever would change the request's validity.</summary>
/// <param name="value">The value, with which the request fails.</param>
/// <param name="usual">An ordinary value for the place, if one is known.</param>
/// <param name="stillFails">Sends the request with a simpler value.</param>
internal sealed class ValueShrinker(Value value, Value usual, Func<Value, ValueTask<bool>> stillFails)
{
    private const int MostDigits = 19;
    private const int MostCharactersAlone = 40;

    private Value _best = value;

    public async Task RunAsync()
    {
        if (usual.Kind is > ValueKind.Null and < ValueKind.Array && (usual == _best || await TryAsync(usual).ConfigureAwait(false)))
        {
            return;
        }

        await (_best.Kind switch
        {
            ValueKind.Number => NumberAsync(),
            ValueKind.String => TextAsync(),
            ValueKind.Array or ValueKind.Object => ContainerAsync(),
            _ => Task.CompletedTask,
        }).ConfigureAwait(false);
    }

    private static Value Text(IEnumerable<Rune> runes) => Value.Of(string.Concat(runes));

    private async ValueTask<bool> TryAsync(Value simpler)
    {
        var fails = simpler.ToString() != _best.ToString() && await stillFails(simpler).ConfigureAwait(false);
        _best = fails ? simpler : _best;
        return fails;
    }

    /// <summary>Finds the least number below <paramref name="failing"/> whose value fails, taking failure to begin at a threshold.</summary>
    private async Task BisectAsync(BigInteger failing, Func<BigInteger, Value> valueOf)
    {
        var first = failing;
        for (BigInteger passing = -1; failing - passing > 1;)
        {
            // The ends are tried first, since most faults sit at the smallest value or only at this one.
            var middle = passing < 1 ? passing + 1 : passing == 1 && failing == first ? failing - 1 : (passing + failing) / 2;
            (passing, failing) = await TryAsync(valueOf(middle)).ConfigureAwait(false) ? (passing, middle) : (middle, failing);
        }
    }

    private async Task NumberAsync()
    {
        var number = _best.GetNumber();
        var sign = number.Sign < 0 ? -1 : 1;
        if (!number.IsInteger)
        {
            var (real, whole) = (Fairness.AsDouble(_best), Math.Truncate(Fairness.AsDouble(_best)));
            foreach (var simpler in new[] { 0, whole, whole + sign, 0.5 * sign, Math.Round(real, 1), Math.Round(real, 2), Math.Round(real, 3) })
            {
                if (simpler == real || await TryAsync(Value.Parse(simpler.ToString(System.Globalization.CultureInfo.InvariantCulture))).ConfigureAwait(false))
                {
                    break;
                }
            }
        }

        if (_best.GetNumber() is { IsInteger: true } huge && huge.Digits + huge.Exponent > MostDigits)
        {
            await BisectAsync(huge.Digits + huge.Exponent, exponent => Value.Of(ExactNumber.Of(sign, (int)exponent))).ConfigureAwait(false);
        }

        if (_best.GetNumber() is { IsInteger: true } integer && integer.Digits + integer.Exponent <= MostDigits)
        {
            await BisectAsync(BigInteger.Abs(integer.ScaledTo(0)), size => Value.Parse($"{size * sign}")).ConfigureAwait(false);
        }
    }

    private async Task TextAsync()
    {
        List<Rune> Runes() => [.. _best.GetString().EnumerateRunes()];
        var runes = Runes();
        foreach (var alone in runes.Distinct().Take(MostCharactersAlone).Where(rune => runes.Count > 1 && !(rune.IsAscii && Rune.IsLetterOrDigit(rune))))
        {
            if (await TryAsync(Text([alone])).ConfigureAwait(false))
            {
                break;
            }
        }

        runes = Runes();
        await BisectAsync(runes.Count, length => Text(runes.Take((int)length))).ConfigureAwait(false);
        runes = Runes();
        await BisectAsync(runes.Distinct().Count() > 1 ? runes.Count : 0, length => Text(runes.TakeLast((int)length))).ConfigureAwait(false);
        await TryAsync(Value.Of(new string('a', Runes().Count))).ConfigureAwait(false);
        for (var position = Runes().Count is var count and <= MostCharactersAlone ? count - 1 : -1; position >= 0 && Runes().Distinct().Count() > 1; position--)
        {
            runes = Runes();
            _ = await TryAsync(Text([.. runes[..position], .. runes[(position + 1)..]])).ConfigureAwait(false)
                || await TryAsync(Text([.. runes[..position], new Rune('a'), .. runes[(position + 1)..]])).ConfigureAwait(false);
        }
    }

    private async Task ContainerAsync()
    {
        if (usual.Kind == _best.Kind && usual.ToString().Length < _best.ToString().Length && await TryAsync(usual).ConfigureAwait(false))
        {
            return;
        }

        var items = _best.Items.ToList();
        await BisectAsync(items.Count, length => Value.ArrayOf(items.Take((int)length))).ConfigureAwait(false);

        // A nested value loses levels by giving way to one of its descendants.
        var chain = new List<Value>();
        for (var inner = _best; inner.Kind >= ValueKind.Array; inner = inner.Items.Concat(inner.Members.Select(member => member.Value))
            .DefaultIfEmpty().MaxBy(child => child.ToString().Length))
        {
            chain.AddRange(inner.Kind == _best.Kind ? [inner] : []);
        }

        await BisectAsync(chain.Count - 1, depth => chain[^((int)depth + 1)]).ConfigureAwait(false);
        List<string> steps = _best.Kind == ValueKind.Array
            ? [.. Enumerable.Range(0, _best.Count).Select(position => $"{position}")]
            : [.. _best.Members.Select(member => member.Name)];
        foreach (var pointer in steps.Take(MostCharactersAlone).Reverse().Select(step => JsonPointer.Append("", step)))
        {
            if (!await TryAsync(Graft.At(_best, pointer, default)).ConfigureAwait(false) && steps.Count <= 8 && chain.Count <= 8)
            {
                var within = JsonPointer.Resolve(usual, _best.Kind == ValueKind.Array ? "/0" : pointer);
                await new ValueShrinker(JsonPointer.Resolve(_best, pointer), within, inner => TryAsync(Graft.At(_best, pointer, inner))).RunAsync().ConfigureAwait(false);
            }
        }
    }
}
