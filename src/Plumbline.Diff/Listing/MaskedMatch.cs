namespace Plumbline.Diff;

/// <summary>Keeps credentials out of printed matches, unless the pattern itself found them.</summary>
internal static class MaskedMatch
{
    private static readonly Value Mask = Value.Of(Secrets.Mask);

    public static Value ValueOf(SearchMatch match) =>
        !match.IsKey ? match.Value
        : match.Place.Steps().Any(step => step.Name is { } name && Secrets.LooksSecret(name)) ? Mask
        : match.Value.Count == 0 ? match.Value
        : CopyMasked(match.Value, new DocumentBuilder()).Build().Root;

    private static DocumentBuilder CopyMasked(Value value, DocumentBuilder builder)
    {
        switch (value.Kind)
        {
            case ValueKind.Array:
                builder.StartArray();
                foreach (var item in value.Items)
                {
                    CopyMasked(item, builder);
                }

                return builder.End();
            case ValueKind.Object:
                builder.StartObject();
                foreach (var (name, member) in value.Members)
                {
                    CopyMasked(Secrets.LooksSecret(name) ? Mask : member, builder.Name(name));
                }

                return builder.End();
            default:
                return builder.Copy(value);
        }
    }
}
