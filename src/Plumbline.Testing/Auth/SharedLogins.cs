using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Testing;

/// <summary>The logins of a run, for all of its schemes and contracts, since a second one may end the first one's session.</summary>
internal sealed class SharedLogins
{
    private readonly ConcurrentDictionary<(AuthSetting Setting, Uri? Url), Login> _logins = new();

    public Login At(AuthSetting setting, Uri? url) => _logins.GetOrAdd((setting, url), _ => new Login());

    [SuppressMessage("Design", "CA1001", Justification = "A semaphore whose wait handle is never used holds nothing to release.")]
    internal sealed class Login
    {
        /// <summary>Held while <see cref="Latest"/> is read or replaced.</summary>
        public SemaphoreSlim Turn { get; } = new(1);

        /// <summary>The last answer that gave a credential, and when it was asked for.</summary>
        public (LoginAnswer Answer, DateTimeOffset Time)? Latest { get; set; }
    }
}
