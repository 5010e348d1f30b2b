using System.Globalization;
using Plumbline.Schema;
using Plumbline.Testing;

namespace Plumbline.Monitor;

/// <summary>What <c>expected_status</c> says.</summary>
/// <param name="patterns">Such as <c>200</c> and <c>2xx</c>.</param>
/// <param name="source">Undefined for the default.</param>
internal sealed class ExpectedStatuses(string[] patterns, Value source)
{
    private const string Forms = "a status such as 200 or 2xx, or a list of them";

    private static readonly ExpectedStatuses AnySuccess = new(["2xx"], default);

    public static ExpectedStatuses Read(Value value, FileScope scope) => scope.Once("status", value, () =>
    {
        string[] patterns = [.. FlowKeys.OneOrMany(value).SelectMany(item => (scope.Values.Word(item) ?? "").ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries)
            .Select(word => word is [>= '1' and <= '5', 'x', 'x'] or [>= '1' and <= '5', >= '0' and <= '9', >= '0' and <= '9'] ? word : throw SettingValues.Expected(Forms, item)))];
        return patterns.Length > 0 ? new ExpectedStatuses(patterns, value) : throw SettingValues.Expected(Forms, value);
    }) ?? AnySuccess;

    public bool Has(int status) => status.ToString(CultureInfo.InvariantCulture) is var text && patterns.Any(pattern => pattern[1] == 'x' ? pattern[0] == text[0] : pattern == text);

    /// <summary>
    /// Whether the check's expectations of a body are meant for this status. They are not for a failure that is allowed beside a
    /// success, nor for a status without a body that the check names.
    /// </summary>
    public bool ExpectsBody(int status) => status is 204 or 205 or 304
        ? !patterns.Contains(status.ToString(CultureInfo.InvariantCulture))
        : status / 100 == 2 || !patterns.Any(pattern => pattern[0] == '2');

    public Finding? Judge(ApiResponse response)
    {
        if (Has(response.Status))
        {
            return null;
        }

        var (expected, actual) = (Phrases.List(patterns, "or"), response.Status.ToString(CultureInfo.InvariantCulture));
        return new Finding(CheckRules.WrongStatus, Severity.Error, $"the status is {actual}, not {expected}")
        {
            Mismatch = new(expected, actual),
            Location = source.Exists ? source.Location : null,
            Hint = response.Status / 100 == 3 && response.Header("Location") is { } location ? $"it redirects to {UrlMask.Apply(location)}" : null,
        };
    }
}
