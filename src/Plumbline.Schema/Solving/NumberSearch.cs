using System.Numerics;

namespace Plumbline.Schema;

/// <summary>Finds a number within bounds, on and off steps, exactly. All arithmetic is on whole counts of one small power of ten.</summary>
internal sealed class NumberSearch
{
    private const int WidestSpanOfDigits = 3000;
    private const int MostCandidates = 20_000;

    private readonly List<ExactNumber> _steps = [];
    private readonly List<ExactNumber> _forbiddenSteps = [];
    private readonly HashSet<ExactNumber> _excluded = [];
    private (ExactNumber At, bool IsOpen)? _low;
    private (ExactNumber At, bool IsOpen)? _high;

    public NumberSearch(List<Literal> literals, bool isInteger)
    {
        (isInteger ? _steps : _forbiddenSteps).Add(ExactNumber.One);
        foreach (var (atom, holds) in literals)
        {
            switch (atom.Op)
            {
                case Op.AtLeast or Op.Above when holds && !(_low?.At > atom.Number || (_low?.At == atom.Number && _low.Value.IsOpen)):
                    _low = (atom.Number, atom.Op == Op.Above);
                    break;
                case Op.AtLeast or Op.Above when !holds && !(_high?.At < atom.Number || (_high?.At == atom.Number && _high.Value.IsOpen)):
                    _high = (atom.Number, atom.Op == Op.AtLeast);
                    break;
                case Op.MultipleOf:
                    (holds ? _steps : _forbiddenSteps).Add(atom.Number);
                    break;
                case Op.Enum:
                    _excluded.UnionWith(atom.Values.Values.Where(value => value.Kind == ValueKind.Number).Select(value => value.GetNumber()));
                    break;
            }
        }
    }

    public Outcome Run(Choices? choices)
    {
        if (_low?.At > _high?.At || (_low is { } low && _high is { } high && low.At == high.At && (low.IsOpen || high.IsOpen)))
        {
            return Outcome.Empty;
        }

        ExactNumber[] constants = [.. _steps, .. _forbiddenSteps, _low?.At ?? 1, _high?.At ?? 1];
        var finest = constants.Min(constant => constant.Exponent);
        if (constants.Max(constant => (long)constant.Exponent + constant.Digits) - finest > WidestSpanOfDigits)
        {
            return Outcome.Unknown("its numbers differ too much in size");
        }

        if (_steps.Count > 0)
        {
            var common = _steps.Select(step => step.ScaledTo(finest)).Aggregate((left, right) => left / BigInteger.GreatestCommonDivisor(left, right) * right);
            return Scan(common, finest, choices);
        }

        // With no step given, ever finer ones are tried. The last is finer than every constant, by enough to outnumber the excluded.
        var unit = finest - 2 - $"{_excluded.Count}".Length;
        var outcome = choices?.Chance(80) == true ? Outcome.Empty : Scan(5 * BigInteger.Pow(10, -1 - unit), unit, choices);
        for (var exponent = -1 - (choices?.Next(3) ?? 0); exponent >= unit && !outcome.IsFound; exponent--)
        {
            outcome = Scan(BigInteger.Pow(10, exponent - unit), unit, choices);
        }

        return outcome;
    }

    private static BigInteger FloorOf(BigInteger dividend, BigInteger divisor) =>
        BigInteger.DivRem(dividend, divisor) is var (quotient, remainder) && remainder < 0 ? quotient - 1 : quotient;

    private static BigInteger Start(BigInteger? first, BigInteger? last, Choices? choices)
    {
        BigInteger Clamp(BigInteger count) => count < first ? first.Value : count > last ? last.Value : count;

        var plain = Clamp(0);
        if (choices is null)
        {
            return plain;
        }

        var size = choices.Next(12);
        if (size >= 10)
        {
            return (size == 10 ? first : last) ?? plain;
        }

        var reach = size < 4 ? 10 : size < 7 ? 1000 : size < 9 ? 100_000 : int.MaxValue;
        var goesDown = plain == last || (plain != first && choices.Chance(25));
        var room = BigInteger.Abs(Clamp(plain + (goesDown ? -reach : reach)) - plain);
        var distance = choices.Next((int)BigInteger.Min(room + 1, int.MaxValue));
        return goesDown ? plain - distance : plain + distance;
    }

    /// <summary>Tries the multiples of a step, outwards from the one nearest to zero or from a chosen one.</summary>
    private Outcome Scan(BigInteger step, int unit, Choices? choices)
    {
        var stepNumber = ExactNumber.Of(step, unit);
        if (_forbiddenSteps.Exists(stepNumber.IsMultipleOf))
        {
            return Outcome.Empty;
        }

        BigInteger? first = _low is { } low ? FloorOf(low.At.ScaledTo(unit) - (low.IsOpen ? 0 : 1), step) + 1 : null;
        BigInteger? last = _high is { } high ? FloorOf(high.At.ScaledTo(unit) - (high.IsOpen ? 1 : 0), step) : null;
        if (first > last)
        {
            return Outcome.Empty;
        }

        var start = Start(first, last, choices);
        for (var distance = 0; !(start + distance > last && start - distance < first); distance++)
        {
            foreach (var count in (ReadOnlySpan<BigInteger>)[start + distance, start - distance])
            {
                if (!(count < first || count > last) && ExactNumber.Of(count * step, unit) is var number
                    && !_excluded.Contains(number) && !_forbiddenSteps.Exists(number.IsMultipleOf))
                {
                    return Outcome.Found(Value.Of(number));
                }
            }

            if (distance > MostCandidates + _excluded.Count)
            {
                return Outcome.Unknown("too many numbers would have to be tried");
            }
        }

        return Outcome.Empty;
    }
}
