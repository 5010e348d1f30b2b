using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Monitor;

/// <summary>The secrets of one check that its client does not know: its file's variables, and what its query and body hold.</summary>
internal sealed class CheckSecrets(Lazy<SecretValues> ofFile, SecretValues ofSettings)
{
    private readonly List<string> _written = [];

    /// <summary>A URL or a path without its user, and without the values of parameters that look secret.</summary>
    public static string MaskUrl(string url) => url.Split('?', 2) is [var start, var query]
        ? $"{UrlMask.Apply(start)}?{string.Join('&', query.Split('&').Select(pair => IsSecret(pair) ? pair[..(pair.IndexOf('=') + 1)] + Secrets.Mask : pair))}"
        : UrlMask.Apply(url);

    public void LearnPairs(string[] pairs) => _written.AddRange(pairs.Where(IsSecret).Select(Pairs.Value).SelectMany(value => new[] { value, Uri.UnescapeDataString(value) }));

    public void LearnFields(Value body) => FlowSecrets.Find(body, null, _written.Add);

    public void LearnUser(Uri url) => _written.AddRange(url.UserInfo.Split(':', 2).TakeLast(1).Where(part => part.Length > 0));

    /// <summary>For use while the file is read, when only the variables so far are known.</summary>
    public string MaskTarget(string target, Variables variables) => ofSettings.Mask(variables.Secrets.Mask(MaskUrl(target)));

    /// <param name="content">A body, whose fields with secret names are secrets too.</param>
    /// <param name="further">Masks what the client knows.</param>
    public Masking With(Content? content, Func<string, string>? further)
    {
        List<string> values = [.. _written];
        FlowSecrets.Find(content?.Structure ?? default(Value), null, values.Add);
        return new Masking([new SecretValues(values), ofFile.Value, ofSettings], further ?? (text => text));
    }

    private static bool IsSecret(string pair) => pair.Contains('=') && Pairs.Name(pair) is var name
        && (HeaderSecrecy.SuggestsSecret(name) || name.ToLowerInvariant() is "key" or "sig" or "appid" or "pass" or "pwd" || Secrets.LooksLikeKey(Pairs.Value(pair)));
}
