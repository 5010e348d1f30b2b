using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Tells what one change to an operation does to a call of it.</summary>
internal sealed class ChangeHits(Finding change, ChangeSite site)
{
    private readonly RequestHits _request = new(change, site);

    private bool IsInResponse => (site.Response.Old ?? site.Response.New) is not null;

    private ReplyHits? Reply => field ??= IsInBody ? new ReplyHits(change, site, site.Difference!) : null;

    /// <summary>Whether it is a change in a response's body, which hits only those who read that part.</summary>
    public bool IsInBody => IsInResponse && site is { IsInCallback: false, Content.Old.ItemSchema: null, Content.Old: not null, Difference: not null };

    /// <param name="call">A call of the old operation.</param>
    /// <param name="place">Its line.</param>
    public IEnumerable<Hit> In(ApiCall call, Place place)
    {
        IEnumerable<Hit> Caller(HitEffect effect, string after = "") => [new Hit(place, effect, $"calls {site.Old.Name}{after}")];

        return change.Rule switch
        {
            _ when site.IsInCallback => Caller(HitEffect.MayBreak, ", and so may be called back"),
            _ when Reply is not null => Reply.In(call),
            _ when Is(ChangeRule.OperationRemoved) || Is(ChangeRule.OperationSunset) => Caller(HitEffect.Breaks),
            _ when Is(ChangeRule.BasePathChanged) => HoldsBasePath(call) ? Caller(HitEffect.Breaks, " under the old base path") : Caller(HitEffect.MayBreak, " under a base that is set elsewhere"),
            _ when Is(ChangeRule.CredentialsInsufficient) && LacksCredentials(call) => Caller(HitEffect.Breaks, " without credentials"),
            _ when Is(ChangeRule.SuccessStatusRemoved) => StatusRemoved(call, place),
            _ when Is(ChangeRule.SuccessStatusAdded) => call.Statuses.Where(test => test.Status is >= 200 and < 300 && !call.Statuses.Exists(other => Covers(site.Response.New!, other.Status)))
                .Select(test => new Hit(test.Place, HitEffect.MayBreak, Testing(test.Status))),
            _ when Is(ChangeRule.MediaTypeRemoved) && IsInResponse => MediaTypeRemoved(call, place),
            _ when IsInResponse && site.Parameter.Old is { } header => Is(ChangeRule.Deprecation) ? [] : Caller(HitEffect.MayBreak, $", and may read its header {header.Name}"),
            _ when !IsInResponse && (site.Parameter != default || site.Content != default || Is(ChangeRule.RequestPartRequired)) => _request.In(call, place),
            _ => Caller(Is(ChangeRule.Deprecation) ? HitEffect.Copes : HitEffect.MayBreak),
        };
    }

    private static bool Covers(Response response, int status) => response.Status == status.ToString(CultureInfo.InvariantCulture);

    private static string Testing(int status) => string.Create(CultureInfo.InvariantCulture, $"tests for status {status}");

    private bool Is(ChangeRule rule) => change.Rule == rule.Id;

    private bool HoldsBasePath(ApiCall call) => call.Url is [{ Text: not null }, ..]
        || site.Old.Servers.Any(server => server.BasePath.Length > 1 && call.Url.Any(piece => piece.Text?.Contains(server.BasePath, StringComparison.Ordinal) == true));

    // A browser adds cookies by itself, and recordings are often stripped of credentials.
    private bool LacksCredentials(ApiCall call) => site.Old.AllowsAnonymous && call.Site.File is not null && call.Headers.IsComplete && call.Query.IsComplete
        && site.New!.Security.SelectMany(alternative => alternative.Requirements).All(need => need.Scheme is { In: not ParameterLocation.Cookie, Type: not SecurityType.MutualTls } scheme
            && !call.Headers.Fields.Concat(call.Query.Fields).Any(field => field.Name.Text.Equals(scheme.ParameterName ?? "Authorization", StringComparison.OrdinalIgnoreCase)));

    private IEnumerable<Hit> StatusRemoved(ApiCall call, Place place)
    {
        var successes = site.New!.Responses.Where(response => response.IsSuccess).ToList();
        var knowsAnother = call.Statuses.Exists(test => successes.Exists(response => Covers(response, test.Status)));
        var tests = call.Statuses.Where(test => Covers(site.Response.Old!, test.Status))
            .Select(test => knowsAnother ? new Hit(test.Place, HitEffect.Copes, $"{Testing(test.Status)}, but also for one that remains") : new Hit(test.Place, HitEffect.Breaks, Testing(test.Status)));

        // The bodies of two different statuses are not compared.
        return tests.DefaultIfEmpty(!call.Reads.Exists(read => read.Outcome.Succeeded != false) ? new Hit(place, HitEffect.Copes, $"calls {site.Old.Name}, but does not test for that status")
            : new Hit(place, successes.Exists(response => response.Content.Count > 0) ? HitEffect.MayBreak : HitEffect.Breaks, "reads the body of that response"));
    }

    private IEnumerable<Hit> MediaTypeRemoved(ApiCall call, Place place)
    {
        var isJson = site.Content.Old!.MediaType.Syntax == BodySyntax.Json;
        var reads = call.Reads.Exists(read => read.Outcome.Succeeded != false == site.Response.Old!.IsSuccess || read.Outcome.Status is { } status && Covers(site.Response.Old, status));
        var staysJson = site.Response.New!.Content.Any(content => content.MediaType.Syntax == BodySyntax.Json);
        return reads ? isJson ? [new Hit(place, staysJson ? HitEffect.MayBreak : HitEffect.Breaks, "reads that body as JSON")] : []
            : call.Reads.Count > 0 ? [] : [new Hit(place, HitEffect.MayBreak, $"calls {site.Old.Name}, and may read that body")];
    }
}
