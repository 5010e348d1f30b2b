namespace Plumbline.Drift;

/// <summary>What a key must be: any text that is not empty.</summary>
internal static class Keys
{
    public static string Required(string? key) => Optional(key) ?? throw new ArgumentNullException(nameof(key), "Only a HAR file can be given without a key.");

    public static string? Optional(string? key) => key is "" ? throw new ArgumentException("The key is empty.", nameof(key)) : key;

    /// <summary>The error for a key that has no baseline, with the key that was most likely meant.</summary>
    public static async Task<PlumblineException> UnknownAsync(IBaselineStore store, string key, string remedy, CancellationToken cancellationToken)
    {
        var known = await store.ListKeysAsync(_ => { }, cancellationToken).ConfigureAwait(false);
        return new PlumblineException($"the store has no baseline for {JsonText.Quote(key)}{Suggestion.For(key, known)}{remedy}");
    }
}
