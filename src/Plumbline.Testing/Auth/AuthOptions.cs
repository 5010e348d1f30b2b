namespace Plumbline.Testing;

/// <summary>The credentials under <c>auth</c> in plumb.yaml.</summary>
public sealed class AuthOptions
{
    private AuthOptions(Settings settings) => (Entries, Secrets) = (settings.Auth, settings.Secrets);

    /// <summary>No credentials.</summary>
    public static AuthOptions None { get; } = new(Settings.None);

    internal IReadOnlyList<AuthSetting> Entries { get; }

    /// <summary>What the file took from the environment.</summary>
    internal SecretValues Secrets { get; }

    /// <summary>What a settings file says.</summary>
    /// <exception cref="PlumblineException">A variable under <c>auth</c> is not set.</exception>
    public static AuthOptions From(Settings settings) => settings.UnsetInAuth is { } error ? throw error : new(settings);
}
