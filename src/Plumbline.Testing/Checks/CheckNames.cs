namespace Plumbline.Testing;

/// <summary>The built-in checks, whose names are the rule ids of their findings, and a run's choice among them.</summary>
internal static class CheckNames
{
    public const string ServerError = "not_a_server_error";
    public const string Status = "status_code_conformance";
    public const string ContentType = "content_type_conformance";
    public const string Headers = "response_headers_conformance";
    public const string Schema = "response_schema_conformance";
    public const string NegativeData = "negative_data_rejection";
    public const string PositiveData = "positive_data_acceptance";
    public const string MissingHeader = "missing_required_header";
    public const string UnsupportedMethod = "unsupported_method";
    public const string IgnoredAuth = "ignored_auth";
    public const string UseAfterFree = "use_after_free";
    public const string Availability = "ensure_resource_availability";
    public const string LostUpdate = "lost_update";
    public const string WriteOnlyLeak = "write_only_leak";
    public const string ResponseTime = "max_response_time";
    public const string ErrorShape = "error_shape";

    /// <summary>Not a check: an operation for which no valid request can be made.</summary>
    public const string Untestable = "untestable_operation";

    private const string All = "all";

    public static IReadOnlyList<string> Default { get; } =
        [ServerError, Status, ContentType, Headers, Schema, NegativeData, PositiveData, MissingHeader,
            UnsupportedMethod, IgnoredAuth, UseAfterFree, Availability, LostUpdate, WriteOnlyLeak];

    public static IReadOnlyList<string> Rules { get; } = [.. Default, ResponseTime, ErrorShape, Untestable];

    /// <exception cref="PlumblineException">A name is that of no check.</exception>
    public static HashSet<string> Chosen(TestOptions options)
    {
        var rules = options.Rules?.Names ?? [];
        if (rules.Intersect([.. Rules, All, .. options.Hooks.Checks.Select(check => check.Name)]).FirstOrDefault() is { } taken)
        {
            throw new PlumblineException($"the rule {JsonText.Quote(taken)} has the name of a check; give it another");
        }

        List<string> usual = [.. Default, .. options.Hooks.Checks.Select(check => check.Name), .. rules];
        List<string> known = [.. usual, ResponseTime, ErrorShape, All];
        if ((options.Checks ?? []).Concat(options.ExcludedChecks).FirstOrDefault(name => !known.Contains(name)) is { } unknown)
        {
            var hint = Suggestion.For(unknown, known);
            throw new PlumblineException($"there is no check named {JsonText.Quote(unknown)}{(hint.Length > 0 ? hint : $"; the checks are {string.Join(", ", known)}")}");
        }

        HashSet<string> chosen = [.. (options.Checks ?? [All]).SelectMany(name => name == All ? usual : [name])];
        if (chosen.Contains(ResponseTime) && options.MaxResponseTime is null)
        {
            throw new PlumblineException($"{ResponseTime} needs a limit; give --max-response-time");
        }

        chosen.UnionWith(new[] { options.MaxResponseTime is null ? null : ResponseTime, options.ErrorSchema is null ? null : ErrorShape }.OfType<string>());
        chosen.UnionWith(chosen.Overlaps(rules) ? [] : rules);
        chosen.ExceptWith(options.ExcludedChecks.SelectMany(name => name == All ? known : [name]));
        return chosen;
    }
}
