namespace Plumbline.Testing;

/// <summary>How an operation has fared in a run. Workers share it; a lost count only blurs a hint.</summary>
internal sealed class Outcome
{
    private const int ExcerptLength = 120;
    private const int MostTimeouts = 3;
    private const int MostRepeatsTried = 3;
    private const int MostAccepted = 50_000;

    private readonly int[] _repeatsTried = new int[2];
    private readonly int[] _refusals = new int[1000];
    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, bool> _accepted = new(StringComparer.OrdinalIgnoreCase);
    private ApiResponse? _firstRefusal;

    public int Successes { get; private set; }

    public int Timeouts { get; private set; }

    /// <summary>Whether it refuses a request that repeats an earlier one's values.</summary>
    public bool NeedsUniqueValues { get; set; }

    /// <summary>The times in a row that it was to give another operation a resource, and did not.</summary>
    public int FailuresToSupply { get; set; }

    /// <summary>The times in a row that unique values did not end a conflict.</summary>
    public int FutileRenewals { get; set; }

    public bool IsGivenUp => Timeouts >= MostTimeouts;

    /// <summary>What it answers to such a request, where that is not 409.</summary>
    public int? StatusOfRepeats { get; set; }

    public bool WasProbedForAuth { get; set; }

    /// <summary>Whether to look into a refusal for being one of a repeat: a few times before the first success, and a few after.</summary>
    public bool TakeChanceToRepeat() => _repeatsTried[Math.Sign(Successes)]++ < MostRepeatsTried;

    /// <summary>Whether a text in the body was in a request that succeeded. That is kept track of only with a <see cref="StatusOfRepeats"/>.</summary>
    public bool WasAccepted(TestCase sent) => TextsIn(sent).Any(_accepted.ContainsKey);

    public void Note(TestCase sent, ApiResponse response)
    {
        foreach (var text in StatusOfRepeats is not null && response.IsSuccess && _accepted.Count < MostAccepted ? TextsIn(sent) : [])
        {
            _accepted[text] = true;
        }

        Timeouts += response.TimedOut ? 1 : 0;
        if (sent is not { IsValid: true, Draft.Probe: null })
        {
            return;
        }

        if (response.Status is >= 200 and < 400)
        {
            Successes++;
        }
        else
        {
            _refusals[Math.Clamp(response.Status, 0, _refusals.Length - 1)]++;
            _firstRefusal ??= response;
        }
    }

    /// <summary>The likely reason that no valid request succeeded; null when one did, or none was sent.</summary>
    public string? WhyNoSuccess(OperationPlan plan, bool hasCredentials, bool wasCutShort)
    {
        if (Successes > 0 || _firstRefusal is null)
        {
            return Successes == 0 && wasCutShort ? "The run ended before a valid request was answered." : null;
        }

        var status = _refusals[_firstRefusal.Status] * 3 >= _refusals.Sum() ? _firstRefusal.Status : Array.IndexOf(_refusals, _refusals.Max());
        var said = status == _firstRefusal.Status && _firstRefusal.Bytes.Length > 0
            ? $" It said: {string.Join(' ', _firstRefusal.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))}"
            : "";
        return status switch
        {
            0 => $"{_firstRefusal.Failure ?? "no response came"}.",
            401 or 403 => $"{status}: {(hasCredentials ? "the credentials are refused, or lack a permission" : "it needs credentials; give them with -H, --auth or plumb.yaml")}.",
            404 when plan.Operation.Path.Contains('{') => "404: no id of an existing resource was found; give its path parameter an example, or link an operation to it.",
            404 or 405 => $"{status}: the API has no such route; check that the URL ends in the base path.",
            429 => "429: the API kept limiting the rate; try --rate-limit.",
            >= 500 => $"{status}: the API fails on valid requests.",
            _ => $"{status}: the API has a rule that the contract does not state; an example that passes would help.{said[..Math.Min(said.Length, ExcerptLength)]}",
        };
    }

    private static IEnumerable<string> TextsIn(TestCase sent) =>
        sent.Body.Members.Where(member => member.Value.Kind == ValueKind.String).Select(member => $"{member.Name}\0{member.Value.GetString().Trim()}");
}
