namespace Plumbline.Testing;

/// <summary>A credential, with what its issuer said about it.</summary>
internal sealed record Grant(Credential Credential)
{
    /// <summary>The need that it was fetched for.</summary>
    public IReadOnlyList<string> Asked { get; init; } = [];

    /// <summary>The scopes that the token endpoint reported; null when it reported none.</summary>
    public IReadOnlyList<string>? Reported { get; init; }

    /// <summary>Whether the scopes were refused, so that this is the client's usual token in their place.</summary>
    public bool IsSubstitute { get; init; }

    public string? RefreshToken { get; init; }

    /// <summary>When its lifetime began, if that was before it was asked for.</summary>
    public DateTimeOffset? Issued { get; init; }

    public DateTimeOffset RenewAt { get; init; } = DateTimeOffset.MaxValue;

    public bool IsFor(IReadOnlyList<string> scopes) => scopes.All(Asked.Contains) && Asked.All(scopes.Contains);

    public bool Covers(IReadOnlyList<string> scopes) => scopes.All((Reported ?? (IsSubstitute ? [] : Asked)).Contains);
}

/// <summary>Gets a credential for some scopes, in place of an earlier one if there was one.</summary>
internal delegate ValueTask<Grant> GrantFetcher(IReadOnlyList<string> scopes, Grant? earlier, CancellationToken cancellation);
