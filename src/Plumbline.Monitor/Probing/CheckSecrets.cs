using System.Text;
using System.Text.Unicode;
using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Monitor;

/// <summary>The secrets of one check that its client does not know: its file's variables, and what its query and body hold.</summary>
internal sealed class CheckSecrets(Lazy<SecretValues> ofFile, SecretValues ofSettings)
{
    private readonly List<string> _written = [];

    /// <summary>A URL or a path without its user, and without the values of parameters that look secret.</summary>
    public static string MaskUrl(string url) => url.Split('?', 2) is var parts && UrlMask.Apply(parts[0]) is var start && parts.Length == 1 ? start
        : $"{UrlMask.Apply(parts[0])}?{string.Join('&', parts[1].Split('&').Select(pair => IsSecret(pair) ? pair[..(pair.IndexOf('=') + 1)] + Secrets.Mask : pair))}";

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

/// <summary>Keeps the secrets of one run out of what is stored.</summary>
internal sealed class Masking(SecretValues[] secrets, Func<string, string> further)
{
    public string Mask(string text) => secrets.Aggregate(further(text), (masked, values) => values.Mask(masked));

    public Finding Mask(Finding finding) => secrets.Aggregate(
        finding.Location is { Excerpt: { } line } place ? finding with { Location = place with { Excerpt = SecretLiterals.Mask(line) } } : finding,
        (masked, values) => values.Mask(masked));

    /// <summary>JSON stays JSON and keeps its types, so that a schema can be tried on it.</summary>
    public byte[] MaskBody(Content content)
    {
        if (content.IsJson && content.Structure is { Exists: true } body)
        {
            var masked = new ValueRewriter((name, member) => (Mask(name), member), MaskScalar).Rewrite(body);
            return masked == body && body.Document.DuplicateKeys.Count == 0 ? content.Bytes : Utf8Text.Encode(masked.ToString());
        }

        return MaskBytes(content.Bytes);
    }

    // Latin-1 maps every byte to a character and back, so a binary body keeps its other bytes.
    public byte[] MaskBytes(ReadOnlySpan<byte> bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1) is var encoding ? encoding.GetBytes(Mask(encoding.GetString(bytes))) : [];

    private Value MaskScalar(Value value) => value.Kind is ValueKind.String or ValueKind.Number && value.AsText() is { } text && Mask(text) is var masked && masked != text
        ? value.Kind == ValueKind.String ? Value.Of(masked) : Value.Parse("0")
        : value;
}
