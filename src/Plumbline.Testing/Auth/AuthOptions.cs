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
    public static AuthOptions From(Settings settings) => new(settings);
}
