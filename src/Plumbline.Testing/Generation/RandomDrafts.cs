using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Random requests for one operation. Most change a few sites of a request that works, so that they get past its first checks.</summary>
internal sealed class RandomDrafts(OperationPlan plan, Choices choices)
{
    private const int SolvedPerSite = 12;

    private readonly Dictionary<Site, (IEnumerator<Value> Next, List<Value> Drawn)> _solved = [];
    private readonly List<SiteTrials> _sites = [.. plan.Trials];
    private readonly IReadOnlyList<(Site One, Site Other)> _pairs = Relations.Pairs(plan);

    /// <summary>The choices for one operation, which do not depend on the others or on the number of workers.</summary>
    public static Choices ChoicesFor(long seed, string name) => new(System.IO.Hashing.XxHash3.HashToUInt64(Utf8Text.Encode(name), seed));

    public Draft Next(bool isBroken)
    {
        var draft = plan.Base;
        if (_sites.Count == 0)
        {
            return draft;
        }

        if (choices.Chance(20))
        {
            draft = choices.Pick(plan.Openings);
        }

        for (var changes = 1 + choices.Next(Math.Min(_sites.Count + 1, choices.Chance(25) ? 12 : 4)); changes > 0; changes--)
        {
            // A path with a made-up id seldom leads further than a 404.
            var trials = choices.Pick(_sites);
            draft = trials.Site.In == ParameterLocation.Path && _sites.Count > 1 && choices.Chance(80) ? draft : Change(draft, trials);
        }

        if (_pairs.Count > 0 && choices.Chance(15) && choices.Pick(_pairs) is var (one, other)
            && one.Include(draft) is var related && other.Shape.Accepts(related[one.Spot]))
        {
            draft = other.Place(related, related[one.Spot]) with { IsEdgy = true, Echo = (one.Spot, other.Spot) };
        }

        var broken = choices.Pick(_sites);
        return !isBroken ? draft : broken.Site.Place(draft,
            choices.Next(broken.Outside.Count + 2) is var position && position < broken.Outside.Count ? broken.Outside[position]
            : position == broken.Outside.Count ? default : choices.Pick(choices.Chance(50) ? Awkward.Texts : Awkward.Numbers));
    }

    private Draft Change(Draft draft, SiteTrials trials)
    {
        var site = trials.Site;
        var trial = choices.Next(10) switch
        {
            0 when site.IsOptional => default,
            < 3 when trials.Inside.Count > 0 => choices.Pick(trials.Inside),
            < 5 when trials.Odd.Count > 0 => choices.Pick(trials.Odd),
            < 9 when Invented(site) is { Exists: true } value && site.Shape.Accepts(value) => new Trial(value, IsEdgy: true),
            _ => new Trial(Solved(site), IsEdgy: true),
        };
        return site.Place(draft, trial);
    }

    /// <summary>A scalar made without the solver, which is many times quicker.</summary>
    private Value Invented(Site site) => site.Usual.Kind switch
    {
        _ when site.Shape.Values is { } listed => choices.Pick(listed.Values),
        ValueKind.Number => Number(site),
        ValueKind.String when site.Shape.Format is "date" or "date-time" =>
            Value.Of(Moment().ToString(site.Shape.Format == "date" ? "yyyy-MM-dd" : "yyyy-MM-dd'T'HH:mm:ssK", CultureInfo.InvariantCulture)),
        ValueKind.String when choices.Chance(30) =>
            Value.Of(FreeText.Draw(choices.Next(4), choices) + choices.Pick(Awkward.Texts).Value.GetString() + FreeText.Draw(choices.Next(4), choices)),
        ValueKind.String => Value.Of(FreeText.Draw(1 + choices.Next(choices.Chance(80) ? 12 : 60), choices)),
        _ => default,
    };

    private DateTimeOffset Moment() => new DateTimeOffset(2031, 1, 1, 0, 0, 0, TimeSpan.Zero)
        .AddDays(choices.Chance(70) ? choices.Next(800) : -choices.Next(40_000))
        .AddMinutes(choices.Next(24 * 60)).ToOffset(TimeSpan.FromMinutes(30 * (choices.Next(49) - 24)));

    private Value Number(Site site)
    {
        var rules = site.Shape.Parts.Select(part => part.Number).OfType<NumberRules>().FirstOrDefault();
        var reach = Math.Pow(10, 1 + choices.Next(6));
        var least = (rules?.Minimum ?? rules?.ExclusiveMinimum) is { } low ? Fairness.AsDouble(Value.Of(low)) : choices.Chance(20) ? -reach : 0;
        var most = (rules?.Maximum ?? rules?.ExclusiveMaximum) is { } high ? Fairness.AsDouble(Value.Of(high)) : least + reach;
        var number = Math.Round(least + ((most - least) * choices.Next(1_000_001) / 1_000_000), site.Kinds.Overlaps(Kinds.Fraction) ? choices.Next(4) : 0) + 0.0;
        return Math.Abs(number) < 1e15 ? Value.Parse(number.ToString(CultureInfo.InvariantCulture)) : default;
    }

    private Value Solved(Site site)
    {
        if (!_solved.TryGetValue(site, out var source))
        {
            _solved[site] = source = (SolvedValues.Stream(site.Shape.AsNode(), GenerationMode.Valid, choices.Next(int.MaxValue)).GetEnumerator(), [site.Usual]);
        }

        if ((source.Drawn.Count > SolvedPerSite && !choices.Chance(5)) || !source.Next.MoveNext())
        {
            return choices.Pick(source.Drawn);
        }

        source.Drawn.Add(source.Next.Current);
        return source.Next.Current;
    }
}
