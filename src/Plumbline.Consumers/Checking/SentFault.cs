namespace Plumbline.Consumers;

/// <summary>Something wrong with one part of a request, before it is tied to a call.</summary>
/// <param name="Rule">One of <see cref="ConsumerRules"/>.</param>
/// <param name="Severity">Against a stated contract.</param>
/// <param name="Message">What is wrong.</param>
/// <param name="Place">Absent where it is the call's.</param>
/// <param name="Evidence">The place in the contract.</param>
internal sealed record SentFault(string Rule, Severity Severity, string Message, Place Place, Value Evidence)
{
    public string Part { get; init; } = "request body";

    public string? Pointer { get; init; }

    public FieldName? Name { get; init; }

    public NewName? NewName { get; init; }

    /// <summary>A value that is written out, for a message.</summary>
    public static string Show(string name, Value literal) =>
        Secrets.LooksSecret(name) || CodeSecrets.IsKey(literal.AsString() ?? "") ? Secrets.Mask : JsonText.Brief(literal, 40);
}
