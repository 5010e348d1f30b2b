namespace Plumbline.Testing;

/// <summary>The credentials under <c>auth</c> in plumb.yaml.</summary>
public sealed class AuthOptions
{
    private AuthOptions(IReadOnlyList<AuthSetting> entries, SecretValues secrets) => (Entries, Secrets) = (entries, secrets);

    /// <summary>No credentials.</summary>
    public static AuthOptions None { get; } = new([], SecretValues.None);

    internal IReadOnlyList<AuthSetting> Entries { get; }

    /// <summary>What the file took from the environment.</summary>
    internal SecretValues Secrets { get; }

    /// <summary>What a settings file says.</summary>
    /// <exception cref="PlumblineException">A variable under <c>auth</c> is not set.</exception>
    public static AuthOptions From(Settings settings) => settings.UnsetInAuth is { } error ? throw error : new(settings.Auth, settings.Secrets);

    internal AuthOptions Only(Func<AuthSetting, bool> keeps) => new([.. Entries.Where(keeps)], Secrets);
}
