namespace Plumbline.Contracts;

/// <summary>Holds a request's path, query, headers and cookies against an operation's parameters.</summary>
internal sealed class ParameterCheck(Contract contract, Operation operation, RequestMessage request, PartReport report)
{
    private readonly List<Field> _query = Field.OfQuery(request.Target.Query);

    public void Run(IReadOnlyDictionary<string, string> pathValues)
    {
        for (var i = 0; i < operation.Parameters.Count; i++)
        {
            var parameter = operation.Parameters[i];
            if (parameter.AllowEmptyValue && IsSentEmpty(parameter))
            {
                continue;
            }

            var (decoded, source) = Decode(parameter, pathValues);
            if ((decoded.Outcome != WireOutcome.Absent || !parameter.Required) && report.Passes(decoded, parameter.Schema))
            {
                continue;
            }

            var part = report.For(parameter.Label, source) with { IsSecret = IsSecret(parameter, decoded.Value) };
            part.Check(decoded, parameter.Schema);

            // A path parameter is absent only where the template has no place for it, which is not the caller's doing.
            if (decoded.Outcome == WireOutcome.Absent && parameter is { Required: true, In: not ParameterLocation.Path })
            {
                var isCredential = parameter.Is("Authorization", ParameterLocation.Header) || Credentials.IsKey(contract, parameter.Name, parameter.In);
                var (rule, severity) = isCredential ? (ContractRules.MissingCredentials, Severity.Warning) : (ContractRules.MissingParameter, Severity.Error);
                part.Report(new Finding(rule, severity, $"the required {parameter.Label} is missing"));
            }
        }

        if (report.Strict && !operation.Lost.HasFlag(LostParts.Parameters) && !operation.Parameters.Any(parameter => parameter.In == ParameterLocation.QueryString))
        {
            foreach (var name in _query.Select(field => field.Name).Distinct().Where(IsUndeclared))
            {
                report.For($"query parameter {name}", request.TargetSource)
                    .Error(ContractRules.UndeclaredParameter, $"expected only declared query parameters, found {JsonText.Quote(name)}");
            }
        }
    }

    private (Decoded Decoded, Value Source) Decode(Parameter parameter, IReadOnlyDictionary<string, string> pathValues)
    {
        return parameter.In switch
        {
            ParameterLocation.Path => (FromText(pathValues.GetValueOrDefault(parameter.Name)), request.TargetSource),
            ParameterLocation.Header => (FromText(request.Headers[parameter.Name]), request.Headers.SourceOf(parameter.Name)),
            ParameterLocation.QueryString => (FromText(request.Target.Query), request.TargetSource),
            ParameterLocation.Query => (FromFields(_query), request.TargetSource),
            _ => (FromFields(request.Cookies), request.CookieSource),
        };

        Decoded FromText(string? text) => text is null ? Decoded.Absent : parameter.Plain?.Read(text) ?? ParameterDecoder.Decode(parameter, text);

        Decoded FromFields(IReadOnlyList<Field> fields) => parameter.Plain?.Read(fields) ?? FromStyledFields(parameter, fields);
    }

    private Decoded FromStyledFields(Parameter parameter, IReadOnlyList<Field> fields) => ParameterDecoder.Decode(parameter, fields, name => IsTaken(name, parameter));

    private bool IsSentEmpty(Parameter parameter) =>
        parameter is { AllowEmptyValue: true, In: ParameterLocation.Query } && _query.FindAll(field => field.Name == parameter.Name) is [{ Text: "" }];

    private bool IsSecret(Parameter parameter, Value value) => Credentials.IsSecret(contract, parameter.Name, parameter.In)
        || value.Members.Any(member => Credentials.IsKey(contract, member.Name, ParameterLocation.Query))
        || (parameter.In == ParameterLocation.QueryString && value.Kind != ValueKind.Object
            && _query.Exists(field => Credentials.IsSecret(contract, field.Name, ParameterLocation.Query)));

    private bool IsTaken(string name, Parameter asker) => Credentials.IsKey(contract, name, asker.In)
        || operation.Parameters.Any(other => other != asker && other.In == asker.In && ParameterDecoder.Claims(other, name, _ => true));

    private bool IsUndeclared(string name) => !Credentials.IsKey(contract, name, ParameterLocation.Query) && !Credentials.IsQueryToken(operation, name)
        && !operation.Parameters.Any(parameter => parameter.In == ParameterLocation.Query && ParameterDecoder.Claims(parameter, name, _ => false));
}
