namespace Plumbline.Contracts;

/// <summary>Unpacks a body, and reports one that cannot be unpacked.</summary>
internal static class ContentCodings
{
    public static Finding TooLarge(int limit) => new(ContractRules.BodyNotChecked, Severity.Warning, $"the body is larger than {limit} bytes, so it was not checked");

    /// <summary>Null, after a finding, where the content cannot be had.</summary>
    public static byte[]? Undo(byte[] bytes, string? header, int limit, Action<Finding> report)
    {
        var (content, fault, coding) = PackedBody.Unpack(bytes, header, limit);
        if (content is null)
        {
            report(fault switch
            {
                PackingFault.UnknownCoding =>
                    new Finding(ContractRules.BodyNotChecked, Severity.Warning, $"the body has the unknown coding {JsonText.Quote(coding)}, so it was not checked"),
                PackingFault.TooLarge => TooLarge(limit),
                _ => new Finding(ContractRules.Syntax, Severity.Error, $"the body is marked as {coding}, but is not"),
            });
        }

        return content;
    }
}
