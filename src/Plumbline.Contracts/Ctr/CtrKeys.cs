namespace Plumbline.Contracts;

/// <summary>The keys of one CTR object as they are read, so that those left over can be told from slips.</summary>
/// <param name="output">Takes flaws and copies.</param>
/// <param name="owner">The object.</param>
/// <param name="what">What messages call it.</param>
internal sealed class CtrKeys(CtrOutput output, Value owner, string what)
{
    private readonly HashSet<string> _known = [];
    private readonly HashSet<string> _found = [];
    private readonly HashSet<int> _taken = [];

    public Value Owner => owner;

    /// <summary>The value of a key, which may also be spelled as in OpenAPI (<c>operationId</c>). Undefined where it is absent or empty.</summary>
    public Value Take(string name)
    {
        _known.Add(name);
        var value = owner[name] is { Exists: true } exact ? exact
            : owner.Members.Where(member => Names.Plain(member.Name) == Names.Plain(name)).Select(member => member.Value).FirstOrDefault();
        if (value.Exists)
        {
            _found.Add(name);
            _taken.Add(value.Index);
        }

        return value.Kind == ValueKind.Null ? default : value;
    }

    public Value Require(string name)
    {
        var value = Take(name);
        if (!value.Exists)
        {
            output.Flaw($"{what} has no {name}", owner);
        }

        return value;
    }

    public Value RequireText(string name)
    {
        var value = Require(name);
        if (value.Kind >= ValueKind.Array)
        {
            output.Flaw($"{name} must be text, not {JsonText.Brief(value)}", value);
            return default;
        }

        return value;
    }

    /// <summary>Copies the keys that CTR and OpenAPI share.</summary>
    public void CopyAsWritten(params ReadOnlySpan<string> names)
    {
        foreach (var name in names)
        {
            output.Copy(name, Take(name));
        }
    }

    /// <summary>Keeps the author's own keys as extensions.</summary>
    public void KeepTheRest()
    {
        ReportSlips();
        foreach (var member in Rest())
        {
            output.Copy(ContractSource.IsExtension(member) ? member.Name : $"x-{member.Name}", member.Value);
        }
    }

    /// <summary>A key that is nearly a known one, or another word for it, is a flaw, since its meaning would be lost in silence.</summary>
    public void ReportSlips()
    {
        foreach (var member in Rest().Where(member => !ContractSource.IsExtension(member)))
        {
            if (_known.FirstOrDefault(known => IsSlipFor(member.Name, known) || (known == UsualWordFor(member.Name) && !_found.Contains(known))) is { } meant)
            {
                output.Flaw($"{what} has the unknown key {JsonText.Quote(member.Name)} (did you mean \"{meant}\"?)", member.Key);
            }
        }
    }

    private static string? UsualWordFor(string name) => Names.Plain(name) switch
    {
        "auth" or "authrequired" or "requiresauth" => "authentication",
        "params" or "queryparams" or "queryparameters" or "pathparams" or "pathparameters" => "parameters",
        "body" or "request" or "requestschema" => "request_body",
        "baseurl" => "base_path",
        _ => null,
    };

    private IEnumerable<Member> Rest() => owner.Members.Where(member => !_taken.Contains(member.Value.Index));

    // Two swapped letters count as two edits.
    private bool IsSlipFor(string name, string known) => !_found.Contains(known) && known.Length > 2 && Math.Abs(name.Length - known.Length) <= 1
        && Suggestion.Distance(name, known) is var edits && (edits == 1 || (edits == 2 && name.Order().SequenceEqual(known.Order())));
}
